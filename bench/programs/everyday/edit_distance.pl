% Tabling: the edit distance between two sentences, with their suffixes as keys.
% answer: 24

:- table distance/3.

answer(Distance) :-
    abolish_all_tables,
    atom_chars('the tide came in before the boats were tied up', From),
    atom_chars('a tired cook was boiling the oats for the pup', To),
    distance(From, To, Distance).

distance([], Ys, Distance) :- length(Ys, Distance).
distance([X|Xs], [], Distance) :- length([X|Xs], Distance).
distance([X|Xs], [Y|Ys], Distance) :-
    distance(Xs, [Y|Ys], Deleted),
    distance([X|Xs], Ys, Inserted),
    distance(Xs, Ys, Replaced),
    (   X == Y
    ->  Cost = 0
    ;   Cost = 1
    ),
    Distance is min(min(Deleted, Inserted) + 1, Replaced + Cost).
