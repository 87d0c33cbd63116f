% Floating point: points of the Mandelbrot set, and an integral by the midpoint rule.
% answer: 421-996342

answer(Inside-Area) :-
    aggregate_all(count, (between(0, 39, Row), between(0, 39, Column), inside(Row, Column)), Inside),
    integrate(20000, 0.0, Sum),
    Area is round(Sum * 50).

inside(Row, Column) :- Re is Column / 16.0 - 2.0, Im is Row / 16.0 - 1.25, bounded(60, 0.0, 0.0, Re, Im).

bounded(0, _, _, _, _) :- !.
bounded(Steps, X, Y, Re, Im) :-
    X * X + Y * Y =< 4.0,
    X1 is X * X - Y * Y + Re,
    Y1 is 2.0 * X * Y + Im,
    Left is Steps - 1,
    bounded(Left, X1, Y1, Re, Im).

integrate(0, Sum, Sum) :- !.
integrate(Step, Sum0, Sum) :-
    X is (Step - 0.5) / 20000,
    Sum1 is Sum0 + sqrt(X) * sin(X) + exp(-X),
    Left is Step - 1,
    integrate(Left, Sum1, Sum).
