// Changes to an engine's program. Each runs as a query, so that it has a timeout and ends as a query does.
import type { Variable } from '../../vm/code/term.js';
import { withTerm } from '../../vm/link/constants.js';
import { Known } from '../../vm/kernel/abi/cells.js';
import type { Cell } from '../../vm/kernel/abi/cells.js';
import type { Thrown } from '../../vm/run/thrown.js';
import { DATABASE } from '../builtins/database.js';
import type { Engine, Report } from '../core/engine.js';
import type { Procedure } from '../core/module.js';
import { refusing } from './goals.js';
import { buildCopy, check, copyOf } from './inputs.js';
import type { Copy } from './inputs.js';
import { firstAnswer, Run } from './run.js';
import type { Session } from './session.js';
import type { Input, QueryOptions } from './types.js';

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
export function loadOrThrow(session: Session, options: QueryOptions, load: () => void): void {
  const { engine } = session;
  const { report } = engine;
  const errors: Report[] = [];
  engine.report = (message) => (message.severity === 'error' ? errors.push(message) : report(message));
  try {
    change(session, 'consult', options, load);
  } finally {
    engine.report = report;
  }
  if (errors.length > 0) throw session.errorOf(errors[0].ball ?? 'error', errors.map(({ text }) => text).join('\n'));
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
