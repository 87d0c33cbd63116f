% What SICStus's library(ordsets) has beyond wambat's.

:- module(sicstus_ordsets, [ord_member/2, ord_nonmember/2, ord_setproduct/3]).

%! ord_member(+Element, +Set)
%! ord_nonmember(+Element, +Set)
%! ord_setproduct(+Set1, +Set2, -Pairs)
%  Test for an element, and give each `X-Y` of two sets.
%  ?- ord_setproduct([a,b], [1], Pairs), ord_member(b-1, Pairs).
%  Pairs = [a-1,b-1]
ord_member(Element, Set) :- ord_memberchk(Element, Set).
ord_nonmember(Element, Set) :- \+ ord_memberchk(Element, Set).
ord_setproduct(Set1, Set2, Pairs) :- foldl(paired_with(Set2), Set1, Pairs, []).

paired_with(Set, X, Pairs, Rest) :- foldl(pair(X), Set, Pairs, Rest).

pair(X, Y, [X-Y|Rest], Rest).
