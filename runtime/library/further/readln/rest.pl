:- module(readln_rest, [readln/2, readln/5]).

%! readln(-Words, -Last)
%! readln(-Words, -Last, ?Stops, ?WordCodes, ?Case)
%  As readln/1, up to the first of the codes Stops, by default a newline. Last is that code, or `end_of_file`. Words are
%  made of letters and WordCodes, by default digits and `_`. Case may be `lowercase`.
%  ?- open_string("Well-to-do, Ann. Next", _S), set_input(_S), readln(Words, Last, `.`, `-`, lowercase).
%  Words = ['well-to-do',',',ann,'.'], Last = 46
readln(Words, Last) :- readln(Words, Last, _, _, _).

readln(Words, Last, Stops, WordCodes, Case) :-
    codes_or_default(Stops, `\n`, StopCodes),
    codes_or_default(WordCodes, `_0123456789`, Extra),
    current_input(Input),
    read_string(Input, StopCodes, "", End, Read),
    ( Case == lowercase -> string_lower(Read, Text) ; Text = Read ),
    string_codes(Text, Codes),
    ( End == -1 -> Ending = end_of_file, All = Codes ; Ending = End, append(Codes, [End], All) ),
    phrase(words(Extra, Found), All),
    Words = Found, Last = Ending.

codes_or_default(Given, Default, Codes) :-
    ( var(Given) -> Codes = Default ; text_to_string(Given, Text), string_codes(Text, Codes) ).

words(Extra, Words) -->
    (   [Code], { code_type(Code, space) } -> words(Extra, Words)
    ;   word(Extra, Codes) -> { name(Word, Codes), Words = [Word|Later] }, words(Extra, Later)
    ;   { Words = [] }
    ).

word(_, Codes) -->
    run(is_digit, [Digit|Digits]),
    (   ".", run(is_digit, [Next|Rest]) -> { append([Digit|Digits], [0'., Next|Rest], Codes) }
    ;   { Codes = [Digit|Digits] }
    ).
word(Extra, [Code|Codes]) --> run(is_in_word(Extra), [Code|Codes]).
word(_, [Code]) --> [Code].

is_in_word(Extra, Code) :- ( is_alpha(Code) -> true ; memberchk(Code, Extra) ).

run(Test, Codes) --> ( [Code], { call(Test, Code) } -> { Codes = [Code|Rest] }, run(Test, Rest) ; { Codes = [] } ).
