% Solves knapsack problems by dynamic programming, with many small tables.
:- table best/3.

best(0, _, 0).
best(Item, Room, Value) :-
    Item > 0,
    Previous is Item - 1,
    Weight is 1 + Item * 7 mod 13,
    best(Previous, Room, Without),
    (   Weight =< Room
    ->  Left is Room - Weight,
        best(Previous, Left, Rest),
        Value is max(Without, Rest + Item * 11 mod 29)
    ;   Value = Without
    ).

solve(I, Value) :-
    abolish_all_tables,
    Room is 100 + I mod 20,
    best(50, Room, Value).

main :-
    findall(Value, (between(1, 29, I), solve(I, Value)), Values),
    sum_list(Values, Sum),
    writeln(Sum).
