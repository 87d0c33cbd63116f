% A histogram kept in library(assoc).
% answer: 2920-9

answer(Size-Most) :-
    empty_assoc(Empty),
    tally(10000, 1, Empty, Histogram),
    assoc_to_values(Histogram, Counts),
    length(Counts, Size),
    max_list(Counts, Most).

tally(0, _, Histogram, Histogram) :- !.
tally(Left, Seed0, Histogram0, Histogram) :-
    Seed is (Seed0 * 75 + 74) mod 65537,
    Key is Seed mod 3001,
    (   get_assoc(Key, Histogram0, Old)
    ->  New is Old + 1
    ;   New = 1
    ),
    put_assoc(Key, Histogram0, New, Histogram1),
    Left1 is Left - 1,
    tally(Left1, Seed, Histogram1, Histogram).
