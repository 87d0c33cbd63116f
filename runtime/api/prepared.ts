// Asking a question that has been read, in each of the four ways.
import { goalOf } from './goals.js';
import type { Question } from './goals.js';
import { warnOfUnknownOptions } from './option-names.js';
import { answers, firstAnswer, Run } from './run.js';
import type { Session } from './session.js';
import { asyncAnswers } from './turns.js';
import type { AsyncQueryOptions, Bindings, PreparedQuery } from './types.js';

export function runOf<Shape>(
  session: Session,
  question: Question,
  bindings: Bindings = {},
  options: AsyncQueryOptions = {},
  isAsync: boolean,
): Run<Shape> {
  warnOfUnknownOptions(session.engine, isAsync ? 'queryAsync' : 'query', options);
  const run = new Run(session, goalOf(session, question, bindings), options, isAsync);
  session.chooseValues(run, options);
  return run as Run<Shape>;
}

export async function firstAsyncAnswer<Shape>(all: AsyncIterable<Shape>): Promise<Shape | undefined> {
  for await (const answer of all) return answer;
  return undefined;
}

export function preparedQuery<Shape>(session: Session, question: Question): PreparedQuery<Shape> {
  const queryAsync = (bindings?: Bindings, options?: AsyncQueryOptions): AsyncGenerator<Shape, void, undefined> =>
    asyncAnswers(runOf<Shape>(session, question, bindings, options, true));
  return {
    query: (bindings, options) => answers(runOf<Shape>(session, question, bindings, options, false)),
    once: (bindings, options) => firstAnswer(runOf<Shape>(session, question, bindings, options, false)),
    queryAsync,
    onceAsync: async (bindings, options) => firstAsyncAnswer(queryAsync(bindings, options)),
  };
}
