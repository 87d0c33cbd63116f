% Runs goals that may loop under a limit on inferences.
walk(0) :- !.
walk(N) :- M is N - 2, walk(M).

verdict(I, Verdict) :-
    N is I mod 100,
    call_with_inference_limit(walk(N), 2000, Result),
    ( Result == inference_limit_exceeded -> Verdict = loops ; Verdict = ends ).

main :-
    findall(Verdict, (between(1, 34000, I), verdict(I, Verdict)), Verdicts),
    msort(Verdicts, Sorted),
    clumped(Sorted, Counts),
    writeln(Counts).
