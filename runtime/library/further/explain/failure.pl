:- module(explain_failure, []).

/* Runs a generalised program for `wambat explain failure`, and refuses to say that it fails unless the original must
   fail for the same reason.

   Where something has been left out stands '$loose'(Variables): the original may have bound those, so they are marked.
   A term without a marked variable is exact: the original has the same term there. Monotonic goals run on any term.
   Other goals run only on exact terms, and call the original program. Goals with state run only until a place where
   something was left out has been passed. Otherwise the trial is undecided.
*/

% own(Name, Arity, Module, How), where How is open(Id, HasCut), facts(Id) or fixed; rule(Head, Id, Body).
:- dynamic own/4, rule/3, notable/1, stateful/2, class/3, known/4, noted/1, program_delays/0.

declare(Facts) :- maplist(assertz, Facts).

replace(Id, Rules) :- retractall(rule(_, Id, _)), declare(Rules).

% The notes are called(Id), named(Name/Arity) for what the original was given, careful(Name/Arity), state and delay.
trial(Module, Goal, Outcome) :-
    retractall(noted(_)),
    nb_setval('$failure_changes', 0),
    catch(( \+ solve_goal(Goal, Module) -> Outcome = fails ; Outcome = succeeds ), _, Outcome = undecided).

notes(Notes) :- findall(Note, noted(Note), Notes).

note(Note) :- ( noted(Note) -> true ; assertz(noted(Note)) ).

changes(Count) :- nb_getval('$failure_changes', Count).

pass_change :- noted(delay), !, throw(undecided).
pass_change :- changes(Count), Next is Count + 1, nb_setval('$failure_changes', Next).

% A goal that the original program has delayed wakes unwatched, so then nothing at all may be left out.
original(Goal) :-
    call(Goal),
    term_attvars(Goal, Variables),
    (   member(Variable, Variables), get_attrs(Variable, Attributes), may_delay(Attributes)
    ->  ( changes(0) -> note(delay) ; throw(undecided) )
    ;   true
    ).

may_delay(att(Module, _, Others)) :- ( is_constraint(Module) -> may_delay(Others) ; true ).

is_constraint(explain_failure).
is_constraint(clpfd).
% It has dif/2 as well as freeze/2.
is_constraint('$coroutines') :- \+ program_delays.

mark(Term) :- term_variables(Term, Variables), mark_each(Variables).

mark_each([]).
mark_each([Variable|Variables]) :- put_attr(Variable, explain_failure, loose), mark_each(Variables).

attr_unify_hook(_, Value) :- mark(Value).

attribute_goals(_) --> [].

% Constraints pass on what the original would have bound, so attributes are searched too.
exact(_) :- changes(0), !.
exact(Term) :-
    term_attvars(Term, Variables),
    \+ ( member(Variable, Variables), get_attr(Variable, explain_failure, _) ).

solve_goal(Goal, Module) :- prolog_current_choice(Choice), barrier(Goal, Choice, Cut), solve(Goal, Module, Cut).

barrier(Call, Choice, cut(Choice, Since)) :- ( exact(Call) -> changes(Since) ; Since = never ).

% A cut prunes only if the original gets to it in the same way. To pass over it is one more generalisation.
cut(cut(Choice, Since), Name) :-
    note(careful(Name)),
    ( changes(Since) -> prolog_cut_to(Choice) ; pass_change ).

solve(Goal, _, _) :- var(Goal), !, throw(undecided).
solve(true, _, _) :- !.
solve((A, B), M, Cut) :- !, solve(A, M, Cut), solve(B, M, Cut).
solve(!, _, Cut) :- !, cut(Cut, !/0).
solve((Left ; Else), M, Cut) :- !,
    (   nonvar(Left), Left = (If -> Then)
    ->  note(careful((->)/2)),
        admit(If, If),
        ( original(M:If) -> solve(Then, M, Cut) ; solve(Else, M, Cut) )
    ;   nonvar(Left), Left = (If *-> Then)
    ->  note(careful((*->)/2)),
        admit(If, If),
        ( original(M:If) *-> solve(Then, M, Cut) ; solve(Else, M, Cut) )
    ;   ( solve(Left, M, Cut) ; solve(Else, M, Cut) )
    ).
solve((If -> Then), M, Cut) :- !, first(If, M, (->)/2), solve(Then, M, Cut).
solve((If *-> Then), M, Cut) :- !, solve_goal(If, M), solve(Then, M, Cut).
solve(M:Goal, _, Cut) :- !, must_be(atom, M), solve(Goal, M, Cut).
solve('$loose'(Variables), _, _) :- !, pass_change, mark(Variables).
solve('$loose'(Variables, Before, After), _, _) :- !, pass_change, mark(Variables-Before-After).
solve(Goal, M, _) :-
    functor(Goal, Name, Arity),
    ( known(Name, Arity, M, Kind) -> true ; kind(Goal, Name, Arity, M, Kind), assertz(known(Name, Arity, M, Kind)) ),
    run(Kind, Goal, M).

first(Goal, M, Name) :- prolog_current_choice(Choice), barrier(Goal, Choice, Cut), solve_goal(Goal, M), cut(Cut, Name).

