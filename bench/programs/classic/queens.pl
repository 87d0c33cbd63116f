% Every way to place seven queens, by choosing a row and testing the diagonals.
% answer: 40-[6,4,2,7,5,3,1]

answer(Count-First) :-
    findall(Queens, place([1,2,3,4,5,6,7], [], Queens), Boards),
    Boards = [First|_],
    count(Boards, 0, Count).

place([], Queens, Queens).
place([Row|Rows], Placed, Queens) :-
    pick(Queen, [Row|Rows], Free),
    safe(Placed, Queen, 1),
    place(Free, [Queen|Placed], Queens).

pick(X, [X|Xs], Xs).
pick(X, [Y|Ys], [Y|Zs]) :- pick(X, Ys, Zs).

safe([], _, _).
safe([Other|Others], Queen, Distance) :-
    Queen =\= Other + Distance,
    Queen =\= Other - Distance,
    Next is Distance + 1,
    safe(Others, Queen, Next).

count([], Count, Count).
count([_|Xs], Seen, Count) :- Next is Seen + 1, count(Xs, Next, Count).
