% A map and a fold written out as recursions: the same work as map_named and map_lambda.
% answer: 252529

answer(Sum) :-
    numlist(1, 10000, Numbers),
    scale(Numbers, 3, Scaled),
    mix(Scaled, 0, Sum).

scale([], _, []).
scale([X|Xs], Factor, [Y|Ys]) :- Y is X * Factor + 1, scale(Xs, Factor, Ys).

mix([], Sum, Sum).
mix([X|Xs], Sum0, Sum) :- Sum1 is (Sum0 * 7 + X) mod 1000003, mix(Xs, Sum1, Sum).
