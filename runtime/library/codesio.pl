:- module(codesio, [format_to_codes/3, read_from_codes/2, with_output_to_codes/2, write_to_codes/2]).
:- meta_predicate with_output_to_codes(0, -).

%! with_output_to_codes(:Goal, -Codes)
%! format_to_codes(+Format, +Arguments, -Codes)
%! write_to_codes(@Term, -Codes)
%! read_from_codes(+Codes, -Term)
%  Output to a list of codes, and input from one.
%  ?- write_to_codes(a+1, _Codes), read_from_codes(_Codes, Term).
%  Term = a+1
with_output_to_codes(Goal, Codes) :- with_output_to(codes(Codes), Goal).
format_to_codes(Format, Arguments, Codes) :- format(codes(Codes), Format, Arguments).
write_to_codes(Term, Codes) :- format(codes(Codes), '~w', [Term]).
read_from_codes(Codes, Term) :- string_codes(Text, Codes), term_string(Term, Text).
