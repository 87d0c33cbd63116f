:- module(ctypes_rest,
          [ is_ascii/1, is_cntrl/1, is_csym/1, is_csymf/1, is_digit/3, is_endfile/1, is_endline/1, is_graph/1,
            is_newline/1, is_newpage/1, is_paren/2, is_period/1, is_print/1, is_quote/1, is_white/1
          ]).

%! is_ascii(?Code)
%! is_cntrl(?Code)
%! is_csym(?Code)
%! is_csymf(?Code)
%! is_endfile(?Code)
%! is_endline(?Code)
%! is_graph(?Code)
%! is_newline(?Code)
%! is_newpage(?Code)
%! is_period(?Code)
%! is_print(?Code)
%! is_quote(?Code)
%! is_white(?Code)
%! is_paren(?Open, ?Close)
%  The code is of that class of code_type/2; is_print/1 is is_graph/1.
%  ?- is_csymf(0'_), is_period(0'?), is_paren(0'[, Close).
%  Close = 93
is_ascii(Code) :- code_type(Code, ascii).
is_cntrl(Code) :- code_type(Code, cntrl).
is_csym(Code) :- code_type(Code, csym).
is_csymf(Code) :- code_type(Code, csymf).
is_endfile(-1).
is_endline(Code) :- between(10, 13, Code).
is_graph(Code) :- code_type(Code, graph).
is_newline(10).
is_newpage(12).
is_period(Code) :- code_type(Code, period).
is_print(Code) :- code_type(Code, graph).
is_quote(Code) :- code_type(Code, quote).
is_white(Code) :- code_type(Code, white).

is_paren(0'(, 0')).
is_paren(0'[, 0']).
is_paren(0'{, 0'}).

%! is_digit(?Code, ?Base, ?Weight)
%  Code is the digit of that weight in a base from 2 to 36.
%  ?- is_digit(Code, 16, 11), is_digit(0'A, 16, Weight).
%  Code = 98, Weight = 10
is_digit(Code, Base, Weight) :-
    (   nonvar(Code)
    ->  (   between(0'0, 0'9, Code) -> Weight is Code - 0'0
        ;   between(0'a, 0'z, Code) -> Weight is Code - 0'a + 10
        ;   between(0'A, 0'Z, Code), Weight is Code - 0'A + 10
        )
    ;   between(0, 35, Weight), ( Weight < 10 -> Code is 0'0 + Weight ; Code is 0'a + Weight - 10 )
    ),
    Least is max(2, Weight + 1),
    between(Least, 36, Base).
