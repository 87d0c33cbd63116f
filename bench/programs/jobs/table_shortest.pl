% Finds the cheapest routes between towns, with a table that keeps the minimum.
:- table route(_, _, min).

road(A, B, Cost) :-
    member(Step, [1, 5, 23]),
    B is (A + Step) mod 400,
    Cost is 1 + (A * Step) mod 11.

route(A, B, Cost) :- road(A, B, Cost).
route(A, B, Cost) :-
    route(A, C, First),
    road(C, B, Second),
    Cost is First + Second.

main :-
    aggregate_all(sum(Cost), (between(1, 300, From), route(From, _, Cost)), Sum),
    writeln(Sum).
