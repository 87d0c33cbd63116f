% SICStus's library(system). sleep/1 needs no import.

:- module(sicstus_system, [datime/1, datime/2, environ/2, now/1]).

%! now(-Seconds)
%! datime(-Datime)
%! datime(+Seconds, -Datime)
%  The time in whole seconds since 1970, and as a local `datime(Year, Month, Day, Hour, Minute, Second)`.
%  ?- datime(datime(_Year, _, _, _, _, _)), _Year > 2000.
%  true
now(Seconds) :- get_time(Now), Seconds is floor(Now).
datime(Datime) :- now(Seconds), datime(Seconds, Datime).
datime(Seconds, datime(Year, Month, Day, Hour, Minute, Second)) :-
    stamp_date_time(Seconds, date(Year, Month, Day, Hour, Minute, Exact, _, _, _), local),
    Second is floor(Exact).

%! environ(+Name, ?Value)
%  As getenv/2.
environ(Name, Value) :- getenv(Name, Value).
