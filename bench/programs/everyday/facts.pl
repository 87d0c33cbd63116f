% Calls of one among 1,000 facts, by the first argument and by the second.
% answer: 19980000

:- dynamic(item/2).
:- forall(between(0, 999, N), (Key is 7 * N, assertz(item(N, Key)))).

answer(Total) :- lookups(20000, 0, Total).

lookups(0, Total, Total) :- !.
lookups(N, Total0, Total) :-
    Wanted is N mod 1000,
    item(Wanted, Key),
    item(Found, Key),
    Total1 is Total0 + Wanted + Found,
    M is N - 1,
    lookups(M, Total1, Total).
