% maplist and foldl with lambdas: the same work as map_named and map_recursion.
% The imports let a system expand them at compile time.
% answer: 252529

:- use_module(library(apply)).
:- use_module(library(yall)).

answer(Sum) :-
    numlist(1, 10000, Numbers),
    maplist([X, Y]>>(Y is X * 3 + 1), Numbers, Scaled),
    foldl([Z, S0, S]>>(S is (S0 * 7 + Z) mod 1000003), Scaled, 0, Sum).
