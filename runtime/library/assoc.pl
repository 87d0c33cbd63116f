% AVL trees. A tree is `t` or t(Key, Value, Balance, Left, Right). Balance is `<` when Left is deeper, `>` when Right
% is, and `-` when neither is. An update also tells whether the depth changed (`yes` or `no`), and the node above
% uses that to adjust its balance, rotating when one side would be deeper by two.

:- module(assoc,
          [ assoc_to_keys/2, assoc_to_list/2, assoc_to_values/2, del_assoc/4, del_max_assoc/4, del_min_assoc/4,
            empty_assoc/1, gen_assoc/3, get_assoc/3, get_assoc/5, is_assoc/1, list_to_assoc/2, map_assoc/2,
            map_assoc/3, max_assoc/3, min_assoc/3, ord_list_to_assoc/2, put_assoc/4
          ]).
:- meta_predicate map_assoc(1, +), map_assoc(2, +, ?).

%! empty_assoc(?Assoc)
%  Assoc has no keys.
%  ?- empty_assoc(_A), assoc_to_list(_A, L).
%  L = []
empty_assoc(t).

%! is_assoc(@Term)
%  Term is a balanced tree with its keys in order.
%  ?- is_assoc([a-1]).
%  false
is_assoc(Term) :-
    balanced_depth(Term, _),
    assoc_to_keys(Term, Keys),
    is_ordset(Keys).

balanced_depth(Tree, Depth) :-
    (   Tree == t
    ->  Depth = 0
    ;   nonvar(Tree),
        Tree = t(_, _, Balance, Left, Right),
        balanced_depth(Left, LeftDepth),
        balanced_depth(Right, RightDepth),
        abs(LeftDepth - RightDepth) =< 1,
        joined_depth(LeftDepth, RightDepth, Actual, Depth),
        Balance == Actual
    ).

joined_depth(Left, Right, Balance, Depth) :-
    Depth is max(Left, Right) + 1,
    ( Left > Right -> Balance = (<) ; Left < Right -> Balance = (>) ; Balance = (-) ).

require_assoc(Term) :-
    (   var(Term)
    ->  instantiation_error(Term)
    ;   Term = t(_, _, _, _, _)
    ->  true
    ;   Term == t
    ->  true
    ;   type_error(assoc, Term)
    ).

%! get_assoc(+Key, +Assoc, ?Value)
%  Assoc maps Key to Value.
%  ?- list_to_assoc([a-1,b-2], _A), get_assoc(b, _A, V).
%  V = 2
get_assoc(Key, Assoc, Value) :- require_assoc(Assoc), lookup(Assoc, Key, Value).

lookup(t(K, V, _, Left, Right), Key, Value) :-
    compare(Order, Key, K),
    (   Order == (<)
    ->  lookup(Left, Key, Value)
    ;   Order == (>)
    ->  lookup(Right, Key, Value)
    ;   Value = V
    ).

%! get_assoc(+Key, +Assoc, ?Value, -NewAssoc, ?NewValue)
%  Assoc maps Key to Value, and NewAssoc is the same but for mapping it to NewValue.
%  ?- list_to_assoc([a-1], _A), get_assoc(a, _A, V, _B, 2), assoc_to_list(_B, L).
%  V = 1, L = [a-2]
get_assoc(Key, Assoc, Value, NewAssoc, NewValue) :-
    get_assoc(Key, Assoc, Value),
    insert(Assoc, Key, NewValue, NewAssoc, _).

%! gen_assoc(?Key, +Assoc, ?Value)
%  Enumerates the entries of Assoc in the order of their keys.
%  ?- list_to_assoc([b-2,a-1], _A), gen_assoc(K, _A, V).
%  K = a, V = 1 ; K = b, V = 2
gen_assoc(Key, Assoc, Value) :-
    require_assoc(Assoc),
    ( ground(Key) -> lookup(Assoc, Key, Value) ; entry(Assoc, Key, Value) ).

entry(t(K, V, _, Left, Right), Key, Value) :-
    (   entry(Left, Key, Value)
    ;   Key = K, Value = V
    ;   entry(Right, Key, Value)
    ).

%! put_assoc(+Key, +Assoc, ?Value, -NewAssoc)
%  NewAssoc is Assoc with Key mapped to Value.
%  ?- empty_assoc(_A), put_assoc(k, _A, 1, _B), assoc_to_list(_B, L).
%  L = [k-1]
put_assoc(Key, Assoc, Value, NewAssoc) :- require_assoc(Assoc), insert(Assoc, Key, Value, NewAssoc, _).

insert(t, Key, Value, t(Key, Value, -, t, t), yes).
insert(t(K, V, B, L, R), Key, Value, Tree, Grew) :-
    compare(Order, Key, K),
    (   Order == (<)
    ->  insert(L, Key, Value, L1, Deeper),
        ( Deeper == no -> Tree = t(K, V, B, L1, R), Grew = no ; tilt_left(B, K, V, L1, R, Tree), grew(B, Grew) )
    ;   Order == (>)
    ->  insert(R, Key, Value, R1, Deeper),
        ( Deeper == no -> Tree = t(K, V, B, L, R1), Grew = no ; tilt_right(B, K, V, L, R1, Tree), grew(B, Grew) )
    ;   Tree = t(K, Value, B, L, R), Grew = no
    ).

