% Applies term_expansion/2 and goal_expansion/2 from the module being loaded, from `user` and from `system`.

:- module('$expand', [expand_term/2, expand_goal/2]).

%! expand_term(+Term, -Expanded)
%  Expanded is the clause, or the list of them, that loading Term adds: after the hooks and the translation of grammar.
%  ?- assertz(term_expansion(twice(_X), [_X,_X])), expand_term(twice(a), Clauses).
%  Clauses = [a,a]
expand_term(Term, Expanded) :-
    '$expansion_modules'(term_expansion, Module, TermHooks),
    '$expansion_modules'(goal_expansion, _, GoalHooks),
    through_hooks(TermHooks, Term, Terms),
    (   is_list(Terms)
    ->  expand_clauses(Terms, Module, GoalHooks, Result)
    ;   expand_clause(Terms, Module, GoalHooks, Result)
    ),
    Expanded = Result.

% Each module's hook gets what the one before it made.
through_hooks([], Term, Term).
through_hooks([Hook|Hooks], Term, Expanded) :-
    (   is_list(Term) -> hook_each(Term, Hook, Next) ; hook(Hook, Term, Next) ),
    through_hooks(Hooks, Next, Expanded).

hook(Hook, Term, Expanded) :-
    ( nonvar(Term), call(Hook:term_expansion, Term, Result) -> Expanded = Result ; Expanded = Term ).

hook_each([], _, []).
hook_each([Term|Terms], Hook, Expanded) :-
    hook(Hook, Term, Result),
    ( is_list(Result) -> append(Result, Rest, Expanded) ; Expanded = [Result|Rest] ),
    hook_each(Terms, Hook, Rest).

expand_clauses([], _, _, []).
expand_clauses([Term|Terms], Module, Hooks, [Clause|Clauses]) :-
    expand_clause(Term, Module, Hooks, Clause),
    expand_clauses(Terms, Module, Hooks, Clauses).

expand_clause(Term, Module, Hooks, Expanded) :-
    (   nonvar(Term), Term = (_ --> _) -> dcg_translate_rule(Term, Clause) ; Clause = Term ),
    (   Hooks \== [], nonvar(Clause), with_body(Clause, Body, Expanded, NewBody)
    ->  goal(Body, Module, Hooks, [], NewBody)
    ;   Expanded = Clause
    ).

with_body((Head :- Body), Body, (Head :- New), New).
with_body((Head => Body), Body, (Head => New), New).
with_body((:- Body), Body, (:- New), New).
with_body((?- Body), Body, (?- New), New).

%! expand_goal(+Goal, -Expanded)
%  Applies goal_expansion/2 to Goal, to its subgoals and to each result, until nothing changes.
%  ?- assertz(goal_expansion(old, new)), expand_goal((a, \+ old), Goal).
%  Goal = a,\+new
expand_goal(Goal, Expanded) :-
    '$expansion_modules'(goal_expansion, Module, Hooks),
    goal(Goal, Module, Hooks, [], Result),
    Expanded = Result.

% A goal that turns up inside its own expansion, which Open lists, is left alone.
goal(Goal, Module, Hooks, Open, Expanded) :-
    (   \+ callable(Goal)
    ->  Expanded = Goal
    ;   \+ is_among(Open, Goal), first_expansion(Hooks, Goal, Next)
    ->  goal(Next, Module, Hooks, [Goal|Open], Expanded)
    ;   control(Goal, Left, Right, Expanded, NewLeft, NewRight)
    ->  goal(Left, Module, Hooks, Open, NewLeft),
        goal(Right, Module, Hooks, Open, NewRight)
    ;   Goal = Inner:Plain, atom(Inner)
    ->  Expanded = Inner:New,
        goal(Plain, Inner, Hooks, Open, New)
    ;   compound(Goal), predicate_property(Module:Goal, meta_predicate(Declared))
    ->  Goal =.. [Name|Arguments],
        Declared =.. [_|Modes],
        arguments(Modes, Arguments, Module, Hooks, Open, NewArguments),
        Expanded =.. [Name|NewArguments]
    ;   Expanded = Goal
    ).

is_among([First|Rest], Goal) :- ( First == Goal -> true ; is_among(Rest, Goal) ).

first_expansion([Hook|Hooks], Goal, Expanded) :-
    (   call(Hook:goal_expansion, Goal, Result), Result \== Goal
    ->  Expanded = Result
    ;   first_expansion(Hooks, Goal, Expanded)
    ).

control((A, B), A, B, (C, D), C, D).
control((A ; B), A, B, (C ; D), C, D).
control((A -> B), A, B, (C -> D), C, D).
control((A *-> B), A, B, (C *-> D), C, D).

arguments([], [], _, _, _, []).
arguments([Mode|Modes], [Argument|Arguments], Module, Hooks, Open, [New|News]) :-
    argument(Mode, Argument, Module, Hooks, Open, New),
    arguments(Modes, Arguments, Module, Hooks, Open, News).

argument(Mode, Argument, Module, Hooks, Open, New) :-
    (   Mode == (^), nonvar(Argument), Argument = Variables^Goal
    ->  New = Variables^NewGoal,
        argument(Mode, Goal, Module, Hooks, Open, NewGoal)
    ;   ( Mode == 0 ; Mode == (^) )
    ->  goal(Argument, Module, Hooks, Open, New)
    ;   New = Argument
    ).
