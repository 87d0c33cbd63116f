% The part of tabling that is written in Prolog.

:- module('$tabling', [tnot/1, not_exists/1]).
:- meta_predicate tnot(0), not_exists(0).

%! tnot(:Goal)
%! not_exists(:Goal)
%  The tabled Goal has no answer. As with \+/1, it is an error if Goal depends on the call that negates it.
%  ?- tnot(fail).
%  true
tnot(Goal) :- \+ call(Goal).
not_exists(Goal) :- \+ call(Goal).
