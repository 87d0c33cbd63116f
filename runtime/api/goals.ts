// The text of a query with its bindings, as a goal whose answers can be read.
import type { ReadClause } from '../../compiler/syntax/reader.js';
import { PrologSyntaxError } from '../../compiler/syntax/syntax-error.js';
import { compound, Compound, Variable } from '../../vm/code/term.js';
import type { Term } from '../../vm/code/term.js';
import { Fault, held } from '../../vm/errors.js';
import type { Cell } from '../../vm/kernel/abi/cells.js';
import { toHeap } from '../../vm/terms/convert.js';
import type { Engine } from '../core/engine.js';
import type { Procedure } from '../core/module.js';
import { auxiliaryFor } from '../linking/auxiliary.js';
import { ballOf } from '../loader/load-source.js';
import { describeSyntaxError } from '../messages/hints.js';
import { parseGoal } from '../modules/functional-notation.js';
import { collectsResidualGoals } from '../modules/hooks.js';
import { checkedBody } from '../terms/clause-terms.js';
import { buildCopy, check, copyOf } from './inputs.js';
import type { Copy } from './inputs.js';
import type { Goal } from './run.js';
import type { Session } from './session.js';
import type { Answer, Bindings, Value } from './types.js';
import type { ValueReader } from './values.js';

/** Beside the answers, so that an answer holds nothing but its variables. */
export const residuals = new WeakMap<object, Value[]>();

/** A query that has been read, and can be asked any number of times. */
export interface Question {
  readonly predicate: Procedure;
  /** For the predicate. From its second on, its arguments are the variables, of which those in `shown` come first. */
  readonly argument: Term;
  readonly variables: readonly Variable[];
  readonly shown: readonly Variable[];
}

/** Takes `answer(Goal, Variable...)`, and calls Goal. */
class Caller {
  readonly procedure: Procedure;

  constructor(engine: Engine) {
    const call = engine.user.procedure('call', 1);
    this.procedure = engine.newProcedure(engine.user, 'call', 1);
    engine.define(this.procedure, () => engine.tailCall(call, [engine.arg(engine.argument(0), 0)]));
  }
}

const isShown = ({ name }: Variable): boolean => !name.startsWith('_');

export function readQuestion(session: Session, text: string): Question {
  const { term, variables } = parseQuery(session, text);
  const shown = variables.filter(isShown);
  const argument = new Compound('answer', [term, ...shown]);
  return { predicate: session.engine.state(Caller).procedure, argument, variables, shown };
}

/** The goal becomes the body of a clause, which is linked at its first call. Equal goals share that clause. */
export function compileQuestion(session: Session, text: string): Question {
  const { engine } = session;
  const { term, variables } = parseQuery(session, text);
  const shown = variables.filter(isShown);
  const argument = new Compound<Term>('answer', ['compiled', ...shown, ...variables.filter((each) => !isShown(each))]);
  const origin = engine.state(Caller).procedure;
  const predicate = refusing(session, () => auxiliaryFor(engine, origin, [argument], checkedBody(term)));
  return { predicate, argument, variables, shown };
}

export function goalOf(session: Session, question: Question, bindings: Bindings): Goal<Answer> {
  const { engine } = session;
  const { predicate, argument, variables, shown } = question;
  const bound = refusing(session, () => boundVariables(variables, bindings, engine.memoryLimit));
  return {
    predicate,
    build() {
      const cells = new Map<Variable, Cell>();
      for (const [variable, copy] of bound) cells.set(variable, buildCopy(engine, copy, cells));
      return toHeap(engine, argument, cells);
    },
    read: (answer) => readAnswer(session, shown, engine.args(answer).slice(1, 1 + shown.length)),
  };
}

/** For work that is done before a query runs, and may meet an error of Prolog's. */
export function refusing<Result>(session: Session, action: () => Result): Result {
  try {
    return action();
  } catch (error) {
    throw error instanceof Fault ? session.uncaught(new Fault(error.formal, new Variable())) : error;
  }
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

function boundVariables(variables: readonly Variable[], bindings: Bindings, maxBytes: number): [Variable, Copy][] {
  const isRecord = typeof bindings === 'object' && bindings !== null && !(Symbol.iterator in bindings);
  check(isRecord, 'The bindings of a query', 'an object', bindings);
  return Object.keys(bindings).map((name) => {
    const variable = variables.find((candidate) => candidate.name === name);
    // A misspelt name would leave the variable open, and the query would answer another question.
    if (variable === undefined) throw new TypeError(`The query has no variable ${name} to bind.`);
    return [variable, copyOf(bindings[name], name, maxBytes)];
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
