% Quicksort of 250 pseudo-random numbers, with a checksum that depends on their order.
% answer: 93300

answer(Checksum) :-
    numbers(250, 42, Numbers),
    quicksort(Numbers, Sorted, []),
    checksum(Sorted, 0, Checksum).

numbers(0, _, []) :- !.
numbers(Count, Seed, [X|Xs]) :-
    X is (Seed * 75 + 74) mod 65537,
    Left is Count - 1,
    numbers(Left, X, Xs).

quicksort([], Sorted, Sorted).
quicksort([Pivot|Xs], Sorted, Tail) :-
    divide(Xs, Pivot, Small, Large),
    quicksort(Small, Sorted, [Pivot|Middle]),
    quicksort(Large, Middle, Tail).

divide([], _, [], []).
divide([X|Xs], Pivot, [X|Small], Large) :- X =< Pivot, !, divide(Xs, Pivot, Small, Large).
divide([X|Xs], Pivot, Small, [X|Large]) :- divide(Xs, Pivot, Small, Large).

checksum([], Sum, Sum).
checksum([X|Xs], Sum0, Sum) :- Sum1 is (Sum0 * 31 + X) mod 1000003, checksum(Xs, Sum1, Sum).
