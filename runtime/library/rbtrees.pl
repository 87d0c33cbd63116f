% The interface of red-black trees over the AVL trees of library(assoc), which have the same bounds on time.

:- module(rbtrees,
          [ is_rbtree/1, list_to_rbtree/2, ord_list_to_rbtree/2, rb_apply/4, rb_clone/3, rb_del_max/4, rb_del_min/4,
            rb_delete/3, rb_delete/4, rb_empty/1, rb_fold/4, rb_in/3, rb_insert/4, rb_insert_new/4, rb_keys/2,
            rb_lookup/3, rb_map/2, rb_map/3, rb_max/3, rb_min/3, rb_new/1, rb_next/4, rb_previous/4, rb_size/2,
            rb_update/4, rb_update/5, rb_visit/2
          ]).
:- meta_predicate rb_apply(+, +, 2, -), rb_fold(3, +, +, -), rb_map(+, 1), rb_map(+, 2, -).

%! rb_new(-Tree)
%! rb_empty(?Tree)
%  Tree has no keys.
%  ?- rb_new(_T), rb_size(_T, N).
%  N = 0
rb_new(Tree) :- empty_assoc(Tree).
rb_empty(Tree) :- empty_assoc(Tree).

%! is_rbtree(@Term)
%  Term is a valid tree.
%  ?- rb_new(_T), is_rbtree(_T).
%  true
is_rbtree(Term) :- is_assoc(Term).

%! list_to_rbtree(+Pairs, -Tree)
%! ord_list_to_rbtree(+Pairs, -Tree)
%  Tree has the Key-Value entries of Pairs, which for the second form are in ascending order.
%  ?- list_to_rbtree([b-2,a-1], _T), rb_visit(_T, L).
%  L = [a-1,b-2]
list_to_rbtree(Pairs, Tree) :- sort(1, @<, Pairs, Sorted), ord_list_to_assoc(Sorted, Tree).
ord_list_to_rbtree(Pairs, Tree) :- ord_list_to_assoc(Pairs, Tree).

%! rb_lookup(+Key, ?Value, +Tree)
%! rb_in(?Key, ?Value, +Tree)
%  Tree maps Key to Value, and rb_in/3 enumerates the keys in order.
%  ?- list_to_rbtree([a-1,b-2], _T), rb_lookup(b, V, _T).
%  V = 2
rb_lookup(Key, Value, Tree) :- get_assoc(Key, Tree, Value).
rb_in(Key, Value, Tree) :- gen_assoc(Key, Tree, Value).

%! rb_insert(+Tree, +Key, ?Value, -NewTree)
%! rb_insert_new(+Tree, +Key, ?Value, -NewTree)
%  NewTree is Tree with Key mapped to Value, where rb_insert_new/4 fails if Key is already there.
%  ?- rb_new(_T), rb_insert(_T, k, 1, _U), rb_visit(_U, L).
%  L = [k-1]
rb_insert(Tree, Key, Value, NewTree) :- put_assoc(Key, Tree, Value, NewTree).
rb_insert_new(Tree, Key, Value, NewTree) :- \+ get_assoc(Key, Tree, _), put_assoc(Key, Tree, Value, NewTree).

%! rb_update(+Tree, +Key, ?New, -NewTree)
%! rb_update(+Tree, +Key, ?Old, ?New, -NewTree)
%  Tree maps Key to Old, and NewTree maps it to New.
%  ?- list_to_rbtree([a-1], _T), rb_update(_T, a, Old, 2, _U), rb_visit(_U, L).
%  Old = 1, L = [a-2]
rb_update(Tree, Key, New, NewTree) :- get_assoc(Key, Tree, _, NewTree, New).
rb_update(Tree, Key, Old, New, NewTree) :- get_assoc(Key, Tree, Old, NewTree, New).

%! rb_apply(+Tree, +Key, :Goal, -NewTree)
%  Goal takes the value of Key in Tree to its value in NewTree.
%  ?- list_to_rbtree([a-1], _T), rb_apply(_T, a, succ, _U), rb_visit(_U, L).
%  L = [a-2]
rb_apply(Tree, Key, Goal, NewTree) :- get_assoc(Key, Tree, Old, NewTree, New), call(Goal, Old, New).

