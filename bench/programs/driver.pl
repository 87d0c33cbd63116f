% The timing loop that every system runs, in ISO Prolog. The harness supplies:
%   bench_show/0   runs the program once and prints its answer
%   bench_work/0   runs the program once, silently
%   bench_clock/1  the wall clock in milliseconds
% The answer is printed before and after the timing, so that it is checked in cold code and in hot code.

bench_measure(SampleMs, Samples) :-
    bench_clock(Start),
    bench_answer,
    bench_clock(End),
    First is End - Start,
    (   First >= 1000 % too slow to repeat: this run is the one sample
    ->  bench_report(1, First)
    ;   bench_calibrate(1, SampleMs, Count, Elapsed),
        Affordable is max(1, min(Samples, 2 * Samples * SampleMs // Elapsed)),
        bench_samples(Affordable, Count),
        bench_answer
    ),
    bench_done.

bench_once :- bench_answer, bench_done.

bench_done :- write('@done'), nl.

bench_answer :- write('@answer'), nl, \+ \+ bench_show, nl, write('@end'), nl.

% Raises the count until a batch fills a sample, which also warms the system up.
bench_calibrate(Count0, SampleMs, Count, Elapsed) :-
    bench_batch(Count0, Elapsed0),
    (   Elapsed0 >= SampleMs
    ->  Count = Count0,
        Elapsed = Elapsed0
    ;   Count1 is Count0 * min(SampleMs * 6 // 5, 20 * (Elapsed0 + 1)) // (Elapsed0 + 1) + 1,
        bench_calibrate(Count1, SampleMs, Count, Elapsed)
    ).

bench_samples(0, _) :- !.
bench_samples(Samples, Count) :-
    bench_batch(Count, Elapsed),
    bench_report(Count, Elapsed),
    Left is Samples - 1,
    bench_samples(Left, Count).

bench_report(Count, Elapsed) :- write('@sample '), write(Count), write(' '), write(Elapsed), nl.

bench_batch(Count, Elapsed) :- bench_clock(Start), bench_repeat(Count), bench_clock(End), Elapsed is End - Start.

% Failure gives the memory back between runs, which a system with no collector needs.
bench_repeat(Count) :- bench_times(Count), ( bench_work -> fail ; throw(benchmark_failed) ).
bench_repeat(_).

bench_times(_).
bench_times(Count) :- Count > 1, Left is Count - 1, bench_times(Left).
