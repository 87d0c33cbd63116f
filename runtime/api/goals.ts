// The text of a query with its bindings, as a goal whose answers can be read.
import type { ReadClause } from '../../compiler/syntax/reader.js';
import { PrologSyntaxError } from '../../compiler/syntax/syntax-error.js';
import { compound, Compound, Variable } from '../../vm/code/term.js';
import type { Term } from '../../vm/code/term.js';
import { held } from '../../vm/errors.js';
import type { Cell } from '../../vm/kernel/abi/cells.js';
import { toHeap } from '../../vm/terms/convert.js';
import type { Engine } from '../core/engine.js';
import type { Procedure } from '../core/module.js';
import { ballOf } from '../loader/load-source.js';
import { describeSyntaxError } from '../messages/hints.js';
import { parseGoal } from '../modules/functional-notation.js';
import { collectsResidualGoals } from '../modules/hooks.js';
import { check, toTerm } from './inputs.js';
import type { Goal } from './run.js';
import type { Session } from './session.js';
import type { Answer, Bindings, Value } from './types.js';
import type { ValueReader } from './values.js';

/** Beside the answers, so that an answer holds nothing but its variables. */
export const residuals = new WeakMap<object, Value[]>();

/** Takes `answer(Goal, Variable...)`, and calls Goal. */
class Caller {
  readonly procedure: Procedure;

  constructor(engine: Engine) {
    const call = engine.user.procedure('call', 1);
    this.procedure = engine.newProcedure(engine.user, 'call', 1);
    engine.define(this.procedure, () => engine.tailCall(call, [engine.arg(engine.argument(0), 0)]));
  }
}

export function queryGoal(session: Session, text: string, bindings: Bindings): Goal<Answer> {
  const { engine } = session;
  const { term, variables } = parseQuery(session, text);
  const bound = boundVariables(variables, bindings);
  const shown = variables.filter(({ name }) => !name.startsWith('_'));
  return {
    predicate: engine.state(Caller).procedure,
    build() {
      const cells = new Map<Variable, Cell>();
      for (const [variable, value] of bound) cells.set(variable, toHeap(engine, value, cells));
      return toHeap(engine, new Compound('answer', [term, ...shown]), cells);
    },
    read: (argument) => readAnswer(session, shown, engine.args(argument).slice(1)),
  };
}

function parseQuery(session: Session, text: string): ReadClause {
  check(typeof text === 'string', 'A query', 'a string', text);
  try {
    return parseGoal(session.engine, session.engine.user, text, 'query');
  } catch (error) {
    throw error instanceof PrologSyntaxError
      ? session.errorOf(ballOf(error), describeSyntaxError(session.engine, error))
      : error;
  }
}

function boundVariables(variables: readonly Variable[], bindings: Bindings): [Variable, Term][] {
  const isRecord = typeof bindings === 'object' && bindings !== null && !(Symbol.iterator in bindings);
  check(isRecord, 'The bindings of a query', 'an object', bindings);
  return Object.entries(bindings).map(([name, value]) => {
    const variable = variables.find((candidate) => candidate.name === name);
    // A misspelt name would leave the variable open, and the query would answer another question.
    if (variable === undefined) throw new TypeError(`The query has no variable ${name} to bind.`);
    return [variable, toTerm(value, name)];
  });
}

function readAnswer(session: Session, variables: readonly Variable[], cells: Cell[]): Answer {
  const { engine } = session;
  const reader = session.reader();
  let answer = readBindings(reader, variables, cells);
  if (!reader.sawAttributes && !collectsResidualGoals(engine)) return answer;
  const values = held(engine.compound('values', cells));
  engine.solve(compound('$copy_answer', values, new Variable(), new Variable()), engine.system, (goal) => {
    const copyReader = session.reader();
    answer = readBindings(copyReader, variables, engine.args(engine.arg(goal, 1)));
    residuals.set(answer, copyReader.read(engine.arg(goal, 2)) as Value[]);
  });
  return answer;
}

function readBindings(reader: ValueReader, variables: readonly Variable[], cells: Cell[]): Answer {
  const answer: Answer = {};
  variables.forEach(({ name }, i) => reader.name(cells[i], name));
  variables.forEach(({ name }, i) => (answer[name] = reader.read(cells[i])));
  return answer;
}
