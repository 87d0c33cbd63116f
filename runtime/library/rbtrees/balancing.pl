% Insertion and deletion. No red node has a red child, and every path down has as many black nodes as any other.

% Mode is `replace`, or `new` to fail where the key is present. Unsure is `yes` if Tree may break the first rule, at its
% root or with its parent.
insert(black(L, K, V, R), Key, Value, Mode, Nil, Tree, Unsure) :-
    (   L == ''
    ->  Tree = red(Nil, Key, Value, Nil), Unsure = yes
    ;   compare(Order, Key, K),
        (   Order == (<)
        ->  insert(L, Key, Value, Mode, Nil, L1, Below),
            ( Below == no -> Tree = black(L1, K, V, R), Unsure = no ; mend_left(L1, K, V, R, Tree, Unsure) )
        ;   Order == (>)
        ->  insert(R, Key, Value, Mode, Nil, R1, Below),
            ( Below == no -> Tree = black(L, K, V, R1), Unsure = no ; mend_right(L, K, V, R1, Tree, Unsure) )
        ;   Mode == replace, Tree = black(L, K, Value, R), Unsure = no
        )
    ).
insert(red(L, K, V, R), Key, Value, Mode, Nil, Tree, Unsure) :-
    compare(Order, Key, K),
    (   Order == (<) -> Tree = red(L1, K, V, R), insert(L, Key, Value, Mode, Nil, L1, Unsure)
    ;   Order == (>) -> Tree = red(L, K, V, R1), insert(R, Key, Value, Mode, Nil, R1, Unsure)
    ;   Mode == replace, Tree = red(L, K, Value, R), Unsure = no
    ).

% Makes a black node, whose left child may be red and have a red child.
mend_left(L, K, V, R, Tree, Unsure) :-
    (   L = red(A, K1, V1, B), ( A = red(_, _, _, _) ; B = red(_, _, _, _) )
    ->  (   R = red(C, K2, V2, D) -> Tree = red(black(A, K1, V1, B), K, V, black(C, K2, V2, D)), Unsure = yes
        ;   B = red(C, K2, V2, D) -> Tree = black(red(A, K1, V1, C), K2, V2, red(D, K, V, R)), Unsure = no
        ;   Tree = black(A, K1, V1, red(B, K, V, R)), Unsure = no
        )
    ;   Tree = black(L, K, V, R), Unsure = no
    ).

mend_right(L, K, V, R, Tree, Unsure) :-
    (   R = red(A, K1, V1, B), ( A = red(_, _, _, _) ; B = red(_, _, _, _) )
    ->  (   L = red(C, K2, V2, D) -> Tree = red(black(C, K2, V2, D), K, V, black(A, K1, V1, B)), Unsure = yes
        ;   A = red(C, K2, V2, D) -> Tree = black(red(L, K, V, C), K2, V2, red(D, K1, V1, B)), Unsure = no
        ;   Tree = black(red(L, K, V, A), K1, V1, B), Unsure = no
        )
    ;   Tree = black(L, K, V, R), Unsure = no
    ).

blackened(Node, Black) :- ( Node = red(L, K, V, R) -> Black = black(L, K, V, R) ; Black = Node ).

% Which is min, max, or `key` for the given one. Short is `yes` if the paths through Tree have lost a black node.
remove(black(L, K, V, R), Which, Key, Value, Tree, Short) :-
    L \== '',
    remove(black, L, K, V, R, Which, Key, Value, Tree, Short).
remove(red(L, K, V, R), Which, Key, Value, Tree, Short) :- remove(red, L, K, V, R, Which, Key, Value, Tree, Short).

remove(Colour, L, K, V, R, Which, Key, Value, Tree, Short) :-
    (   Which == key -> compare(Order, Key, K)
    ;   Which == min -> ( is_nil(L) -> Order = (=) ; Order = (<) )
    ;   ( is_nil(R) -> Order = (=) ; Order = (>) )
    ),
    (   Order == (<)
    ->  remove(L, Which, Key, Value, L1, Below), join_left(Below, Colour, L1, K, V, R, Tree, Short)
    ;   Order == (>)
    ->  remove(R, Which, Key, Value, R1, Below), join_right(Below, Colour, L, K, V, R1, Tree, Short)
    ;   Key = K, Value = V,
        (   is_nil(L) -> lift(Colour, R, Tree, Short)
        ;   is_nil(R) -> lift(Colour, L, Tree, Short)
        ;   remove(R, min, K1, V1, R1, Below), join_right(Below, Colour, L, K1, V1, R1, Tree, Short)
        )
    ).

lift(Colour, Child, Tree, Short) :-
    blackened(Child, Tree),
    ( Colour == black, is_nil(Child) -> Short = yes ; Short = no ).

join_left(no, Colour, L, K, V, R, Tree, no) :- ( Colour == red -> Tree = red(L, K, V, R) ; Tree = black(L, K, V, R) ).
join_left(yes, Colour, L, K, V, R, Tree, Short) :-
    parts(R, Sibling, A, K1, V1, B),
    (   Sibling == red -> join_left(yes, red, L, K, V, A, L1, _), Tree = black(L1, K1, V1, B), Short = no
    ;   B = red(C, K2, V2, D) -> node(Colour, black(L, K, V, A), K1, V1, black(C, K2, V2, D), Tree), Short = no
    ;   A = red(C, K2, V2, D) -> node(Colour, black(L, K, V, C), K2, V2, black(D, K1, V1, B), Tree), Short = no
    ;   Tree = black(L, K, V, red(A, K1, V1, B)), ( Colour == black -> Short = yes ; Short = no )
    ).

join_right(no, Colour, L, K, V, R, Tree, no) :- ( Colour == red -> Tree = red(L, K, V, R) ; Tree = black(L, K, V, R) ).
join_right(yes, Colour, L, K, V, R, Tree, Short) :-
    parts(L, Sibling, A, K1, V1, B),
    (   Sibling == red -> join_right(yes, red, B, K, V, R, R1, _), Tree = black(A, K1, V1, R1), Short = no
    ;   A = red(C, K2, V2, D) -> node(Colour, black(C, K2, V2, D), K1, V1, black(B, K, V, R), Tree), Short = no
    ;   B = red(C, K2, V2, D) -> node(Colour, black(A, K1, V1, C), K2, V2, black(D, K, V, R), Tree), Short = no
    ;   Tree = black(red(A, K1, V1, B), K, V, R), ( Colour == black -> Short = yes ; Short = no )
    ).

% A tree of the first Count pairs, all of whose levels are full but the last. Blacks levels are above that red one.
build(Count, Blacks, Nil, Pairs, Rest, Tree) :-
    (   Count =:= 0
    ->  Tree = Nil, Rest = Pairs
    ;   LeftCount is (Count - 1) >> 1,
        RightCount is Count - 1 - LeftCount,
        Fewer is Blacks - 1,
        build(LeftCount, Fewer, Nil, Pairs, [K-V|Later], L),
        ( Blacks =:= 0 -> Tree = red(L, K, V, R) ; Tree = black(L, K, V, R) ),
        build(RightCount, Fewer, Nil, Later, Rest, R)
    ).

black_height(Node, Parent, Height) :-
    nonvar(Node),
    parts(Node, Colour, L, _, _, R),
    (   L == ''
    ->  Colour == black, R == '', Height = 0
    ;   black_height(L, Colour, Below),
        black_height(R, Colour, Below),
        ( Colour == black -> Height is Below + 1 ; Parent == black, Height = Below )
    ).
