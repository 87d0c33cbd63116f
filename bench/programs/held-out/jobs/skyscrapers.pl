% Counts the solutions of skyscraper puzzles, with dif/2, freeze/2 and when/2 as the constraints.
different([]).
different([X|Xs]) :- maplist(dif(X), Xs), different(Xs).

columns([[]|_], []) :- !.
columns(Rows, [C|Cs]) :- maplist(head_tail, Rows, C, Rest), columns(Rest, Cs).
head_tail([H|T], H, T).

sees(any, _) :- !.
sees(N, Line) :- visible(Line, 0, N).
visible([], _, 0).
visible([H|T], Max, N) :-
    freeze(H, ( H > Max -> N > 0, M is N - 1, visible(T, H, M) ; visible(T, Max, N) )).

solve(Left, Top, Rows) :-
    length(Left, N), length(Rows, N), maplist(same_length(Left), Rows),
    columns(Rows, Cols),
    maplist(different, Rows), maplist(different, Cols),
    maplist(sees, Left, Rows), maplist(sees, Top, Cols),
    Rows = [[A|_], [_, B|_]|_],
    when(ground(A-B), A + B > 3),
    append(Rows, Cells), maplist(between(1, N), Cells).

puzzle([3, 3, 2, 2, 1], [3, 2, any, 3, 2]).
puzzle([1, 2, 3, 2, 2], [1, 3, 2, 4, 2]).

main :-
    forall(puzzle(L, T),
           ( findall(R, solve(L, T, R), All), length(All, N),
             ( All = [[First|_]|_] -> true ; First = none ),
             format("~d solutions, first row ~w~n", [N, First]) )).
