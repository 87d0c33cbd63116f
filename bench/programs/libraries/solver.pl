% Solves puzzles with the constraint solver of runtime/library/clpfd.pl.
:- use_module(source_clpfd).

:- multifile system:goal_expansion/2.
system:goal_expansion(Goal, Expanded) :- source_clpfd:expand_comparison(Goal, Expanded).

queens(N, Queens) :-
    length(Queens, N),
    Queens ins 1..N,
    safe(Queens),
    labeling([ff], Queens).

safe([]).
safe([Queen|Queens]) :- foldl(apart(Queen), Queens, 1, _), safe(Queens).

apart(A, B, Distance, Next) :-
    A #\= B,
    A #\= B + Distance,
    A #\= B - Distance,
    Next is Distance + 1.

magic(Cells) :-
    Cells = [A, B, C, D, E, F, G, H, I, J, K, L, M, N, O, P],
    Cells ins 1..16,
    all_different(Cells),
    maplist(line, [[A, B, C, D], [E, F, G, H], [I, J, K, L], [M, N, O, P], [A, F, K, P],
                   [A, E, I, M], [B, F, J, N], [C, G, K, O], [D, H, L, P], [D, G, J, M]]),
    labeling([ff], Cells).

line(Cells) :- sum(Cells, #=, 34).

triple([A, B, C]) :-
    [A, B, C] ins 1..100,
    A #< B,
    A * A + B * B #= C * C,
    label([A, B, C]).

% Each element tells how often its own index occurs.
self_describing(N, Series) :-
    length(Series, N),
    Last is N - 1,
    Series ins 0..Last,
    numlist(0, Last, Indices),
    maplist(occurs(Series), Indices, Series),
    label(Series).

occurs(Series, Value, Count) :- maplist(equal(Value), Series, Flags), sum(Flags, #=, Count).

equal(Value, X, Flag) :- X #= Value #<==> Flag.

tour(Next) :- length(Next, 7), circuit(Next), label(Next).

main :-
    aggregate_all(count, queens(9, _), Placings),
    aggregate_all(count, limit(100, magic(_)), Squares),
    aggregate_all(count, triple(_), Triples),
    aggregate_all(count, tour(_), Tours),
    once(self_describing(14, Series)),
    writeln([Placings, Squares, Triples, Tours, Series]).
