% Task: Fibonacci, Collatz and Catalan numbers, memoised with assert and with tabling.
:- dynamic fib_memo/2, steps_memo/2.
:- table catalan/2.

fib(0, 0) :- !.
fib(1, 1) :- !.
fib(N, F) :- fib_memo(N, F), !.
fib(N, F) :-
    A is N-1, B is N-2,
    fib(A, FA), fib(B, FB),
    F is FA+FB,
    asserta(fib_memo(N, F)).

steps(1, 0) :- !.
steps(N, S) :- steps_memo(N, S), !.
steps(N, S) :-
    ( 0 is N mod 2 -> M is N/2 ; M is 3*N+1 ),
    steps(M, S0), S is S0+1,
    assert(steps_memo(N, S)).

catalan(0, 1).
catalan(N, C) :-
    N > 0, M is N-1, catalan(M, C0),
    C is C0*2*(2*N-1) // (N+1).

main :-
    forall(member(N, [10, 50, 100, 200]), ( fib(N, F), format("fib(~d)~t~9|= ~d~n", [N, F]) )),
    fib(90, A), fib(89, B), Phi is A/B,
    format("ratio ~12f, or ~e~n", [Phi, Phi]),
    aggregate_all(max(S, N), (between(1, 1000, N), steps(N, S)), max(Steps, Start)),
    aggregate_all(count, steps_memo(_, _), Stored),
    format("Collatz: ~w takes ~w steps; ~D results stored~n", [Start, Steps, Stored]),
    findall(C, (between(0, 9, I), catalan(I, C)), Cs), print(Cs), nl,
    catalan(40, Big), format("~d = 0x~16r~n", [Big, Big]),
    retractall(fib_memo(_, _)), fib(4, _),
    listing(fib_memo/2).

:- initialization(main).
