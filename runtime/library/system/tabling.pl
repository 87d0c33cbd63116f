% Negation in tabled programs.

:- module('$tabling', [tnot/1]).
:- meta_predicate tnot(0).

%! tnot(:Goal)
%  The tabled Goal has no answer. As with \+/1, it is an error if Goal depends on the call that negates it.
%  ?- tnot(fail).
%  true
tnot(Goal) :- \+ call(Goal).
