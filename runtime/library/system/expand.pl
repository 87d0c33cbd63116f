% Applies the hooks term_expansion/2,4 and goal_expansion/2,4 of a module, and then of those that it inherits from.
% No layout is kept: the hooks with four arguments get an unbound one, unless the caller has given one.

:- module('$expand', [expand_term/2, expand_term/4, expand_goal/2, expand_goal/4, var_property/2]).

%! expand_term(+Term, -Expanded)
%! expand_term(+Term, ?Layout, -Expanded, -NewLayout)
%  Expanded is the clause, or the list of them, that loading Term adds: after the hooks and the translation of grammar.
%  ?- assertz(term_expansion(twice(_X), [_X,_X])), expand_term(twice(a), Clauses).
%  Clauses = [a,a]
expand_term(Term, Expanded) :- expand_term(Term, _, Expanded, _).

expand_term(Term, Layout, Expanded, NewLayout) :-
    '$current_source_module'(Module),
    '$expansion_hooks'(Module, term_expansion, Hooks),
    through_hooks(Hooks, whole, Term, Layout, Terms, HookedLayout),
    ( is_list(Terms) -> expand_clauses(Terms, Module, Result) ; expand_clause(Terms, Module, Result) ),
    ( Result == Terms -> NewLayout = HookedLayout ; true ),
    Expanded = Result.

% Each module gets what the one before it made. A list is one term if it was read, and several if a hook made it.
through_hooks([], _, Term, Layout, Term, Layout).
through_hooks([Module/Arity|Hooks], Form, Term, Layout, Expanded, NewLayout) :-
    ( Hooks = [Module/Other|Later] -> Arities = [Arity, Other] ; Arities = [Arity], Later = Hooks ),
    (   Form == made, is_list(Term)
    ->  hook_each(Term, Module, Arities, Next)
    ;   hook(Arities, Module, Term, Layout, Next, NextLayout)
    ),
    ( Next == Term -> NextForm = Form ; NextForm = made ),
    through_hooks(Later, NextForm, Next, NextLayout, Expanded, NewLayout).

hook([], _, Term, Layout, Term, Layout).
hook([Arity|Arities], Module, Term, Layout, Expanded, NewLayout) :-
    (   nonvar(Term), ask(Arity, Module:term_expansion, Term, Layout, Result, ResultLayout)
    ->  Expanded = Result, NewLayout = ResultLayout
    ;   hook(Arities, Module, Term, Layout, Expanded, NewLayout)
    ).

ask(2, Hook, Term, _, Result, _) :- call(Hook, Term, Result).
ask(4, Hook, Term, Layout, Result, NewLayout) :- call(Hook, Term, Layout, Result, NewLayout).

hook_each([], _, _, []).
hook_each([Term|Terms], Module, Arities, Expanded) :-
    hook(Arities, Module, Term, _, Result, _),
    ( is_list(Result) -> append(Result, Rest, Expanded) ; Expanded = [Result|Rest] ),
    hook_each(Terms, Module, Arities, Rest).

expand_clauses([], _, []).
expand_clauses([Term|Terms], Module, [Clause|Clauses]) :-
    expand_clause(Term, Module, Clause),
    expand_clauses(Terms, Module, Clauses).

expand_clause(Term, Module, Expanded) :-
    (   nonvar(Term), Term = (_ --> _) -> dcg_translate_rule(Term, Rule) ; Rule = Term ),
    '$clause_functions'(Module, Rule, Clause),
    (   nonvar(Clause), with_bodies(Clause, Head, Bodies, Expanded, NewBodies), '$has_goal_hooks'
    ->  expand_bodies(Clause, Head, Bodies, Module, NewBodies)
    ;   Expanded = Clause
    ).

with_bodies((Head :- Body), Head, [Body], (Head :- New), [New]).
with_bodies((Left => Body), Head, [Guard, Body], (Head, NewGuard => New), [NewGuard, New]) :-
    nonvar(Left),
    Left = (Head, Guard).
with_bodies((Head => Body), Head, [Body], (Head => New), [New]).
with_bodies((:- Body), [], [Body], (:- New), [New]).
with_bodies((?- Body), [], [Body], (?- New), [New]).

