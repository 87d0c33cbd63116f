% A set is nb_set(Tree, Size). The tree is `nil` or node(Hash, Key, Left, Right), and successive bits of a key's hash
% choose its path. That keeps the tree shallow without ever moving a node, so adding is a single nb_setarg/3.

:- module(nb_set, [add_nb_set/2, add_nb_set/3, empty_nb_set/1, gen_nb_set/2, nb_set_to_list/2, size_nb_set/2]).

%! empty_nb_set(?Set)
%  Set is an empty set that keeps its additions on backtracking.
%  ?- empty_nb_set(_S), size_nb_set(_S, N).
%  N = 0
empty_nb_set(nb_set(nil, 0)).

%! add_nb_set(+Key, +Set)
%! add_nb_set(+Key, +Set, ?New)
%  Adds a copy of Key to Set, where New is `false` if a variant of it was already there and `true` if not.
%  ?- empty_nb_set(_S), add_nb_set(a, _S), add_nb_set(a, _S, New).
%  New = false
add_nb_set(Key, Set) :- add_nb_set(Key, Set, _).

add_nb_set(Key, Set, New) :-
    variant_hash_code(Key, Hash),
    add_below(Set, 1, Hash, Hash, Key, Added, New),
    ( Added == true -> arg(2, Set, Size), NewSize is Size + 1, nb_setarg(2, Set, NewSize) ; true ).

variant_hash_code(Key, Hash) :-
    (   ground(Key)
    ->  term_hash(Key, Hash)
    ;   copy_term_nat(Key, Copy), numbervars(Copy, 0, _), term_hash(Copy, Hash)
    ).

add_below(Parent, Index, Path, Hash, Key, Added, New) :-
    arg(Index, Parent, Node),
    (   Node == nil
    ->  New = true, Added = true, nb_setarg(Index, Parent, node(Hash, Key, nil, nil))
    ;   Node = node(Hash, Present, _, _), Present =@= Key
    ->  New = false
    ;   Branch is 3 + (Path /\ 1), Path1 is Path >> 1, add_below(Node, Branch, Path1, Hash, Key, Added, New)
    ).

%! size_nb_set(+Set, -Size)
%! nb_set_to_list(+Set, -Keys)
%! gen_nb_set(+Set, -Key)
%  The number of keys in Set, their ordered list, or each in that order.
%  ?- empty_nb_set(_S), forall(member(_X, [b,a,b]), add_nb_set(_X, _S)), nb_set_to_list(_S, L).
%  L = [a,b]
size_nb_set(nb_set(_, Size), Size).
nb_set_to_list(nb_set(Tree, _), Keys) :- must_be(nonvar, Tree), keys(Tree, Unsorted, []), sort(Unsorted, Keys).
gen_nb_set(Set, Key) :- nb_set_to_list(Set, Keys), member(Key, Keys).

keys(nil, Keys, Keys).
keys(node(_, Key, Left, Right), [Key|Keys], Tail) :- keys(Left, Keys, Middle), keys(Right, Middle, Tail).
