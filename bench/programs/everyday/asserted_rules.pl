% A rule is asserted, called once and retracted.
% answer: 25010000

:- dynamic(rule/2).

answer(Total) :- rounds(5000, 0, Total).

rounds(0, Total, Total) :- !.
rounds(N, Total0, Total) :-
    assertz((rule(X, Y) :- X > 0, double(N, Z), Y is X + Z)),
    rule(1, Value),
    retract((rule(_, _) :- _)),
    !,
    Total1 is Total0 + Value,
    M is N - 1,
    rounds(M, Total1, Total).

double(N, Twice) :- Twice is 2 * N.
