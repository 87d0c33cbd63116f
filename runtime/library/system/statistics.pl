% Reports of what a run has cost, on user_error.

:- module('$statistics', [time/1, statistics/0]).
:- meta_predicate time(0).

%! time(:Goal)
%  Calls Goal, and reports the inferences and the time that each solution, or its failure, took.
%  ?- time(X = 1).
%  X = 1
time(Goal) :-
    usage(Start),
    timed(Goal, since(Start)).

timed(Goal, Clock) :-
    '$choice'(Before),
    catch(Goal, Ball, ( report(Clock), throw(Ball) )),
    '$choice'(After),
    report(Clock),
    (   Before == After
    ->  !
    ;   ( true ; usage(Restart), nb_setarg(1, Clock, Restart), fail )
    ).
timed(_, Clock) :-
    report(Clock),
    fail.

usage(usage(Inferences, Cpu, Wall)) :-
    statistics(inferences, Inferences),
    statistics(cputime, Cpu),
    get_time(Wall).

report(since(usage(Inferences0, Cpu0, Wall0))) :-
    usage(usage(Inferences1, Cpu1, Wall1)),
    Inferences is Inferences1 - Inferences0,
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
    usage(usage(Inferences, Cpu, _)),
    statistics(memory, [Used, _]),
    statistics(stack_limit, Limit),
    statistics(atoms, Atoms),
    statistics(collections, Collections),
    format(user_error, "% ~3f seconds of CPU time for ~D inferences~n", [Cpu, Inferences]),
    format(user_error, "% ~D of ~D bytes in use, ~D atoms, ~D collections~n", [Used, Limit, Atoms, Collections]).
