% maplist, foldl and include with lambdas. The imports let a system expand them at compile time.
% answer: 965209-3334

:- use_module(library(apply)).
:- use_module(library(yall)).

answer(Sum-Count) :-
    numlist(1, 10000, Numbers),
    maplist([X, Y]>>(Y is X * 3 + 1), Numbers, Scaled),
    maplist([A, B, C]>>(C is B - A), Numbers, Scaled, Gaps),
    foldl([G, S0, S]>>(S is (S0 * 7 + G) mod 1000003), Gaps, 0, Sum),
    include([E]>>(E mod 3 =:= 0), Gaps, Multiples),
    length(Multiples, Count).