%! expand_goal(+Goal, -Expanded)
%! expand_goal(+Goal, ?Layout, -Expanded, -NewLayout)
%  Applies goal_expansion/2,4 to Goal, to its subgoals and to each result, until nothing changes.
%  ?- assertz(goal_expansion(old, new)), expand_goal((a, \+ old), Goal).
%  Goal = a,\+new
expand_goal(Goal, Expanded) :-
    '$current_source_module'(Module),
    '$goal_functions'(Module, Goal, Plain),
    expand_bodies(Plain, Goal, [Plain], Module, [Result]),
    Expanded = Result.

expand_goal(Goal, Layout, Expanded, NewLayout) :-
    expand_goal(Goal, Expanded),
    ( Expanded == Goal -> NewLayout = Layout ; true ).

% For var_property/2, a global variable has the whole term and the parts of it that run before the goal at hand.
expand_bodies(Whole, Before, Bodies, Module, NewBodies) :-
    ( nb_current('$expanding', Outer) -> true ; Outer = [] ),
    b_setval('$expanding', Whole-[Before]),
    scope(Module, Scope),
    goals(Bodies, Scope, NewBodies),
    b_setval('$expanding', Outer).

scope(Module, Module-Hooks) :- '$expansion_hooks'(Module, goal_expansion, Hooks).

goals([], _, []).
goals([Goal|Goals], Scope, [New|News]) :- goal(Goal, Scope, [], New), goals(Goals, Scope, News).

passed(Term) :- b_getval('$expanding', Whole-Before), b_setval('$expanding', Whole-[Term|Before]).

% A goal that turns up inside its own expansion, which Open lists, is left alone.
goal(Goal, Scope, Open, Expanded) :-
    Scope = Module-Hooks,
    (   \+ callable(Goal)
    ->  Expanded = Goal, passed(Goal)
    ;   \+ is_among(Open, Goal), first_expansion(Hooks, Goal, Next)
    ->  goal(Next, Scope, [Goal|Open], Expanded)
    ;   sequence(Goal, Left, Right, Expanded, NewLeft, NewRight)
    ->  goal(Left, Scope, Open, NewLeft),
        goal(Right, Scope, Open, NewRight)
    ;   disjunction(Goal, Left, Right, Expanded, NewLeft, NewRight)
    ->  branch(Left, Scope, Open, Either),
        ( is_conditional(Either), \+ is_conditional(Left) -> NewLeft = (Either, true) ; NewLeft = Either ),
        goal(Right, Scope, Open, NewRight),
        passed(NewLeft)
    ;   Goal = (\+ Negated)
    ->  Expanded = (\+ New), branch(Negated, Scope, Open, New)
    ;   Goal = Inner:Plain, atom(Inner)
    ->  Expanded = Inner:New, scope(Inner, InnerScope), goal(Plain, InnerScope, Open, New)
    ;   compound(Goal), '$meta_modes'(Module, Goal, Modes)
    ->  Goal =.. [Name|Arguments],
        passed(Goal),
        arguments(Modes, Arguments, Scope, Open, NewArguments),
        Expanded =.. [Name|NewArguments]
    ;   Expanded = Goal, passed(Goal)
    ).

% What follows does not see the bindings of this goal.
branch(Goal, Scope, Open, Expanded) :-
    b_getval('$expanding', State),
    goal(Goal, Scope, Open, Expanded),
    b_setval('$expanding', State).

is_among([First|Rest], Goal) :- ( First == Goal -> true ; is_among(Rest, Goal) ).

first_expansion([Module/Arity|Hooks], Goal, Expanded) :-
    (   ask(Arity, Module:goal_expansion, Goal, _, Result, _), Result \== Goal
    ->  Expanded = Result
    ;   first_expansion(Hooks, Goal, Expanded)
    ).

sequence((A, B), A, B, (C, D), C, D).
sequence((A -> B), A, B, (C -> D), C, D).
sequence((A *-> B), A, B, (C *-> D), C, D).

disjunction((A ; B), A, B, (C ; D), C, D).
disjunction('|'(A, B), A, B, '|'(C, D), C, D).

% On the left of a disjunction, it would make the right an else branch.
is_conditional(Goal) :- nonvar(Goal), ( Goal = (_ -> _) -> true ; Goal = (_ *-> _) ).

arguments([], [], _, _, []).
arguments([Mode|Modes], [Argument|Arguments], Scope, Open, [New|News]) :-
    argument(Mode, Argument, Scope, Open, New),
    arguments(Modes, Arguments, Scope, Open, News).

