% Goals that wait for bindings.
%
% A variable's attribute lists its suspensions, the newest first. Each is suspension(Fired, Watched, Constraint), and
% fires once, when any of the Watched variables is bound or aliased. Its constraint is then posted afresh. Watched is
% empty where there is only one, as no other then needs tidying.

:- module('$coroutines', [freeze/2, dif/2, when/2]).
:- meta_predicate freeze(?, 0), when(+, 0).

%! freeze(?Variable, :Goal)
%  Calls Goal as soon as Variable is bound.
%  ?- freeze(X, Y is X + 1), X = 1.
%  X = 1, Y = 2
freeze(Variable, Goal) :-
    (   var(Variable)
    ->  '$push_attr'(Variable, '$coroutines', suspension(_, [], freeze(Variable, Goal)))
    ;   call(Goal)
    ).

%! dif(@Left, @Right)
%  The terms are different, and fail any unification that would make them the same.
%  ?- dif(X, a), member(X, [a,b]).
%  X = b
dif(Left, Right) :-
    ( nonvar(Left), var(Right) -> differ(Right, Left) ; differ(Left, Right) ).

differ(Left, Right) :-
    (   var(Left)
    ->  (   var(Right)
        ->  Left \== Right, suspend([Left, Right], dif(Left, Right))
        ;   '$push_attr'(Left, '$coroutines', suspension(_, [], dif(Left, Right)))
        )
    ;   var(Right)
    ->  '$push_attr'(Right, '$coroutines', suspension(_, [], dif(Left, Right)))
    ;   atomic(Left)
    ->  Left \== Right
    ;   unifiable(Left, Right, Unifier)
    ->  differ_somewhere(Unifier)
    ;   true
    ).

% Only the bindings that would make the terms equal are kept, so what is settled is not compared again.
differ_somewhere([Variable = Value]) :- !, differ(Variable, Value).
differ_somewhere(Bindings) :-
    length(Bindings, Count),
    (   Count > 16
    ->  differ_in_turn(Bindings)
    ;   Count > 0,
        as_dif(Bindings, Goal),
        unifier_variables(Bindings, Watched, []),
        suspend(Watched, Goal)
    ).

% Of many bindings one is watched at a time, as going through all whenever one is made would take quadratic time.
differ_in_turn([Left = Right|Bindings]) :-
    (   unifiable(Left, Right, Unifier)
    ->  (   Unifier = [First|_]
        ->  append(Unifier, Bindings, Open),
            unifier_variables([First], Watched, []),
            suspend(Watched, not_all(Open))
        ;   differ_in_turn(Bindings)
        )
    ;   true
    ).

as_dif(Bindings, dif(Left, Right)) :-
    sides(Bindings, [], Variables, [], Values),
    Left =.. [f|Variables],
    Right =.. [f|Values].

sides([], Variables, Variables, Values, Values).
sides([Variable = Value|Bindings], Variables0, Variables, Values0, Values) :-
    sides(Bindings, [Variable|Variables0], Variables, [Value|Values0], Values).

unifier_variables([]) --> [].
unifier_variables([Variable = Value|Bindings]) -->
    ( { var(Value) } -> [Variable, Value] ; [Variable] ),
    unifier_variables(Bindings).

%! when(+Condition, :Goal)
%  Calls Goal as soon as Condition holds. It is made of nonvar/1, ground/1 and ?=/2 with `,` and `;`.
%  ?- when(ground(X+Y), Z is X + Y), X = 1, Y = 2.
%  X = 1, Y = 2, Z = 3
when(Condition, Goal) :-
    ( nonvar(Condition) -> start(Condition, Goal) ; checked(Condition, _) ).

start(nonvar(Term), Goal) :- !, await(nonvar(Term), Goal).
start(ground(Term), Goal) :- !, await_ground([Term], Term, Goal).
start(Condition, Goal) :-
    (   acyclic_term(Condition) -> true
    ;   skeleton_is_finite(Condition, [])
    ),
    checked(Condition, Checked),
    await(Checked, Goal).

% The terms that a condition tests may be cyclic, but its connectives may not.
skeleton_is_finite(Condition, Above) :-
    (   nonvar(Condition), ( Condition = (Left, Right) ; Condition = (Left ; Right) )
    ->  (   member(Outer, Above), same_term(Outer, Condition)
        ->  throw(error(type_error(acyclic_term, Condition), context(system:when/2, _)))
        ;   skeleton_is_finite(Left, [Condition|Above]), skeleton_is_finite(Right, [Condition|Above])
        )
    ;   true
    ).

% ground/2 also holds the parts of the term that are not yet known to be ground.
checked(Condition, Checked) :-
    ( var(Condition) -> '$raise'(instantiation_error, when/2) ; checked_bound(Condition, Checked) ).

checked_bound(nonvar(Term), Checked) :- !, Checked = nonvar(Term).
checked_bound(ground(Term), Checked) :- !, Checked = ground(Term, [Term]).
checked_bound(?=(Left, Right), Checked) :- !, Checked = ?=(Left, Right).
checked_bound((Left0, Right0), Checked) :- !, Checked = (Left, Right), checked(Left0, Left), checked(Right0, Right).
checked_bound((Left0 ; Right0), Checked) :- !, Checked = (Left ; Right), checked(Left0, Left), checked(Right0, Right).
checked_bound(Condition, _) :- '$raise'(domain_error(when_condition, Condition), when/2).

