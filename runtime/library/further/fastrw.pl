% Terms as bytes. The form is a mark, a length and canonical text, and is not that of SWI-Prolog.

:- module(fastrw,
          [fast_read/1, fast_read/2, fast_term_serialized/2, fast_write/1, fast_write/2, fast_write_to_string/3]).

%! fast_term_serialized(?Term, ?String)
%! fast_write_to_string(+Term, -String, ?Tail)
%  The characters of String are the bytes of Term, which may be cyclic. Attributes are kept.
%  ?- fast_term_serialized(f(_X, _X, "é", 1.5), _S), fast_term_serialized(Term, _S).
%  Term = f(_A,_A,"é",1.5)
fast_term_serialized(Term, String) :-
    (   var(String)
    ->  bytes_of(Term, Bytes), string_codes(String, Bytes)
    ;   string_codes(String, [_, _, _, _, _|Bytes]), term_of(Bytes, Term)
    ).

fast_write_to_string(Term, Codes, Tail) :- bytes_of(Term, Bytes), append(Bytes, Tail, Codes).

bytes_of(Term, [0xF1, A, B, C, D|Bytes]) :-
    term_attvars(Term, Variables),
    maplist(get_attrs, Variables, Attributes),
    copy_term_nat(Term-Variables-Attributes, Plain),
    Options = [quoted(true), ignore_ops(true), cycles(true), float_format(''), module(system)],
    format(string(Text), '~W', [Plain, Options]),
    string_bytes(Text, Bytes, utf8),
    length(Bytes, Length),
    A is Length >> 24, B is Length >> 16 /\ 255, C is Length >> 8 /\ 255, D is Length /\ 255.

term_of(Bytes, Term) :-
    string_bytes(Text, Bytes, utf8),
    term_string(Read-Variables-Attributes, Text, [cycles(true), module(system)]),
    maplist(put_attrs, Variables, Attributes),
    Term = Read.

%! fast_write(+Stream, +Term)
%! fast_read(+Stream, -Term)
%! fast_write(+Term)
%! fast_read(-Term)
%  Write and read a term on a binary stream; without Stream, on the current one. At the end Term is `end_of_file`.
%  ?- tmp_file_stream(binary, _F, _Out), fast_write(_Out, f(x)), close(_Out), open(_F, read, _In, [type(binary)]),
%     fast_read(_In, A), fast_read(_In, B), close(_In), delete_file(_F).
%  A = f(x), B = end_of_file
fast_write(Term) :- current_output(Stream), fast_write(Stream, Term).
fast_write(Stream, Term) :- bytes_of(Term, Bytes), maplist(put_byte(Stream), Bytes).

fast_read(Term) :- current_input(Stream), fast_read(Stream, Term).
fast_read(Stream, Term) :-
    get_byte(Stream, Mark),
    (   Mark =:= -1
    ->  Term = end_of_file
    ;   Mark =:= 0xF1, take(4, Stream, [A, B, C, D]), Length is A << 24 + B << 16 + C << 8 + D, take(Length, Stream, Bytes)
    ->  term_of(Bytes, Term)
    ;   syntax_error(fastrw_magic_expected)
    ).

take(Count, Stream, Bytes) :-
    (   Count =:= 0
    ->  Bytes = []
    ;   get_byte(Stream, Byte), Byte >= 0, Bytes = [Byte|Rest], Left is Count - 1, take(Left, Stream, Rest)
    ).
