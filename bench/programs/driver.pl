% The timing loop that every system runs, in ISO Prolog. The harness supplies:
%   bench_show/0   runs the program once and prints its answer
%   bench_work/0   runs the program once, silently
%   bench_clock/1  the wall clock in milliseconds
% The answer is printed before and after the timing, so that it is checked in cold code and in hot code.

% A tree-walker pays at every step for the goals that are still pending, so few are pending while the program runs.
bench_measure(WarmMs, SampleMs, Samples) :-
    bench_clock(Start), bench_answer, bench_after_first(Start, WarmMs, SampleMs, Samples).

bench_after_first(Start, WarmMs, SampleMs, Samples) :-
    bench_clock(End),
    First is End - Start,
    (   First >= 1000 % too slow to repeat: this run is the one sample
    ->  bench_report(1, First)
    ;   Warm is Start + WarmMs, bench_calibrate(1, Warm, SampleMs, Samples)
    ),
    bench_done.

bench_once :- bench_answer, bench_done.

bench_done :- write('@done'), nl.

bench_answer :- write('@answer'), nl, bench_show_once, fail.
bench_answer :- nl, write('@end'), nl.

bench_show_once :- bench_show, !.

% Adjusts the count until the clock has passed Warm and a batch fills a sample.
bench_calibrate(Count, Warm, SampleMs, Samples) :-
    bench_batch(Count, Elapsed),
    bench_adjust(Elapsed, Count, Warm, SampleMs, Samples).

bench_adjust(Elapsed, Count, Warm, SampleMs, Samples) :-
    ( Elapsed < SampleMs ; bench_clock(Now), Now < Warm ),
    !,
    Larger is Count * min(SampleMs * 6 // 5, 20 * (Elapsed + 1)) // (Elapsed + 1) + 1,
    bench_calibrate(Larger, Warm, SampleMs, Samples).
bench_adjust(Elapsed, Count, _, SampleMs, Samples) :-
    Affordable is max(1, min(Samples, 2 * Samples * SampleMs // Elapsed)),
    bench_samples(Affordable, Count),
    bench_answer.

bench_samples(0, _) :- !.
bench_samples(Samples, Count) :-
    bench_batch(Count, Elapsed),
    bench_report(Count, Elapsed),
    Left is Samples - 1,
    bench_samples(Left, Count).

bench_report(Count, Elapsed) :- write('@sample '), write(Count), write(' '), write(Elapsed), nl.

bench_batch(Count, Elapsed) :- bench_clock(Start), bench_repeat(Count), bench_clock(End), Elapsed is End - Start.

% Failure gives the memory back between runs, which a system with no collector needs.
bench_repeat(Count) :- bench_times(Count), bench_work_once, fail.
bench_repeat(_).

bench_work_once :- bench_work, !.
bench_work_once :- throw(benchmark_failed).

bench_times(_).
bench_times(Count) :- Count > 1, Left is Count - 1, bench_times(Left).
