% Counts the words of a text in an AVL tree.
:- use_module(library(assoc)).

word(I, Word) :-
    Number is I * I mod 4999,
    atom_concat(word, Number, Word).

count(Word, Counts0, Counts) :-
    ( get_assoc(Word, Counts0, Old) -> New is Old + 1 ; New = 1 ),
    put_assoc(Word, Counts0, New, Counts).

main :-
    findall(Word, (between(1, 220000, I), word(I, Word)), Words),
    empty_assoc(Empty),
    foldl(count, Words, Empty, Counts),
    assoc_to_values(Counts, Values),
    length(Values, Distinct),
    max_list(Values, Most),
    writeln(Distinct-Most).
