% A derivation in which the student picks the goal and the clause of each step. Goals are those of explain/steps, and
% a state is state(Goals, Names, Depth). A pick that cannot be taken throws refused(Why), which undoes its bindings.

:- module(explain_exercise, [exercise_report/4]).
:- use_module(library(explain/names)).
:- use_module(library(explain/steps)).
:- use_module(library(explain/shown), []).
:- use_module(library(explain/tree), []).

most_clauses(100).
most_inferences(1000000).

% Each of Picks is Place-clause(Index) or Place-way(Index), all from 0. Report is exercise(Steps, Refusal, End), where
% End is answer(Bindings) or open(Goals, Clauses, Omitted, Stuck). Options are those of sld_step/7, and
% predicates(Indicators) for those that the program has written.
exercise_report(Goal, Picks, Options, exercise(Steps, Refusal, End)) :-
    % The earlier picks are replayed at every call, and must come out the same.
    set_random(seed(1)),
    ( memberchk(occurs_check(true), Options) -> set_prolog_flag(occurs_check, true) ; true ),
    memberchk(variable_names(Query), Options),
    explain_new_names(Goal, [], '', Query, Anonymous),
    append(Query, Anonymous, Names),
    sld_goals(Goal, user, 0, Goals, _),
    replay(Picks, state(Goals, Names, 0), Options, Steps, Refusal, Last),
    end(Last, Query, Options, End).

replay([], State, _, [], none, State).
replay([Pick|Picks], State, Options, Steps, Refusal, Last) :-
    catch(( step(Pick, State, Options, Step, Next) -> true ; throw(refused(not_on_offer)) ), refused(Why), true),
    (   var(Why)
    ->  Steps = [Step|Later],
        replay(Picks, Next, Options, Later, Refusal, Last)
    ;   Steps-Refusal-Last = []-Why-State
    ).

shown(Names, Term, Shown) :-
    explain_shown:shown(Names, Term, Shown).

shown_goal(Names, goal(Term, _, _, _), Shown) :-
    shown(Names, Term, Shown).

shown_bindings(Names, Bindings, Shown) :-
    maplist(explain_shown:shown_binding(Names), Bindings, Shown).

refuse(Names, Why) :-
    shown(Names, Why, Shown),
    throw(refused(Shown)).

step(Place-Choice, State, Options, step(Shown, Place, Rule, Unifier, Notes), state(Next, Names, Step)) :-
    State = state(Goals, Names0, Depth),
    nth0(Place, Goals, Goal),
    length(Before, Place),
    append(Before, [_|After], Goals),
    maplist(shown_goal(Names0), Goals, Shown),
    Goal = goal(Term, _, _, _),
    kind(Goal, Options, Kind),
    take(Choice, Kind, Before, Goal, State, Options, taken(Rule, Module:Body, New, Remarks)),
    sld_goals(Body, Module, 0, Added, _),
    append([Before, Added, After], Next),
    Step is Depth + 1,
    explain_tree:step_names(Term, Step, Names0, New, Bound, Names),
    shown_bindings(Names, Bound, Unifier),
    ( acyclic_term(Bound) -> Notes = Remarks ; Notes = [cyclic|Remarks] ).

kind(goal(Term, Module, _, _), Options, Kind) :-
    (   sld_condition(Term, _, _, _, _)
    ->  Kind = condition
    ;   explain_steps:control(Term, 0, 0, Ways)
    ->  Kind = control(Ways)
    ;   ( explain_steps:has_clauses(Module, Term, Home) ; explain_steps:unfolded(Module, Term, Options, Home) )
    ->  Kind = clauses(Home)
    ;   callable(Term),
        \+ predicate_property(Module:Term, defined)
    ->  Kind = undefined
    ;   Kind = built_in
    ).

take(clause(Index), Kind, _, goal(Term, _, _, _), State, Options, taken(Shown, Home:Body, New, Notes)) :-
    State = state(Goals, Names0, Depth),
    on_offer(Goals, Options, Offers, _),
    nth0(Index, Offers, Offer),
    renamed(Depth, Options, Offer, (Head :- Body), New, Shown),
    Offer = offer(Home, Predicate, Number, _),
    append(Names0, New, Names),
    functor(Term, Name, Arity),
    (   \+ memberchk(Kind, [clauses(_), undefined])
    ->  refuse(Names, has_no_clauses(Term))
    ;   Predicate \== Name/Arity
    ->  refuse(Names, other_predicate(Name/Arity, Predicate))
    ;   \+ Term = Head
    ->  refuse_arguments(Term, Head, Names)
    ;   findall(earlier_cut(Predicate, Earlier), once(earlier_cut(Home, Term, Number, Earlier)), Notes),
        Term = Head
    ).
take(way(Index), control(Ways), Before, goal(Term, Module, _, _), _, _, taken(Rule, Module:Body, [], Notes)) :-
    nth0(Index, Ways, way(Rule, Body, _)),
    (   Term \== !
    ->  Notes = []
    ;   Before == []
    ->  Notes = [cut]
    ;   throw(refused(early_cut))
    ).
