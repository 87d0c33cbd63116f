% Constraints: a Sudoku that all_distinct/1 cannot finish without search (the grid is Arto Inkala's of 2012).
% answer: [812753649,943682175,675491283,154237896,369845721,287169534,521974368,438526917,796318452]

:- use_module(library(clpfd)).

answer(Numbers) :-
    grid(Rows),
    transpose(Rows, Columns),
    boxes(Rows, Boxes),
    append(Rows, Cells),
    Cells ins 1..9,
    append([Rows, Columns, Boxes], Units),
    maplist(all_distinct, Units),
    labeling([ff], Cells),
    maplist(foldl(append_digit), Rows, [0, 0, 0, 0, 0, 0, 0, 0, 0], Numbers).

append_digit(Digit, Number0, Number) :- Number is Number0 * 10 + Digit.

boxes([], []).
boxes([[], [], []|Rows], Boxes) :- boxes(Rows, Boxes).
boxes([[A,B,C|Top], [D,E,F|Middle], [G,H,I|Bottom]|Rows], [[A,B,C,D,E,F,G,H,I]|Boxes]) :-
    boxes([Top, Middle, Bottom|Rows], Boxes).

grid([[8,_,_, _,_,_, _,_,_],
      [_,_,3, 6,_,_, _,_,_],
      [_,7,_, _,9,_, 2,_,_],
      [_,5,_, _,_,7, _,_,_],
      [_,_,_, _,4,5, 7,_,_],
      [_,_,_, 1,_,_, _,3,_],
      [_,_,1, _,_,_, _,6,8],
      [_,_,8, 5,_,_, _,1,_],
      [_,9,_, _,_,_, 4,_,_]]).
