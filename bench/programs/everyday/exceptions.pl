% catch/3 with no throw, with a ball thrown through several frames, and with an error from a built-in.
% answer: 48008000

answer(Total) :- attempts(12000, 0, Total).

attempts(0, Total, Total) :- !.
attempts(N, Total0, Total) :-
    Kind is N mod 3,
    catch(attempt(Kind, N, Value), Ball, recover(Ball, Value)),
    Total1 is Total0 + Value,
    M is N - 1,
    attempts(M, Total1, Total).

attempt(0, N, N).
attempt(1, N, Value) :- catch(descend(8, N, Value), unrelated, Value = 0).
attempt(2, N, Value) :- Zero is N - N, Value is N // Zero.

descend(0, N, _) :- throw(found(N, [a, b, c])).
descend(Depth, N, Value) :- Depth > 0, Next is Depth - 1, descend(Next, N, Inner), Value is Inner + 1.

recover(found(N, _), N).
recover(error(evaluation_error(zero_divisor), _), 1).
