:- module(codesio_rest,
          [ format_to_codes/4, open_codes_stream/2, read_term_from_codes/3, with_output_to_codes/3,
            with_output_to_codes/4, write_term_to_codes/3, write_term_to_codes/4, write_to_codes/3
          ]).
:- meta_predicate with_output_to_codes(0, -, ?), with_output_to_codes(0, -, -, ?).

%! with_output_to_codes(:Goal, -Codes, ?Tail)
%! with_output_to_codes(:Goal, -Stream, -Codes, ?Tail)
%! format_to_codes(+Format, +Arguments, -Codes, ?Tail)
%! write_to_codes(@Term, -Codes, ?Tail)
%! write_term_to_codes(@Term, -Codes, +Options)
%! write_term_to_codes(@Term, -Codes, ?Tail, +Options)
%  Output to a list of codes that ends in Tail. Stream is the current output of Goal.
%  ?- write_term_to_codes('A', Codes, Tail, [quoted(true)]).
%  Codes = [39,65,39|_A], Tail = _A
with_output_to_codes(Goal, Codes, Tail) :- with_output_to(codes(Codes, Tail), Goal).
with_output_to_codes(Goal, Stream, Codes, Tail) :- with_output_to(codes(Codes, Tail), ( current_output(Stream), Goal )).
format_to_codes(Format, Arguments, Codes, Tail) :- format(codes(Codes, Tail), Format, Arguments).
write_to_codes(Term, Codes, Tail) :- format(codes(Codes, Tail), '~w', [Term]).
write_term_to_codes(Term, Codes, Options) :- write_term_to_codes(Term, Codes, [], Options).
write_term_to_codes(Term, Codes, Tail, Options) :- format(codes(Codes, Tail), '~W', [Term, Options]).

%! read_term_from_codes(+Codes, -Term, +Options)
%! open_codes_stream(+Codes, -Stream)
%  Input from a list of codes.
%  ?- read_term_from_codes(`f(X).`, Term, [variable_names(Names)]).
%  Term = f(_A), Names = ['X'=_A]
read_term_from_codes(Codes, Term, Options) :-
    text_to_string(Codes, Text), term_string(Found, Text, Options), Term = Found.
open_codes_stream(Codes, Stream) :- open_string(Codes, Stream).
