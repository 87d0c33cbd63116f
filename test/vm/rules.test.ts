// The code that the kernel makes of stored clauses. The random programs have the rest.
import { describe, expect, it } from 'vitest';
import { runProgram } from '../support/run.js';

const range = (count, item) => Array.from({ length: count }, (_, i) => item(i));
const slots = (count) => [
  `id(X, f(X)) :- garbage_collect.
   main :- ${range(count, (i) => `id(${i}, V${i})`)}, ( fail ; true ), V${count - 1} = f(Last),
     foldl(add, [${range(count, (i) => `V${i}`)}], 0, Sum), write(Last-Sum).
   add(f(N), A, B) :- B is A + N.`,
  `${count - 1}-${(count * (count - 1)) / 2}`,
];

const CASES = {
  ...Object.fromEntries(
    [30, 31, 32, 63, 64, 100].map((count) => [`${count} variables live across calls`, slots(count)]),
  ),
  'arguments change places': [
    'turn(A, B, C, D) :- show(B, f(A, D), A, C, [C|B]). show(A, B, C, D, E) :- write([A, B, C, D, E]). main :- turn(1, 2, 3, 4).',
    '[2,f(1,4),1,3,[3|2]]',
  ],
  'a variable that one branch binds is used after the join': [
    'p(X) :- ( X > 0 -> Y = pos ; true ), ( var(Y) -> write(none) ; write(Y) ). main :- p(1), p(0).',
    'posnone',
  ],
  'numbers that need a box stand in heads and bodies': [
    `n(f(1.5, 4611686018427387904), X) :- X = g(1.0e10, 1180591620717411303424).
     main :- n(A, B), \\+ n(f(2.5, _), _), write(A-B).`,
    'f(1.5,4611686018427387904)-g(10000000000.0,1180591620717411303424)',
  ],
  'a list is too long for the scratch registers': [
    `main :- length([${range(400, (i) => `f(${i})`)}], N), write(N).`,
    '400',
  ],
  'a cut in a condition is local to it': [
    'main :- ( member(X, [1, 2]), !, X > 1 -> write(yes) ; write(no) ), fail. main :- write(next).',
    'nonext',
  ],
  'a soft condition is resumed after a later one has run': [
    'n(1). n(2). n(3). n(4). p(X) :- ( n(X) *-> \\+ X = 1 ; X = none ). main :- findall(X, p(X), Xs), write(Xs).',
    '[2,3,4]',
  ],
  'woken goals run before a cut, and the registers outlast them': [
    `p(1, Y, Z) :- !, q(Y, Z). p(_, _, other). q(Y, Y).
     main :- freeze(A, fail), p(A, a, R), freeze(B, garbage_collect), p(B, f(b), S), write(R-S).`,
    'other-f(b)',
  ],
  'an asserted rule that erases itself runs to its end': [
    `main :- assertz((r(N) :- ( N =:= 50 -> retractall(r(_)), garbage_collect_clauses ; true ), M is N + 1, nb_setval(n, M))),
       forall(between(1, 60, N), ( r(N) -> true ; true )), nb_getval(n, Last), write(Last).`,
    '51',
  ],
  'a tabled call waits under the frame of a rule': [
    `:- table path/2.
     path(X, Y) :- via(X, Y).
     path(X, Y) :- edge(X, Y).
     via(X, Y) :- once(atom(X)), path(X, Z), edge(Z, Y).
     edge(a, b). edge(b, c). edge(c, a).
     main :- setof(Y, path(a, Y), Ys), write(Ys).`,
    '[a,b,c]',
  ],
  'but not under its negation': [
    `:- table p/0.
     p :- q. q :- \\+ p.
     :- table r/0.
     r :- s. s :- r, !, fail. s.
     main :- forall(member(G, [p, r]), catch(G, error(permission_error(Action, _, _), _), write(Action))).`,
    'negatenegate',
  ],
};

describe.each([{}, { stress: true }, { kernel: 'javascript' }])('%j', (way) => {
  it.each(Object.entries(CASES))('%s', (_name, [source, stdout]) => {
    expect(runProgram(source, { goal: 'main', tier: 'interpreter', ...way })).toEqual({
      stdout,
      stderr: '',
      status: 0,
    });
  });
});