kind(Goal, Name, Arity, M, Kind) :-
    (   predicate_property(M:Goal, defined), predicate_property(M:Goal, implementation_module(Home))
    ->  true
    ;   Home = M
    ),
    (   own(Name, Arity, Home, How) -> Kind = own(How, Home)
    ;   class(Name, Arity, Kind) -> true
    ;   Home == clpfd, \+ sub_atom(Name, 0, _, _, fd_) -> Kind = monotonic
    ;   predicate_property(M:Goal, dynamic) -> Kind = dynamic
    ;   predicate_property(M:Goal, meta_predicate(_)) -> Kind = meta
    ;   Kind = other
    ).

run(own(How, Home), Goal, M) :- run_own(How, Home, Goal, M).
run(monotonic, Goal, M) :- call(M:Goal).
run(arithmetic, Goal, M) :- ( stateful(_, _) -> mention(Goal) ; true ), call(M:Goal).
run(once, once(Goal), M) :- first(Goal, M, once/1).
run(call, Goal, M) :- Goal =.. [_, Closure|Arguments], solve_closure(Closure, Arguments, M).
run(phrase, Goal, M) :-
    ( Goal = phrase(Body, List) -> Rest = [] ; Goal = phrase(Body, List, Rest) ),
    must_be(callable, Body),
    must_be(list_or_partial_list, List),
    dcg_translate_rule((phrase --> Body), (phrase(List, Rest) :- Translated)),
    solve_goal(Translated, M).
run(mapping, Goal, M) :-
    Goal =.. [Name, Closure|Lists],
    Watched =.. [Name, explain_failure:closure(M, Closure)|Lists],
    call(M:Watched).
% The original may wake it sooner.
run(delaying, Goal, M) :-
    Goal =.. [Name, Condition, Delayed],
    mark(Delayed),
    call(M:Name, Condition, explain_failure:solve_goal(Delayed, M)).
run(collecting, Goal, M) :- Goal =.. [_, Template, Generator|_], careful(Goal, Template-Generator, Goal, M).
run(sorting, Goal, M) :- arg(1, Goal, List), careful(Goal, List, [], M).
run(meta, Goal, M) :- careful(Goal, Goal, Goal, M).
run(dynamic, Goal, M) :- use_state, careful(Goal, Goal, Goal, M).
run(other, Goal, M) :- mention_functor(Goal), careful(Goal, Goal, [], M).

run_own(facts(Id), _, Goal, M) :- note(called(Id)), call(M:Goal).
run_own(fixed, _, Goal, M) :- admit(Goal, Goal), original(M:Goal).
run_own(open(Id, HasCut), Home, Goal, _) :-
    note(called(Id)),
    ( HasCut == true, exact(Goal) -> IsExact = true ; IsExact = false ),
    prolog_current_choice(Choice),
    rule(Goal, Id, Body),
    ( IsExact == true -> changes(Since) ; Since = never ),
    solve(Body, Home, cut(Choice, Since)).

closure(M, G, A) :- solve_closure(G, [A], M).
closure(M, G, A, B) :- solve_closure(G, [A, B], M).
closure(M, G, A, B, C) :- solve_closure(G, [A, B, C], M).
closure(M, G, A, B, C, D) :- solve_closure(G, [A, B, C, D], M).

solve_closure(Closure, Extra, Context) :-
    strip_module(Context:Closure, M, Plain),
    must_be(callable, Plain),
    Plain =.. Parts,
    append(Parts, Extra, All),
    Goal =.. All,
    solve_goal(Goal, M).

careful(Goal, Inputs, Mentioned, M) :-
    functor(Goal, Name, Arity),
    note(careful(Name/Arity)),
    admit(Inputs, Mentioned),
    original(M:Goal).

admit(Inputs, Mentioned) :-
    ( ( is_settled(Inputs) ; exact(Inputs) ) -> true ; throw(undecided) ),
    mention(Mentioned).

% No binding can change what this test says.
is_settled(Test) :-
    compound(Test),
    compound_name_arguments(Test, Name, Arguments),
    (   Arguments = [Term]
    ->  nonvar(Term), memberchk(Name, [var, nonvar, atom, number, integer, float, atomic, compound, callable, string])
    ;   Arguments = [Left, Right], memberchk(Name, [==, \==, \=, =]), ?=(Left, Right)
    ).

% Any subterm may be called, and with more arguments.
mention(Term) :- ( acyclic_term(Term) -> mention_each([Term]) ; throw(undecided) ).

mention_each([]).
mention_each([Term|Terms]) :-
    (   atom(Term) -> mention_functor(Term)
    ;   compound(Term) -> mention_functor(Term), compound_name_arguments(Term, _, Arguments), mention_each(Arguments)
    ;   true
    ),
    mention_each(Terms).

mention_functor(Term) :-
    ( atom(Term) -> Name = Term, Arity = 0 ; compound_name_arity(Term, Name, Arity) ),
    ( notable(Name) -> note(named(Name/Arity)) ; true ),
    ( stateful(Name, Least), Least =< Arity -> use_state ; true ).

use_state :- ( changes(0) -> note(state) ; throw(undecided) ).
