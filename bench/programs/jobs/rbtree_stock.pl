% Keeps stock in a red-black tree, adding, changing and deleting items.
:- use_module(library(rbtrees)).

move(I, Stock0, Stock) :-
    Item is I * 7919 mod 3001,
    (   rb_lookup(Item, Count, Stock0)
    ->  (   Count >= 3
        ->  rb_delete(Stock0, Item, Stock)
        ;   More is Count + 1,
            rb_update(Stock0, Item, More, Stock)
        )
    ;   rb_insert_new(Stock0, Item, 1, Stock)
    ).

main :-
    numlist(1, 150000, Moves),
    rb_empty(Empty),
    foldl(move, Moves, Empty, Stock),
    rb_visit(Stock, Pairs),
    pairs_values(Pairs, Counts),
    sum_list(Counts, Sum),
    writeln(Sum).
