% The goals that attributed variables stand for.

:- module('$attributes', [copy_term/3, frozen/2, call_residue_vars/2, residual_goals/1, '$copy_answer'/3]).
:- meta_predicate call_residue_vars(0, -), residual_goals(2).

%! copy_term(+Term, -Copy, -Goals)
%  Copy is a copy of Term without attributes, and Goals put them back. Module:attribute_goals//1 supplies the goals.
%  ?- dif(_X, a), copy_term(_X, Y, Goals).
%  Y = _A, Goals = [dif(_A,a)]
copy_term(Term, Copy, Goals) :-
    term_attvars(Term, Found),
    (   Found == []
    ->  copy_term(Term, Copy), Goals = []
    ;   sort(Found, Variables),
        findall(Term-Residue, without_attributes(Variables, Term, Residue), [Copy-Goals])
    ).

%! residual_goals(:NonTerminal)
%  From now on each answer also shows the goals that NonTerminal describes: constraints that no variable leads to.
%  ?- residual_goals([]).
%  true
residual_goals(NonTerminal) :-
    ( collector(Known), Known == NonTerminal -> true ; assertz(prolog:'$residual_collector'(NonTerminal)) ).

collector(NonTerminal) :- '$defines'(prolog, '$residual_collector', 1), prolog:'$residual_collector'(NonTerminal).

% As copy_term/3, but Module:project_attributes/2 may first get rid of other variables, the goals of the collectors
% come first, and a goal names its module only if the user would have to.
'$copy_answer'(Term, Copy, Goals) :-
    findall(NonTerminal, collector(NonTerminal), Collectors),
    foldl(collected_goals, Collectors, Collected, []),
    Whole = Term-Collected,
    findall(Plain-Residue, ( project_onto(Whole), copy_term(Whole, Plain, Residue) ), [Copy-Copied-Attached]),
    append(Copied, Attached, Qualified),
    maplist(as_typed, Qualified, Goals).

collected_goals(NonTerminal, Goals, Rest) :- ( phrase(NonTerminal, Goals, Rest) -> true ; Goals = Rest ).

project_onto(Term) :-
    term_variables(Term, Shown),
    term_attvars(Term, Attributed),
    findall(Module, ( member(Variable, Attributed), get_attrs(Variable, All), attribute_module(All, Module) ), Found),
    sort(Found, Modules),
    maplist(project_in(Shown, Attributed), Modules).

attribute_module(att(Own, _, More), Module) :- ( Module = Own ; attribute_module(More, Module) ).

project_in(Shown, Attributed, Module) :-
    ( '$defines'(Module, project_attributes, 2), Module:project_attributes(Shown, Attributed) -> true ; true ).

as_typed(Goal, Shown) :-
    (   Goal = Module:Plain, ( Module == user ; callable(Plain), predicate_property(user:Plain, imported_from(Module)) )
    ->  Shown = Plain
    ;   Shown = Goal
    ).

without_attributes(Variables, Term, Goals) :-
    variables_goals(Variables, Goals, []),
    term_attvars(Term-Goals, Left),
    strip(Left).

strip([]).
strip([Variable|Variables]) :- del_attrs(Variable), strip(Variables).

variables_goals([]) --> [].
variables_goals([Variable|Variables]) -->
    ( { get_attrs(Variable, Attributes) } -> attributes_goals(Attributes, Variable) ; [] ),
    variables_goals(Variables).

% The goals of one attribute may take away others, or bind the variable.
attributes_goals([], _) --> [].
attributes_goals(att(Module, _, More), Variable) -->
    (   { get_attr(Variable, Module, Value) }
    ->  ( own_goals(Module, Variable) -> [] ; [put_attr(Variable, Module, Value)] )
    ;   []
    ),
    attributes_goals(More, Variable).

own_goals(Module, Variable, Goals, Rest) :-
    '$defines'(Module, attribute_goals, 3),
    call(Module:attribute_goals, Variable, Goals, Rest).

%! frozen(@Term, -Goal)
%  Goal is the conjunction of the goals that wait for the variables of Term, or `true`.
%  ?- freeze(X, nl), frozen(X, Goal).
%  X = _A, Goal = freeze(_A,user:nl)
frozen(Term, Goal) :-
    term_attvars(Term, Attributed),
    maplist(get_attrs, Attributed, Attributes),
    term_variables(Attributed-Attributes, Variables),
    copy_term(Variables, Copies, Shown),
    maplist(restore_variable, Copies, Variables),
    maplist(qualified, Shown, Goals),
    msort(Goals, Sorted),
    conjunction(Sorted, Goal).

% A variable that is bound in the copy is a mark by which a library shows each of its goals once.
restore_variable(Copy, Variable) :- ( var(Copy) -> Copy = Variable ; true ).

qualified(freeze(Variable, Goal), freeze(Variable, Module:Plain)) :- !, strip_module(user:Goal, Module, Plain).
qualified(when(Condition, Goal), when(Condition, Module:Plain)) :- !, strip_module(user:Goal, Module, Plain).
qualified(Goal, Goal).

conjunction([], true).
conjunction([Goal|Goals], Conjunction) :-
    ( Goals == [] -> Conjunction = Goal ; Conjunction = (Goal, Rest), conjunction(Goals, Rest) ).

%! call_residue_vars(:Goal, -Variables)
%  Calls Goal; Variables are those that it gave attributes, or copied with theirs, and that still have some, reachable or not.
%  ?- call_residue_vars(freeze(_, fail), Variables).
%  Variables = [_A]
call_residue_vars(Goal, Variables) :-
    '$swap_attribute_log'(Outer, []),
    call(Goal),
    '$swap_attribute_log'(Logged, Outer),
    include(attvar, Logged, Attributed),
    sort(Attributed, Sorted),
    (   Outer == off
    ->  true
    ;   append(Sorted, Outer, Both), '$swap_attribute_log'(_, Both)
    ),
    Variables = Sorted.
