% Red-black trees. A tree is t(Nil, Root), a node is red(Left, Key, Value, Right) or black(Left, Key, Value, Right),
% and Nil is black('', _, _, '').

:- module(rbtrees,
          [ is_rbtree/1, list_to_rbtree/2, ord_list_to_rbtree/2, rb_apply/4, rb_clone/3, rb_del_max/4, rb_del_min/4,
            rb_delete/3, rb_delete/4, rb_empty/1, rb_fold/4, rb_in/3, rb_insert/4, rb_insert_new/4, rb_keys/2,
            rb_lookup/3, rb_map/2, rb_map/3, rb_max/3, rb_min/3, rb_new/1, rb_next/4, rb_partial_map/4, rb_previous/4,
            rb_size/2, rb_update/4, rb_update/5, rb_visit/2
          ]).
:- meta_predicate
    rb_apply(+, +, 2, -), rb_fold(3, +, +, -), rb_map(+, 1), rb_map(+, 2, -), rb_partial_map(+, +, 2, -).

:- include(rbtrees/balancing).

root(Tree, Root) :-
    ( nonvar(Tree), Tree = t(_, Node) -> Root = Node ; must_be(nonvar, Tree), type_error(rbtree, Tree) ).

with_root(t(Nil, _), Root, t(Nil, Root)).

parts(black(L, K, V, R), black, L, K, V, R).
parts(red(L, K, V, R), red, L, K, V, R).

node(black, L, K, V, R, black(L, K, V, R)).
node(red, L, K, V, R, red(L, K, V, R)).

is_nil(black('', _, _, _)).

%! rb_new(-Tree)
%! rb_empty(?Tree)
%  Tree has no keys.
%  ?- rb_new(_T), rb_size(_T, N).
%  N = 0
rb_new(Tree) :- rb_empty(Tree).
rb_empty(t(Nil, Nil)) :- Nil = black('', _, _, '').

%! is_rbtree(@Term)
%  Term is a valid tree.
%  ?- rb_new(_T), is_rbtree(_T).
%  true
is_rbtree(Term) :-
    nonvar(Term),
    Term = t(_, Root),
    acyclic_term(Root),
    black_height(Root, red, _),
    rb_keys(Term, Keys),
    is_ordset(Keys).

%! list_to_rbtree(+Pairs, -Tree)
%! ord_list_to_rbtree(+Pairs, -Tree)
%  Tree has the Key-Value entries of Pairs, which for the second form are in ascending order.
%  ?- list_to_rbtree([b-2,a-1], _T), rb_visit(_T, L).
%  L = [a-1,b-2]
list_to_rbtree(Pairs, Tree) :- sort(1, @<, Pairs, Sorted), ord_list_to_rbtree(Sorted, Tree).
ord_list_to_rbtree(Pairs, t(Nil, Root)) :-
    must_be(list, Pairs),
    rb_empty(t(Nil, _)),
    length(Pairs, Count),
    Blacks is msb(max(Count, 2)),
    build(Count, Blacks, Nil, Pairs, [], Root).

%! rb_lookup(+Key, ?Value, +Tree)
%! rb_in(?Key, ?Value, +Tree)
%  Tree maps Key to Value, and rb_in/3 enumerates the keys in order.
%  ?- list_to_rbtree([a-1,b-2], _T), rb_lookup(b, V, _T).
%  V = 2
rb_lookup(Key, Value, Tree) :- root(Tree, Root), lookup(Root, Key, Value).
rb_in(Key, Value, Tree) :- root(Tree, Root), entry(Root, Key, Value).

lookup(black(L, K, V, R), Key, Value) :-
    L \== '',
    compare(Order, Key, K),
    ( Order == (<) -> lookup(L, Key, Value) ; Order == (>) -> lookup(R, Key, Value) ; Value = V ).
lookup(red(L, K, V, R), Key, Value) :-
    compare(Order, Key, K),
    ( Order == (<) -> lookup(L, Key, Value) ; Order == (>) -> lookup(R, Key, Value) ; Value = V ).

entry(Node, Key, Value) :-
    parts(Node, _, L, K, V, R),
    L \== '',
    ( entry(L, Key, Value) ; Key = K, Value = V ; entry(R, Key, Value) ).

