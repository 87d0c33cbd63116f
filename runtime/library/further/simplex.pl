% Linear programs as values. A state is program(Numbers, Constraints, Integers), the latest constraint first, or
% solved(Objective, Values, Prices). Variables are any ground terms, and none is ever negative.

:- module(simplex,
          [ gen_state/1, gen_state_clpr/1, gen_state_clpr/2, constraint/3, constraint/4, constraint_add/4, maximize/3,
            minimize/3, objective/2, variable_value/3, shadow_price/3, transportation/4, assignment/2
          ]).

:- include(clpqr/rationals).
:- include(clpqr/rows).
:- include(clpqr/tableau).
:- include(simplex/solving).
:- include(simplex/transport).

%! gen_state(-State)
%! gen_state_clpr(-State)
%! gen_state_clpr(+Options, -State)
%  State is a linear program without constraints. Its results are rational numbers, or with gen_state_clpr floats.
%  Those too are computed exactly, so the option eps(Margin) is not needed.
%  ?- gen_state_clpr(_S0), constraint([2*x] =< 3, _S0, _S1), maximize([x], _S1, _S), objective(_S, Value).
%  Value = 1.5
gen_state(program(rationals, [], [])).
gen_state_clpr(program(floats, [], [])).
gen_state_clpr(Options, State) :- must_be(list, Options), gen_state_clpr(State).

%! constraint(+Constraint, +State0, -State)
%! constraint(+Name, +Constraint, +State0, -State)
%  Adds integral(Variable), or compares a sum with a number by =, =< or >=. A sum is a list of Coefficient*Variable
%  and Variable.
%  ?- gen_state(_S0), constraint([2*x] =< 3, _S0, _S1), constraint(integral(x), _S1, _S2), maximize([x], _S2, _S),
%     objective(_S, Value).
%  Value = 1
constraint(Constraint, State0, State) :- add_constraint(Constraint, anonymous, State0, State).
constraint(Name, Constraint, State0, State) :-
    must_be(ground, Name),
    add_constraint(Constraint, named(Name), State0, State).

add_constraint(Constraint, Label, program(Numbers, Constraints, Integers), State) :-
    must_be(ground, Constraint),
    (   Constraint = integral(X)
    ->  State = program(Numbers, Constraints, [X|Integers])
    ;   Constraint =.. [Relation, Sum, Right], memberchk(Relation, [=, =<, >=])
    ->  sum_pairs(Sum, Pairs),
        Limit is rationalize(Right),
        State = program(Numbers, [constraint(Label, Pairs, Relation, Limit)|Constraints], Integers)
    ;   domain_error(linear_constraint, Constraint)
    ).

sum_pairs(Sum, Pairs) :- must_be(list, Sum), must_be(ground, Sum), maplist(term_pair, Sum, Pairs).

term_pair(Term, X-K) :- ( Term = Factor*X -> K is rationalize(Factor) ; X = Term, K = 1 ).

%! constraint_add(+Name, +Sum, +State0, -State)
%  Adds more terms to the left side of the constraint of that name.
%  ?- gen_state(_S0), constraint(c, [x] =< 4, _S0, _S1), constraint_add(c, [2*y], _S1, _S2), maximize([y], _S2, _S),
%     objective(_S, Value).
%  Value = 2
constraint_add(Name, Sum, program(Numbers, Constraints0, Integers), program(Numbers, Constraints, Integers)) :-
    must_be(ground, Name),
    sum_pairs(Sum, More),
    once(select(constraint(named(Name), Pairs, Relation, Limit), Constraints0,
                constraint(named(Name), All, Relation, Limit), Constraints)),
    append(More, Pairs, All).

%! maximize(+Sum, +State0, -State)
%! minimize(+Sum, +State0, -State)
%  State is a solution of the program with the greatest, or least, Sum. Fails if there is none.
%  ?- gen_state(_S0), constraint([3*x, y] >= 2, _S0, _S1), minimize([x, y], _S1, _S), variable_value(_S, x, X).
%  X = 2r3
maximize(Sum, Program, Solved) :- sum_pairs(Sum, Objective), solve(Program, 1, Objective, Solved).
minimize(Sum, Program, Solved) :- sum_pairs(Sum, Objective), solve(Program, -1, Objective, Solved).

%! objective(+State, -Value)
%! variable_value(+State, +Variable, -Value)
%! shadow_price(+State, +Name, -Value)
%  In a solved state: the value of the objective, that of a variable, and the rate at which the objective changes with
%  the right side of a named constraint.
%  ?- gen_state(_S0), constraint(c, [2*x] =< 4, _S0, _S1), maximize([3*x], _S1, _S), shadow_price(_S, c, Price).
%  Price = 3r2
objective(solved(Objective, _, _), Objective).
variable_value(solved(_, Values, _), X, Value) :- ( get_assoc(X, Values, Known) -> Value = Known ; Value = 0 ).
shadow_price(solved(_, _, Prices), Name, Value) :- memberchk(Name-Price, Prices), Value = Price.

%! transportation(+Supplies, +Demands, +Costs, -Transport)
%  Transport is the cheapest matrix of amounts whose rows add up to Supplies and whose columns add up to Demands.
%  Costs is the matrix of the costs of one unit.
%  ?- transportation([3,1], [2,2], [[1,2],[4,1]], Transport).
%  Transport = [[2,1],[0,1]]
transportation(Supplies, Demands, Costs, Transport) :-
    must_be(list(nonneg), Supplies),
    must_be(list(nonneg), Demands),
    must_be(list(list(number)), Costs),
    (   same_length(Supplies, Costs), maplist(same_length(Demands), Costs)
    ->  true
    ;   domain_error(cost_matrix, Costs)
    ),
    sum_list(Supplies, Total),
    ( sum_list(Demands, Total) -> true ; domain_error(demands_that_add_up_to(Total), Demands) ),
    cheapest_transport(Supplies, Demands, Costs, Amounts),
    Transport = Amounts.

%! assignment(+Costs, -Assignment)
%  Assignment has one 1 in each row and column, and 0 elsewhere, at the places of a square matrix that cost least.
%  ?- assignment([[2,1],[1,3]], Assignment).
%  Assignment = [[0,1],[1,0]]
assignment(Costs, Assignment) :-
    must_be(list, Costs),
    same_length(Costs, Ones),
    maplist(=(1), Ones),
    transportation(Ones, Ones, Costs, Assignment).