grew(-, yes).
grew(<, no).
grew(>, no).

% Rebuilds a node whose left side has become one level deeper in relation to its right side.
tilt_left(-, K, V, L, R, t(K, V, <, L, R)).
tilt_left(>, K, V, L, R, t(K, V, -, L, R)).
tilt_left(<, K, V, t(K1, V1, B1, L1, R1), R, Tree) :- rotate_right(B1, K1, V1, L1, R1, K, V, R, Tree).

tilt_right(-, K, V, L, R, t(K, V, >, L, R)).
tilt_right(<, K, V, L, R, t(K, V, -, L, R)).
tilt_right(>, K, V, L, t(K1, V1, B1, L1, R1), Tree) :- rotate_left(B1, K1, V1, L1, R1, K, V, L, Tree).

rotate_right(<, K1, V1, L1, R1, K, V, R, t(K1, V1, -, L1, t(K, V, -, R1, R))).
rotate_right(-, K1, V1, L1, R1, K, V, R, t(K1, V1, >, L1, t(K, V, <, R1, R))).
rotate_right(>, K1, V1, L1, t(K2, V2, B2, L2, R2), K, V, R, t(K2, V2, -, t(K1, V1, BL, L1, L2), t(K, V, BR, R2, R))) :-
    split_balance(B2, BL, BR).

rotate_left(>, K1, V1, L1, R1, K, V, L, t(K1, V1, -, t(K, V, -, L, L1), R1)).
rotate_left(-, K1, V1, L1, R1, K, V, L, t(K1, V1, <, t(K, V, >, L, L1), R1)).
rotate_left(<, K1, V1, t(K2, V2, B2, L2, R2), R1, K, V, L, t(K2, V2, -, t(K, V, BL, L, L2), t(K1, V1, BR, R2, R1))) :-
    split_balance(B2, BL, BR).

split_balance(<, -, >).
split_balance(-, -, -).
split_balance(>, <, -).

%! del_assoc(+Key, +Assoc, ?Value, -NewAssoc)
%  Assoc maps Key to Value, and NewAssoc has its other entries.
%  ?- list_to_assoc([a-1,b-2], _A), del_assoc(a, _A, V, _B), assoc_to_list(_B, L).
%  V = 1, L = [b-2]
del_assoc(Key, Assoc, Value, NewAssoc) :- require_assoc(Assoc), remove(Assoc, Key, Value, NewAssoc, _).

remove(t(K, V, B, L, R), Key, Value, Tree, Shrank) :-
    compare(Order, Key, K),
    (   Order == (<)
    ->  remove(L, Key, Value, L1, Less), after_left(Less, K, V, B, L1, R, Tree, Shrank)
    ;   Order == (>)
    ->  remove(R, Key, Value, R1, Less), after_right(Less, K, V, B, L, R1, Tree, Shrank)
    ;   Value = V, remove_root(B, L, R, Tree, Shrank)
    ).

remove_root(B, L, R, Tree, Shrank) :-
    (   L == t
    ->  Tree = R, Shrank = yes
    ;   R == t
    ->  Tree = L, Shrank = yes
    ;   B == (>)
    ->  remove_min(R, K, V, R1, Less), after_right(Less, K, V, B, L, R1, Tree, Shrank)
    ;   remove_max(L, K, V, L1, Less), after_left(Less, K, V, B, L1, R, Tree, Shrank)
    ).

after_left(no, K, V, B, L, R, t(K, V, B, L, R), no).
after_left(yes, K, V, B, L, R, Tree, Shrank) :- tilt_right(B, K, V, L, R, Tree), shrank(Tree, Shrank).

after_right(no, K, V, B, L, R, t(K, V, B, L, R), no).
after_right(yes, K, V, B, L, R, Tree, Shrank) :- tilt_left(B, K, V, L, R, Tree), shrank(Tree, Shrank).

shrank(t(_, _, Balance, _, _), Shrank) :- ( Balance == (-) -> Shrank = yes ; Shrank = no ).

%! del_min_assoc(+Assoc, ?Key, ?Value, -NewAssoc)
%! del_max_assoc(+Assoc, ?Key, ?Value, -NewAssoc)
%  Key is the smallest or largest key of Assoc, and NewAssoc has the other entries.
%  ?- list_to_assoc([a-1,b-2], _A), del_min_assoc(_A, K, V, _B), assoc_to_list(_B, L).
%  K = a, V = 1, L = [b-2]
del_min_assoc(Assoc, Key, Value, NewAssoc) :- require_assoc(Assoc), remove_min(Assoc, Key, Value, NewAssoc, _).
del_max_assoc(Assoc, Key, Value, NewAssoc) :- require_assoc(Assoc), remove_max(Assoc, Key, Value, NewAssoc, _).

