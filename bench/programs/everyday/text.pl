% Atoms and strings: building, splitting, searching and converting.
% answer: [28892,4501500,160,128]

answer([Length, Total, Hits, Palindromes]) :-
    findall(Word, (between(1, 3000, N), atom_concat(item_, N, Word)), Words),
    atomic_list_concat(Words, ' ', Line),
    atom_length(Line, Length),
    split_string(Line, " ", "", Parts),
    foldl(add_suffix, Parts, 0, Total),
    aggregate_all(count, sub_atom(Line, _, _, _, '12'), Hits),
    aggregate_all(count, (member(Word, Words), palindromic_suffix(Word)), Palindromes).

add_suffix(Part, Sum0, Sum) :-
    string_upper(Part, Upper),
    string_concat("ITEM_", Digits, Upper),
    number_string(Number, Digits),
    Sum is Sum0 + Number.

palindromic_suffix(Word) :-
    sub_atom(Word, 5, _, 0, Suffix),
    atom_codes(Suffix, Codes),
    reverse(Codes, Reversed),
    atom_codes(Suffix, Reversed).
