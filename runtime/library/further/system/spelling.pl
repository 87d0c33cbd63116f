% Names that are nearly the same.

:- module('$spelling', [dwim_match/2, dwim_match/3, dwim_predicate/2]).
:- meta_predicate dwim_predicate(:, -).

%! dwim_match(+Atom1, +Atom2)
%! dwim_match(+Atom1, +Atom2, -Difference)
%  The atoms are `equal`, or differ by a `mismatched_char`, `inserted_char`, `transposed_char` or `transposed_word`, or
%  in how their words are `separated`.
%  ?- dwim_match(length, lenght, Difference).
%  Difference = transposed_char
dwim_match(One, Other) :- dwim_match(One, Other, _).
dwim_match(One, Other, Difference) :-
    atom_chars(One, Left),
    atom_chars(Other, Right),
    past_common(Left, Right, LeftRest, RightRest),
    (   in_letters(LeftRest, RightRest, Found),
        ( Found == inserted_char -> Left = [_, _, _|_], Right = [_, _, _|_] ; true )
    ->  true
    ;   words(Left, Words), words(Right, Others), in_words(Words, Others, Found)
    ),
    Difference = Found.

past_common(Left, Right, LeftRest, RightRest) :-
    (   Left = [Same|Ls], Right = [Same|Rs]
    ->  past_common(Ls, Rs, LeftRest, RightRest)
    ;   LeftRest = Left, RightRest = Right
    ).

in_letters([], [], equal).
in_letters([_|Rest], [_|Rest], mismatched_char).
in_letters([_|Rest], Rest, inserted_char).
in_letters(Rest, [_|Rest], inserted_char).
in_letters([A, B|Rest], [B, A|Rest], transposed_char).

in_words(Words, Others, Difference) :-
    past_common(Words, Others, Left, Right),
    (   Left-Right == []-[]
    ->  Words = [_, _|_], Difference = separated
    ;   Left = [A, B|Rest], Right = [B, A|Rest], Difference = transposed_word
    ).

words([], []).
words([First|Chars], Words) :-
    (   memberchk(First, ['_', -, ' '])
    ->  words(Chars, Words)
    ;   downcase_atom(First, Lower), rest_of_word(Chars, Letters, Rest), Words = [[Lower|Letters]|Later], words(Rest, Later)
    ).

rest_of_word(Chars, Letters, Rest) :-
    (   Chars = [Char|Later], char_type(Char, alnum), \+ char_type(Char, upper)
    ->  Letters = [Char|More], rest_of_word(Later, More, Rest)
    ;   Letters = [], Rest = Chars
    ).

%! dwim_predicate(:Term, -Head)
%  Head is that of a predicate whose name is nearly that of Term.
%  ?- assertz(colour(red)), dwim_predicate(color, Head).
%  Head = colour(_A)
dwim_predicate(Qualified, Head) :-
    strip_module(Qualified, Module, Term),
    functor(Term, Wanted, _),
    current_predicate(Module:Name/Arity),
    dwim_match(Wanted, Name),
    functor(Head, Name, Arity).
