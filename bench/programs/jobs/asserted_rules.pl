% Turns a table of tariffs into rules, asserts them, and prices orders with them.
:- dynamic price/3.

add_rule(Item) :-
    Unit is 5 + Item mod 17,
    Bulk is 10 + Item mod 7,
    assertz((price(Item, Count, Price) :- Count >= Bulk, !, Price is Count * Unit * 9 // 10)),
    assertz((price(Item, Count, Price) :- Price is Count * Unit)).

total(0, Sum, Sum) :- !.
total(Order, Sum0, Sum) :-
    Item is Order mod 500,
    Count is Order mod 23,
    price(Item, Count, Price),
    Sum1 is Sum0 + Price,
    Next is Order - 1,
    total(Next, Sum1, Sum).

main :-
    forall(between(0, 499, Item), add_rule(Item)),
    total(2700000, 0, Sum),
    writeln(Sum).
