% Type errors that are caught: from a built-in on terms, and from one on text.
% answer: 10000

answer(Total) :- rounds(5000, 0, Total).

rounds(0, Total, Total) :- !.
rounds(N, Total0, Total) :-
    caught(arg(first, f(N), _), A),
    caught(atom_length(f(N), _), B),
    Total1 is Total0 + A + B,
    M is N - 1,
    rounds(M, Total1, Total).

caught(Goal, Count) :- catch((Goal, Count = 0), error(type_error(_, _), _), Count = 1).
