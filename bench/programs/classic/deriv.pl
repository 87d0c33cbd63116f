% Symbolic differentiation: the size of a third derivative.
% answer: 830

answer(Size) :-
    derive_often(3, (x^3 + 2*x) * log(x) / (exp(x) - sin(x)), Derivative),
    size(Derivative, 0, Size).

derive_often(0, F, F) :- !.
derive_often(Times, F, Result) :- derive(F, x, D), Left is Times - 1, derive_often(Left, D, Result).

derive(F + G, X, DF + DG) :- !, derive(F, X, DF), derive(G, X, DG).
derive(F - G, X, DF - DG) :- !, derive(F, X, DF), derive(G, X, DG).
derive(F * G, X, DF * G + F * DG) :- !, derive(F, X, DF), derive(G, X, DG).
derive(F / G, X, (DF * G - F * DG) / G^2) :- !, derive(F, X, DF), derive(G, X, DG).
derive(F ^ N, X, N * F^M * DF) :- !, integer(N), M is N - 1, derive(F, X, DF).
derive(exp(F), X, exp(F) * DF) :- !, derive(F, X, DF).
derive(log(F), X, DF / F) :- !, derive(F, X, DF).
derive(sin(F), X, cos(F) * DF) :- !, derive(F, X, DF).
derive(cos(F), X, 0 - sin(F) * DF) :- !, derive(F, X, DF).
derive(X, X, 1) :- !.
derive(_, _, 0).

% The number of leaves, where the argument of a function counts as one.
size(F + G, S0, S) :- !, size(F, S0, S1), size(G, S1, S).
size(F - G, S0, S) :- !, size(F, S0, S1), size(G, S1, S).
size(F * G, S0, S) :- !, size(F, S0, S1), size(G, S1, S).
size(F / G, S0, S) :- !, size(F, S0, S1), size(G, S1, S).
size(F ^ _, S0, S) :- !, size(F, S0, S).
size(_, S0, S) :- S is S0 + 1.
