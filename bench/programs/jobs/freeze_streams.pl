% Passes numbers through a pipeline whose stages wait with freeze/2.
produce(N, Max, []) :- N > Max, !.
produce(N, Max, [N|Rest]) :- M is N + 1, produce(M, Max, Rest).

squares(In, Out) :- freeze(In, squares_(In, Out)).
squares_([], []).
squares_([X|Xs], Out) :- Y is X * X, Out = [Y|Ys], squares(Xs, Ys).

total(In, Sum0, Sum) :- freeze(In, total_(In, Sum0, Sum)).
total_([], Sum, Sum).
total_([X|Xs], Sum0, Sum) :- Sum1 is Sum0 + X, total(Xs, Sum1, Sum).

pipeline(Sum) :-
    total(Squares, 0, Sum),
    squares(Numbers, Squares),
    produce(1, 500, Numbers).

main :-
    aggregate_all(sum(Sum), (between(1, 570, _), pipeline(Sum)), Total),
    writeln(Total).
