% Constraints: 30 queens, labelling the smallest domain first.
% answer: [1,3,5,24,26,4,23,7,28,16,18,15,6,22,20,27,8,30,2,29,25,12,9,21,19,14,11,13,10,17]

:- use_module(library(clpfd)).

answer(Queens) :- length(Queens, 30), Queens ins 1..30, constrain(Queens), labeling([ff], Queens).

constrain([]).
constrain([Queen|Queens]) :- foldl(apart(Queen), Queens, 1, _), constrain(Queens).

apart(Queen, Other, Distance, Next) :-
    Queen #\= Other,
    Queen #\= Other + Distance,
    Queen #\= Other - Distance,
    Next is Distance + 1.
