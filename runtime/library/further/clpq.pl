% Linear constraints over the rational numbers.
%
% Equations are solved as they come, and inequalities are decided by the simplex method. A constraint that is not
% linear waits until it is. The solver in clpqr/ serves both library(clpq) and library(clpr); each gives it its numbers.

:- module(clpq,
          [ {}/1, entailed/1, inf/2, inf/4, sup/2, sup/4, minimize/1, maximize/1, bb_inf/3, bb_inf/4, dump/3,
            ordering/1, clp_type/2
          ]).

:- include(clpqr/rationals).
:- include(clpqr/solver).

%! {}(+Constraints)
%  Adds comparisons (=, =:=, =\=, <, =<, >, >=), joined by `,` and `;`, of expressions made with +, -, *, /, ^, pow,
%  exp, abs, min, max, sin, cos and tan. A variable that has only one possible value is bound to it.
%  ?- {X + Y = 2, X - Y = 1}.
%  X = 3r2, Y = 1r2
{Constraints} :- require_acyclic(Constraints), post(Constraints).

%! entailed(+Constraints)
%  The constraints hold in every solution.
%  ?- {_X > 2}, entailed(_X > 1).
%  true
entailed(Constraints) :- require_acyclic(Constraints), \+ post_negation(Constraints).

%! inf(+Expression, -Infimum)
%! sup(+Expression, -Supremum)
%! inf(+Expression, -Infimum, +Vector, -Vertex)
%! sup(+Expression, -Supremum, +Vector, -Vertex)
%  The bound of Expression over all solutions, if it has one. Vertex has the values that the list Vector takes there.
%  ?- {_X >= 1, 2*_X + _Y =< 3, _Y >= 0}, sup(_X, Supremum, [_Y], Vertex).
%  Supremum = 3r2, Vertex = [0]
inf(E, Infimum) :- inf(E, Infimum, [], []).
sup(E, Supremum) :- sup(E, Supremum, [], []).
inf(E, Infimum, Vector, Vertex) :-
    when_linear(E, inf(E, Infimum, Vector, Vertex), extremum(-1, E, Infimum, Vector, Vertex)).
sup(E, Supremum, Vector, Vertex) :-
    when_linear(E, sup(E, Supremum, Vector, Vertex), extremum(1, E, Supremum, Vector, Vertex)).

%! minimize(+Expression)
%! maximize(+Expression)
%  Expression equals its infimum, or its supremum.
%  ?- {2*X =< 5}, maximize(X).
%  X = 5r2
minimize(E) :- when_linear(E, minimize(E), optimise(-1, E)).
maximize(E) :- when_linear(E, maximize(E), optimise(1, E)).

%! bb_inf(+Integers, +Expression, -Infimum)
%! bb_inf(+Integers, +Expression, -Infimum, -Vertex)
%  The infimum of Expression where the variables in the list Integers are integers, and their values there.
%  ?- {2*_X >= 3}, bb_inf([_X], _X, Infimum, Vertex).
%  Infimum = 2, Vertex = [2]
bb_inf(Integers, E, Infimum) :- bb_inf(Integers, E, Infimum, _).
bb_inf(Integers, E, Infimum, Vertex) :-
    when_linear(E, bb_inf(Integers, E, Infimum, Vertex), integer_infimum(Integers, E, Infimum, Vertex, 0)).

%! dump(+Variables, +Names, -Constraints)
%  Constraints are all that is known of Variables, without other variables where that can be, and with Names for them.
%  ?- {_X = _Y + 1, _Y > 0}, dump([_X], [x], Constraints).
%  Constraints = [x>1]
dump(Variables, Names, Constraints) :- projection(Variables, Names, Constraints).

%! ordering(+Order)
%  Answers name variables in this order: a list, X < Y or X > Y.
%  ?- {_X + _Y >= 1}, ordering(_Y < _X), dump([_X,_Y], [x,y], Constraints).
%  Constraints = [y+x>=1]
ordering(Order) :- order_variables(Order).

%! clp_type(@Variable, -Library)
%  Variable has constraints of Library, which is clpq or clpr.
%  ?- {_X > 0}, clp_type(_X, Library).
%  Library = clpq
clp_type(X, Library) :- solver_of(X, Solver), Library = Solver.

solver(clpq).

tableau_variable(X, V) :- get_attr(X, clpq, V).

rival(clpr, 'mix CLP(Q) variables with', 'CLP(R) variables:').

require_value(Term) :- ( rational(Term) -> true ; type_error(rational, Term) ).

result(Value, Value).

power(Base, Exponent, Power) :-
    (   \+ integer(Exponent) -> Power is rationalize(float(Base) ** float(Exponent))
    ;   Exponent >= 0 -> Power is Base ^ Exponent
    ;   Power is (1 rdiv Base) ^ (-Exponent)
    ).

% An equation waits unless it has one root, and that is rational.
roots(Value, N, [Root]) :-
    N mod 2 =:= 1,
    rational(Value, Numerator, Denominator),
    nth_integer_root_and_remainder(N, Numerator, Above, 0),
    nth_integer_root_and_remainder(N, Denominator, Below, 0),
    Root is Above rdiv Below.

logarithm(Base, Value, Exponent) :-
    Estimate is log(Value) / log(Base),
    Nearest is round(Estimate),
    ( abs(Estimate - Nearest) < 1.0e-9, power(Base, Nearest, Value) -> Exponent = Nearest ; Exponent = Estimate ).
