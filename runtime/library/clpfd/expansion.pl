% Compiles a comparison to plain arithmetic for when its variables are integers, or an equation defines one variable.
% Otherwise, and where an operation has no value, the goal imposes the constraint as usual.

:- multifile system:goal_expansion/2.

system:goal_expansion(Goal, Expanded) :- clpfd:expand_comparison(Goal, Expanded).

expand_comparison(Goal, Expanded) :-
    compound(Goal),
    functor(Goal, Comparison, 2),
    comparison(Comparison, _, _, _, _),
    \+ current_prolog_flag(clpfd_goal_expansion, false),
    prolog_load_context(module, Module),
    predicate_property(Module:Goal, imported_from(clpfd)),
    Goal =.. [_, Left, Right],
    plain_test(Goal, Test),
    guarded(Left - Right, true, Test, Otherwise, Expanded),
    Impose = clpfd:state_comparison(Comparison, Left, Right),
    (   Comparison == (#=), \+ is_monotonic
    ->  definition(Left, Right, Next, Otherwise),
        definition(Right, Left, Impose, Next)
    ;   Otherwise = Impose
    ).

definition(X, Expression, Otherwise, Goal) :-
    ( var(X) -> guarded(Expression, var(X), X is Expression, Otherwise, Goal) ; Goal = Otherwise ).

guarded(Expression, Last, Then, Otherwise, ( Guard -> Then ; Otherwise )) :-
    term_variables(Expression, Xs),
    foldl(integer_test, Xs, Guard, Rest),
    evaluable(Expression, Rest, Last).

integer_test(X, ( integer(X), Rest ), Rest).

% Arithmetic gives the expression the value that it has in a constraint, once these tests have passed.
evaluable(Expression, Tests, Rest) :-
    (   ( var(Expression) ; integer(Expression) )
    ->  Tests = Rest
    ;   ( Expression = X + Y ; Expression = X - Y ; Expression = -X, Y = 0 ; operands(Expression, X, Y) )
    ->  evaluable(X, Tests, AfterX),
        ( X == Y -> AfterY = AfterX ; evaluable(Y, AfterX, AfterY) ),
        (   partial(Expression, Condition, _, _)
        ->  plain_test(Condition, Test), AfterY = ( Test, Rest )
        ;   AfterY = Rest
        )
    ).
