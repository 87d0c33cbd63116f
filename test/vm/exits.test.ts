// Deterministic predicates run on the host's stack, and must leave it for whatever they cannot do there.
import { spawnSync } from 'node:child_process';
import { describe, expect, test } from 'vitest';
import { CLI, directoryWith } from '../cli/support.js';
import { translated } from './translated.js';

const SUM = 'sum(0, 0) :- !. sum(N, S) :- M is N - 1, sum(M, T), S is T + N mod 7.';
const FIB = `fib(N, F) :- N < 2, !, F = N.
  fib(N, F) :- A is N - 1, B is N - 2, fib(A, FA), fib(B, FB), F is FA + FB.`;
const MILLION = 1_000_000;

function sumTo(last: number, term: (n: number) => number): number {
  let sum = 0;
  for (let n = 1; n <= last; n++) sum += term(n);
  return sum;
}

describe('recursion a million deep', () => {
  test.each([
    [
      'without outputs',
      'go(N, done) :- down(N). down(0) :- !. down(N) :- M is N - 1, down(M), N > M.',
      'down/1',
      'done',
    ],
    ['with an output', `go(N, S) :- sum(N, S). ${SUM}`, 'sum/2', sumTo(MILLION, (n) => n % 7)],
    [
      'with two outputs, one of them a term',
      `go(N, C-K) :- two(N, C, L), length(L, K).
       two(0, 0, []) :- !. two(N, C, L) :- M is N - 1, two(M, D, T), C is D + 2, L = [N|T].`,
      'two/3',
      '2000000-1000000',
    ],
    [
      'in the condition of an if-then-else',
      `go(N, R) :- try(N, R).
       try(0, 0) :- !. try(N, R) :- M is N - 1, ( try(M, S), N mod 7 =\\= 0 -> R is S + 2 ; R = N ).`,
      'try/2',
      999_999 + 2,
    ],
    [
      'that fails at the bottom, and in every else-branch but one',
      `go(N, R) :- K is N - 3, seek(N, K, R).
       seek(N, K, R) :- N > 0, M is N - 1, ( seek(M, K, S) -> R is S + 1 ; N =:= K, R = 0 ).`,
      'seek/3',
      3,
    ],
    [
      'through two predicates',
      `go(N, S) :- even(N, S).
       even(0, 0) :- !. even(N, S) :- M is N - 1, odd(M, T), S is T + 1.
       odd(0, 0) :- !. odd(N, S) :- M is N - 1, even(M, T), S is T + 2.`,
      'even/2',
      1.5 * MILLION,
    ],
  ])('%s', (_, program, indicator, answer) => {
    const run = translated(program, 'go(10, _), go(11, _)');
    run.ir(`function ${indicator}`);
    expect(run.output(`go(${MILLION}, R), write(R)`)).toBe(`${answer}`);
  });

  test('on a small stack of the host', () => {
    const cwd = directoryWith({ 'p.pl': SUM });
    const goal = `forall(between(1, 30000, _), sum(100, _)), sum(${MILLION}, S), write(S)`;
    const args = ['--stack-size=300', CLI, 'run', 'p.pl', '-g', goal];
    const stdout = `${sumTo(MILLION, (n) => n % 7)}`;
    expect(spawnSync(process.execPath, args, { cwd, encoding: 'utf8' })).toMatchObject({
      stdout,
      stderr: '',
      status: 0,
    });
  });
});

test('unbounded recursion is a resource error, and the engine goes on', () => {
  const run = translated(SUM, 'sum(10, _)', { memoryLimit: 16 << 20 });
  run.ir('function sum/2');
  expect(run.output('catch(sum(-1, _), error(resource_error(_), _), write(caught))')).toBe('caught');
  expect(run.output('sum(7, S), write(S)')).toBe('21');
});

describe.each([
  ['a loop', 'loop(0) :- !. loop(N) :- M is N /\\ 5, loop(M).', 'loop(2)', 'loop(1)', 'loop/1'],
  ['a tree recursion', FIB, 'fib(10, _)', 'fib(90, _)', 'fib/2'],
])('%s that would not end', (_, program, rehearsal, goal, indicator) => {
  test.each([
    [`catch(call_with_time_limit(0.05, ${goal}), E, true), functor(E, R, _)`, 'time_limit_exceeded'],
    [`call_with_inference_limit(${goal}, 100000, R)`, 'inference_limit_exceeded'],
  ])('is stopped by %s', (limited, answer) => {
    const run = translated(program, rehearsal);
    run.ir(`function ${indicator}`);
    expect(run.output(`${limited}, write(R)`)).toBe(answer);
  });
});

test('a collection in the middle of deep calls keeps the terms of every frame', () => {
  const program = `
    junk(0, []) :- !. junk(N, [N|T]) :- M is N - 1, junk(M, T).
    keep(0, _, 0) :- !.
    keep(N, W, S) :- junk(3, Mine), junk(W, _), M is N - 1, keep(M, W, T), total(Mine, N, K), S is T + K.
    total([], S, S). total([X|Xs], S0, S) :- S1 is S0 + X, total(Xs, S1, S).
    collections(N) :- statistics(garbage_collection, [N|_]).`;
  const run = translated(program, 'keep(3, 3, _)', { memoryLimit: 16 << 20 });
  run.ir('function keep/3');
  const goal = 'collections(A), keep(300, 20000, S), collections(B), B > A, write(S)';
  expect(run.output(goal)).toBe(`${sumTo(300, (n) => n + 6)}`);
});

test.each([50, 100_000])('an exception from %i calls deep undoes their bindings', (depth) => {
  const program = `down(0, D, [], Q) :- !, Q is 6 // D.
    down(N, D, [N|T], R) :- M is N - 1, down(M, D, T, Q), R is Q + 1.`;
  const run = translated(program, 'down(5, 2, _, _)');
  run.ir('function down/4');
  expect(run.output(`catch(down(${depth}, 0, L, _), error(E, _), true), var(L), write(E)`)).toBe(
    'evaluation_error(zero_divisor)',
  );
  expect(run.output(`down(${depth}, 2, _, R), write(R)`)).toBe(`${depth + 3}`);
});

test('a guess that keeps failing leads to another translation', () => {
  const program = `add(0, _, S, S) :- !. add(N, X, S0, S) :- S1 is S0 + X, M is N - 1, add(M, X, S1, S).`;
  const run = translated(program, 'add(5, 1, 0, _)');
  expect(run.output('add(50000, 1, 0, S), write(S)')).toBe('50000');
  expect([run.batches, run.ir('function add/4').includes('f64')]).toEqual([1, false]);
  expect(run.output('add(50000, 0.5, 0, S), write(S)')).toBe('25000.0');
  expect(run.batches).toBeGreaterThan(1);
  expect(run.ir('function add/4')).toContain('f64.add');
  expect(run.output('add(50000, 1, 0, S), write(S)')).toBe('50000');
});

test('a predicate that was inlined is redefined', () => {
  const program = `step(S0, S) :- S is S0 + 1.
    walk(0, S, S) :- !. walk(N, S0, S) :- step(S0, S1), M is N - 1, walk(M, S1, S).`;
  const run = translated(program, 'walk(5, 0, _)');
  expect(run.ir('function walk/3')).not.toMatch(/(call|execute) step/);
  expect(run.output('walk(100, 0, S), write(S)')).toBe('100');
  run.output('abolish(step/2), assertz((step(A, B) :- B is A + 3))');
  expect(run.output('walk(100, 0, S), write(S)')).toBe('300');
});
