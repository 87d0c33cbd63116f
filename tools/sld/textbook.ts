// The library's predicates on lists as a course defines them. The library's own clauses are written for speed.
import type { AssembledEngine } from '../../runtime/assembly.js';
import { consult } from '../engine/fresh.js';
import { prologClauses } from '../program/clauses.js';
import type { WrittenClause } from '../program/clauses.js';

export const TEXTBOOK = 'explain_textbook';

const text = `:- module(${TEXTBOOK}, []).
append([], L, L).
append([H|T], L, [H|R]) :- append(T, L, R).
member(X, [X|_]).
member(X, [_|T]) :- member(X, T).
select(X, [X|T], T).
select(X, [H|T], [H|R]) :- select(X, T, R).
reverse([], []).
reverse([H|T], R) :- reverse(T, S), append(S, [H], R).
permutation([], []).
permutation(L, [H|T]) :- select(H, L, R), permutation(R, T).
last([X], X).
last([_|T], X) :- last(T, X).
nextto(X, Y, [X,Y|_]).
nextto(X, Y, [_|T]) :- nextto(X, Y, T).
prefix([], _).
prefix([H|P], [H|T]) :- prefix(P, T).
sum_list([], 0).
sum_list([H|T], S) :- sum_list(T, R), S is H + R.
`;

export function loadTextbook(engine: AssembledEngine): WrittenClause[] {
  consult(engine, text, TEXTBOOK);
  return [...prologClauses(engine, { name: TEXTBOOK, text })].slice(1) as WrittenClause[];
}
