% Searches a sentence for words, and lists its trigrams.
sentence('the rain in spain stays mainly in the plain, and then it drains into the main').

matches(I, Count) :-
    sentence(Text),
    Start is I mod 70,
    sub_atom(Text, Start, 2, _, Needle),
    findall(Before, sub_atom(Text, Before, _, _, Needle), Places),
    findall(Gram, (sub_atom(Text, _, 3, _, Gram), sub_atom(Gram, _, 1, 0, n)), Grams),
    length(Places, A),
    length(Grams, B),
    Count is A + B.

main :-
    aggregate_all(sum(Count), (between(1, 34000, I), matches(I, Count)), Sum),
    writeln(Sum).
