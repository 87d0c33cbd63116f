% Changes to a tree of library(rbtrees) that outlast backtracking.

:- module(nb_rbtrees, [nb_rb_get_node/3, nb_rb_insert/3, nb_rb_node_value/2, nb_rb_set_node_value/2]).
:- use_module(library(rbtrees), []).

%! nb_rb_insert(!Tree, +Key, +Value)
%  Adds copies of Key, which Tree must not have yet, and of Value.
%  ?- rb_new(_T), ( member(_K, [b,a]), nb_rb_insert(_T, _K, 0), fail ; rb_keys(_T, Keys) ).
%  Keys = [a,b]
nb_rb_insert(Tree, Key, Value) :-
    rbtrees:root(Tree, _),
    insert_below(Tree, 2, Key, Value, _),
    ( arg(2, Tree, red(L, K, V, R)) -> install(0, Tree, 2, black(L, K, V, R)) ; true ).

% Unsure is as in library(rbtrees). Nodes are replaced only where the tree is balanced again.
insert_below(Parent, Slot, Key, Value, Unsure) :-
    arg(Slot, Parent, Node),
    rbtrees:parts(Node, Colour, Left, K, V, _),
    (   Left == ''
    ->  nb_setarg(Slot, Parent, red(Node, Key, Value, Node)), Unsure = yes
    ;   ( Key @< K -> Side = 1 ; Side = 4 ),
        insert_below(Node, Side, Key, Value, Below),
        (   Below == yes, Colour == black, arg(Side, Node, red(A, _, _, B)), ( is_red(A) ; is_red(B) )
        ->  Node = black(L, _, _, R),
            (   Side =:= 1
            ->  rbtrees:mend_left(L, K, V, R, Mended, Unsure)
            ;   rbtrees:mend_right(L, K, V, R, Mended, Unsure)
            ),
            install(1, Parent, Slot, Mended)
        ;   ( Colour == red -> Unsure = Below ; Unsure = no )
        )
    ).

is_red(red(_, _, _, _)).

% Stores a node, and Depth levels below it, which are new. What hangs from them is in the tree already and is not copied.
install(Depth, Parent, Slot, Node) :-
    rbtrees:parts(Node, Colour, L, K, V, R),
    rbtrees:node(Colour, 0, 0, 0, 0, Blank),
    nb_setarg(Slot, Parent, Blank),
    arg(Slot, Parent, Stored),
    nb_linkarg(2, Stored, K),
    nb_linkarg(3, Stored, V),
    (   Depth =:= 0
    ->  nb_linkarg(1, Stored, L), nb_linkarg(4, Stored, R)
    ;   install(0, Stored, 1, L), install(0, Stored, 4, R)
    ).

%! nb_rb_get_node(+Tree, +Key, -Node)
%! nb_rb_node_value(+Node, -Value)
%! nb_rb_set_node_value(!Node, +Value)
%  Node holds Key in Tree, until the next insertion. Its value can be read, and replaced by a copy of Value.
%  ?- list_to_rbtree([a-1], _T), nb_rb_get_node(_T, a, _N), \+ \+ nb_rb_set_node_value(_N, 2), nb_rb_node_value(_N, V).
%  V = 2
nb_rb_get_node(Tree, Key, Node) :- rbtrees:root(Tree, Root), find(Root, Key, Node).
nb_rb_node_value(Node, Value) :- arg(3, Node, Value).
nb_rb_set_node_value(Node, Value) :- nb_setarg(3, Node, Value).

find(Node, Key, Found) :-
    rbtrees:parts(Node, _, L, K, _, R),
    L \== '',
    compare(Order, Key, K),
    ( Order == (<) -> find(L, Key, Found) ; Order == (>) -> find(R, Key, Found) ; Found = Node ).
