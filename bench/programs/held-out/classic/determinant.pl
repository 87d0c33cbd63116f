% Expands a symbolic Vandermonde determinant by cofactors, and compares it with the product of differences.
% A polynomial is an ordered list of Monomial-Coefficient, and a monomial an ordered list of Variable-Power.
% answer: [60,yes]

answer([Terms, Same]) :-
    rows([a, b, c, d + 1], Matrix), determinant(Matrix, D), normal(D, P),
    differences([a, b, c, d + 1], E), normal(E, Q),
    length(P, Terms), ( P == Q -> Same = yes ; Same = no ).

rows([], []).
rows([X|Xs], [[1, X, X^2, X^3]|Rows]) :- rows(Xs, Rows).

differences([], 1).
differences([X|Xs], P * Q) :- from_each(Xs, X, P), differences(Xs, Q).

from_each([], _, 1).
from_each([Y|Ys], X, (Y - X) * P) :- from_each(Ys, X, P).

determinant([], 1).
determinant([R|Rs], D) :- cofactors([R|Rs], [], D).

cofactors([], _, 0).
cofactors([[X|Row]|Below], Above, X * M - Rest) :-
    tails(Below, Tails), onto(Above, Tails, Minor), determinant(Minor, M), cofactors(Below, [Row|Above], Rest).

tails([], []).
tails([[_|T]|Rs], [T|Ts]) :- tails(Rs, Ts).

onto([], L, L).
onto([X|Xs], L, R) :- onto(Xs, [X|L], R).

normal(0, []) :- !.
normal(N, [[]-N]) :- integer(N), !.
normal(V, [[V-1]-1]) :- atom(V), !.
normal(A + B, R) :- normal(A, P), normal(B, Q), add(P, Q, R).
normal(A - B, R) :- normal(A + (-1) * B, R).
normal(A * B, R) :- normal(A, P), normal(B, Q), multiply(P, Q, R).
normal(A ^ N, R) :- ( N =:= 1 -> normal(A, R) ; M is N - 1, normal(A * A^M, R) ).

add([], Q, Q) :- !.
add(P, [], P) :- !.
add([M-A|P], [N-B|Q], R) :- compare(Order, M, N), add(Order, M-A, P, N-B, Q, R).

add(<, S, P, T, Q, [S|R]) :- add(P, [T|Q], R).
add(>, S, P, T, Q, [T|R]) :- add([S|P], Q, R).
add(=, M-A, P, _-B, Q, R) :- C is A + B, ( C =:= 0 -> R = R1 ; R = [M-C|R1] ), add(P, Q, R1).

multiply([], _, []).
multiply([T|P], Q, R) :- scale(Q, T, S0), keysort(S0, S), multiply(P, Q, U), add(S, U, R).

scale([], _, []).
scale([M-A|P], N-B, [K-C|R]) :- add(M, N, K), C is A * B, scale(P, N-B, R).
