% A meta-interpreter over clause/2 that counts its resolution steps, running the towers of Hanoi.
% answer: moves(31)-steps(175)

:- dynamic(hanoi/5).
:- dynamic(join/3).
:- dynamic(size/2).

answer(moves(Size)-steps(Steps)) :- solve((hanoi(5, a, b, c, Moves), size(Moves, Size)), 0, Steps).

solve(true, Steps, Steps) :- !.
solve((A, B), Steps0, Steps) :- !, solve(A, Steps0, Steps1), solve(B, Steps1, Steps).
solve(Goal, Steps, Steps) :- primitive(Goal), !, call(Goal).
solve(Goal, Steps0, Steps) :- clause(Goal, Body), Steps1 is Steps0 + 1, solve(Body, Steps1, Steps).

primitive(_ is _).
primitive(_ > _).

hanoi(0, _, _, _, []).
hanoi(Discs, From, To, Spare, Moves) :-
    Discs > 0,
    Above is Discs - 1,
    hanoi(Above, From, Spare, To, Before),
    hanoi(Above, Spare, To, From, After),
    join(Before, [From-To|After], Moves).

join([], Ys, Ys).
join([X|Xs], Ys, [X|Zs]) :- join(Xs, Ys, Zs).

size([], 0).
size([_|Xs], Size) :- size(Xs, Rest), Size is Rest + 1.