remove_min(t(K, V, B, L, R), Key, Value, Tree, Shrank) :-
    (   L == t
    ->  Key = K, Value = V, Tree = R, Shrank = yes
    ;   remove_min(L, Key, Value, L1, Less), after_left(Less, K, V, B, L1, R, Tree, Shrank)
    ).

remove_max(t(K, V, B, L, R), Key, Value, Tree, Shrank) :-
    (   R == t
    ->  Key = K, Value = V, Tree = L, Shrank = yes
    ;   remove_max(R, Key, Value, R1, Less), after_right(Less, K, V, B, L, R1, Tree, Shrank)
    ).

%! min_assoc(+Assoc, ?Key, ?Value)
%! max_assoc(+Assoc, ?Key, ?Value)
%  Key is the smallest or largest key of Assoc, and maps to Value.
%  ?- list_to_assoc([a-1,b-2], _A), max_assoc(_A, K, V).
%  K = b, V = 2
min_assoc(Assoc, Key, Value) :- require_assoc(Assoc), leftmost(Assoc, Key, Value).
max_assoc(Assoc, Key, Value) :- require_assoc(Assoc), rightmost(Assoc, Key, Value).

leftmost(t(K, V, _, Left, _), Key, Value) :- ( Left == t -> Key = K, Value = V ; leftmost(Left, Key, Value) ).
rightmost(t(K, V, _, _, Right), Key, Value) :- ( Right == t -> Key = K, Value = V ; rightmost(Right, Key, Value) ).

%! list_to_assoc(+Pairs, -Assoc)
%  Assoc has the Key-Value entries of Pairs, in which no key may occur twice.
%  ?- list_to_assoc([b-2,a-1], _A), assoc_to_list(_A, L).
%  L = [a-1,b-2]
list_to_assoc(Pairs, Assoc) :-
    keysort(Pairs, Sorted),
    ( ascending_keys(Sorted) -> build(Sorted, Assoc) ; domain_error(unique_key_pairs, Pairs) ).

%! ord_list_to_assoc(+Pairs, -Assoc)
%  As list_to_assoc/2, for Pairs that are already in ascending order.
%  ?- ord_list_to_assoc([a-1,b-2], _A), get_assoc(a, _A, V).
%  V = 1
ord_list_to_assoc(Pairs, Assoc) :-
    ( ascending_keys(Pairs) -> build(Pairs, Assoc) ; domain_error(key_ordered_pairs, Pairs) ).

ascending_keys([]).
ascending_keys([Key-_|Pairs]) :- keys_above(Pairs, Key).

keys_above([], _).
keys_above([Key-_|Pairs], Previous) :- Previous @< Key, keys_above(Pairs, Key).

build(Pairs, Assoc) :- length(Pairs, Count), build(Count, Pairs, [], Assoc, _).

build(Count, Pairs, Rest, Tree, Depth) :-
    (   Count =:= 0
    ->  Rest = Pairs, Tree = t, Depth = 0
    ;   LeftCount is Count >> 1,
        RightCount is Count - LeftCount - 1,
        Tree = t(Key, Value, Balance, Left, Right),
        build(LeftCount, Pairs, [Key-Value|Later], Left, LeftDepth),
        build(RightCount, Later, Rest, Right, RightDepth),
        joined_depth(LeftDepth, RightDepth, Balance, Depth)
    ).

%! assoc_to_list(+Assoc, -Pairs)
%! assoc_to_keys(+Assoc, -Keys)
%! assoc_to_values(+Assoc, -Values)
%  The entries, keys or values of Assoc, in the order of the keys.
%  ?- list_to_assoc([b-1,a-2], _A), assoc_to_keys(_A, K), assoc_to_values(_A, V).
%  K = [a,b], V = [2,1]
assoc_to_list(Assoc, Pairs) :- require_assoc(Assoc), entries(Assoc, Pairs, []).
assoc_to_keys(Assoc, Keys) :- assoc_to_list(Assoc, Pairs), pairs_keys(Pairs, Keys).
assoc_to_values(Assoc, Values) :- assoc_to_list(Assoc, Pairs), pairs_values(Pairs, Values).

entries(t, Pairs, Pairs).
entries(t(Key, Value, _, Left, Right), Pairs, Tail) :-
    entries(Left, Pairs, [Key-Value|Later]),
    entries(Right, Later, Tail).

%! map_assoc(:Test, +Assoc)
%! map_assoc(:Goal, +Assoc, ?NewAssoc)
%  Test holds for every value of Assoc, or Goal takes each to the value of the same key in NewAssoc.
%  ?- list_to_assoc([a-1], _A), map_assoc(succ, _A, _B), assoc_to_list(_B, L).
%  L = [a-2]
map_assoc(Test, Assoc) :- assoc_to_values(Assoc, Values), maplist(Test, Values).
map_assoc(Goal, Assoc, NewAssoc) :- require_assoc(Assoc), map_values(Assoc, Goal, NewAssoc).

map_values(t, _, t).
map_values(t(Key, Value, Balance, Left, Right), Goal, t(Key, Value1, Balance, Left1, Right1)) :-
    map_values(Left, Goal, Left1),
    call(Goal, Value, Value1),
    map_values(Right, Goal, Right1).
