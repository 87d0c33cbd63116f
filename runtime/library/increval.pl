% XSB's predicates on incremental tables, and telling tables of changes outside the database.

:- module(increval,
    [ incr_assert/1, incr_asserta/1, incr_assertz/1, incr_retract/1, incr_retractall/1, incr_invalidate_calls/1,
      incr_invalidate_call/1, incr_propagate_calls/1, is_incremental_subgoal/1, incr_directly_depends/2,
      incr_trans_depends/2, incr_invalid_subgoals/1, incr_is_invalid/1, incr_table_update/0
    ]).
:- meta_predicate
    incr_assert(:), incr_asserta(:), incr_assertz(:), incr_retract(:), incr_retractall(:), incr_invalidate_calls(:),
    incr_invalidate_call(:), incr_propagate_calls(:), is_incremental_subgoal(:), incr_directly_depends(:, :),
    incr_trans_depends(:, :), incr_is_invalid(:).

%! incr_assert(:Clause)
%! incr_asserta(:Clause)
%! incr_assertz(:Clause)
%! incr_retract(:Clause)
%! incr_retractall(:Head)
%  The same as the predicates without `incr_`, which tables follow too.
%  ?- incr_assert(seen(a)), incr_retract(seen(X)).
%  X = a
incr_assert(Clause) :- assertz(Clause).
incr_asserta(Clause) :- asserta(Clause).
incr_assertz(Clause) :- assertz(Clause).
incr_retract(Clause) :- retract(Clause).
incr_retractall(Head) :- retractall(Head).

%! incr_invalidate_calls(:Goal)
%! incr_invalidate_call(:Goal)
%! incr_propagate_calls(:Answer)
%  Tells the tables that the answers of Goal have changed, or that Answer is new. The predicate is incremental or monotonic.
%  ?- dynamic(reading/1 as incremental), incr_invalidate_calls(reading(_)).
%  true
incr_invalidate_calls(Goal) :- '$invalidate_calls'(Goal).
incr_invalidate_call(Goal) :- '$invalidate_calls'(Goal).
incr_propagate_calls(Answer) :- '$propagate_answer'(Answer).

%! is_incremental_subgoal(?Goal)
%  Goal is the call of a tracked table, or a call that one has made of a tracked dynamic predicate.
%  ?- table(p/1 as (incremental, dynamic)), \+ p(a), is_incremental_subgoal(p(X)).
%  X = a
is_incremental_subgoal(Goal) :- '$incremental_table'(_, Goal).
is_incremental_subgoal(Goal) :- distinct(Call, '$incremental_edge'(_, dynamic(Call))), Goal = Call.

%! incr_directly_depends(:Goal, :Used)
%! incr_trans_depends(:Goal, :Used)
%  The table of Goal has used the answers of Used: itself, or also through other tables.
%  ?- table(p/1 as incremental), dynamic(e/1 as incremental), assertz((p(_X) :- e(_X))),
%     \+ p(a), incr_directly_depends(p(_), Used).
%  Used = e(a)
incr_directly_depends(Goal, Used) :-
    used(Used, Users),
    member(User, Users),
    '$table_goal'(User, Goal, _).
incr_trans_depends(Goal, Used) :-
    used(Used, Users),
    empty_nb_set(Seen),
    all_users(Users, Seen, All),
    member(User, All),
    '$table_goal'(User, Goal, _).

used(Goal, Users) :- '$incremental_table'(Table, Goal), findall(User, '$incremental_edge'(User, table(Table)), Users).
used(Goal, Users) :-
    findall(Key-(User-Call),
            ( '$incremental_edge'(User, dynamic(Call)), copy_term(Call, Key), numbervars(Key, 0, _) ),
            Pairs),
    keysort(Pairs, Sorted),
    group_pairs_by_key(Sorted, Groups),
    member(_-Uses, Groups),
    Uses = [_-Goal|_],
    pairs_keys(Uses, All),
    sort(All, Users).

all_users([], _, []).
all_users([Table|Tables], Seen, All) :-
    (   add_nb_set(Table, Seen, true)
    ->  All = [Table|Rest], findall(User, '$incremental_edge'(User, table(Table)), Pending, Tables)
    ;   All = Rest, Pending = Tables
    ),
    all_users(Pending, Seen, Rest).

%! incr_invalid_subgoals(-Goals)
%! incr_is_invalid(:Goal)
%! incr_table_update
%  The calls whose tables will be brought up to date at their next use, and doing so now.
%  ?- table(p/1 as (incremental, dynamic)), \+ p(a), assertz(p(a)),
%     incr_invalid_subgoals(Before), incr_table_update, incr_invalid_subgoals(After).
%  Before = [user:p(a)], After = []
incr_invalid_subgoals(Sorted) :- findall(Goal, '$invalid_goal'(Goal), Goals), sort(Goals, Sorted).
incr_is_invalid(Goal) :-
    current_table(Goal, Table),
    '$table_goal'(Table, Call, _),
    once(( '$invalid_goal'(Invalid), Invalid =@= Call )).
incr_table_update :- findall(Goal, '$invalid_goal'(Goal), Goals), forall(( member(Goal, Goals), call(Goal) ), true).
