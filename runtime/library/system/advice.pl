% Declarations and requests that tune another system. None changes the answers of a correct program.

:- module('$advice',
          [ ($)/1, compile_predicates/1, det/1, expects_dialect/1, garbage_collect_atoms/0, garbage_collect_clauses/0,
            license/1, mode/1, non_terminal/1, portray_text/1, (public)/1, redefine_system_predicate/1, require/1,
            set_prolog_stack/2, trim_stacks/0, (volatile)/1
          ]).
:- meta_predicate $(0).

%! det(+Indicators)
%! mode(+Heads)
%! public(+Indicators)
%! volatile(+Indicators)
%! non_terminal(+Indicators)
%! require(+Indicators)
%! compile_predicates(+Indicators)
%! redefine_system_predicate(+Head)
%! expects_dialect(+Dialect)
%! license(+License)
%  These declarations are accepted and have no effect; in particular, det/1 is not checked.
%  ?- det(main/0).
%  true
det(_).
mode(_).
public(_).
volatile(_).
non_terminal(_).
require(_).
compile_predicates(_).
redefine_system_predicate(_).
expects_dialect(_).
license(_).

%! set_prolog_stack(+Stack, +Option)
%! trim_stacks
%! garbage_collect_atoms
%! garbage_collect_clauses
%  These have no effect: all stacks share the memory limit, and the collector frees atoms and clauses as it goes.
%  ?- set_prolog_stack(global, limit(2000000000)).
%  true
set_prolog_stack(_, _).
trim_stacks.
garbage_collect_atoms.
garbage_collect_clauses.

%! portray_text(+Boolean)
%  Has no effect: a list of codes is always shown as a list.
%  ?- portray_text(false).
%  true
portray_text(_).

%! $(:Goal)
%  Calls Goal, and raises a determinism error if it fails or leaves a choice point.
%  ?- $(fail).
%  throws determinism_error(fail,det,fail,goal)
$(Goal) :-
    (   '$choice'(Before), call(Goal), '$choice'(After)
    ->  ( Before == After -> true ; not_deterministic(Goal, nondet) )
    ;   not_deterministic(Goal, fail)
    ).

not_deterministic(Goal, Found) :-
    strip_module(Goal, _, Plain),
    throw(error(determinism_error(Plain, det, Found, goal), _)).
