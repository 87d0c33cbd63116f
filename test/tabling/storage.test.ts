import { describe, expect, it } from 'vitest';
import { describeWays } from '../support/extent.js';
import { printed, WAYS } from './support.js';

/** Abolishes the tables, and makes others where they were. */
const CHURN = `:- table filler/1.\nfiller(g(X)) :- between(1, 60, X).
  churn :- abolish_all_tables, garbage_collect_atoms, once(filler(_)).`;

describeWays(WAYS, 'tables in the store (%o)', (way) => {
  it('keeps an abolished table and its atoms for a reader', () => {
    const program = `${CHURN}\n:- table p/1.\np(f(A)) :- between(1, 4, N), atom_concat(fresh, N, A).`;
    expect(printed(program, 'forall(p(f(A)), (churn, write(A)))', way)).toBe('fresh1fresh2fresh3fresh4');
  });

  it('keeps it for a more specific call, which leaves no choice point', () => {
    const program = `${CHURN}\n:- table p/2 as subsumptive.\np(K, f(N)) :- between(1, 30, N), K is N mod 10.`;
    const goal = 'once(p(_, _)), forall(call_cleanup(p(3, f(N)), write(last)), (churn, write(N)))';
    expect(printed(program, goal, way)).toBe('313last23');
  });

  it('returns the answers of a table that was abolished while incomplete', () => {
    const program = `${CHURN}\n:- table p/1.\np(f(N)) :- between(1, 3, N), churn.`;
    expect(printed(program, 'forall(p(f(N)), (churn, write(N)))', way)).toBe('123');
  });

  it('keeps the atoms that only a waiting call holds', () => {
    const program = `:- table p/1.
      p(R) :- atom_concat(only, here, A), p(X), X == 0, atom_length(A, R).
      p(0) :- garbage_collect_atoms, forall(between(1, 9, N), atom_concat(x, N, _)).`;
    expect(printed(program, 'forall(p(X), write(X))', way)).toBe('08');
  });

  it('finds the tables that are left when most calls have been dropped', () => {
    const program = ':- table p/2.\np(N, N) :- write(N).';
    const all = 'forall(between(1, 9, N), p(N, _))';
    const goal = `${all}, forall(between(1, 7, M), abolish_table_subgoals(p(M, _))), abolish_table_subgoals(p(9, _)), ${all}`;
    expect(printed(program, goal, way)).toBe('123456789' + '12345679');
  });

  it('tells numbers in boxes apart by value', () => {
    const program = `:- table p/1.
      p(X) :- between(1, 2, _), member(E, [2 ** 100, 2 ** 100 + 1, 2 ** 40, 0.0, -0.0]), X is E.`;
    expect(printed(program, 'aggregate_all(count, p(_), N), write(N)', way)).toBe('5');
  });
});

describe('the memory of tables', () => {
  it('is given back when a cut removes the last reader of an abolished table', () => {
    const goal = 'forall(between(1, 40, _), once((p(_), abolish_all_tables))), write(done)';
    const program = ':- table p/1.\np(X) :- between(1, 50000, X).';
    expect(printed(program, goal, { tier: 'default', memoryLimit: 8 << 20 })).toBe('done');
  });
});