await(nonvar(Term), Goal) :- !,
    (   var(Term)
    ->  '$push_attr'(Term, '$coroutines', suspension(_, [], when(nonvar(Term), Goal)))
    ;   call(Goal)
    ).
await(ground(Term, Parts), Goal) :- !, await_ground(Parts, Term, Goal).
await(Condition, Goal) :-
    (   unmet(Condition, Rest, Watched, [])
    ->  suspend(Watched, when(Rest, Goal))
    ;   call(Goal)
    ).

await_ground([], _, Goal) :- call(Goal).
await_ground([Part|Parts], Term, Goal) :-
    (   var(Part)
    ->  '$push_attr'(Part, '$coroutines', suspension(_, [], when(ground(Term, [Part|Parts]), Goal)))
    ;   atomic(Part)
    ->  await_ground(Parts, Term, Goal)
    ;   term_variables(Part, More, Parts), await_ground(More, Term, Goal)
    ).

% Fails if the condition holds. Otherwise gives what is left of it, and variables of which one must change first.
unmet(nonvar(Term), nonvar(Term)) --> { var(Term) }, [Term].
unmet(ground(Term, Parts), ground(Term, [Variable|Rest])) --> { first_variable(Parts, Variable, Rest) }, [Variable].
unmet(?=(Left, Right), ?=(Left, Right)) -->
    { unifiable(Left, Right, Unifier), Unifier \== [] },
    unifier_variables(Unifier).
unmet((Left0, Right), Rest) --> ( unmet(Left0, Left) -> { Rest = (Left, Right) } ; unmet(Right, Rest) ).
unmet((Left0 ; Right0), (Left ; Right)) --> unmet(Left0, Left), unmet(Right0, Right).

first_variable([Part|Parts], Variable, Rest) :-
    (   var(Part)
    ->  Variable = Part, Rest = Parts
    ;   atomic(Part)
    ->  first_variable(Parts, Variable, Rest)
    ;   term_variables(Part, More, Parts), first_variable(More, Variable, Rest)
    ).

suspend(Watched, Constraint) :- watch_all(Watched, suspension(_, Watched, Constraint)).

watch_all([], _).
watch_all([Variable|Variables], Suspension) :-
    '$push_attr'(Variable, '$coroutines', Suspension),
    watch_all(Variables, Suspension).

attr_unify_hook([Suspension|Older], Value) :-
    ( Older == [] -> fire(Suspension) ; attr_unify_hook(Older, Value), fire(Suspension) ).

fire(suspension(Fired, Watched, Constraint)) :-
    (   nonvar(Fired)
    ->  true
    ;   Watched == []
    ->  Fired = true, post(Constraint)
    ;   Fired = true, tidy(Watched), post(Constraint)
    ).

post(freeze(Variable, Goal)) :- ( var(Variable) -> freeze(Variable, Goal) ; call(Goal) ).
post(dif(Left, Right)) :- ( atomic(Left), atomic(Right) -> Left \== Right ; differ(Left, Right) ).
post(blocked(Goal)) :- call(Goal).
post(not_all(Bindings)) :- differ_in_turn(Bindings).
post(when(Condition, Goal)) :- await(Condition, Goal).

% Drops fired suspensions from the front of each list, so that a variable with nothing left to wait for is plain again.
tidy([]).
tidy([Variable|Variables]) :-
    (   nonvar(Variable)
    ->  tidy(Variables)
    ;   get_attr(Variable, '$coroutines', Suspensions)
    ->  keep_unfired(Suspensions, Variable), tidy(Variables)
    ;   tidy(Variables)
    ).

keep_unfired([], Variable) :- del_attr(Variable, '$coroutines').
keep_unfired([Suspension|Older], Variable) :-
    Suspension = suspension(Fired, _, _),
    ( var(Fired) -> put_attr(Variable, '$coroutines', [Suspension|Older]) ; keep_unfired(Older, Variable) ).

% copy_term/3 undoes the binding of Fired, which keeps the other watched variables from showing the goal again.
attribute_goals(Variable) --> { get_attr(Variable, '$coroutines', Suspensions) }, residual_goals(Suspensions).

residual_goals([]) --> [].
residual_goals([suspension(Fired, _, Constraint)|Older]) -->
    residual_goals(Older),
    ( { var(Fired), Fired = true, residual_goal(Constraint, Goal) } -> [Goal] ; [] ).

residual_goal(freeze(Variable, Goal), freeze(Variable, Shown)) :- shown_goal(Goal, Shown).
residual_goal(dif(Left, Right), dif(Left, Right)).
residual_goal(blocked(Goal), Goal).
residual_goal(not_all(Bindings), Goal) :-
    as_dif(Bindings, dif(Left, Right)),
    unifiable(Left, Right, Unifier),
    ( Unifier = [Variable = Value] -> Goal = dif(Variable, Value) ; as_dif(Unifier, Goal) ).
residual_goal(when(Checked, Goal), when(Condition, Shown)) :-
    shown_condition(Checked, Condition),
    shown_goal(Goal, Shown).

shown_goal(Goal, Shown) :- ( Goal = user:Plain -> Shown = Plain ; Shown = Goal ).

shown_condition(ground(Term, _), ground(Term)) :- !.
shown_condition((Left0, Right0), (Left, Right)) :- !, shown_condition(Left0, Left), shown_condition(Right0, Right).
shown_condition((Left0 ; Right0), (Left ; Right)) :- !, shown_condition(Left0, Left), shown_condition(Right0, Right).
shown_condition(Condition, Condition).
