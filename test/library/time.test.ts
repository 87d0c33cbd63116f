import { expect, it } from 'vitest';
import { runProgram } from '../support/run.js';

const PROGRAM = 'p. q :- p, p. none(1) :- 1 > 2. up :- throw(ball). two(X) :- ( X = 1, p ; X = 2, q ).';

it.each([
  ['time(p)', [1]],
  ['time(q)', [3]],
  ['\\+ time(none(_))', [1]],
  ['catch(time(up), ball, true)', [2]],
  ['forall(time(two(_)), q)', [2, 3]],
])('%s counts the inferences of the goal alone', (timed, counts) => {
  // The first round also links the predicates.
  const { stderr } = runProgram(PROGRAM, { goal: `forall(between(1, 2, _), (${timed}))` });
  const reported = [...stderr.matchAll(/% (\d+) inferences/g)].map(([, count]) => Number(count));
  expect(reported.slice(counts.length)).toEqual(counts);
});
