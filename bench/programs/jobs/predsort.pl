% Ranks players with a comparison of its own.
by_rank(Order, player(Id1, Points1), player(Id2, Points2)) :-
    (   Points1 > Points2 -> Order = (<)
    ;   Points1 < Points2 -> Order = (>)
    ;   compare(Order, Id1, Id2)
    ).

winner(Season, Winner) :-
    findall(player(Id, Points), (between(1, 1000, Id), Points is (Id * Id + Season * Id) mod 997), Players),
    predsort(by_rank, Players, [player(Winner, _)|_]).

main :-
    findall(Winner, (between(1, 320, Season), winner(Season, Winner)), Winners),
    sum_list(Winners, Sum),
    writeln(Sum).
