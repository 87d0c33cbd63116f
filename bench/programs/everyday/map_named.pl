% maplist and foldl with named closures: the same work as map_lambda and map_recursion.
% answer: 252529

answer(Sum) :-
    numlist(1, 10000, Numbers),
    maplist(scale(3), Numbers, Scaled),
    foldl(mix, Scaled, 0, Sum).

scale(Factor, X, Y) :- Y is X * Factor + 1.

mix(X, Sum0, Sum) :- Sum is (Sum0 * 7 + X) mod 1000003.
