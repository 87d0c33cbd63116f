% The cryptarithm CROSS + ROADS = DANGER, solved a column at a time.
% answer: [[9,6,2,3,3]+[6,2,5,1,3]=[1,5,8,7,4,6]]

answer(Solutions) :- findall(Sum, solution(Sum), Solutions).

solution([C,R,O,S,S]+[R,O,A,D,S]=[D,A,N,G,E,R]) :-
    digit(S, [0,1,2,3,4,5,6,7,8,9], Free1),
    column(0, S, S, R, Carry1), digit(R, Free1, Free2),
    digit(D, Free2, Free3),
    column(Carry1, S, D, E, Carry2), digit(E, Free3, Free4),
    digit(O, Free4, Free5),
    digit(A, Free5, Free6),
    column(Carry2, O, A, G, Carry3), digit(G, Free6, Free7),
    column(Carry3, R, O, N, Carry4), digit(N, Free7, Free8),
    digit(C, Free8, _),
    column(Carry4, C, R, A, D),
    C > 0, R > 0, D > 0.

column(CarryIn, X, Y, Digit, CarryOut) :-
    Sum is CarryIn + X + Y,
    Digit is Sum mod 10,
    CarryOut is Sum // 10.

digit(X, [X|Xs], Xs).
digit(X, [Y|Ys], [Y|Zs]) :- digit(X, Ys, Zs).
