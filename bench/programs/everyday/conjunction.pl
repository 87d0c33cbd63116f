% A conjunction that is built as a term and then called.
% answer: 100020000

answer(Total) :- rounds(10000, 0, Total).

rounds(0, Total, Total) :- !.
rounds(N, Total0, Total) :-
    goal(N, Value, Goal),
    call(Goal),
    Total1 is Total0 + Value,
    M is N - 1,
    rounds(M, Total1, Total).

goal(N, Value, (double(N, Twice), Twice > 0, Value is Twice + 1)).

double(N, Twice) :- Twice is 2 * N.
