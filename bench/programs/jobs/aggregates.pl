% Summarises the readings of weather stations with aggregate_all/3.
:- dynamic reading/3.

summary(Station, Figure) :-
    aggregate_all(count, (reading(Station, _, T), T < 0), Frosts),
    aggregate_all(sum(T), reading(Station, _, T), Sum),
    aggregate_all(max(T), reading(Station, _, T), Highest),
    aggregate_all(min(T, Day), reading(Station, Day, T), min(Lowest, _)),
    aggregate_all(set(T), reading(Station, _, T), Values),
    length(Values, Distinct),
    Figure is Frosts + Sum + Highest - Lowest + Distinct.

main :-
    forall((between(0, 19, Station), between(1, 365, Day)),
           (T is (Day * Day + Station) mod 41 - 10, assertz(reading(Station, Day, T)))),
    aggregate_all(sum(Figure), (between(1, 4300, I), Station is I mod 20, summary(Station, Figure)), Total),
    writeln(Total).
