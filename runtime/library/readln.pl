:- module(readln, [readln/1, tokenize_atom/2]).

%! readln(-Words)
%  Reads a line from the current input as its words, its numbers and its single marks of punctuation.
%  ?- open_string("Hi, it's 3.5!", _S), set_input(_S), readln(Words).
%  Words = ['Hi',',',it,'\'',s,3.5,!]
readln(Words) :-
    current_input(Input),
    read_line_to_codes(Input, Line),
    ( Line == end_of_file -> Words = [] ; words(Found, Line, []), Words = Found ).

%! tokenize_atom(+Text, -Words)
%  Words has the words, the numbers and the single marks of Text.
%  ?- tokenize_atom('Pay 12.5, now', Words).
%  Words = ['Pay',12.5,',',now]
tokenize_atom(Text, Words) :- atom_codes(Text, Codes), tokens(Found, Codes, []), Words = Found.

tokens(Tokens) -->
    (   number_token(Codes) -> { number_codes(Number, Codes), Tokens = [Number|Rest] }, tokens(Rest)
    ;   [Code]
    ->  (   { code_type(Code, space) } -> { Tokens = Rest }
        ;   ( { code_type(Code, alnum) } -> run(alnum, Codes) ; { Codes = [] } ),
            { atom_codes(Word, [Code|Codes]), Tokens = [Word|Rest] }
        ),
        tokens(Rest)
    ;   { Tokens = [] }
    ).

number_token(Codes) -->
    marked([`-`, ``], Whole), optional([`.`], Fraction), optional([`e`, `e+`, `e-`, `E`, `E+`, `E-`], Power),
    { append([Whole, Fraction, Power], Codes) }.

optional(Marks, Codes) --> ( marked(Marks, Found) -> { Codes = Found } ; { Codes = [] } ).

% One of the marks, and then digits.
marked(Marks, Codes, Text, Rest) :-
    member(Mark, Marks), append(Mark, After, Text), run(digit, [Digit|Digits], After, Rest),
    append(Mark, [Digit|Digits], Codes).

words(Words) --> [Code], { code_type(Code, space) }, !, words(Words).
words([Word|Words]) --> word(Codes), !, { name(Word, Codes) }, words(Words).
words([]) --> [].

word(Codes) -->
    run(digit, [Digit|Digits]), ".", run(digit, [Next|Rest]),
    { append([Digit|Digits], [0'., Next|Rest], Codes) }.
word([Code|Codes]) --> run(csym, [Code|Codes]).
word([Code]) --> [Code].

run(Type, Codes) --> ( [Code], { code_type(Code, Type) } -> { Codes = [Code|Rest] }, run(Type, Rest) ; { Codes = [] } ).
