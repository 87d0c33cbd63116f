% Places eight queens so that none attacks another, and draws the board.
%
%   wambat run examples/queens.pl

:- initialization(main, main).

main :-
    aggregate_all(count, queens(8, _), Count),
    format("Eight queens can be placed in ~d ways. Here is the first:~n~n", [Count]),
    queens(8, Columns),
    maplist(draw_row(8), Columns).

%! queens(+Size, -Columns)
%  Columns has the column of the queen in each row.
queens(Size, Columns) :-
    numlist(1, Size, Free),
    place(Free, [], Columns).

place([], Columns, Columns).
place(Free, Placed, Columns) :-
    select(Column, Free, Rest),
    off_diagonals(Placed, Column, 1),
    place(Rest, [Column|Placed], Columns).

off_diagonals([], _, _).
off_diagonals([Other|Placed], Column, Distance) :-
    abs(Other - Column) =\= Distance,
    Next is Distance + 1,
    off_diagonals(Placed, Column, Next).

draw_row(Size, Queen) :-
    forall(between(1, Size, Column), ( Column =:= Queen -> write(' Q') ; write(' .') )),
    nl.