take(way(Index), condition, Before, Goal, state(_, Names, _), _, taken(Rule, Module:Body, [], Notes)) :-
    Goal = goal(Term, Module, _, _),
    sld_condition(Term, Condition, Needs, Proved, Failed),
    ( Needs == all -> true ; Index =:= 0 ),
    must_be_due(Condition, Before, Names),
    shown(Names, Condition, Shown),
    (   solution(Module:Condition, Index, Before, Names, More)
    ->  Proved = Rule-Body,
        shown(Names, Condition, Instance),
        ( Needs == all -> Notes = [holds(Instance)|More] ; Notes = [holds(Instance)] ),
        ( Body == fail -> throw(refused(provable(Shown, Instance))) ; true )
    ;   Failed = Rule-Body,
        Notes = [fails(Shown)],
        ( Body == fail -> throw(refused(false(Shown))) ; true )
    ).
take(way(Index), built_in, Before, goal(Term, Module, _, _), state(_, Names, _), _, taken(built_in, user:true, [], More)) :-
    ( logical(Term) -> true ; must_be_due(Term, Before, Names) ),
    (   solution(Module:Term, Index, Before, Names, More)
    ->  true
    ;   Term = (Left = Right)
    ->  mismatch(Left, Right, Names, Mismatch),
        throw(refused(unequal(Mismatch)))
    ;   refuse(Names, false(Term))
    ).

% Prolog might never come to clause Number.
earlier_cut(Home, Term, Number, Earlier) :-
    functor(Term, Name, Arity),
    functor(Head, Name, Arity),
    call_nth(clause(Home:Head, Body), Earlier),
    Earlier < Number,
    sld_may_cut(Body),
    Head = Term.

% A test such as var/1 or \+ would change its mind once the goals to its left had bound its variables.
must_be_due(Term, Before, Names) :-
    maplist(arg(1), Before, Earlier),
    term_variables(Earlier, Theirs),
    term_variables(Term, Own),
    (   member(Variable, Own),
        member(Other, Theirs),
        Variable == Other
    ->  refuse(Names, waits(Term, Variable))
    ;   true
    ).

