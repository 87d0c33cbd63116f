% Grammar rules over lists of character codes. Those for numbers and atoms also generate text.

:- module(dcg_basics,
          [ alpha_to_lower//1, atom//1, blank//0, blanks//0, blanks_to_nl//0, digit//1, digits//1, eol//0, eos//0,
            float//1, integer//1, nonblank//1, nonblanks//1, number//1, prolog_var_name//1, remainder//1, string//1,
            string_without//2, white//0, whites//0, xdigit//1, xdigits//1, xinteger//1
          ]).

%! string(-Codes)//
%  Any codes, the fewest first.
%  ?- use_module(library(dcg/basics)), phrase((string(S), ":"), `a:b`, Rest).
%  S = [97], Rest = [98]
string([]) --> [].
string([Code|Codes]) --> [Code], string(Codes).

%! string_without(+Stops, -Codes)//
%  All codes up to the first that occurs in Stops, a string or a list of codes.
%  ?- use_module(library(dcg/basics)), phrase(string_without(",", S), `a,b`, _).
%  S = [97]
string_without(Stops, Codes) -->
    { string(Stops) -> string_codes(Stops, StopCodes) ; StopCodes = Stops },
    until(StopCodes, Codes).

until(Stops, [Code|Codes]) --> [Code], { \+ memberchk(Code, Stops) }, !, until(Stops, Codes).
until(_, []) --> [].

%! remainder(-Codes)//
%  All that is left of the input.
%  ?- use_module(library(dcg/basics)), phrase(("a", remainder(R)), `ab`).
%  R = [98]
remainder(Codes, Codes, []).

%! eos//
%! eol//
%  The end of the input, or for eol also a line ending.
%  ?- use_module(library(dcg/basics)), phrase(("a", eol), `a\r\n`).
%  true
eos([], []).

eol --> ( [0'\n] -> [] ; [0'\r, 0'\n] -> [] ; eos ).

%! blank//
%! blanks//
%! blanks_to_nl//
%  One character of white space, all of it, or all of it up to a newline or the end of the input.
%  ?- use_module(library(dcg/basics)), phrase(blanks, ` \n a`, Rest).
%  Rest = [97]
blank --> [Code], { nonvar(Code), code_type(Code, space) }.

blanks --> ( blank -> blanks ; [] ).

blanks_to_nl --> ( [0'\n] -> [] ; blank -> blanks_to_nl ; eos ).

%! white//
%! whites//
%  One space or tab, or all of them.
%  ?- use_module(library(dcg/basics)), phrase(whites, ` \n`, Rest).
%  Rest = [10]
white --> [Code], { Code == 32 -> true ; Code == 0'\t }.

whites --> ( white -> whites ; [] ).

%! nonblank(-Code)//
%! nonblanks(-Codes)//
%  One visible character, or all of them.
%  ?- use_module(library(dcg/basics)), phrase(nonblanks(W), `ab c`, _).
%  W = [97,98]
nonblank(Code) --> [Code], { code_type(Code, graph) }.

nonblanks([Code|Codes]) --> nonblank(Code), !, nonblanks(Codes).
nonblanks([]) --> [].

%! alpha_to_lower(?Code)//
%  A letter, of which Code is the lower case.
%  ?- use_module(library(dcg/basics)), phrase(alpha_to_lower(C), `A`).
%  C = 97
alpha_to_lower(Lower) -->
    [Code],
    {   nonvar(Code)
    ->  code_type(Code, alpha), char_code(Char, Code), downcase_atom(Char, Small), atom_codes(Small, [Lower])
    ;   Lower = Code
    }.

%! digit(?Code)//
%! digits(?Codes)//
%  One decimal digit, or all of them.
%  ?- use_module(library(dcg/basics)), phrase(digits(D), `12a`, _).
%  D = [49,50]
digit(Code) --> [Code], { integer(Code) -> Code >= 0'0, Code =< 0'9 ; code_type(Code, digit) }.

digits([Code|Codes]) --> digit(Code), !, digits(Codes).
digits([]) --> [].

%! integer(?Integer)//
%  Decimal digits with an optional sign.
%  ?- use_module(library(dcg/basics)), phrase(integer(N), `-12`).
%  N = -12
integer(Integer) --> { nonvar(Integer) }, !, { must_be(integer, Integer) }, atom(Integer).
integer(Integer) --> signed_digits(Codes, []), { number_codes(Integer, Codes) }.

signed_digits(Codes, Tail) --> sign(Codes, Digits), some_digits(Digits, Tail).

sign(Codes, Tail) --> ( [0'-] -> { Codes = [0'-|Tail] } ; [0'+] -> { Codes = Tail } ; { Codes = Tail } ).

some_digits([Code|Codes], Tail) --> digit(Code), !, ( some_digits(Codes, Tail) -> [] ; { Codes = Tail } ).

%! number(?Number)//
%! float(?Float)//
%  An integer with an optional fraction and exponent, of which float//1 needs at least one.
%  ?- use_module(library(dcg/basics)), phrase(number(N), `1.5e3`).
%  N = 1500.0
number(Number) --> { nonvar(Number) }, !, { must_be(number, Number) }, atom(Number).
number(Number) -->
    signed_digits(Codes, Fraction),
    ( [0'.], some_digits(Decimals, Exponent) -> { Fraction = [0'.|Decimals] } ; { Fraction = Exponent } ),
    ( ( [0'e] ; [0'E] ) -> signed_digits(Power, []), { Exponent = [0'e|Power] } ; { Exponent = [] } ),
    { number_codes(Number, Codes) }.

float(Float) --> { nonvar(Float) }, !, { must_be(float, Float) }, atom(Float).
float(Float) --> number(Float), { float(Float) }.

%! xdigit(-Weight)//
%! xdigits(-Weights)//
%! xinteger(?Integer)//
%  One hexadecimal digit, all of them, or the integer that they spell after an optional sign.
%  ?- use_module(library(dcg/basics)), phrase(xinteger(N), `fF`).
%  N = 255
xdigit(Weight) --> [Code], { code_type(Code, xdigit(Weight)) }.

xdigits([Weight|Weights]) --> xdigit(Weight), !, xdigits(Weights).
xdigits([]) --> [].

xinteger(Integer) --> { integer(Integer) }, !, formatted('~16r', Integer).
xinteger(Integer) -->
    sign(Sign, []),
    xdigit(First),
    xdigits(Weights),
    { foldl(add_hex_digit, Weights, First, Value), ( Sign == [] -> Integer = Value ; Integer is -Value ) }.

add_hex_digit(Weight, Value0, Value) :- Value is Value0 * 16 + Weight.

%! prolog_var_name(-Name)//
%  The name of a Prolog variable.
%  ?- use_module(library(dcg/basics)), phrase(prolog_var_name(N), `Ab_1+`, _).
%  N = 'Ab_1'
prolog_var_name(Name) -->
    [First],
    { First == 0'_ -> true ; code_type(First, upper) },
    name_codes(Codes),
    { atom_codes(Name, [First|Codes]) }.

name_codes([Code|Codes]) --> [Code], { code_type(Code, csym) }, !, name_codes(Codes).
name_codes([]) --> [].

%! atom(+Term)//
%  The text that write/1 gives for Term.
%  ?- use_module(library(dcg/basics)), phrase(atom(ab), Codes).
%  Codes = [97,98]
atom(Term) --> { must_be(nonvar, Term) }, formatted('~w', Term).

formatted(Format, Term, List, Tail) :- format(codes(Codes), Format, [Term]), append(Codes, Tail, List).
