import { expect, test } from 'vitest';
import { describeWays } from '../support/extent.js';
import { runProgram } from '../support/run.js';

const PROGRAM = `
  outcome(Goal) :- catch((Goal, write(ended)), Ball, (Ball = error(Formal, _) -> write(Formal) ; write(Ball))).
  huge(X) :- X is (1 << 100000000) - 7.
  spin(X) :- X + X > 0, spin(X).
  shared(0, 1) :- !.
  shared(N, X + X) :- M is N - 1, shared(M, X).
  by_inferences :- call_with_inference_limit(by_inferences, 100000000, _).
  by_time :- call_with_time_limit(1000, by_time).
`;

describeWays(['interpreter', 'eager'], 'in the tier %s', (tier) => {
  const outcome = (goal, options = {}) => runProgram(PROGRAM, { goal, tier, ...options }).stdout;

  test.each([
    '_ is 7 ** (10 ** 8)',
    '_ is X * X',
    '_ is (X << 100000000) // (X + 1)',
    '_ is gcd(X, 3 ** 100000 + (X >> 1000))',
    '_ is powm(3, X, X + 2)',
    'atom_length(X, _)',
    'format(atom(_), "~D", [X])',
    'nth_integer_root_and_remainder(3, X, _, _)',
    '_ is X rdiv (3 ** 100000 + (X >> 1000))',
    '_ is 7r3 ** (10 ** 8)',
    '_ is X ** 1r3',
    'R is X rdiv 2, atom_length(R, _)',
    'R is X rdiv 2, spin(R)',
    'format(atom(_), "~50000000f", [1r3])',
    'spin(X)',
    'shared(80, E), _ is E',
  ])('%s yields to a time limit', (goal) => {
    expect(outcome(`huge(X), outcome(call_with_time_limit(0.05, (${goal})))`)).toBe('time_limit_exceeded');
  });

  test.each(['_ is 7 ** (10 ** 8)', '_ is X * X', '_ is powm(3, 5, X)', '_ is (X rdiv 2) * X', 'atom_length(X, _)'])(
    '%s is refused for want of memory',
    (goal) => expect(outcome(`huge(X), outcome(${goal})`, { memoryLimit: 48 << 20 })).toBe('resource_error(memory)'),
  );

  test.each(['by_inferences', 'by_time'])('limits that nest without end run out of memory: %s', (goal) => {
    expect(outcome(`outcome(${goal})`, { memoryLimit: 16 << 20 })).toBe('resource_error(memory)');
  });
});

test('a product in steps is the product', () => {
  const goal = 'X is 7 ** 2000000, call_with_time_limit(1000, Y is X * (X + 1)), Y =:= X * X + X, write(same)';
  expect(runProgram(PROGRAM, { goal }).stdout).toBe('same');
});

test('an uncaught ball that shares its parts gets a short message', () => {
  const { stderr } = runProgram(PROGRAM, { goal: 'shared(80, E), huge(X), throw(oops(X, E))' });
  expect(stderr).toContain('Unhandled exception: oops(<integer of 100000000 bits>,');
  expect(stderr.length).toBeLessThan(20_000);
});
