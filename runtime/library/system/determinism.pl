% Checks that goals succeed, and leave no choice point. linking/determinism.ts has those of det/1 and $/0.

:- module('$determinism', [($)/0, ($)/1, '$not_deterministic'/3]).
:- meta_predicate $(0).

%! $(:Goal)
%  Calls Goal once. If it fails or leaves a choice point, the flag `determinism_error` says what follows: an `error`, a
%  `warning`, or nothing if it is `silent`.
%  ?- $(fail).
%  throws determinism_error(fail,det,fail,goal)
$(Goal) :-
    (   '$choice'(Before), call(Goal), '$choice'(After)
    ->  ( Before == After -> true ; goal_is(Goal, nondet) )
    ;   goal_is(Goal, fail), fail
    ).

goal_is(Goal, Found) :- strip_module(Goal, _, Plain), '$not_deterministic'(Plain, Found, goal).

%! $
%  In a static clause: a cut, after which the rest of the body is checked as by $/1.
($) :- throw(error(permission_error(call, guard, ($)/0), context(_, 'it can stand only in the body of a static clause'))).

'$not_deterministic'(Culprit, Found, Origin) :-
    Error = error(determinism_error(Culprit, det, Found, Origin), _),
    current_prolog_flag(determinism_error, Action),
    ( Action == error -> throw(Error) ; Action == warning -> print_message(warning, Error) ; true ).
