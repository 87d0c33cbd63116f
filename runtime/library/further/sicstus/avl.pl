% SICStus's library(avl), on the trees of library(assoc).

:- module(sicstus_avl,
          [ avl_change/5, avl_delete/4, avl_domain/2, avl_fetch/2, avl_fetch/3, avl_max/2, avl_max/3, avl_member/2,
            avl_member/3, avl_min/2, avl_min/3, avl_range/2, avl_size/2, avl_store/4, avl_to_list/2, empty_avl/1,
            is_avl/1, list_to_avl/2, ord_list_to_avl/2
          ]).

%! empty_avl(?Tree)
%! is_avl(@Tree)
%! list_to_avl(+Pairs, -Tree)
%! ord_list_to_avl(+Pairs, -Tree)
%! avl_to_list(+Tree, -Pairs)
%! avl_domain(+Tree, -Keys)
%! avl_range(+Tree, -Values)
%! avl_size(+Tree, -Size)
%  Make a tree, and give what it holds. Keys and Values are ordered sets.
%  ?- list_to_avl([b-1, a-1], _Tree), avl_domain(_Tree, Keys), avl_range(_Tree, Values).
%  Keys = [a,b], Values = [1]
empty_avl(Tree) :- empty_assoc(Tree).
is_avl(Tree) :- is_assoc(Tree).
list_to_avl(Pairs, Tree) :- must_be(list, Pairs), empty_assoc(Empty), foldl(with_pair, Pairs, Empty, Tree).
ord_list_to_avl(Pairs, Tree) :- ord_list_to_assoc(Pairs, Tree).
avl_to_list(Tree, Pairs) :- assoc_to_list(Tree, Pairs).
avl_domain(Tree, Keys) :- assoc_to_keys(Tree, Keys).
avl_range(Tree, Values) :- assoc_to_values(Tree, All), sort(All, Values).
avl_size(Tree, Size) :- assoc_to_keys(Tree, Keys), length(Keys, Size).

with_pair(Key-Value, Old, New) :- put_assoc(Key, Old, Value, New).

%! avl_fetch(+Key, +Tree)
%! avl_fetch(+Key, +Tree, ?Value)
%! avl_member(?Key, +Tree)
%! avl_member(?Key, +Tree, ?Value)
%! avl_min(+Tree, -Key)
%! avl_min(+Tree, -Key, -Value)
%! avl_max(+Tree, -Key)
%! avl_max(+Tree, -Key, -Value)
%  Look a key up, go through the keys in order, and give the least or the greatest.
%  ?- list_to_avl([b-1, a-2], _Tree), avl_fetch(b, _Tree, Value), avl_min(_Tree, Key).
%  Value = 1, Key = a
avl_fetch(Key, Tree) :- get_assoc(Key, Tree, _).
avl_fetch(Key, Tree, Value) :- get_assoc(Key, Tree, Value).
avl_member(Key, Tree) :- gen_assoc(Key, Tree, _).
avl_member(Key, Tree, Value) :- gen_assoc(Key, Tree, Value).
avl_min(Tree, Key) :- min_assoc(Tree, Key, _).
avl_min(Tree, Key, Value) :- min_assoc(Tree, Key, Value).
avl_max(Tree, Key) :- max_assoc(Tree, Key, _).
avl_max(Tree, Key, Value) :- max_assoc(Tree, Key, Value).

%! avl_store(+Key, +Old, +Value, -New)
%! avl_change(+Key, +Old, ?OldValue, -New, ?NewValue)
%! avl_delete(+Key, +Old, -Value, -New)
%  Give a tree with a key added, changed or removed.
%  ?- empty_avl(_A), avl_store(k, _A, 1, _B), avl_change(k, _B, Old, _C, 2), avl_delete(k, _C, New, _).
%  Old = 1, New = 2
avl_store(Key, Old, Value, New) :- put_assoc(Key, Old, Value, New).
avl_change(Key, Old, OldValue, New, NewValue) :- get_assoc(Key, Old, OldValue, New, NewValue).
avl_delete(Key, Old, Value, New) :- del_assoc(Key, Old, Value, New).