%! rb_insert(+Tree, +Key, ?Value, -NewTree)
%! rb_insert_new(+Tree, +Key, ?Value, -NewTree)
%  NewTree is Tree with Key mapped to Value, where rb_insert_new/4 fails if Key is already there.
%  ?- rb_new(_T), rb_insert(_T, k, 1, _U), rb_visit(_U, L).
%  L = [k-1]
rb_insert(Tree, Key, Value, NewTree) :- add(Tree, Key, Value, replace, NewTree).
rb_insert_new(Tree, Key, Value, NewTree) :- add(Tree, Key, Value, new, NewTree).

add(Tree, Key, Value, Mode, NewTree) :-
    root(Tree, Root),
    Tree = t(Nil, _),
    insert(Root, Key, Value, Mode, Nil, Grown, _),
    blackened(Grown, NewRoot),
    NewTree = t(Nil, NewRoot).

%! rb_update(+Tree, +Key, ?New, -NewTree)
%! rb_update(+Tree, +Key, ?Old, ?New, -NewTree)
%  Tree maps Key to Old, and NewTree maps it to New.
%  ?- list_to_rbtree([a-1], _T), rb_update(_T, a, Old, 2, _U), rb_visit(_U, L).
%  Old = 1, L = [a-2]
rb_update(Tree, Key, New, NewTree) :- rb_update(Tree, Key, _, New, NewTree).
rb_update(Tree, Key, Old, New, NewTree) :- rb_lookup(Key, Old, Tree), rb_insert(Tree, Key, New, NewTree).

%! rb_apply(+Tree, +Key, :Goal, -NewTree)
%  Goal takes the value of Key in Tree to its value in NewTree.
%  ?- list_to_rbtree([a-1], _T), rb_apply(_T, a, succ, _U), rb_visit(_U, L).
%  L = [a-2]
rb_apply(Tree, Key, Goal, NewTree) :- rb_update(Tree, Key, Old, New, NewTree), call(Goal, Old, New).

%! rb_partial_map(+Tree, +Keys, :Goal, -NewTree)
%  As rb_apply/4, for each of an ordered set of keys.
%  ?- list_to_rbtree([a-1,b-2,c-3], _T), rb_partial_map(_T, [a,c], succ, _U), rb_visit(_U, L).
%  L = [a-2,b-2,c-4]
rb_partial_map(Tree, Keys, Goal, NewTree) :- is_ordset(Keys), foldl(apply_at(Goal), Keys, Tree, NewTree).

apply_at(Goal, Key, Tree, NewTree) :- rb_apply(Tree, Key, Goal, NewTree).

%! rb_delete(+Tree, +Key, -NewTree)
%! rb_delete(+Tree, +Key, ?Value, -NewTree)
%  Tree maps Key to Value, and NewTree has its other entries.
%  ?- list_to_rbtree([a-1,b-2], _T), rb_delete(_T, a, _U), rb_keys(_U, L).
%  L = [b]
rb_delete(Tree, Key, NewTree) :- take(Tree, key, Key, _, NewTree).
rb_delete(Tree, Key, Value, NewTree) :- take(Tree, key, Key, Value, NewTree).

take(Tree, Which, Key, Value, NewTree) :-
    root(Tree, Root),
    remove(Root, Which, Key, Value, NewRoot, _),
    with_root(Tree, NewRoot, NewTree).

%! rb_min(+Tree, ?Key, ?Value)
%! rb_max(+Tree, ?Key, ?Value)
%! rb_del_min(+Tree, ?Key, ?Value, -NewTree)
%! rb_del_max(+Tree, ?Key, ?Value, -NewTree)
%  Key is the smallest or largest key of Tree, and NewTree has the other entries.
%  ?- list_to_rbtree([a-1,b-2], _T), rb_max(_T, K, V).
%  K = b, V = 2
rb_min(Tree, Key, Value) :- root(Tree, Root), outermost(Root, 1, Key, Value).
rb_max(Tree, Key, Value) :- root(Tree, Root), outermost(Root, 4, Key, Value).
rb_del_min(Tree, Key, Value, NewTree) :- take(Tree, min, Key, Value, NewTree).
rb_del_max(Tree, Key, Value, NewTree) :- take(Tree, max, Key, Value, NewTree).

