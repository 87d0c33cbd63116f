% Unification by the rules of Martelli and Montanari. A substitution is a list of Variable = Term. Nothing here binds
% a variable of the terms that it is given.

:- module(explain_unify, [unification_steps/4, apply_substitution/3, compose_substitutions/3]).

%! unification_steps(@Left, @Right, -Steps, -Result)
%  Solves Left = Right one rule at a time. Each of Steps is `step(Rule, Equation, Pending, Solved)`: the rule `delete`,
%  `decompose`, `orient` or `eliminate`, the equation it took, and the equations after it. Result is
%  `mgu(Substitution)`, `clash(Equation)` or `occurs(Equation)`. Import `library(explain/unify)` first.
%  ?- use_module(library(explain/unify)), unification_steps(f(X, b), f(a, Y), _, Result).
%  X = _A, Y = _B, Result = mgu([_A=a,_B=b])
unification_steps(Left, Right, Steps, Result) :-
    solve([Left = Right], [], Steps, Result).

solve([], Solved, [], mgu(Solved)).
solve([Equation|Pending0], Solved0, Steps, Result) :-
    (   rewrite(Equation, Pending0, Solved0, Rule, Pending, Solved)
    ->  Steps = [step(Rule, Equation, Pending, Solved)|Later],
        solve(Pending, Solved, Later, Result)
    ;   Steps = [],
        Equation = (Left = _),
        (   var(Left)
        ->  Result = occurs(Equation)
        ;   Result = clash(Equation)
        )
    ).

rewrite(Left = Right, Pending, Solved, delete, Pending, Solved) :-
    Left == Right.
rewrite(Left = Right, Pending0, Solved0, eliminate, Pending, Solved) :-
    var(Left),
    \+ \+ unify_with_occurs_check(Left, Right),
    apply_substitution([Left = Right], Pending0, Pending),
    compose_substitutions(Solved0, [Left = Right], Solved).
rewrite(Left = Right, Pending, Solved, orient, [Right = Left|Pending], Solved) :-
    nonvar(Left),
    var(Right).
rewrite(Left = Right, Pending0, Solved, decompose, Pending, Solved) :-
    compound(Left),
    compound(Right),
    Left =.. [Name|Lefts],
    Right =.. [Name|Rights],
    maplist(equation, Lefts, Rights, Equations),
    append(Equations, Pending0, Pending).

equation(Left, Right, Left = Right).

%! apply_substitution(+Substitution, @Term, -Instance)
%  Instance is Term with all the variables of Substitution replaced at once. Import `library(explain/unify)` first.
%  ?- use_module(library(explain/unify)), apply_substitution([X = Y, Y = a], f(X, Y), Instance).
%  X = _A, Y = _B, Instance = f(_B,a)
apply_substitution(Substitution, Term, Instance) :-
    term_variables(Term, Variables),
    maplist(image(Substitution), Variables, Images),
    copy_term(Variables-Term, Images-Instance).

image(Substitution, Variable, Image) :-
    (   member(Bound = Value, Substitution),
        Bound == Variable
    ->  Image = Value
    ;   Image = Variable
    ).

%! compose_substitutions(+First, +Second, -Composition)
%  Applying Composition is applying First and then Second. Import `library(explain/unify)` first.
%  ?- use_module(library(explain/unify)), compose_substitutions([X = f(Y)], [Y = a, X = b], Both).
%  X = _A, Y = _B, Both = [_A=f(a),_B=a]
compose_substitutions(First, Second, Composition) :-
    maplist(equation, Domain, Values, First),
    apply_substitution(Second, Values, Images),
    maplist(equation, Domain, Images, Carried),
    exclude(binds_one_of(Domain), Second, Added),
    append(Carried, Added, Bindings),
    exclude(trivial, Bindings, Composition).

binds_one_of(Domain, Variable = _) :-
    member(Other, Domain),
    Other == Variable.

trivial(Variable = Value) :-
    Variable == Value.
