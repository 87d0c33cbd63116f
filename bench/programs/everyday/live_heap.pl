% A tree of 131,072 leaves stays live while path copying makes garbage for the collector.
% answer: 171072

answer(Sum) :- tree(17, Tree0), update_often(40000, 1, Tree0, Tree), total(Tree, 0, Sum).

tree(0, leaf(1)) :- !.
tree(Depth, node(Left, Right)) :- Below is Depth - 1, tree(Below, Left), tree(Below, Right).

update_often(0, _, Tree, Tree) :- !.
update_often(N, Seed0, Tree0, Tree) :-
    Seed is (Seed0 * 1021 + 12345) mod 131071,
    update(Tree0, Seed, Tree1),
    M is N - 1,
    update_often(M, Seed, Tree1, Tree).

update(leaf(Old), _, leaf(New)) :- New is Old * 2 mod 11.
update(node(Left, Right), Path, Tree) :-
    Rest is Path >> 1,
    (   Path /\ 1 =:= 0
    ->  Tree = node(New, Right), update(Left, Rest, New)
    ;   Tree = node(Left, New), update(Right, Rest, New)
    ).

total(leaf(Value), Sum0, Sum) :- Sum is Sum0 + Value.
total(node(Left, Right), Sum0, Sum) :- total(Left, Sum0, Sum1), total(Right, Sum1, Sum).
