:- module(ctypes,
          [ is_alnum/1, is_alpha/1, is_digit/1, is_lower/1, is_punct/1, is_space/1, is_upper/1, to_lower/2, to_upper/2,
            upper_lower/2
          ]).

%! is_alnum(?Code)
%! is_alpha(?Code)
%! is_digit(?Code)
%! is_lower(?Code)
%! is_upper(?Code)
%! is_punct(?Code)
%! is_space(?Code)
%  The code or character is of that class; is_alpha/1 takes only letters.
%  ?- is_digit(0'7), is_alpha(a), \+ is_alpha(0'_).
%  true
is_alnum(Code) :- code_type(Code, alnum).
is_alpha(Code) :- code_type(Code, alnum), \+ code_type(Code, digit).
is_digit(Code) :- code_type(Code, digit).
is_lower(Code) :- code_type(Code, lower).
is_upper(Code) :- code_type(Code, upper).
is_punct(Code) :- code_type(Code, punct).
is_space(Code) :- code_type(Code, space).

%! upper_lower(?Upper, ?Lower)
%! to_lower(+Code, -Lower)
%! to_upper(+Code, -Upper)
%  Relate the codes of the two cases of a letter. The last two leave any other code as it is.
%  ?- to_upper(0'a, Upper), to_lower(0'!, Same).
%  Upper = 65, Same = 33
upper_lower(Upper, Lower) :- ( nonvar(Lower) -> code_type(Lower, lower(Upper)) ; code_type(Upper, upper(Lower)) ).
to_lower(Code, Lower) :- ( code_type(Code, upper(Other)) -> Lower = Other ; Lower = Code ).
to_upper(Code, Upper) :- ( code_type(Code, lower(Other)) -> Upper = Other ; Upper = Code ).
