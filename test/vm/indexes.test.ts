import { expect, it } from 'vitest';
import { runProgram } from '../support/run.js';

const TABLE = `
  :- dynamic entry/2.
  key(N, Key) :- A is N mod 7, B is N mod 5, member(Key, [[A|_], [A, B], f(A, B), f(_, B), f(A), g(g(A), _), A, 1.5]).
  :- forall((between(1, 40, N), key(N, Key)), assertz(entry(Key, N))), asserta(entry(_, first)), assertz(entry([_|_], last)).
  agrees(Key) :- findall(N, entry(Key, N), Indexed), findall(N, (entry(Any, N), Any = Key), Scanned), Indexed == Scanned.
  check :-
    Keys = [[3|_], [3, 3], [_, 2], [3, x, y], f(3, _), f(_, 2), f(3, 3), f(3), g(g(3), a), g(_, a), 3, 1.5, h(1), _],
    exclude(agrees, Keys, Wrong), print(Wrong).`;

it('every index of a table gives the answers of a scan, in order, also after changes', () => {
  const goal = 'check, retractall(entry(f(3, _), _)), asserta(entry([3|_], new)), assertz(entry(f(3, 2), new)), check';
  expect(runProgram(TABLE, { goal })).toEqual({ stdout: '[][]', stderr: '', status: 0 });
});