outermost(Node, Side, Key, Value) :-
    arg(Side, Node, Child),
    Child \== '',
    ( is_nil(Child) -> parts(Node, _, _, Key, Value, _) ; outermost(Child, Side, Key, Value) ).

%! rb_next(+Tree, +Key, -Next, -Value)
%! rb_previous(+Tree, +Key, -Previous, -Value)
%  The entry right after or right before Key, which must be in Tree.
%  ?- list_to_rbtree([a-1,b-2], _T), rb_next(_T, a, K, V).
%  K = b, V = 2
rb_next(Tree, Key, Next, Value) :- neighbour(Tree, >, Key, Next-Value).
rb_previous(Tree, Key, Previous, Value) :- neighbour(Tree, <, Key, Previous-Value).

neighbour(Tree, Side, Key, Entry) :- root(Tree, Root), lookup(Root, Key, _), nearest(Root, Side, Key, none, Entry).

nearest(Node, Side, Key, Best, Entry) :-
    parts(Node, _, L, K, V, R),
    ( Side == (>) -> Inward = L, Outward = R ; Inward = R, Outward = L ),
    (   L == '' -> Entry = Best
    ;   compare(Side, K, Key) -> nearest(Inward, Side, Key, K-V, Entry)
    ;   nearest(Outward, Side, Key, Best, Entry)
    ).

%! rb_visit(+Tree, -Pairs)
%! rb_keys(+Tree, -Keys)
%! rb_size(+Tree, -Count)
%  The entries or keys of Tree in order, or their number.
%  ?- list_to_rbtree([b-2,a-1], _T), rb_keys(_T, K), rb_size(_T, N).
%  K = [a,b], N = 2
rb_visit(Tree, Pairs) :- root(Tree, Root), entries(Root, Pairs, []).
rb_keys(Tree, Keys) :- rb_visit(Tree, Pairs), pairs_keys(Pairs, Keys).
rb_size(Tree, Count) :- rb_visit(Tree, Pairs), length(Pairs, Count).

entries(Node, Pairs, Tail) :-
    parts(Node, _, L, K, V, R),
    ( L == '' -> Pairs = Tail ; entries(L, Pairs, [K-V|Later]), entries(R, Later, Tail) ).

%! rb_map(+Tree, :Test)
%! rb_map(+Tree, :Goal, -NewTree)
%  Test holds for every value of Tree, or Goal takes each to the value of the same key in NewTree.
%  ?- list_to_rbtree([a-1], _T), rb_map(_T, succ, _U), rb_visit(_U, L).
%  L = [a-2]
rb_map(Tree, Test) :- rb_visit(Tree, Pairs), pairs_values(Pairs, Values), maplist(Test, Values).
rb_map(Tree, Goal, NewTree) :- root(Tree, Root), map_values(Root, Goal, NewRoot), with_root(Tree, NewRoot, NewTree).

map_values(Node, Goal, Mapped) :-
    parts(Node, Colour, L, K, V, R),
    (   L == ''
    ->  Mapped = Node
    ;   node(Colour, L1, K, V1, R1, Mapped), map_values(L, Goal, L1), call(Goal, V, V1), map_values(R, Goal, R1)
    ).

%! rb_fold(:Goal, +Tree, +Start, -End)
%  Folds Goal over the Key-Value entries of Tree in order, as foldl/4 does.
%  ?- list_to_rbtree([a-1,b-2], _T), rb_fold([_-_V,_A,_B]>>plus(_V,_A,_B), _T, 0, Sum).
%  Sum = 3
rb_fold(Goal, Tree, Start, End) :- rb_visit(Tree, Pairs), foldl(Goal, Pairs, Start, End).

%! rb_clone(+Tree, -NewTree, -Pairs)
%  NewTree has the keys of Tree with unbound values, and Pairs has its entries.
%  ?- list_to_rbtree([a-1], _T), rb_clone(_T, _, P).
%  P = [a-_A]
rb_clone(Tree, NewTree, Pairs) :- rb_map(Tree, unrelated, NewTree), rb_visit(NewTree, Pairs).

unrelated(_, _).
