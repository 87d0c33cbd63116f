% SICStus's library(samsort): stable sorting that keeps duplicates.

:- module(sicstus_samsort, [keymerge/3, merge/3, merge/4, samkeysort/2, samsort/2, samsort/3]).
:- meta_predicate merge(2, +, +, -), samsort(2, +, -).

%! samsort(+List, -Sorted)
%! samsort(:Order, +List, -Sorted)
%! samkeysort(+Pairs, -Sorted)
%  Sort and keep duplicates. `call(Order, X, Y)` holds if X may come before Y, as for `@=<`.
%  ?- samsort(@>=, [1,3,2,3], Sorted).
%  Sorted = [3,3,2,1]
samsort(List, Sorted) :- msort(List, Sorted).
samkeysort(Pairs, Sorted) :- keysort(Pairs, Sorted).
samsort(Order, List, Sorted) :- predsort(placed(Order), List, Sorted).

placed(Order, Place, X, Y) :- ( call(Order, X, Y) -> Place = (<) ; Place = (>) ).

%! merge(+Left, +Right, -Merged)
%! merge(:Order, +Left, +Right, -Merged)
%! keymerge(+Left, +Right, -Merged)
%  Merge two sorted lists, and keep duplicates.
%  ?- merge([1,3], [1,2], Merged).
%  Merged = [1,1,2,3]
merge(Left, Right, Merged) :- merge(@=<, Left, Right, Merged).
keymerge(Left, Right, Merged) :- merge(key_order, Left, Right, Merged).

key_order(Left-_, Right-_) :- Left @=< Right.

merge(Order, Left, Right, Merged) :- must_be(list, Left), must_be(list, Right), merged(Left, Right, Order, Merged).

merged([], Right, _, Right).
merged([X|Xs], Right, Order, Merged) :-
    (   Right = [Y|Ys], \+ call(Order, X, Y)
    ->  Merged = [Y|Rest], merged([X|Xs], Ys, Order, Rest)
    ;   Merged = [X|Rest], merged(Xs, Right, Order, Rest)
    ).
