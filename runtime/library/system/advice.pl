% Declarations and requests that tune another system. Those that would change a result say that they do not.

:- module('$advice',
          [ garbage_collect_atoms/0, garbage_collect_clauses/0, license/1, mode/1, non_terminal/1,
            (public)/1, redefine_system_predicate/1, require/1, set_prolog_stack/2, trim_stacks/0,
            (volatile)/1, predicate_options/3, doc_collect/1, noprofile/1
          ]).

%! mode(+Heads)
%! public(+Indicators)
%! volatile(+Indicators)
%! non_terminal(+Indicators)
%! require(+Indicators)
%! license(+License)
%! predicate_options(+Indicator, +Argument, +Options)
%! doc_collect(+Boolean)
%! noprofile(+Indicators)
%! trim_stacks
%  These are accepted, and have no effect on any result.
%  ?- public(main/0).
%  true
mode(_).
public(_).
volatile(_).
non_terminal(_).
require(_).
license(_).
predicate_options(_, _, _).
doc_collect(_).
noprofile(_).
trim_stacks.

%! redefine_system_predicate(+Head)
%  Is not needed, as a program may define any predicate but those of ISO. For one of those it warns.
%  ?- redefine_system_predicate(print(_)).
%  true
redefine_system_predicate(Head) :-
    (   predicate_property(Head, iso)
    ->  strip_module(Head, _, Plain),
        functor(Plain, Name, Arity),
        format(atom(Text), 'redefine_system_predicate/1 has no effect on ~q, which is of ISO', [Name/Arity]),
        '$warn_once'(Text)
    ;   true
    ).

%! set_prolog_stack(+Stack, +Option)
%  `limit(Bytes)` sets the flag `stack_limit`, which all stacks share. The other options only tune, and have no effect.
%  ?- set_prolog_stack(global, limit(500000000)).
%  true
set_prolog_stack(_, Option) :- ( Option = limit(Size) -> Bytes is Size, set_prolog_flag(stack_limit, Bytes) ; true ).

%! garbage_collect_atoms
%! garbage_collect_clauses
%  Collect the atoms and the erased clauses now.
%  ?- garbage_collect_atoms.
%  true
garbage_collect_atoms :- '$collect_symbols'.
garbage_collect_clauses :- '$collect_symbols'.
