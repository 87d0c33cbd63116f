% The primes up to 400, by filtering a list with each in turn.
% answer: 78-13887

answer(Count-Sum) :- range(2, 400, Numbers), sieve(Numbers, Primes), totals(Primes, 0, Count, 0, Sum).

range(Low, High, []) :- Low > High, !.
range(Low, High, [Low|Rest]) :- Next is Low + 1, range(Next, High, Rest).

sieve([], []).
sieve([Prime|Xs], [Prime|Primes]) :- strike(Xs, Prime, Left), sieve(Left, Primes).

strike([], _, []).
strike([X|Xs], Prime, Left) :-
    (   X mod Prime =:= 0
    ->  Left = Rest
    ;   Left = [X|Rest]
    ),
    strike(Xs, Prime, Rest).

totals([], Count, Count, Sum, Sum).
totals([X|Xs], Count0, Count, Sum0, Sum) :-
    Count1 is Count0 + 1,
    Sum1 is Sum0 + X,
    totals(Xs, Count1, Count, Sum1, Sum).