% These give the same answers whenever they are called, or else an instantiation error.
logical(Goal) :-
    functor(Goal, Name, _),
    (   memberchk(Name, [=, is, <, >, =<, >=, =:=, =\=, =.., dif, succ, plus, between, length, call, in, ins])
    ;   memberchk(Name, [append, member, select, reverse, permutation, last, nextto, nth0, nth1, sum_list])
    ;   sub_atom(Name, 0, 1, _, #)
    ),
    !.

% Fails only if Goal has no solution at all.
solution(Goal, Index, Before, Names, More) :-
    Nth is Index + 1,
    most_inferences(Limit),
    Goal = _:Term,
    (   catch(call_nth(call_with_inference_limit(Goal, Limit, Result), Nth), Ball, true)
    ->  true
    ;   Index > 0,
        refuse(Names, no_more(Term))
    ),
    (   subsumes_term(error(instantiation_error, _), Ball)
    ->  ( subsumes_term(_ is _, Term) -> arg(2, Term, Needed) ; Needed = Term ),
        term_variables(Needed, Unbound),
        length(Before, Place),
        refuse(Names, unbound(Term, Unbound, Place))
    ;   nonvar(Ball)
    ->  shown(Names, Term, Shown),
        throw(refused(throws(Shown, Ball)))
    ;   Result == inference_limit_exceeded
    ->  refuse(Names, endless(Term))
    ;   Result == true
    ->  More = [more]
    ;   More = []
    ).

% The pair of arguments is shown as it was before the earlier ones were unified.
refuse_arguments(Term, Head, Names) :-
    maplist(shown_arguments(Names), [Term, Head], [Lefts, Rights]),
    maplist(arguments_names(Names), [Term, Head], [LeftNames, RightNames]),
    first_difference(Term, Head, 1, Place, Left, Right),
    maplist(nth1(Place), [Lefts, Rights, LeftNames, RightNames], [ShownLeft, ShownRight, Some, Others]),
    append(Some, Others, Involved),
    mismatch(Left, Right, Names, Involved, Mismatch),
    throw(refused(argument(Place, ShownLeft, ShownRight, Mismatch))).

shown_arguments(Names, Term, Shown) :-
    Term =.. [_|Arguments],
    maplist(shown(Names), Arguments, Shown).

arguments_names(Names, Term, Lists) :-
    Term =.. [_|Arguments],
    maplist(names_in(Names), Arguments, Lists).

names_in(Names, Term, Inside) :-
    term_variables(Term, Variables),
    findall(Name, ( member(Name = Variable, Names), member(Other, Variables), Other == Variable ), Inside).

% Unifies the arguments from From on, up to the first pair that does not unify.
first_difference(Term, Other, From, Place, Left, Right) :-
    arg(From, Term, A),
    arg(From, Other, B),
    (   A = B
    ->  Next is From + 1,
        first_difference(Term, Other, Next, Place, Left, Right)
    ;   Place-Left-Right = From-A-B
    ).

mismatch(Left, Right, Names, Mismatch) :-
    names_in(Names, Left-Right, Involved),
    mismatch(Left, Right, Names, Involved, Mismatch).

% Gives the innermost subterms that do not unify, and the bindings that the Involved names have by then.
mismatch(Left, Right, Names, Involved, Mismatch) :-
    (   compound(Left),
        compound(Right),
        compound_name_arity(Left, Name, Arity),
        compound_name_arity(Right, Name, Arity),
        acyclic_term(Left-Right)
    ->  first_difference(Left, Right, 1, _, A, B),
        mismatch(A, B, Names, Involved, Mismatch)
    ;   explain_bindings(Names, Bound, Free),
        include(named_in(Involved), Bound, Relevant),
        shown_bindings(Free, Relevant, Bindings),
        ( var(Right) -> Pair = Right-Left ; Pair = Left-Right ),
        conflict(Pair, Kind),
        shown(Free, Pair, A-B),
        Mismatch = mismatch(Kind, A, B, Bindings)
    ).

named_in(Involved, Name = _) :-
    memberchk(Name, Involved).

conflict(Left-Right, Kind) :-
    (   nonvar(Left)
    ->  Kind = clash
    ;   nonvar(Right),
        term_variables(Right, Variables),
        member(Variable, Variables),
        Variable == Left
    ->  Kind = occurs
    ;   Kind = constraint
    ).

% All the clauses of a small program. Of a large one, the first of each predicate that a goal calls.
on_offer(Goals, Options, Offers, Omitted) :-
    memberchk(predicates(Indicators), Options),
    findall(goal(Head, user, 0, _), ( member(Name/Arity, Indicators), functor(Head, Name, Arity) ), Written),
    append(Written, Goals, Everything),
    most_clauses(Most),
    predicates(Everything, Options, All),
    aggregate_all(sum(Count), member(_-Count, All), Total),
    ( Total =< Most -> Chosen = All ; predicates(Goals, Options, Chosen) ),
    findall(offer(Home, Name/Arity, Number, (Head :- Body)),
            (   member((Home:Name/Arity)-_, Chosen),
                functor(Head, Name, Arity),
                limit(Most, call_nth(clause(Home:Head, Body), Number))
            ),
            Offers),
    length(Offers, Offered),
    Omitted is Total - Offered.

predicates(Goals, Options, Predicates) :-
    findall((Home:Name/Arity)-Count,
            (   member(Goal, Goals),
                kind(Goal, Options, clauses(Home)),
                arg(1, Goal, Term),
                functor(Term, Name, Arity),
                predicate_property(Home:Term, number_of_clauses(Count))
            ),
            Found),
    list_to_set(Found, Predicates).

renamed(Depth, Options, offer(_, Predicate, Number, Clause), Clause, New, clause(Predicate, Number, Shown)) :-
    Step is Depth + 1,
    explain_steps:rename(Clause, Step, Options, New),
    shown(New, Clause, Shown).

end(state([], Names, _), Query, _, answer(Bindings)) :-
    !,
    explain_shown:shown_answer(Names, Query, Bindings).
end(state(Goals, Names, Depth), _, Options, open(Choices, Clauses, Omitted, Stuck)) :-
    maplist(choices(Names, Options), Goals, Choices),
    on_offer(Goals, Options, Offers, Omitted),
    maplist(renamed(Depth, Options), Offers, _, _, Clauses),
    (   nth0(Place, Goals, Goal),
        stuck(Place, Goal, Options, Why)
    ->  shown(Names, Why, Stuck)
    ;   Stuck = none
    ).

% The rules by which a goal is resolved without a clause.
choices(Names, Options, Goal, goal(Shown, Rules)) :-
    shown_goal(Names, Goal, Shown),
    kind(Goal, Options, Kind),
    (   Kind = control(Ways)
    ->  maplist(arg(1), Ways, Rules)
    ;   Kind == condition
    ->  Rules = [subproof]
    ;   Kind == built_in
    ->  Rules = [built_in]
    ;   Rules = []
    ).

% The goals to the left of a dynamic predicate may yet give it a clause.
stuck(Place, Goal, Options, Why) :-
    Goal = goal(Term, _, _, _),
    kind(Goal, Options, Kind),
    functor(Term, Name, Arity),
    (   Kind == undefined
    ->  Place =:= 0,
        Why = undefined(Name/Arity)
    ;   Kind = clauses(Home),
        ( Place =:= 0 -> true ; \+ predicate_property(Home:Term, dynamic) ),
        functor(Head, Name, Arity),
        \+ ( clause(Home:Head, _), Head = Term ),
        Why = no_clause(Term)
    ).
