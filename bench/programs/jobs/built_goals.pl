% Turns search criteria into a goal, and calls it.
size(item(Size, _), Size).
weight(item(_, Weight), Weight).

to_goal([], _, true).
to_goal([where(Field, Operator, Limit)|Criteria], Item, (Fetch, Test, Rest)) :-
    Fetch =.. [Field, Item, Value],
    Test =.. [Operator, Value, Limit],
    to_goal(Criteria, Item, Rest).

hit(I) :-
    Limit is I mod 10,
    to_goal([where(size, >=, Limit), where(weight, <, 50), where(size, =\=, 7)], Item, Goal),
    member(Item, [item(3, 20), item(7, 10), item(8, 60), item(9, 40)]),
    call(Goal).

main :-
    aggregate_all(count, (between(1, 210000, I), hit(I)), Count),
    writeln(Count).
