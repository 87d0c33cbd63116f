import { describe, expect, it } from 'vitest';
import { sampleTests } from '../support/extent.js';
import { printed } from './support.js';

sampleTests(2);

const LEFT = 'path(X, Y) :- path(X, Z), edge(Z, Y), tick.';
const RIGHT = 'path(X, Y) :- edge(X, Z), path(Z, Y), tick.';
const DOUBLE = 'path(X, Y) :- path(X, Z), path(Z, Y), tick.';

// The tables are the same code in every tier, and these programs are long: the other files try all tiers.
describe('tabling at scale', () => {
  const tier = 'default';

  // Each way to derive an answer is tried once for each table that it belongs to: the open call's, and its node's.
  it.each([
    ['left', LEFT, 200, 200 ** 2],
    ['right', RIGHT, 200, 2 * 200 ** 2],
    ['double', DOUBLE, 30, 2 * 30 ** 3],
  ])('repeats no work in %s recursion over a cycle', (_name, rule, nodes, steps) => {
    const program = `:- table path/2.\n${rule}\npath(X, Y) :- edge(X, Y).
      edge(X, Y) :- between(1, ${nodes}, X), Y is X mod ${nodes} + 1.
      tick :- nb_getval(steps, Old), New is Old + 1, nb_setval(steps, New).`;
    const goal = 'nb_setval(steps, 0), aggregate_all(count, path(_, _), N), nb_getval(steps, S), write(N-S)';
    expect(printed(program, goal, { tier })).toBe(`${nodes ** 2}-${steps}`);
  });

  it('runs a chain of 100,000 calls', () => {
    const program = ':- table d/2.\nd(0, 0).\nd(N, D) :- N > 0, M is N - 1, d(M, E), D is E + 1.';
    expect(printed(program, 'd(100000, D), write(D)', { tier })).toBe('100000');
  });

  it('completes a component of 100,000 calls', () => {
    const program = ':- table c/2.\nc(0, found).\nc(N, X) :- M is (N + 1) mod 100000, c(M, X).';
    expect(printed(program, 'c(0, _), c(1, X), write(X)', { tier })).toBe('found');
  });

  it('resumes 100,000 frames', () => {
    const program = `:- table n/1.\nn(0).\nn(N) :- deep(100000, N), N < 250000.
      deep(0, N) :- !, n(N).\ndeep(D, N) :- E is D - 1, deep(E, M), N is M + 1.`;
    expect(printed(program, 'setof(N, n(N), L), write(L)', { tier })).toBe('[0,100000,200000]');
  });

  it('takes a call whose shared parts outgrow the heap', () => {
    const program = `:- table p/1.\np(_) :- write(run).
      dag(0, a) :- !.\ndag(N, f(T, T)) :- M is N - 1, dag(M, T).
      tree(0, a) :- !.\ntree(N, f(L, R)) :- M is N - 1, tree(M, L), tree(M, R).`;
    expect(printed(program, 'dag(15, D), p(D), tree(15, T), p(T)', { tier })).toBe('run');
  });

  it.each([
    ['answers', 'p(0).\np(N) :- p(M), N is M + 1.', 'p(_)'],
    ['calls', 'p(N) :- M is N + 1, p(M).', 'p(0)'],
    ['consumers', 'p(_) :- repeat, p(_).', 'p(_)'],
    ['a key', 'p(_).\ndag(0, a) :- !.\ndag(N, f(T, T)) :- M is N - 1, dag(M, T).', '(dag(60, D), p(D))'],
  ])('holds %s to the memory limit, and gives the memory back', (_name, clauses, endless) => {
    const goal = `catch(${endless}, error(resource_error(R), _), write(R)), findall(x, between(1, 400000, _), _)`;
    expect(printed(`:- table p/1.\n${clauses}`, goal, { tier, memoryLimit: 16 << 20 })).toBe('memory');
  });

  it('gives back the memory of abolished tables', () => {
    const goal = 'forall(between(1, 40, _), (abolish_all_tables, once(p(_)))), write(done)';
    const program = ':- table p/1.\np(X) :- between(1, 20000, X).';
    expect(printed(program, goal, { tier, memoryLimit: 8 << 20 })).toBe('done');
  });
});