%! rb_delete(+Tree, +Key, -NewTree)
%! rb_delete(+Tree, +Key, ?Value, -NewTree)
%  Tree maps Key to Value, and NewTree has its other entries.
%  ?- list_to_rbtree([a-1,b-2], _T), rb_delete(_T, a, _U), rb_keys(_U, L).
%  L = [b]
rb_delete(Tree, Key, NewTree) :- del_assoc(Key, Tree, _, NewTree).
rb_delete(Tree, Key, Value, NewTree) :- del_assoc(Key, Tree, Value, NewTree).

%! rb_min(+Tree, ?Key, ?Value)
%! rb_max(+Tree, ?Key, ?Value)
%! rb_del_min(+Tree, ?Key, ?Value, -NewTree)
%! rb_del_max(+Tree, ?Key, ?Value, -NewTree)
%  Key is the smallest or largest key of Tree, and NewTree has the other entries.
%  ?- list_to_rbtree([a-1,b-2], _T), rb_max(_T, K, V).
%  K = b, V = 2
rb_min(Tree, Key, Value) :- min_assoc(Tree, Key, Value).
rb_max(Tree, Key, Value) :- max_assoc(Tree, Key, Value).
rb_del_min(Tree, Key, Value, NewTree) :- del_min_assoc(Tree, Key, Value, NewTree).
rb_del_max(Tree, Key, Value, NewTree) :- del_max_assoc(Tree, Key, Value, NewTree).

%! rb_next(+Tree, +Key, -Next, -Value)
%! rb_previous(+Tree, +Key, -Previous, -Value)
%  The entry right after or right before Key, which must be in Tree.
%  ?- list_to_rbtree([a-1,b-2], _T), rb_next(_T, a, K, V).
%  K = b, V = 2
rb_next(Tree, Key, Next, Value) :- get_assoc(Key, Tree, _), nearest(Tree, >, Key, none, Next-Value).
rb_previous(Tree, Key, Previous, Value) :- get_assoc(Key, Tree, _), nearest(Tree, <, Key, none, Previous-Value).

nearest(t, _, _, Entry, Entry).
nearest(t(K, V, _, Left, Right), Side, Key, Best, Entry) :-
    ( Side == (>) -> Inward = Left, Outward = Right ; Inward = Right, Outward = Left ),
    (   compare(Side, K, Key)
    ->  nearest(Inward, Side, Key, K-V, Entry)
    ;   nearest(Outward, Side, Key, Best, Entry)
    ).

%! rb_visit(+Tree, -Pairs)
%! rb_keys(+Tree, -Keys)
%! rb_size(+Tree, -Count)
%  The entries or keys of Tree in order, or their number.
%  ?- list_to_rbtree([b-2,a-1], _T), rb_keys(_T, K), rb_size(_T, N).
%  K = [a,b], N = 2
rb_visit(Tree, Pairs) :- assoc_to_list(Tree, Pairs).
rb_keys(Tree, Keys) :- assoc_to_keys(Tree, Keys).
rb_size(Tree, Count) :- assoc_to_list(Tree, Pairs), length(Pairs, Count).

%! rb_map(+Tree, :Test)
%! rb_map(+Tree, :Goal, -NewTree)
%  Test holds for every value of Tree, or Goal takes each to the value of the same key in NewTree.
%  ?- list_to_rbtree([a-1], _T), rb_map(_T, succ, _U), rb_visit(_U, L).
%  L = [a-2]
rb_map(Tree, Test) :- map_assoc(Test, Tree).
rb_map(Tree, Goal, NewTree) :- map_assoc(Goal, Tree, NewTree).

%! rb_fold(:Goal, +Tree, +Start, -End)
%  Folds Goal over the Key-Value entries of Tree in order, as foldl/4 does.
%  ?- list_to_rbtree([a-1,b-2], _T), rb_fold([_-_V,_A,_B]>>plus(_V,_A,_B), _T, 0, Sum).
%  Sum = 3
rb_fold(Goal, Tree, Start, End) :- assoc_to_list(Tree, Pairs), foldl(Goal, Pairs, Start, End).

%! rb_clone(+Tree, -NewTree, -Pairs)
%  NewTree has the keys of Tree with unbound values, and Pairs has its entries.
%  ?- list_to_rbtree([a-1], _T), rb_clone(_T, _, P).
%  P = [a-_A]
rb_clone(Tree, NewTree, Pairs) :-
    assoc_to_keys(Tree, Keys),
    pairs_keys_values(Pairs, Keys, _),
    ord_list_to_assoc(Pairs, NewTree).
