% XSB's predicates on tables.

:- module(tables,
    [ abolish_table_pred/1, abolish_table_call/1, abolish_table_call/2,
      abolish_table_subgoals/2, tfindall/3, 't not'/1, get_call/3, get_calls/3, get_returns/2, get_returns/3,
      get_returns_and_dls/3, get_returns_and_tvs/3, get_returns_for_call/2, get_residual/2, set_pil_on/0,
      set_pil_off/0, op(900, fy, tnot)
    ]).
:- use_module(library(system/table_store)).
:- meta_predicate
    't not'(0), tfindall(?, 0, -), get_call(:, -, -), get_calls(:, -, -), get_returns_for_call(:, :),
    get_returns_and_dls(+, -, :), get_residual(:, -), abolish_table_pred(:), abolish_table_call(:),
    abolish_table_call(:, +), abolish_table_subgoals(:, +).

%! 't not'(:Goal)
%! tfindall(+Template, :Goal, -List)
%  The same as tnot/1 and findall/3.
%  ?- tfindall(_X, member(_X, [a,b]), List).
%  List = [a,b]
't not'(Goal) :- tnot(Goal).
tfindall(Template, Goal, List) :- findall(Template, Goal, List).

%! set_pil_on
%! set_pil_off
%  They switch a tracer in XSB. As in SWI-Prolog, they have no effect.
%  ?- set_pil_off.
%  true
set_pil_on.
set_pil_off.

%! get_call(:Goal, -Table, -Return)
%! get_calls(:Goal, -Table, -Return)
%  Table is that of a variant of Goal, or of a call that unifies with it. Return is `ret(...)` of the call's variables.
%  ?- table(p/2), assertz(p(1, a)), p(1, _), get_calls(p(X, b), _, Return).
%  X = 1, Return = ret(b)
get_call(Qualified, Table, Return) :-
    '$variant_table'(Qualified, Table),
    strip_module(Qualified, _, Goal),
    '$table_goal'(Table, _:Goal, Return).
get_calls(Qualified, Table, Return) :-
    strip_module(Qualified, _, Goal),
    callable_goal(Qualified),
    copy_term_nat(Qualified, Pattern),
    '$table_of'(Pattern, Table, _),
    '$table_goal'(Table, _:Call, Return),
    Call = Goal.

callable_goal(Module:Goal) :- ( callable(Goal) -> true ; type_error(callable, Module:Goal) ).

%! get_returns(+Table, -Return)
%! get_returns(+Table, -Return, -Node)
%! get_returns_and_tvs(+Table, -Return, -Truth)
%! get_returns_and_dls(+Table, -Return, :Conditions)
%  Return is an answer in Table. Node is its number there, Truth is `t` or `u` for undefined, and Conditions has a list of
%  goals for each derivation of an undefined answer.
%  ?- table(p/1), assertz((p(1) :- undefined)), p(_), get_call(p(_), _T, _), get_returns_and_dls(_T, Return, Conditions).
%  Return = ret(1), Conditions = [[undefined]]
get_returns(Table, Return) :- '$table_return'(Table, Return, _, _).
get_returns(Table, Return, Node) :- '$table_return'(Table, Return, _, Node).
get_returns_and_tvs(Table, Return, Truth) :-
    '$table_return'(Table, Return, Literal, _),
    ( Literal == 0 -> Truth = t ; Truth = u ).
get_returns_and_dls(Table, Return, Module:Conditions) :-
    '$table_goal'(Table, Goal, Return),
    '$table_call'(Table, Goal, Template),
    '$table_answer'(Table, Template, Literal, _),
    '$answer_conditions'(Literal, Template, [Module, system], Conditions).

%! get_residual(:Goal, -Delays)
%  Goal is an answer in a table, and Delays lists the goals of one of its derivations, or is [] if it is true.
%  ?- table(p/1), assertz((p(1) :- undefined)), p(_), get_residual(p(X), Delays).
%  X = 1, Delays = [undefined]
get_residual(Module:Goal, Delays) :-
    '$table_of'(Module:Goal, Table, Template),
    '$table_answer'(Table, Template, Literal, _),
    '$answer_conditions'(Literal, Template, [Module, system], Conditions),
    ( Conditions == [] -> Delays = [] ; member(Delays, Conditions) ).

%! get_returns_for_call(:Goal, -Answer)
%  Answer is an answer in the table of the variant of Goal, which stays as it is.
%  ?- table(p/1), assertz(p(1)), p(_), get_returns_for_call(p(_), Answer).
%  Answer = p(1)
get_returns_for_call(Goal, _:Answer) :-
    '$variant_table'(Goal, Table),
    '$table_call'(Table, _:Answer, Template),
    '$table_answer'(Table, Template, _, _).

%! abolish_table_pred(:Predicate)
%  Forgets all answers of a predicate, given by an indicator or a head.
%  ?- table(p/1), assertz(p(1)), p(_), abolish_table_pred(p/1), \+ current_table(p(_), _).
%  true
abolish_table_pred(Module:Predicate) :-
    (   nonvar(Predicate), Predicate = Name/Arity
    ->  true
    ;   nonvar(Predicate), Predicate = Name//Shown
    ->  Arity is Shown + 2
    ;   functor(Predicate, Name, Arity)
    ),
    functor(Head, Name, Arity),
    abolish_table_subgoals(Module:Head).

%! abolish_table_call(:Goal)
%! abolish_table_call(:Goal, +Options)
%! abolish_table_subgoals(:Goal, +Options)
%  As abolish_table_subgoals/1. Options may hold `abolish_tables_transitively`, which is what that does, but not
%  `abolish_tables_singly`.
%  ?- table(p/1), assertz(p(1)), p(_), abolish_table_call(p(_)), \+ current_table(p(_), _).
%  true
abolish_table_call(Goal) :- abolish_table_subgoals(Goal).
abolish_table_call(Goal, Options) :- abolish_table_subgoals(Goal, Options).
abolish_table_subgoals(Goal, Options) :-
    must_be(list, Options),
    forall(member(Option, Options), must_be(oneof([abolish_tables_transitively]), Option)),
    abolish_table_subgoals(Goal).
