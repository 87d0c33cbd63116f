% An ordered set is a list in the standard order of terms without duplicates. The workers that walk two sets hold the
% head of one apart from its tail and index on the other.

:- module(ordsets,
          [ is_ordset/1, list_to_ord_set/2, ord_add_element/3, ord_del_element/3, ord_disjoint/2, ord_empty/1,
            ord_intersect/2, ord_intersect/3, ord_intersection/2, ord_intersection/3, ord_intersection/4,
            ord_memberchk/2, ord_selectchk/3, ord_seteq/2, ord_subset/2, ord_subtract/3, ord_symdiff/3, ord_union/2,
            ord_union/3, ord_union/4
          ]).

%! is_ordset(@Term)
%  Term is a list in strictly ascending standard order.
%  ?- is_ordset([b,a]).
%  false
is_ordset(Term) :- is_list(Term), sort(Term, Set), Set == Term.

%! list_to_ord_set(+List, -Set)
%  Set has the elements of List in order, each once.
%  ?- list_to_ord_set([b,a,b], S).
%  S = [a,b]
list_to_ord_set(List, Set) :- sort(List, Set).

%! ord_empty(?Set)
%  Set has no elements.
%  ?- ord_empty(S).
%  S = []
ord_empty([]).

%! ord_seteq(+Set1, +Set2)
%  The sets have the same elements.
%  ?- ord_seteq([a], [a]).
%  true
ord_seteq(Set1, Set2) :- Set1 == Set2.

%! ord_memberchk(@Element, +Set)
%  Element is identical to one in Set.
%  ?- ord_memberchk(b, [a,b]).
%  true
ord_memberchk(X, Set) :- has(Set, X).

has([Y|Ys], X) :- compare(Order, X, Y), ( Order == (>) -> has(Ys, X) ; Order == (=) ).

%! ord_add_element(+Set, +Element, -NewSet)
%  NewSet is Set with Element.
%  ?- ord_add_element([a,c], b, S).
%  S = [a,b,c]
ord_add_element(Set, X, NewSet) :- union_from(Set, X, [], NewSet).

%! ord_del_element(+Set, +Element, -NewSet)
%  NewSet is Set without Element.
%  ?- ord_del_element([a,b], a, S).
%  S = [b]
ord_del_element(Set, X, NewSet) :- subtract_from(Set, X, [], NewSet).

%! ord_selectchk(+Element, ?Set, ?Rest)
%  Set is Rest with Element, which Rest lacks.
%  ?- ord_selectchk(b, [a,b], R).
%  R = [a]
ord_selectchk(X, Set, Rest) :-
    (   is_list(Set)
    ->  has(Set, X), ord_del_element(Set, X, Rest)
    ;   require_list(Rest), \+ has(Rest, X), ord_add_element(Rest, X, Set)
    ).

%! ord_union(+Set1, +Set2, -Union)
%! ord_union(+Set1, +Set2, -Union, -New)
%  Union has the elements of either set, and New those that only Set2 has.
%  ?- ord_union([a,c], [b,c], U, N).
%  U = [a,b,c], N = [b]
ord_union([], Set, Set).
ord_union([X|Xs], Set, Union) :- union_from(Set, X, Xs, Union).

ord_union(Set1, Set2, Union, New) :-
    require_list(Set1), require_list(Set2),
    ord_union(Set1, Set2, Union),
    ord_subtract(Set2, Set1, New).

require_list(List) :- ( is_list(List) -> true ; must_be(list, List) ).

union_from([], X, Xs, [X|Xs]).
union_from([Y|Ys], X, Xs, [First|Union]) :-
    compare(Order, X, Y),
    (   Order == (>)
    ->  First = Y, union_from(Ys, X, Xs, Union)
    ;   Order == (<)
    ->  First = X, union_from(Xs, Y, Ys, Union)
    ;   First = X, ord_union(Xs, Ys, Union)
    ).

%! ord_union(+Sets, -Union)
%  Union has the elements of any of Sets.
%  ?- ord_union([[b],[a,c],[b]], U).
%  U = [a,b,c]
ord_union(Sets, Union) :- append(Sets, All), sort(All, Union).

%! ord_intersection(+Set1, +Set2, -Common)
%! ord_intersect(+Set1, +Set2, -Common)
%! ord_intersection(+Set1, +Set2, -Common, -Others)
%  Common has the elements of both sets, and Others those that only Set2 has.
%  ?- ord_intersection([a,b], [b,c], C, O).
%  C = [b], O = [c]
ord_intersection([], _, []).
ord_intersection([X|Xs], Set, Common) :- common_from(Set, X, Xs, Common).

ord_intersect(Set1, Set2, Common) :- ord_intersection(Set1, Set2, Common).

ord_intersection(Set1, Set2, Common, Others) :-
    require_list(Set1), require_list(Set2),
    ord_intersection(Set1, Set2, Common),
    ord_subtract(Set2, Set1, Others).

common_from([], _, _, []).
common_from([Y|Ys], X, Xs, Common) :-
    compare(Order, X, Y),
    (   Order == (>)
    ->  common_from(Ys, X, Xs, Common)
    ;   Order == (<)
    ->  common_from(Xs, Y, Ys, Common)
    ;   Common = [X|Common1], ord_intersection(Xs, Ys, Common1)
    ).

%! ord_intersection(+Sets, -Common)
%  Common has the elements that are in all of Sets.
%  ?- ord_intersection([[a,b],[b,c]], C).
%  C = [b]
ord_intersection([Set|Sets], Common) :- must_be(list(list), [Set|Sets]), foldl(ord_intersection, Sets, Set, Common).

%! ord_intersect(+Set1, +Set2)
%! ord_disjoint(+Set1, +Set2)
%  The sets have some element in common, or none.
%  ?- ord_disjoint([a], [b]).
%  true
ord_intersect(Set1, Set2) :- \+ ord_disjoint(Set1, Set2).
ord_disjoint(Set1, Set2) :- ord_intersection(Set1, Set2, []).

%! ord_subtract(+Set, +Unwanted, -Rest)
%  Rest has the elements of Set that Unwanted lacks.
%  ?- ord_subtract([a,b,c], [b], R).
%  R = [a,c]
ord_subtract(Set, Unwanted, Rest) :- without(Unwanted, Set, Rest).

without([], Set, Set).
without([Y|Ys], Set, Rest) :- subtract_from(Set, Y, Ys, Rest).

subtract_from([], _, _, []).
subtract_from([X|Xs], Y, Ys, Rest) :-
    compare(Order, X, Y),
    (   Order == (<)
    ->  Rest = [X|Rest1], subtract_from(Xs, Y, Ys, Rest1)
    ;   Order == (>)
    ->  without(Ys, [X|Xs], Rest)
    ;   without(Ys, Xs, Rest)
    ).

%! ord_subset(+Part, +Set)
%  Every element of Part is in Set.
%  ?- ord_subset([a,c], [a,b,c]).
%  true
ord_subset(Part, Set) :- without(Set, Part, []).

%! ord_symdiff(+Set1, +Set2, -Difference)
%  Difference has the elements that are in exactly one of the sets.
%  ?- ord_symdiff([a,b], [b,c], D).
%  D = [a,c]
ord_symdiff(Set1, Set2, Difference) :-
    require_list(Set1), require_list(Set2),
    without(Set2, Set1, Only1),
    without(Set1, Set2, Only2),
    ord_union(Only1, Only2, Difference).
