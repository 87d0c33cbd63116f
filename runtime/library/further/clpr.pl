% Linear constraints over the real numbers, computed in floats.
%
% Equations are solved as they come, and inequalities are decided by the simplex method. A constraint that is not
% linear waits until it is. The solver in clpqr/ serves both library(clpq) and library(clpr); each gives it its numbers.

:- module(clpr,
          [ {}/1, entailed/1, inf/2, inf/4, sup/2, sup/4, minimize/1, maximize/1, bb_inf/3, bb_inf/5, dump/3,
            ordering/1, clp_type/2
          ]).

:- include(clpqr/solver).

%! {}(+Constraints)
%  Adds comparisons (=, =:=, =\=, <, =<, >, >=), joined by `,` and `;`, of expressions made with +, -, *, /, ^, pow,
%  exp, abs, min, max, sin, cos and tan. A variable that has only one possible value is bound to it.
%  ?- {X + Y = 2, X - Y = 1}.
%  X = 1.5, Y = 0.5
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
%  Supremum = 1.5, Vertex = [0.0]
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
%  X = 2.5
minimize(E) :- when_linear(E, minimize(E), optimise(-1, E)).
maximize(E) :- when_linear(E, maximize(E), optimise(1, E)).

%! bb_inf(+Integers, +Expression, -Infimum)
%! bb_inf(+Integers, +Expression, -Infimum, -Vertex, +Margin)
%  The infimum of Expression where the variables in the list Integers are integers, and their values there. A value
%  within Margin of an integer, by default 0.001, counts as one.
%  ?- {2*_X >= 3}, bb_inf([_X], _X, Infimum, Vertex, 0.001).
%  Infimum = 2.0, Vertex = [2]
bb_inf(Integers, E, Infimum) :- bb_inf(Integers, E, Infimum, _, 0.001).
bb_inf(Integers, E, Infimum, Vertex, Margin) :-
    must_be(number, Margin),
    when_linear(E, bb_inf(Integers, E, Infimum, Vertex, Margin), integer_infimum(Integers, E, Infimum, Vertex, Margin)).

%! dump(+Variables, +Names, -Constraints)
%  Constraints are all that is known of Variables, without other variables where that can be, and with Names for them.
%  ?- {_X = _Y + 1, _Y > 0}, dump([_X], [x], Constraints).
%  Constraints = [x>1.0]
dump(Variables, Names, Constraints) :- projection(Variables, Names, Constraints).

%! ordering(+Order)
%  Answers name variables in this order: a list, X < Y or X > Y.
%  ?- {_X + _Y >= 1}, ordering(_Y < _X), dump([_X,_Y], [x,y], Constraints).
%  Constraints = [y+x>=1.0]
ordering(Order) :- order_variables(Order).

%! clp_type(@Variable, -Library)
%  Variable has constraints of Library, which is clpq or clpr.
%  ?- {_X > 0}, clp_type(_X, Library).
%  Library = clpr
clp_type(X, Library) :- solver_of(X, Solver), Library = Solver.

solver(clpr).

tableau_variable(X, V) :- get_attr(X, clpr, V).

rival(clpq, 'mix CLP(R) variables with', 'CLP(Q) variables:').

require_value(Term) :- ( ( float(Term) ; integer(Term) ) -> true ; type_error(real, Term) ).

zero(0.0).
one(1.0).
minus_one(-1.0).

scalar(Number, Scalar) :- Scalar is float(Number).

% Adding zero takes the sign from -0.0.
result(Value, Float) :- Float is Value + 0.0.

% What may be only the error of rounding is zero. A small product that is added to nothing is no such error.
add_product(A, K, B, Sum) :- Exact is A + K*B, ( A =:= 0.0 -> Sum = Exact ; denoised(Exact, A, Sum) ).

difference(A, B, Difference) :- Exact is A - B, denoised(Exact, A, Difference).

denoised(Exact, Operand, Value) :- ( abs(Exact) > 1.0e-10 + 1.0e-14 * abs(Operand) -> Value = Exact ; Value = 0.0 ).

quotient(A, B, Quotient) :- Quotient is A / B.

power(Base, Exponent, Power) :- ( Exponent =:= -1 -> Power is 1.0 / Base ; Power is float(Base ** Exponent) ).

roots(Value, N, Roots) :-
    Size is abs(Value) ** (1.0 / N),
    Negated is -Size,
    (   Value =:= 0 -> Roots = [0.0]
    ;   N mod 2 =:= 1 -> ( Value > 0 -> Roots = [Size] ; Roots = [Negated] )
    ;   Value > 0 -> Roots = [Size, Negated]
    ;   Roots = []
    ).

logarithm(Base, Value, Exponent) :- Exponent is log(Value) / log(Base).
