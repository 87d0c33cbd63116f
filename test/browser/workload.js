/* global AbortSignal */
// Runs on the page and in a worker.
import { compile, Prolog } from './wambat.js';

export async function work() {
  const prolog = new Prolog();
  prolog.load(compile('sum(0, S, S) :- !. sum(N, S0, S) :- S1 is S0 + N, M is N - 1, sum(M, S1, S).'));
  const stopped = prolog.onceAsync('repeat, fail', {}, { signal: AbortSignal.timeout(50) });
  return {
    // The signal's timer fires only if the query lets the event loop run.
    abort: await stopped.catch((error) => error.name),
    splits: Array.from(prolog.query('append(X, _, [é, 二])'), ({ X }) => X),
    sum: prolog.once('sum(3000000, 0, S)').S,
    isTranslated: prolog.statistics().translatedPredicates > 0,
  };
}
