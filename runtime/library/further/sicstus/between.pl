% SICStus's library(between). between/3 and numlist/3 need no import.

:- module(sicstus_between, [gen_int/1, gen_nat/1, numlist/2, repeat/1]).

%! gen_nat(?Natural)
%! gen_int(?Integer)
%  Test a number, or give 0, 1, 2, ... and 0, 1, -1, 2, ...
%  ?- findall(_I, limit(4, gen_int(_I)), Integers).
%  Integers = [0,1,-1,2]
gen_nat(Natural) :- between(0, inf, Natural).

gen_int(Integer) :-
    (   nonvar(Integer)
    ->  must_be(integer, Integer)
    ;   gen_nat(Natural), ( Integer = Natural ; Natural > 0, Integer is -Natural )
    ).

%! numlist(?Upper, ?List)
%! repeat(+Count)
%  List has the integers from 1 to Upper; repeat/1 succeeds Count times.
%  ?- numlist(3, List).
%  List = [1,2,3]
numlist(Upper, List) :- length(List, Upper), foldl(successor, List, 0, _).

successor(Next, Previous, Next) :- Next is Previous + 1.

repeat(Count) :- between(1, Count, _).
