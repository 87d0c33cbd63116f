% The source of main.wamb, which stays as version 3 of the format wrote it. Never compile it again.
:- initialization(main).
:- table reach/1.

share(1r3).

reach(N) :- reach(M), M < 2, N is M + 1.
reach(0).

sign(N, Sign), N < 0 => Sign = minus.
sign(_, Sign) => Sign = plus.

main :-
    share(Third), Sum is Third + 1r6,
    setof(N, reach(N), Reached),
    sign(Sum, Sign),
    Point = point{x: 1},
    format("~w ~w ~w ~w~n", [Sum, Reached, Sign, Point.x]).
