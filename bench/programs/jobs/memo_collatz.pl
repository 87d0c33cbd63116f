% Finds the longest Collatz chain, remembering lengths with assertz/1.
:- dynamic known/2.

chain(1, 1) :- !.
chain(N, Length) :- known(N, Length), !.
chain(N, Length) :-
    ( N mod 2 =:= 0 -> Next is N // 2 ; Next is 3 * N + 1 ),
    chain(Next, Rest),
    Length is Rest + 1,
    assertz(known(N, Length)).

main :-
    aggregate_all(max(Length, N), (between(1, 260000, N), chain(N, Length)), Longest),
    writeln(Longest).
