% Sorts many hands of seven cards in several ways.
card(Hand, Rank-Suit) :-
    between(1, 7, I),
    Rank is (Hand * I * 31 + I * I) mod 13,
    Index is (Hand + I * 3) mod 4,
    nth0(Index, [clubs, diamonds, hearts, spades], Suit).

score(Hand, Score) :-
    findall(Card, card(Hand, Card), Cards),
    keysort(Cards, [Low-_|_]),
    sort(1, @>=, Cards, [High-_|_]),
    pairs_keys(Cards, Ranks),
    sort(Ranks, Distinct),
    msort(Ranks, [_, _, _, Median|_]),
    length(Distinct, Count),
    Score is High - Low + Median + Count.

main :-
    aggregate_all(sum(Score), (between(1, 150000, Hand), score(Hand, Score)), Sum),
    writeln(Sum).
