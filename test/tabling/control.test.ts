// What may stand between a consumer and its generator, and what may end an evaluation early.
import { expect, it } from 'vitest';
import { describeWays } from '../support/extent.js';
import { printed, WAYS } from './support.js';

const SHOW = 'show(Goal) :- findall(Goal, Goal, Answers), msort(Answers, Sorted), write(Sorted).';
const COUNTER = `${SHOW}\n:- table n/1.\nn(0).\n`;

describeWays(WAYS, 'tabling, in $tier with stress $stress', (way) => {
  it.each([
    ['a cut', 'n(N) :- n(M), member(D, [1,5]), !, M < 2, N is M + D.'],
    ['a cut under choices', 'n(N) :- member(_, [a,b]), step(N).\nstep(N) :- n(M), !, M < 2, N is M + 1.'],
    ['once/1', 'n(N) :- once((n(M), member(D, [1,5]))), M < 2, N is M + D.'],
    ['a disjunction', 'n(N) :- ( n(M), M < 2 ; fail ), N is M + 1.'],
    ['a branch of a conditional', 'n(N) :- ( member(_, [a]) -> n(M) ; M = 9 ), M < 2, N is M + 1.'],
    ['maplist/2', 'n(N) :- maplist(n, [A,B]), N is max(A, B) + 1, N < 3.'],
    ['a catch/3 that catches', 'n(N) :- catch((n(M), throw(got(M))), got(K), (K < 2, N is K + 1)).'],
    ['a catch/3 that has exited', 'n(N) :- catch((catch(n(M), _, fail), throw(got(M))), got(K), (K < 2, N is K + 1)).'],
    ['a second consumer in a catch/3', 'n(N) :- catch((n(M), n(_), throw(got(M))), got(K), (K < 2, N is K + 1)).'],
    ['a goal woken at a call', 'n(N) :- freeze(X, n(M)), X = 1, succ(M, N), N < 3.'],
    ['a goal woken before a cut', 'n(N) :- freeze(X, n(M)), step(X, M, N).\nstep(1, M, N) :- !, M < 2, N is M + 1.'],
    ['a waiting constraint', 'n(N) :- dif(N, 3), n(M), N is M + 1.'],
    [
      'a dynamic rule',
      ':- dynamic s/1.\ns(N) :- n(M), retractall(s(_)), !, M < 2, N is M + 1.\n:- discontiguous n/1.\nn(N) :- s(N).',
    ],
    [
      'a deep recursion',
      'n(N) :- deep(300, M), M < 2, N is M + 1.\ndeep(0, M) :- !, n(M).\ndeep(D, M) :- E is D - 1, deep(E, K), M = K.',
    ],
    ['abolish_all_tables/0', 'n(N) :- n(M), abolish_all_tables, M < 2, N is M + 1.'],
  ])('resumes through %s', (_name, clauses) => {
    expect(printed(COUNTER + clauses, 'show(n(_))', way)).toBe('[n(0),n(1),n(2)]');
  });

  it.each([
    '\\+ n(_)',
    '\\+ tnot(other(_))',
    'G = n(_), call(\\+ G)',
    '( n(_) -> fail ; true )',
    '( n(M), M > 0 -> true ; atom(a) )',
    '( n(_) *-> true ; atom(a) )',
    'n(_), !, fail',
    'forall(n(M), M > 0)',
    'findall(M, n(M), _)',
    'setof(M, n(M), _)',
    'aggregate_all(count, n(_), _)',
    'aggregate_all(max(M), n(M), _)',
    '\\+ other(_)',
  ])('refuses the cycle through %s', (body) => {
    const program = `${COUNTER}n(1) :- ${body}.\n:- table other/1.\nother(N) :- n(N).`;
    const goal = 'forall(between(1, 2, _), catch(n(_), error(permission_error(A, K, _), _), write(A-K)))';
    expect(printed(program, goal, way)).toBe('negate-incomplete_table'.repeat(2));
  });

  const FLAKY = `${SHOW}
    :- table p/1, q/1, done/1.
    :- dynamic broken/0.
    broken.
    p(X) :- done(X).
    p(X) :- q(X).
    q(N) :- p(M), M < 3, N is M + 1, ( N =:= 2, retract(broken) -> trouble ; true ).
    done(0) :- write(once).`;

  it.each([
    ['an exception', 'throw(oops)', 'catch(p(_), oops, true)'],
    ['an inference limit', 'repeat, fail', 'call_with_inference_limit(p(_), 2000, _)'],
    ['a time limit', 'repeat, fail', 'catch(call_with_time_limit(0.3, p(_)), time_limit_exceeded, true)'],
  ])('keeps only complete tables after %s', (_name, trouble, interrupted) => {
    const goal = `${interrupted}, show(q(_))`;
    expect(printed(`${FLAKY}\ntrouble :- ${trouble}.`, goal, way)).toBe('once[q(1),q(2),q(3)]');
  });

  it('goes on with a component after an exception within it', () => {
    const program = `${COUNTER}n(N) :- catch(bad(N), oops, fail).\nn(N) :- n(M), M < 2, N is M + 1.
      :- table bad/1.\nbad(N) :- n(M), N is M + 10, N < 20.\nbad(_) :- throw(oops).`;
    expect(printed(program, 'show(n(_)), catch(bad(_), oops, write(again))', way)).toBe('[n(0),n(1),n(2)]again');
  });

  it('reads an abolished table to its end', () => {
    const program = ':- table w/1.\nw(A) :- between(1, 40, N), atom_concat(w, N, A).';
    const goal = "forall(w(A), (abolish_all_tables, '$collect_symbols', atom_concat(w, N, A), write(N)))";
    expect(printed(program, goal, way)).toBe(Array.from({ length: 40 }, (_, i) => i + 1).join(''));
  });

  it('stops at the first answer of a ground call', () => {
    expect(printed(':- table p/0.\np :- between(1, inf, _).', 'p, write(yes)', way)).toBe('yes');
  });

  it('leaves no choice point at the last answer', () => {
    const goal = 'forall(call_cleanup(n(X), Last = true), (var(Last) -> write(X) ; write(last)))';
    expect(printed(`${COUNTER}n(1).`, goal, way)).toBe('0last');
  });
});
