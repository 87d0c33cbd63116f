% Naive reverse of 30 elements, 11 times over at 496 logical inferences each.
% inferences: 5456
% answer: [30,29,28,27,26,25,24,23,22,21,20,19,18,17,16,15,14,13,12,11,10,9,8,7,6,5,4,3,2,1]

answer(Reversed) :-
    List = [1,2,3,4,5,6,7,8,9,10,11,12,13,14,15,16,17,18,19,20,21,22,23,24,25,26,27,28,29,30],
    reverse_often(11, List, Reversed).

reverse_often(0, List, List) :- !.
reverse_often(Times, List, Result) :-
    nrev(List, Reversed),
    Left is Times - 1,
    reverse_often(Left, Reversed, Result).

nrev([], []).
nrev([X|Xs], Reversed) :- nrev(Xs, Rest), concatenate(Rest, [X], Reversed).

concatenate([], Ys, Ys).
concatenate([X|Xs], Ys, [X|Zs]) :- concatenate(Xs, Ys, Zs).
