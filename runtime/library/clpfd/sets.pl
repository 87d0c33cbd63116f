% Sets of integers as values. A set is a domain, but programs must not rely on that.

%! fd_set(?Var, -Set)
%! in_set(?Var, +Set)
%  Set is the domain that Var has now, or one that it must be in.
%  ?- _X in 1..3, fd_set(_X, _Set), Y in_set _Set, Y #> 2.
%  Y = 3
fd_set(X, Set) :- known_domain(X, Set).
X in_set Set :- fdset_to_range(Set, Range), X in Range.

%! list_to_fdset(+List, -Set)
%! fdset_to_list(+Set, -List)
%! range_to_fdset(+Domain, -Set)
%! fdset_to_range(+Set, -Domain)
%  Convert a set from and to a list of integers, and a domain as in/2 takes it.
%  ?- list_to_fdset([5,1,2], _Set), fdset_to_range(_Set, Domain).
%  Domain = 1..2\/5
list_to_fdset(List, Set) :- must_be(list(integer), List), values_domain(List, Set).
fdset_to_list(Set, List) :- findall(N, fdset_member(N, Set), List).
range_to_fdset(Range, Set) :- range_domain(Range, Set).
fdset_to_range(Set, Range) :- require_set(Set), ( Set == [] -> Range = 1..0 ; domain_range(Set, Range) ).

%! empty_fdset(?Set)
%! fdset_singleton(?Set, ?Element)
%! fdset_interval(?Set, ?Min, ?Max)
%! fdset_parts(?Set, ?Min, ?Max, ?Rest)
%  Set is empty, has one element, is the interval Min..Max, or is that interval and then, after a gap, the set Rest.
%  ?- range_to_fdset(1..3 \/ 7, _Set), fdset_parts(_Set, Min, Max, _Rest), fdset_singleton(_Rest, Last).
%  Min = 1, Max = 3, Last = 7
empty_fdset([]).
fdset_singleton([N-N], N) :- integer(N).
fdset_interval(Set, Min, Max) :- fdset_parts(Set, Min, Max, []).
fdset_parts(Set, Min, Max, Rest) :-
    (   var(Set)
    ->  range_domain(Min..Max, [First]), Set = [First|Rest], is_fdset(Set)
    ;   Set = [Low-High|Rest], bound_name(Low, Min), bound_name(High, Max)
    ).

%! is_fdset(@Term)
%! empty_interval(+Min, +Max)
%  Term is a set; no integer lies from Min to Max.
%  ?- empty_interval(3, 2), \+ is_fdset(1..2).
%  true
is_fdset(Set) :- ground(Set), is_list(Set), maplist(is_interval, Set), union_of(Set, Set).
empty_interval(Min, Max) :- ( ( Min == sup ; Max == inf ) -> true ; range_domain(Min..Max, []) ).

is_interval(Low-High) :- number(Low), number(High), Low =< High.

require_set(Set) :- ( is_fdset(Set) -> true ; must_be(ground, Set), type_error(fdset, Set) ).

%! fdset_min(+Set, -Min)
%! fdset_max(+Set, -Max)
%! fdset_size(+Set, -Size)
%! fdset_member(?Element, +Set)
%  The bounds of a set, its number of elements, and each of those in ascending order.
%  ?- range_to_fdset(4..5, _Set), fdset_size(_Set, Size), fdset_member(X, _Set).
%  Size = 2, X = 4 ; Size = 2, X = 5
fdset_min([Low-_|_], Min) :- bound_name(Low, Min).
fdset_max(Set, Max) :- extremes(Set, _, High), bound_name(High, Max).
fdset_size(Set, Size) :- size(Set, Count), bound_name(Count, Size).
fdset_member(N, Set) :- ( var(N) -> N in_set Set, indomain(N) ; integer(N), contains(Set, N) ).

%! fdset_eq(+Set1, +Set2)
%! fdset_subset(+Set1, +Set2)
%! fdset_intersect(+Set1, +Set2)
%! fdset_disjoint(+Set1, +Set2)
%  The sets are equal, the first is within the second, they share an element, or they share none.
%  ?- range_to_fdset(1..2, _A), range_to_fdset(0..sup, _B), fdset_subset(_A, _B).
%  true
fdset_eq(Set1, Set2) :- Set1 == Set2.
fdset_subset(Set1, Set2) :- fdset_subtract(Set1, Set2, []).
fdset_intersect(Set1, Set2) :- overlap(Set1, Set2).
fdset_disjoint(Set1, Set2) :- \+ overlap(Set1, Set2).

%! fdset_union(+Set1, +Set2, -Set)
%! fdset_union(+Sets, -Set)
%! fdset_intersection(+Set1, +Set2, -Set)
%! fdset_subtract(+Set1, +Set2, -Set)
%! fdset_complement(+Set1, -Set)
%! fdset_add_element(+Set1, +Element, -Set)
%! fdset_del_element(+Set1, +Element, -Set)
%  Set is the result of the operation.
%  ?- range_to_fdset(1..4, _A), fdset_del_element(_A, 2, _B), fdset_to_list(_B, List).
%  List = [1,3,4]
fdset_union(Set1, Set2, Set) :- fdset_union([Set1, Set2], Set).
fdset_union(Sets, Set) :- append(Sets, Intervals), union_of(Intervals, Set).
fdset_intersection(Set1, Set2, Set) :- intersect(Set1, Set2, Set).
fdset_subtract(Set1, Set2, Set) :- complement(Set2, Others), intersect(Set1, Others, Set).
fdset_complement(Set1, Set) :- complement(Set1, Set).
fdset_add_element(Set1, N, Set) :- must_be(integer, N), union_of([N-N|Set1], Set).
fdset_del_element(Set1, N, Set) :- must_be(integer, N), fdset_subtract(Set1, [N-N], Set).
