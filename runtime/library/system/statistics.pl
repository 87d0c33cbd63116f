% Reports of what a run has cost, on user_error.

:- module('$statistics', [time/1, statistics/0]).
:- meta_predicate time(0).

%! time(:Goal)
%  Calls Goal, and reports the inferences and the time that each solution, or its failure, took.
%  ?- time(X = 1).
%  X = 1
time(Goal) :-
    Clock = clock(_, _),
    % A built-in's first call counts twice, so there is a dry run.
    counted(true, Clock, _),
    timed(Goal, Clock).

timed(Goal, Clock) :-
    '$choice'(Before),
    catch(counted(Goal, Clock, AtExit), Ball, statistics(inferences, AtThrow)),
    '$choice'(After),
    (   nonvar(Ball)
    ->  report(Clock, AtThrow, exception), throw(Ball)
    ;   report(Clock, AtExit, exit),
        ( Before == After -> ! ; ( true ; start(Clock, redo), fail ) )
    ).
timed(_, Clock) :-
    statistics(inferences, AtFail),
    report(Clock, AtFail, fail),
    fail.

counted(Goal, Clock, Inferences) :-
    start(Clock, call),
    call(Goal),
    statistics(inferences, Inferences).

start(Clock, Port) :-
    own_inferences(Port, Own),
    statistics(cputime, Cpu),
    get_time(Wall),
    nb_setarg(1, Clock, Cpu-Wall),
    statistics(inferences, Inferences),
    Start is Inferences + Own,
    nb_setarg(2, Clock, Start).

% What the code above spends between a reading of the count and each port of the goal.
own_inferences(call, 2).
own_inferences(redo, 1).
own_inferences(exit, 1).
own_inferences(fail, 2).
own_inferences(exception, 3).

report(clock(Cpu0-Wall0, Inferences0), Inferences1, Port) :-
    statistics(cputime, Cpu1),
    get_time(Wall1),
    own_inferences(Port, Own),
    Inferences is max(0, Inferences1 - Inferences0 - Own),
    Cpu is Cpu1 - Cpu0,
    Wall is Wall1 - Wall0,
    ( Wall > 0 -> Share is round(100 * Cpu / Wall) ; Share = 100 ),
    ( Cpu > 0 -> Lips is round(Inferences / Cpu) ; Lips = 'Infinite' ),
    format(user_error, "% ~D inferences, ~3f CPU in ~3f seconds (~d% CPU, ~w Lips)~n",
           [Inferences, Cpu, Wall, Share, Lips]).

%! statistics
%  Reports the time, the inferences and the memory used so far.
%  ?- statistics.
%  true
statistics :-
    statistics(inferences, Inferences),
    statistics(cputime, Cpu),
    statistics(memory, [Used, _]),
    statistics(stack_limit, Limit),
    statistics(atoms, Atoms),
    statistics(collections, Collections),
    format(user_error, "% ~3f seconds of CPU time for ~D inferences~n", [Cpu, Inferences]),
    format(user_error, "% ~D of ~D bytes in use, ~D atoms, ~D collections~n", [Used, Limit, Atoms, Collections]).
