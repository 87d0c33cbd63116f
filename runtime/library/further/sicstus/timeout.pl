% SICStus's library(timeout).

:- module(sicstus_timeout, [time_out/3]).
:- meta_predicate time_out(0, +, -).

%! time_out(:Goal, +Milliseconds, -Result)
%  Calls Goal once. Result is `success`, or `time_out` if the time on the clock ran out.
%  ?- time_out((repeat, fail), 10, Result).
%  Result = time_out
time_out(Goal, Milliseconds, Result) :-
    must_be(positive_integer, Milliseconds),
    Seconds is Milliseconds / 1000.0,
    catch(( call_with_time_limit(Seconds, Goal), Outcome = success ), time_limit_exceeded, Outcome = time_out),
    Result = Outcome.
