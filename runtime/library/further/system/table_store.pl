% Looking into tables. The libraries wfs, tables and increval, and the tries, are built on this.
%
% A table is '$table'(Number). An answer gives values to the template of its call. A delay is [Literal|Template], where
% Literal is the number of a conditional answer or of a negated table.

:- module('$table_store',
    [ current_table/2, abolish_nonincremental_tables/1, '$current_table'/1, '$table_statistics'/2, '$table_of'/3,
      '$table_return'/4, '$table_goal'/3, '$answer_conditions'/4, '$delayed_goal'/3, '$incremental_table'/2,
      '$incremental_edge'/2, '$invalid_goal'/1
    ]).
:- meta_predicate current_table(:, -).

%! current_table(:Goal, -Table)
%  Table is the handle of the table of a variant of Goal. If Goal is unbound, it goes through all tables.
%  ?- table(size/1), assertz(size(1)), size(_), current_table(size(_), _), \+ current_table(size(1), _).
%  true
current_table(Qualified, Table) :-
    strip_module(Qualified, Context, Plain),
    ( nonvar(Plain), Plain = Module:Goal -> true ; Module = Context, Goal = Plain ),
    (   nonvar(Module), nonvar(Goal)
    ->  '$variant_table'(Module:Goal, Table)
    ;   var(Goal)
    ->  any_table(Module, Table), '$table_call'(Table, _:Goal, _)
    ;   '$tabled_goals'(Heads), member(Module:Head, Heads), \+ Head \= Goal, '$variant_table'(Module:Goal, Table)
    ).

any_table(Module, Table) :-
    '$tabled_goals'(Heads),
    member(Module:Head, Heads),
    '$unifying_tables'(Module:Head, Tables),
    member(Table, Tables),
    '$is_table'(Table).

%! abolish_nonincremental_tables(+Options)
%  As abolish_nonincremental_tables/0. A table that is being filled is left with `on_incomplete(skip)`, and is an error
%  with `on_incomplete(error)`.
%  ?- abolish_nonincremental_tables([on_incomplete(skip)]).
%  true
abolish_nonincremental_tables(Options) :-
    must_be(list, Options),
    (   option(on_incomplete(Action), Options)
    ->  must_be(oneof([skip, error]), Action),
        forall(( any_table(_, Table), \+ '$is_tracked'(Table) ), abolish_if_complete(Table, Action))
    ;   abolish_nonincremental_tables
    ).

abolish_if_complete(Table, Action) :-
    (   '$is_complete'(Table)
    ->  '$abolish_table'(Table)
    ;   Action == error
    ->  permission_error(abolish, incomplete_table, Table)
    ;   true
    ).

'$current_table'(Table) :- '$is_table'(Table).
'$table_statistics'(Table, Properties) :- '$table_properties'(Table, Properties).

% The call of Table unifies with Goal, and Template is its template.
'$table_of'(Goal, Table, Template) :-
    '$unifying_tables'(Goal, Tables),
    strip_module(Goal, _, Head),
    member(Table, Tables),
    '$is_table'(Table),
    '$table_call'(Table, _:Head, Template).

% Return is ret(Variable, ...) for the variables of the call.
'$table_goal'(Table, Goal, Return) :- '$table_call'(Table, Goal, _), return_of(Goal, Return).

return_of(Goal, Return) :- term_variables(Goal, Variables), Return =.. [ret|Variables].

'$table_return'(Table, Return, Literal, Place) :-
    '$table_call'(Table, Goal, Template),
    return_of(Goal, Return),
    '$table_answer'(Table, Template, Literal, Place).

% Conditions has a list of goals for each derivation of an answer, whose template is Template. A true answer has none.
'$answer_conditions'(0, _, _, []) :- !.
'$answer_conditions'(Literal, Template, Context, Conditions) :-
    '$derivations'(Literal, Derivations),
    maplist(derivation_goals(Template, Context), Derivations, All),
    list_to_set(All, Conditions).

derivation_goals(Template, Context, Template-Delays, Goals) :- maplist('$delayed_goal'(Context), Delays, Goals).

% Goal names its module unless that is among the list Context.
'$delayed_goal'(Context, [Literal|Template], Goal) :-
    '$literal'(Literal, Meaning),
    (   Meaning = answer(Table, Template)
    ->  '$table_call'(Table, Qualified, Template), within(Context, Qualified, Goal)
    ;   Meaning = negation(Table)
    ->  '$table_call'(Table, Qualified, _), within(Context, Qualified, Negated), Goal = tnot(Negated)
    ;   within(Context, system:Meaning, Goal)
    ).

within(Context, Module:Plain, Goal) :- ( member(Each, Context), Each == Module -> Goal = Plain ; Goal = Module:Plain ).

'$incremental_table'(Table, Goal) :- any_table(_, Table), '$is_tracked'(Table), '$table_call'(Table, Goal, _).

% The tracked table User has used Used: table(Table), or dynamic(Goal).
'$incremental_edge'(User, table(Table)) :-
    ( var(Table) -> '$incremental_table'(Table, _) ; true ),
    '$table_users'(Table, Users),
    member(User, Users).
'$incremental_edge'(User, dynamic(Goal)) :- '$tracked_searches'(Pairs), member(User-Goal, Pairs).

'$invalid_goal'(Goal) :- '$stale_tables'(Tables), member(Table, Tables), '$table_call'(Table, Goal, _).
