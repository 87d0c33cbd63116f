% The part of tabling that is written in Prolog.

:- module('$tabling', [not_exists/1, tabled_call/1, undefined/0, answer_count_restraint/0, radial_restraint/0]).
:- meta_predicate not_exists(0), tabled_call(:).
:- table (undefined/0, answer_count_restraint/0, radial_restraint/0), tabled_call/1 as incremental.

%! not_exists(:Goal)
%  As tnot/1, for a Goal that need not be tabled. It gets a table of tabled_call/1, unless it is tabled and ground.
%  ?- not_exists(member(_, [])).
%  true
not_exists(Goal) :-
    (   ground(Goal), '$is_tabled'(Goal)
    ->  tnot(Goal)
    ;   % Outside any table the goal may well have changed since it was last asked.
        ( '$is_evaluating' -> true ; abolish_table_subgoals(tabled_call(Goal)) ),
        tnot(tabled_call(Goal))
    ).

%! tabled_call(:Goal)
%  Calls Goal through a table.
%  ?- tabled_call(member(X, [a,a])).
%  X = a
tabled_call(Goal) :- call(Goal).

%! undefined
%! answer_count_restraint
%! radial_restraint
%  Neither true nor false. The last two are the conditions of answers that a limit on a table has made up.
%  ?- call_delays(undefined, _Condition), _Condition \== true.
%  true
undefined :- tnot(undefined).
answer_count_restraint :- tnot(answer_count_restraint).
radial_restraint :- tnot(radial_restraint).
