% assert and retract: a counter, a table filled, read and emptied, and a queue.
% answer: 5000-41679167500-4095

:- dynamic counter/1, square/2, job/1.

answer(Count-Sum-Done) :-
    assertz(counter(0)),
    forall(between(1, 5000, _), increment),
    retract(counter(Count)),
    forall(between(1, 5000, N), (Square is N * N, assertz(square(N, Square)))),
    aggregate_all(sum(Square), (between(1, 5000, N), square(N, Square)), Sum),
    retractall(square(_, _)),
    assertz(job(1)),
    work(0, Done).

increment :- retract(counter(Old)), New is Old + 1, assertz(counter(New)).

work(Done0, Done) :-
    retract(job(N)),
    !,
    (   N < 2048
    ->  Left is 2 * N, Right is Left + 1, assertz(job(Left)), assertz(job(Right))
    ;   true
    ),
    Done1 is Done0 + 1,
    work(Done1, Done).
work(Done, Done).
