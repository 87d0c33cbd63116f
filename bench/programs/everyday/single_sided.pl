% Rules written with =>: an expression simplified by matching, and lists merged under guards.
% answer: 2389-6001

answer(Size-Length) :-
    expression(11, Expression), simplify(Expression, Simple), leaves(Simple, 0, Size),
    numlist(1, 3000, Low), numlist(2000, 5000, High), merged(Low, High, All), length(All, Length).

expression(0, E) => E = x.
expression(N, E), N mod 2 =:= 0 => M is N - 1, expression(M, A), E = (A + 0) * (1 * A).
expression(N, E) => M is N - 1, expression(M, A), E = A * N + (y * 0 + A).

simplify(A + B, E) => simplify(A, C), simplify(B, D), sum(C, D, E).
simplify(A * B, E) => simplify(A, C), simplify(B, D), product(C, D, E).
simplify(A, E) => E = A.

sum(0, B, E) => E = B.
sum(A, 0, E) => E = A.
sum(A, A, E) => E = 2 * A.
sum(A, B, E) => E = A + B.

product(_, 0, E) => E = 0.
product(1, B, E) => E = B.
product(A, 1, E) => E = A.
product(A, B, E) => E = A * B.

leaves(A + B, N0, N) => leaves(A, N0, N1), leaves(B, N1, N).
leaves(A * B, N0, N) => leaves(A, N0, N1), leaves(B, N1, N).
leaves(_, N0, N) => N is N0 + 1.

merged([], Ys, Zs) => Zs = Ys.
merged(Xs, [], Zs) => Zs = Xs.
merged([X|Xs], [Y|Ys], Zs), X =< Y => Zs = [X|Rest], merged(Xs, [Y|Ys], Rest).
merged(Xs, [Y|Ys], Zs) => Zs = [Y|Rest], merged(Xs, Ys, Rest).
