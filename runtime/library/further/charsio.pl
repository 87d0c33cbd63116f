% The names of library(codesio) from when a list of codes was called a list of characters.

:- module(charsio,
          [ atom_to_chars/2, atom_to_chars/3, format_to_chars/3, format_to_chars/4, number_to_chars/2,
            number_to_chars/3, open_chars_stream/2, read_from_chars/2, read_term_from_chars/3, with_output_to_chars/2,
            with_output_to_chars/3, with_output_to_chars/4, write_to_chars/2, write_to_chars/3
          ]).
:- meta_predicate with_output_to_chars(0, -), with_output_to_chars(0, -, ?), with_output_to_chars(0, -, -, ?).

%! format_to_chars(+Format, +Arguments, -Codes)
%! format_to_chars(+Format, +Arguments, -Codes, ?Tail)
%! write_to_chars(@Term, -Codes)
%! write_to_chars(@Term, -Codes, ?Tail)
%! atom_to_chars(+Atom, -Codes)
%! atom_to_chars(+Atom, -Codes, ?Tail)
%! number_to_chars(+Number, -Codes)
%! number_to_chars(+Number, -Codes, ?Tail)
%  Codes is what format/2 or write/1 would write, followed by Tail.
%  ?- format_to_chars("~w!", [a], Codes).
%  Codes = [97,33]
format_to_chars(Format, Arguments, Codes) :- format(codes(Codes), Format, Arguments).
format_to_chars(Format, Arguments, Codes, Tail) :- format(codes(Codes, Tail), Format, Arguments).
write_to_chars(Term, Codes) :- format(codes(Codes), '~w', [Term]).
write_to_chars(Term, Codes, Tail) :- format(codes(Codes, Tail), '~w', [Term]).
atom_to_chars(Atom, Codes) :- atom_codes(Atom, Codes).
atom_to_chars(Atom, Codes, Tail) :- format(codes(Codes, Tail), '~a', [Atom]).
number_to_chars(Number, Codes) :- number_codes(Number, Codes).
number_to_chars(Number, Codes, Tail) :- must_be(number, Number), write_to_chars(Number, Codes, Tail).

%! with_output_to_chars(:Goal, -Codes)
%! with_output_to_chars(:Goal, -Codes, ?Tail)
%! with_output_to_chars(:Goal, -Stream, -Codes, ?Tail)
%  Codes is what Goal writes to the current output, which is Stream.
%  ?- with_output_to_chars(write(a), Codes).
%  Codes = [97]
with_output_to_chars(Goal, Codes) :- with_output_to(codes(Codes), Goal).
with_output_to_chars(Goal, Codes, Tail) :- with_output_to(codes(Codes, Tail), Goal).
with_output_to_chars(Goal, Stream, Codes, Tail) :- with_output_to(codes(Codes, Tail), ( current_output(Stream), Goal )).

%! read_from_chars(+Codes, -Term)
%! read_term_from_chars(+Codes, -Term, +Options)
%! open_chars_stream(+Codes, -Stream)
%  Read a term from Codes, which need no full stop, or open them as a stream.
%  ?- read_from_chars(`a+1`, Term).
%  Term = a+1
read_from_chars(Codes, Term) :- read_term_from_chars(Codes, Term, []).
read_term_from_chars(Codes, Term, Options) :-
    text_to_string(Codes, Text), term_string(Found, Text, Options), Term = Found.
open_chars_stream(Codes, Stream) :- open_string(Codes, Stream).
