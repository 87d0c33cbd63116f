% Arithmetic on terms that are built at run time: polynomials in Horner's form, and formulas in floats.
% answer: 759107-1780

answer(Sum-Above) :- rounds(3000, 0, Sum, 0, Above).

rounds(0, Sum, Sum, Above, Above) :- !.
rounds(N, Sum0, Sum, Above0, Above) :-
    X is N mod 23,
    horner([3, -1, 4, 1, -5, 9], X, Polynomial),
    Sum1 is (Sum0 + Polynomial) mod 1000003,
    Kind is N mod 3,
    formula(Kind, X, Formula),
    ( Formula > 7.25 -> Above1 is Above0 + 1 ; Above1 = Above0 ),
    M is N - 1,
    rounds(M, Sum1, Sum, Above1, Above).

horner([], _, 0).
horner([C|Cs], X, C + X * Rest) :- horner(Cs, X, Rest).

formula(0, X, sqrt(X * X + 4.0)).
formula(1, X, max(X / 2.0, abs(5 - X))).
formula(2, X, X * 0.75 + X // 4).
