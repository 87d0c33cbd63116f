% Task: Conway's Game of Life on an ordered set of cells, and Pascal's triangle, centred.
:- initialization(main).

around(X-Y, X1-Y1) :-
    between(-1, 1, DX), between(-1, 1, DY),
    \+ (DX =:= 0, DY =:= 0),
    X1 is X+DX, Y1 is Y+DY.

next(Live, Next) :-
    findall(N, (member(C, Live), around(C, N)), All),
    setof(C, survives(C, All, Live), Next).

survives(Cell, All, Live) :-
    aggregate(count, member(Cell, All), N),
    ( N == 3 ; N == 2, ord_memberchk(Cell, Live) ).

show(Gen, Live) :-
    format("Generation ~w:~n", Gen),
    numlist(0, 4, Is),
    forall(member(Y, Is),
           ( maplist({Y,Live}/[X,Ch]>>(memberchk(X-Y, Live) -> Ch = # ; Ch = '.'), Is, Row),
             atomic_list_concat(Row, ' ', Line), tab(2), writeln(Line) )).

run(Gen, Max, _) :- Gen > Max, !.
run(Gen, Max, Live) :-
    show(Gen, Live),
    next(Live, Next),
    ord_subtract(Next, Live, Born), ord_intersection(Live, Next, Kept),
    writeln(born:Born/kept:Kept),
    succ(Gen, Gen1), run(Gen1, Max, Next).

pascal(_, Row, Next) :-
    atomic_list_concat(Row, ' ', Line), format("~t~w~t~24||~n", [Line]),
    append(Row, [0], Padded), maplist(plus, [0|Row], Padded, Next).

main :-
    list_to_ord_set([1-0, 2-1, 0-2, 1-2, 2-2], Glider),
    run(0, 3, Glider),
    length(Rows, 7), foldl(pascal, Rows, [1], _).
