% For tracked predicates whose answers come from outside the database.

:- module(increval, [incr_invalidate_calls/1, incr_propagate_calls/1]).
:- meta_predicate incr_invalidate_calls(:), incr_propagate_calls(:).

%! incr_invalidate_calls(:Goal)
%! incr_propagate_calls(:Goal)
%  Tells the tables that the answers of Goal, whose predicate is incremental or monotonic, have changed.
%  ?- dynamic(reading/1 as incremental), incr_invalidate_calls(reading(_)).
%  true
incr_invalidate_calls(Goal) :- '$invalidate_calls'(Goal).
incr_propagate_calls(Goal) :- '$invalidate_calls'(Goal).
