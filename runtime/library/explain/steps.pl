% The ways in which one goal of an SLD tree can be resolved. A goal is goal(Term, Module, Barrier, Proof), where Barrier
% is the depth of the highest node whose alternatives a cut in Term removes.

:- module(explain_steps, [sld_goals/5, sld_step/7, sld_condition/5, sld_may_cut/1]).
:- use_module(library(explain/names)).

% Goals are the conjuncts of Body, and Proofs the places for their proofs.
sld_goals(Body, Module, Barrier, Goals, Proofs) :-
    conjuncts(Body, Module, Barrier, Goals, []),
    maplist(arg(4), Goals, Proofs).

conjuncts(Body, Module, Barrier, Goals, Tail) :-
    (   var(Body)
    ->  Goals = [goal(call(Body), Module, Barrier, _)|Tail]
    ;   Body == true
    ->  Goals = Tail
    ;   Body = (First, Second)
    ->  conjuncts(First, Module, Barrier, Goals, Middle),
        conjuncts(Second, Module, Barrier, Middle, Tail)
    ;   Body = Inner:Goal,
        atom(Inner)
    ->  conjuncts(Goal, Inner, Barrier, Goals, Tail)
    ;   Goals = [goal(Body, Module, Barrier, _)|Tail]
    ).

sld_may_cut(Goal) :-
    nonvar(Goal),
    (   Goal == !
    ;   ( Goal = (Left, Right) ; Goal = (Left ; Right) ),
        ( sld_may_cut(Left) ; sld_may_cut(Right) )
    ;   ( Goal = (_ -> Then) ; Goal = (_ *-> Then) ),
        sld_may_cut(Then)
    ),
    !.

% Goal is decided by a subproof of Condition, which needs its `first` answer, `any` answer or `all` of them.
% Proved and Failed are what follows, as Rule-Body.
sld_condition(\+ Goal, Goal, any, negation-fail, negation-true).
sld_condition(not(Goal), Goal, any, negation-fail, negation-true).
sld_condition(once(Goal), Goal, first, then-true, else-fail).
sld_condition(ignore(Goal), Goal, first, then-true, else-true).
sld_condition((If -> Then), If, first, then-Then, else-fail).
sld_condition((If *-> Then), If, all, then-Then, else-fail).
sld_condition((Left ; Else), If, Needs, Proved, else-Else) :-
    nonvar(Left),
    ( Left = (_ -> _) ; Left = (_ *-> _) ),
    sld_condition(Left, If, Needs, Proved, _).

% Resolves a goal at Depth, in each way in turn. Next is body(Body, Module, Barrier, Proofs), with the proofs that are
% already known, or leaf(Outcome). New names the variables of a clause. Open is true if backtracking would run code.
sld_step(goal(Goal, Module, Barrier, _), Depth, Options, Rule, Next, New, Open) :-
    (   control(Goal, Barrier, Depth, Ways)
    ->  member(way(Rule, Body, Cuts), Ways),
        Next = body(Body, Module, Cuts, []),
        New = []
    ;   ( has_clauses(Module, Goal, Home) ; unfolded(Module, Goal, Options, Home) )
    ->  resolve(Home, Goal, Depth, Options, Rule, Body, New),
        Next = body(Body, Home, Depth, [])
    ;   Rule = built_in,
        New = [],
        checked(Goal, Options, Checked),
        catch(solution(Module:Checked, Next, Open), Ball, Next = leaf(error(Ball)))
    ).

control(!, Barrier, _, [way(cut, true, Barrier)]).
control((Left ; Right), Barrier, _, [way(left, Left, Barrier), way(right, Right, Barrier)]).
control(Call, _, Depth, [way(call, Goal, Depth)]) :-
    compound(Call),
    Call =.. [call, Closure|Extra],
    callable(Closure),
    Closure \= _:_,
    Closure =.. Parts,
    append(Parts, Extra, Whole),
    Goal =.. Whole.

% Library predicates take one step, as built-ins do. So do those that do not run by plain resolution.
has_clauses(Module, Goal, Home) :-
    callable(Goal),
    findall(Property, predicate_property(Module:Goal, Property), Properties),
    memberchk(number_of_clauses(_), Properties),
    \+ ( member(Property, [built_in, tabled, ssu]), memberchk(Property, Properties) ),
    \+ ( memberchk(file(File), Properties), sub_atom(File, 0, _, _, 'library(') ),
    (   memberchk(imported_from(Home), Properties)
    ->  \+ memberchk(meta_predicate(_), Properties)
    ;   Home = Module
    ).

% The option unfold(Home) names a module whose clauses stand in for those of library(lists).
unfolded(Module, Goal, Options, Home) :-
    memberchk(unfold(Home), Options),
    callable(Goal),
    predicate_property(Module:Goal, imported_from(lists)),
    has_clauses(Home, Goal, Home).

resolve(Module, Goal, Depth, Options, clause(Name/Arity, Number), Body, New) :-
    functor(Goal, Name, Arity),
    functor(Head, Name, Arity),
    findall((Head :- Body), clause(Module:Head, Body), Clauses),
    nth1(Number, Clauses, (Head :- Body)),
    checked(Goal = Head, Options, Unify),
    \+ \+ Unify,
    Step is Depth + 1,
    rename((Head :- Body), Step, Options, New),
    call(Unify).

rename(Clause, Step, Options, New) :-
    (   memberchk(source_names(Sources), Options),
        member(Source-Written, Sources),
        Source =@= Clause
    ->  copy_term(Source-Written, Clause-Hints)
    ;   explain_letters(Clause, Hints)
    ),
    memberchk(variable_names(Query), Options),
    explain_new_names(Clause, Hints, Step, Query, New).

checked(Goal, Options, Checked) :-
    (   memberchk(occurs_check(true), Options),
        with_occurs_check(Goal, Sound)
    ->  Checked = Sound
    ;   Checked = Goal
    ).

with_occurs_check(Left = Right, unify_with_occurs_check(Left, Right)).
with_occurs_check(Left \= Right, \+ unify_with_occurs_check(Left, Right)).

solution(Goal, body(true, user, 0, []), Open) :-
    call_cleanup(Goal, Finished = true),
    (   Finished == true
    ->  Open = false
    ;   Open = true
    ).
