% Exercise 9: search. Water jugs by iterative deepening, then two puzzles with CLP(FD).
:- use_module(library(clpfd)).
:- initialization(main, main).

move(_-B, fill(a), 5-B).
move(A-_, fill(b), A-3).
move(_-B, empty(a), 0-B).
move(A-_, empty(b), A-0).
move(A-B, pour(a,b), A1-B1) :- T is min(A, 3-B), A1 is A-T, B1 is B+T.
move(A-B, pour(b,a), A1-B1) :- T is min(B, 5-A), A1 is A+T, B1 is B-T.

plan(4-_, _) --> [].
plan(S0, Seen) --> [M-S], { move(S0, M, S), \+ member(S, Seen) }, plan(S, [S|Seen]).

magic(Rows) :-
    Rows = [[A,_,C], [_,E,_], [G,_,I]],
    append(Rows, Vars), Vars ins 1..9, all_different(Vars),
    transpose(Rows, Cols),
    append([Rows, Cols, [[A,E,I], [C,E,G]]], Lines),
    maplist([L]>>sum(L, #=, 15), Lines),
    A #< C, C #< G,
    label(Vars).

factorial(0, 1).
factorial(N, F) :- N #> 0, N1 #= N-1, F #= N*F1, factorial(N1, F1).

main :-
    length(Moves, Len), phrase(plan(0-0, [0-0]), Moves), !,
    format("Four litres in ~d moves~n", [Len]),
    forall(nth1(I, Moves, M-(A-B)), format("~t~d~3|  ~w~t~16|~w ~w~n", [I, M, A, B])),
    forall(magic(Rows), maplist(format("~w ~w ~w~n"), Rows)),
    once(factorial(N, 720)), format("~w! = 720~n", [N]),
    X in 1..20, X #> 3, X #\= 7, fd_dom(X, Dom), print(Dom), nl.
