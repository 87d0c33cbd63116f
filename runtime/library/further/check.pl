% Looks through the loaded program. `wambat check` finds more, from its text.

:- module(check, [list_undefined/0]).

%! list_undefined
%  Warns of each predicate that a clause of the program calls and that nothing defines or asserts, with its callers and
%  the nearest name or arity.
list_undefined :- '$list_undefined'.
