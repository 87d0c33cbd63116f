% Enciphers words through their codes, and reverses them through their characters.
shift(Key, Code, Shifted) :- Shifted is 0'a + (Code - 0'a + Key) mod 26.

encipher(Key, Word, Secret) :-
    atom_codes(Word, Codes),
    maplist(shift(Key), Codes, Shifted),
    atom_codes(Secret, Shifted).

backwards(Word, Reversed) :-
    atom_chars(Word, Chars),
    reverse(Chars, Reverse),
    atom_chars(Reversed, Reverse).

main :-
    aggregate_all(count,
                  ( between(1, 74000, Key),
                    member(Word, [level, prolog, rotator, unification, noon]),
                    encipher(Key, Word, Secret),
                    backwards(Secret, Secret)
                  ),
                  Count),
    writeln(Count).
