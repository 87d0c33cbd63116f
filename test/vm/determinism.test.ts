import { expect, test } from 'vitest';
import { runProgram } from '../support/run.js';

test.each([
  ['a later argument', 'c(x, a). c(x, b).', 'c(_, a)'],
  ['a deeper argument', 'c(f(a)). c(f(b)).', 'c(f(a))'],
])('indexing on %s leaves no choice point', (_, program, goal) => {
  const { stdout } = runProgram(program, { goal: `call_cleanup(${goal}, write(det)), write(' after')` });
  expect(stdout).toBe('det after');
});

test('recursion through findall/3 ends at the memory limit', () => {
  const program = 'r(N) :- nb_setval(depth, N), M is N + 1, findall(x, r(M), _).';
  const goal = 'catch(r(0), error(resource_error(_), _), true), nb_getval(depth, N), write(N)';
  expect(Number(runProgram(program, { goal, memoryLimit: 2 ** 24 }).stdout)).toBeGreaterThan(10_000);
});
