% Older names for operations on ordered sets.

:- module(oset,
          [ oset_addel/3, oset_delel/3, oset_diff/3, oset_dint/2, oset_dunion/2, oset_int/3, oset_is/1, oset_power/2,
            oset_union/3
          ]).

%! oset_is(@Term)
%! oset_addel(+Set, +Element, -NewSet)
%! oset_delel(+Set, +Element, -NewSet)
%  As is_ordset/1, ord_add_element/3 and ord_del_element/3.
%  ?- oset_addel([a,c], b, _S), oset_delel(_S, a, Set), oset_is(Set).
%  Set = [b,c]
oset_is(Term) :- is_ordset(Term).
oset_addel(Set, Element, NewSet) :- ord_add_element(Set, Element, NewSet).
oset_delel(Set, Element, NewSet) :- ord_del_element(Set, Element, NewSet).

%! oset_union(+Set1, +Set2, -Union)
%! oset_int(+Set1, +Set2, -Intersection)
%! oset_diff(+Set1, +Set2, -Difference)
%  As ord_union/3, ord_intersection/3 and ord_subtract/3.
%  ?- oset_union([a], [b], U), oset_int(U, [b,c], I), oset_diff(U, I, D).
%  U = [a,b], I = [b], D = [a]
oset_union(Set1, Set2, Union) :- ord_union(Set1, Set2, Union).
oset_int(Set1, Set2, Intersection) :- ord_intersection(Set1, Set2, Intersection).
oset_diff(Set1, Set2, Difference) :- ord_subtract(Set1, Set2, Difference).

%! oset_dunion(+Sets, -Union)
%! oset_dint(+Sets, -Intersection)
%  The union of a list of sets, and the intersection of at least one.
%  ?- oset_dunion([[a,b],[b,c]], U), oset_dint([[a,b],[b,c]], I).
%  U = [a,b,c], I = [b]
oset_dunion(Sets, Union) :- ord_union(Sets, Union).
oset_dint([Set|Sets], Intersection) :- foldl(oset_int, Sets, Set, Intersection).

%! oset_power(+Set, -Subsets)
%  Subsets is the ordered set of all subsets of Set.
%  ?- oset_power([a,b], Subsets).
%  Subsets = [[],[a],[a,b],[b]]
oset_power(Set, Subsets) :- must_be(list, Set), reverse(Set, Reversed), foldl(widen, Reversed, [[]], Subsets).

widen(X, [[]|Others], [[]|Subsets]) :- maplist(with_first(X), [[]|Others], With), append(With, Others, Subsets).

with_first(X, Set, [X|Set]).
