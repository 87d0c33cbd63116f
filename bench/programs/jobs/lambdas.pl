% Maps, filters and folds lists with lambda expressions.
score(Factor, Score) :-
    numlist(1, 100, Numbers),
    maplist({Factor}/[X, Y]>>(Y is X * Factor), Numbers, Scaled),
    include([Z]>>(Z mod 3 =:= 0), Scaled, Kept),
    foldl([V, Sum0, Sum]>>(Sum is Sum0 + V), Kept, 0, Score).

main :-
    aggregate_all(sum(Score), (between(1, 2700, Factor), score(Factor, Score)), Total),
    writeln(Total).