argument(Mode, Argument, Scope, Open, New) :-
    (   Mode == (^), nonvar(Argument), Argument = Variables^Goal
    ->  New = Variables^NewGoal,
        argument(Mode, Goal, Scope, Open, NewGoal)
    ;   Mode == (^)
    ->  goal(Argument, Scope, Open, Goal), quantified(Argument, Goal, New)
    ;   Mode == 0
    ->  goal(Argument, Scope, Open, New)
    ;   integer(Mode)
    ->  closure(Argument, Mode, Scope, Open, New)
    ;   New = Argument
    ).

% The variables that an expansion brings must not group the solutions of bagof/3.
quantified(Original, Goal, Quantified) :-
    term_variables(Original, Old),
    term_variables(Old-Goal, All),
    append(Old, New, All),
    ( New == [] -> Quantified = Goal ; Quantified = New^Goal ).

% A closure is expanded as the goal that it becomes with Count more arguments.
closure(Closure, Count, Scope, Open, New) :-
    (   \+ callable(Closure)
    ->  New = Closure
    ;   Closure = Inner:Plain
    ->  (   atom(Inner)
        ->  New = Inner:NewPlain, scope(Inner, InnerScope), closure(Plain, Count, InnerScope, Open, NewPlain)
        ;   New = Closure
        )
    ;   Closure = (Parameters>>Body), expands_lambda(Scope, Parameters, Count)
    ->  New = (Parameters>>NewBody), passed(Closure), goal(Body, Scope, Open, NewBody)
    ;   length(Extra, Count),
        extended(Closure, Extra, Goal),
        term_variables(Closure, Shared),
        append(Shared, Extra, Parameters),
        passed(Extra),
        goal(Goal, Scope, Open, Expanded),
        Expanded \== Goal,
        % A hook that binds an argument has not expanded every call of the closure.
        term_variables(Parameters, Unbound),
        Unbound == Parameters,
        ( shortened(Expanded, Extra, Shared, New) -> true ; wrapper(Scope, Shared, Parameters, Expanded, New) )
    ->  true
    ;   New = Closure
    ).

% As in SWI-Prolog, only a module that has asked for library(yall) has the bodies of its lambdas expanded.
expands_lambda(Module-_, Parameters, Count) :-
    current_predicate(Module:(>>)/2),
    ( nonvar(Parameters), Parameters = _/List -> true ; List = Parameters ),
    is_list(List),
    length(List, Count).

extended(Closure, Extra, Goal) :-
    ( atom(Closure) -> Name = Closure, Given = [] ; compound_name_arguments(Closure, Name, Given) ),
    append(Given, Extra, Arguments),
    Goal =.. [Name|Arguments].

shortened(Goal, Extra, Shared, Closure) :-
    compound(Goal),
    compound_name_arguments(Goal, Name, Arguments),
    append(Given, Last, Arguments),
    Last == Extra,
    term_variables(Shared-Given, Variables),
    Variables == Shared,
    Closure =.. [Name|Given].

% Fails outside a load, where the closure stays as it is.
wrapper(Module-_, Shared, Parameters, Body, Closure) :-
    prolog_load_context(source, Source),
    copy_term_nat(Parameters-Body, Key),
    numbervars(Key, 0, _),
    format(atom(Text), '~k', [Key-Source]),
    md5_hash(Text, Hash, []),
    atom_concat('__aux_wrapper_', Hash, Name),
    Head =.. [Name|Parameters],
    Closure =.. [Name|Shared],
    length(Parameters, Arity),
    (   current_predicate(Module:Name/Arity), \+ predicate_property(Module:Head, imported_from(_))
    ->  true
    ;   compile_aux_clauses([Module:(Head :- Body)])
    ).

%! var_property(+Variable, ?Property)
%  In a hook, Variable is `fresh(Bool)` before the goal, is a `singleton(Bool)` in its clause, and has a `name(Name)`.
%  ?- assertz((goal_expansion(new(_V), _B) :- var_property(_V, fresh(_B)))), expand_term((p :- new(_)), Clause).
%  Clause = p:-true
var_property(Variable, fresh(Fresh)) :-
    (   nb_current('$expanding', _-Before), var(Variable), occurrences_of_var(Variable, Before, 0)
    ->  Fresh = true
    ;   Fresh = false
    ).
var_property(Variable, singleton(Singleton)) :-
    (   nb_current('$expanding', Whole-_), var(Variable), occurrences_of_var(Variable, Whole, 1)
    ->  Singleton = true
    ;   Singleton = false
    ).
var_property(Variable, name(Name)) :-
    prolog_load_context(variable_names, Names),
    once(( member(Written = Named, Names), Named == Variable )),
    Name = Written.
