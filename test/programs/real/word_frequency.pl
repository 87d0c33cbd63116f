% Task: list the most common words of a text, with a bar for each.
:- initialization(main).

text("The rain fell on the roof, and the roof leaked. The bucket filled; the cat watched the bucket.
Rain, rain, and more RAIN! Nobody emptied the bucket, so the cat left.").

words(Text, Words) :-
    string_lower(Text, Lower),
    split_string(Lower, " \n", ".,;!", Strings),
    convlist([S,A]>>(S \== "", atom_string(A, S)), Strings, Words).

by_count(Order, W1-N1, W2-N2) :- compare(Order, N2-W1, N1-W2).

capitalise(Word, Cap) :-
    sub_atom(Word, 0, 1, _, First), sub_atom(Word, 1, _, 0, Rest),
    upcase_atom(First, Upper), atom_concat(Upper, Rest, Cap).

main :-
    text(T), words(T, Words), length(Words, Total),
    msort(Words, Sorted), clumped(Sorted, Counts),
    predsort(by_count, Counts, Ranked),
    format("~w~t~6|~w~t~16|~t~w~22|~t~w~30|~n", ['Rank', 'Word', 'Count', 'Share']),
    format("~`-t~30|~n"),
    forall(limit(6, nth1(I, Ranked, W-N)),
           ( capitalise(W, Cap), Share is 100*N/Total,
             format("~d.~t~6|~a~t~16|~t~d~22|~t~1f%~30| ~*c~n", [I, Cap, N, Share, N, 0'*]) )),
    pairs_keys(Counts, Distinct),
    map_list_to_pairs(atom_length, Distinct, ByLength0),
    keysort(ByLength0, ByLength),
    group_pairs_by_key(ByLength, Groups),
    forall(member(L-Ws, Groups), ( atomic_list_concat(Ws, ', ', Line), format("~w letters: ~w~n", [L, Line]) )).
