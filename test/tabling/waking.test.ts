import { expect, it } from 'vitest';
import { Prolog } from '../../runtime/index.js';
import { describeWays } from '../support/extent.js';
import { printed, WAYS } from './support.js';

const PROGRAM = `
call_after(X) :- X = 1, write(next).
type_test(X, Y) :- X = 1, ( var(Y) -> write(unbound) ; write(bound) ).
comparison(1, Y) :- Y > 1, write(greater).
arithmetic(1, Y) :- Z is Y + 1, write(Z).
neck_cut(1) :- !, write(first).
neck_cut(2) :- write(second).
deep_cut(X) :- member(X, [1,2]), !, write(X).
condition(X) :- ( X = 1 -> write(then) ; write(else) ).
negation(X) :- \\+ X = 1, write(never).
keeps(f(A), B, C) :- A = 1, integer(B), write(C).
count(0, _) :- !.
count(N, [N|Rest]) :- M is N - 1, count(M, Rest).
add_up(List, Sum) :- freeze(List, ( List = [N|Rest], nb_getval(Sum, S), T is S + N, nb_setval(Sum, T), add_up(Rest, Sum) )).
`;

describeWays(WAYS, 'woken goals, in $tier with stress $stress', (way) => {
  it.each([
    ['run before a call', 'freeze(X, write(woken)), call_after(X)', 'wokennext'],
    ['run before a type test', 'freeze(X, Y = 1), type_test(X, Y)', 'bound'],
    ['run before a comparison', 'freeze(X, Y = 2), comparison(X, Y)', 'greater'],
    ['run before arithmetic', 'freeze(X, Y = 2), arithmetic(X, Y)', '3'],
    ['run before a neck cut', 'dif(X, 1), neck_cut(X)', 'second'],
    ['lose their choices to that cut', 'freeze(X, (true ; true)), forall(neck_cut(X), true)', 'first'],
    ['run before a later cut', 'dif(X, 1), deep_cut(X)', '2'],
    ['decide a condition', 'dif(X, 1), condition(X)', 'else'],
    ['decide a negation', 'dif(X, 1), negation(X)', 'never'],
    ['keep the registers', 'freeze(A, (numlist(1, 50, _), B = 1)), keeps(f(A), B, g([x]))', 'g([x])'],
    ['consume a stream', 'nb_setval(s, 0), add_up(L, s), count(100, L), nb_getval(s, S), write(S)', '5050'],
  ])('%s', (_name, goal, output) => {
    expect(printed(PROGRAM, goal, way)).toBe(output);
  });
});

it('translates a program that wakes a goal every few calls', () => {
  const prolog = new Prolog();
  prolog.once('forall(between(1, 100000, _N), (dif(_X, 0), _X = _N))');
  expect(prolog.statistics().translatedPredicates).toBeGreaterThan(0);
});
