% Goals that run at a set time, between two steps of the program or during a wait. call_with_time_limit/2 is built in.

:- module(time,
          [ alarm/3, alarm/4, alarm_at/3, alarm_at/4, current_alarm/4, install_alarm/1, install_alarm/2, remove_alarm/1,
            uninstall_alarm/1
          ]).
:- meta_predicate
    alarm(+, 0, -), alarm(+, 0, -, +), alarm_at(+, 0, -), alarm_at(+, 0, -, +), current_alarm(?, :, ?, ?).
% timer(Number, Time, State), where State is inactive, scheduled or done; and action(Number, Goal, IsRemoved).
:- dynamic timer/3, action/3.

%! alarm(+Seconds, :Goal, -Id)
%! alarm(+Seconds, :Goal, -Id, +Options)
%! alarm_at(+Time, :Goal, -Id)
%! alarm_at(+Time, :Goal, -Id, +Options)
%  Calls Goal once after so many seconds, or at a time stamp. What it throws goes to the goal that it interrupts. With
%  `remove(true)` the alarm is removed when it goes off, and with `install(false)` it waits for install_alarm/1.
%  % differs: the other system's alarms do not work in a forked process
%  ?- catch(( alarm(0.01, throw(late), _, [remove(true)]), repeat, fail ), Ball, true).
%  Ball = late
alarm(Seconds, Goal, Id) :- alarm(Seconds, Goal, Id, []).
alarm(Seconds, Goal, Id, Options) :- from_now(Seconds, Time), alarm_at(Time, Goal, Id, Options).

alarm_at(Time, Goal, Id) :- alarm_at(Time, Goal, Id, []).
alarm_at(Time, Goal, '$alarm'(Number), Options) :-
    must_be(number, Time),
    option(remove(IsRemoved), Options, false), must_be(boolean, IsRemoved),
    option(install(Installs), Options, true), must_be(boolean, Installs),
    '$new_alarm'(Number),
    assertz(action(Number, Goal, IsRemoved)),
    Stamp is float(Time),
    ( Installs == true -> set_timer(Number, Stamp, scheduled) ; set_timer(Number, Stamp, inactive) ).

from_now(Seconds, Time) :- must_be(number, Seconds), get_time(Now), Time is Now + Seconds.

set_timer(Number, Time, State) :- note_timer(Number, Time, State), arm.
note_timer(Number, Time, State) :- retractall(timer(Number, _, _)), assertz(timer(Number, Time, State)).

next_timer(Number, Time) :- aggregate_all(min(Time, Number), timer(Number, Time, scheduled), min(Time, Number)).

arm :- ( next_timer(_, Time) -> get_time(Now), Delay is ceiling(1000 * (Time - Now)), '$wake_after'(Delay) ; true ).

% The primitives call this when a delay has passed, which may have been that of an alarm that is gone.
go_off :-
    get_time(Now),
    (   next_timer(Number, Time), Time =< Now, action(Number, Goal, IsRemoved)
    ->  ( IsRemoved == true -> remove(Number) ; note_timer(Number, Time, done) ),
        call_cleanup(ignore(Goal), arm)
    ;   arm
    ).

remove(Number) :- retractall(timer(Number, _, _)), retractall(action(Number, _, _)).

%! install_alarm(+Id)
%! install_alarm(+Id, +Seconds)
%! uninstall_alarm(+Id)
%! remove_alarm(+Id)
%  Start an alarm, for its own time or so many seconds from now; stop it; or remove it for good.
%  ?- remove_alarm(a).
%  throws type_error(alarm,a)
install_alarm(Id) :- known_timer(Id, _, Time, _), install_at(Id, Time).
install_alarm(Id, Seconds) :- from_now(Seconds, Time), install_at(Id, Time).

install_at(Id, Time) :-
    known_timer(Id, Number, _, State),
    ( State == scheduled -> permission_error(install, alarm, Id) ; set_timer(Number, Time, scheduled) ).

uninstall_alarm(Id) :- known_timer(Id, Number, Time, _), set_timer(Number, Time, inactive).
remove_alarm(Id) :- known_timer(Id, Number, _, _), remove(Number).

known_timer(Id, Number, Time, State) :-
    must_be(nonvar, Id),
    ( Id = '$alarm'(Number), integer(Number) -> true ; type_error(alarm, Id) ),
    ( timer(Number, Time, State) -> true ; domain_error(alarm, Id) ).

%! current_alarm(?Time, :Goal, ?Id, ?Status)
%  An installed alarm is `scheduled` or `done`.
%  % differs: the other system's alarms do not work in a forked process
%  ?- alarm(60, true, _Id), current_alarm(_, Goal, _Id, Status), remove_alarm(_Id).
%  Goal = true, Status = scheduled
current_alarm(Time, Qualified, '$alarm'(Number), Status) :-
    findall(Time-Number-Status, ( timer(Number, Time, Status), Status \== inactive ), Timers),
    msort(Timers, Sorted),
    member(Time-Number-Status, Sorted),
    action(Number, Own, _),
    strip_module(Qualified, Module, Goal),
    ( Own = Module:Plain -> Goal = Plain ; Goal = Own ).
