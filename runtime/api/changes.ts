// Changes to an engine's program. Each runs as a query, so that it has a timeout and ends as a query does.
import { compound, Variable } from '../../vm/code/term.js';
import { withTerm } from '../../vm/link/constants.js';
import { Known } from '../../vm/kernel/abi/cells.js';
import type { Cell } from '../../vm/kernel/abi/cells.js';
import type { Thrown } from '../../vm/run/thrown.js';
import { DATABASE } from '../builtins/database.js';
import type { Engine, Report } from '../core/engine.js';
import type { Procedure } from '../core/module.js';
import { collectIfDue, Editions } from './editions.js';
import { refusing } from './goals.js';
import { buildCopy, check, copyOf } from './inputs.js';
import type { Copy } from './inputs.js';
import { firstAnswer, Run } from './run.js';
import type { Session } from './session.js';
import type { Input, LoadOptions, QueryOptions } from './types.js';

/** The built-ins that run changes, by the name that their errors show. */
class Changes {
  private readonly procedures = new Map<string, Procedure>();
  private action = (): void => {};

  constructor(private readonly engine: Engine) {}

  /** Its next call runs the action. */
  prepare(name: string, action: () => void): Procedure {
    const { engine } = this;
    let procedure = this.procedures.get(name);
    if (procedure === undefined) {
      this.procedures.set(name, (procedure = engine.newProcedure(engine.user, name, 1)));
      engine.define(procedure, () => (this.action(), true));
    }
    this.action = () => {
      this.action = () => {};
      action();
    };
    return procedure;
  }
}

export function change(session: Session, name: string, options: QueryOptions, action: () => void): void {
  const predicate = session.engine.state(Changes).prepare(name, action);
  firstAnswer(new Run(session, { predicate, build: () => Known.Nil, read: () => true }, options));
}

/** Loading goes on after an error, so that the exception can tell of them all. Its term is the ball of the first. */
export function loadOrThrow(session: Session, options: LoadOptions, load: () => void): void {
  const { name, replace = false } = options;
  check(name === undefined || typeof name === 'string', 'name', 'a string', name);
  check(typeof replace === 'boolean', 'replace', 'true or false', replace);
  if (!replace) return loadReporting(session, options, load);
  check(name !== undefined, 'The name of a text to replace', 'a string', name);
  const editions = (session.editions ??= new Editions(session.engine));
  try {
    editions.replace(
      name as string,
      () => loadReporting(session, options, () => (collectIfDue(session.engine), load())),
      session.runs,
    );
  } finally {
    if (session.active !== undefined) editions.enter(session.active);
  }
}

/** A replacement must be whole, so for it a goal that fails and a halt are errors too. */
function loadReporting(session: Session, { timeout, replace }: LoadOptions, load: () => void): void {
  const { engine } = session;
  const { report } = engine;
  const errors: Report[] = [];
  let hasEnded = false;
  engine.report = (message) => {
    if (message.severity === 'error') errors.push(message);
    else if (replace !== true || message.failed === undefined) report(message);
    else errors.push({ ...message, ball: compound('error', compound('goal_failed', message.failed), new Variable()) });
  };
  try {
    change(session, 'consult', { timeout }, () => (load(), (hasEnded = true)));
  } finally {
    engine.report = report;
  }
  if (errors.length > 0) throw session.errorOf(errors[0].ball ?? 'error', errors.map(({ text }) => text).join('\n'));
  if (replace === true && !hasEnded) throw session.haltError(0);
}

export function addFacts(session: Session, name: string, rows: Iterable<readonly Input[]>): void {
  const { engine } = session;
  check(typeof name === 'string', 'The name of a predicate', 'a string', name);
  check(typeof rows === 'object' && rows !== null && Symbol.iterator in rows, 'The rows', 'iterable', rows);
  // All are converted first, so that a bad value adds nothing.
  let arity: number | undefined;
  const facts = Array.from(rows, (row, i): Copy[] => {
    const role = `Row ${i} of ${name}`;
    check(Array.isArray(row), role, 'an array of arguments', row);
    arity ??= row.length;
    if (row.length !== arity) throw new TypeError(`${role} has ${row.length} values, but row 0 has ${arity}.`);
    return refusing(session, () => Array.from(row, (value) => copyOf(value, role, engine.memoryLimit)));
  });
  check(arity !== 2 || (name !== ':-' && name !== ':'), 'The name of a fact', 'that of a predicate', name);
  change(session, 'assertz', {}, () => {
    for (const fact of facts) {
      engine.requireBytes(0);
      // What is built after the term is freed with it.
      const isAdded = withTerm(engine, name, () => {
        const variables = new Map<Variable, Cell>();
        const args = fact.map((copy) => buildCopy(engine, copy, variables));
        return DATABASE['assertz/1'](engine, engine.compound(name, args)) === true;
      });
      if (!isAdded) throw engine.thrown as Thrown;
    }
  });
}
