% The input and output predicates that are built from others.

:- module('$io',
          [ with_output_to/2, get/1, get/2, ttyflush/0, copy_stream_data/2, copy_stream_data/3, current_stream/3,
            stream_position_data/3, tmp_file_stream/3
          ]).
:- meta_predicate with_output_to(?, 0).

%! with_output_to(+Sink, :Goal)
%  Runs Goal once, and gives its output to `atom(A)`, `string(S)`, `codes(Cs)`, `codes(Cs, Tail)`, or the same with `chars`.
%  ?- with_output_to(string(S), (write(a), write(1))).
%  S = "a1"
with_output_to(Sink, Goal) :-
    setup_call_cleanup('$begin_capture'(Sink, Memory, Previous),
                       ( call(Goal) -> '$captured'(Memory, Sink) ),
                       '$end_capture'(Memory, Previous)).

%! get(-Code)
%! get(+Stream, -Code)
%  Reads the next code that is not blank, or -1; without Stream, from the current input.
%  ?- open_string("  a", _S), get(_S, Code).
%  Code = 97
get(Code) :- current_input(Stream), get(Stream, Code).
get(Stream, Code) :- get_code(Stream, Next), ( Next >= 0, Next =< 32 -> get(Stream, Code) ; Code = Next ).

%! ttyflush
%  Flushes `user_output`.
ttyflush :- flush_output(user_output).

%! copy_stream_data(+In, +Out)
%! copy_stream_data(+In, +Out, +Length)
%  Writes the rest of In to Out, or at most Length characters of it.
%  ?- open_string("abc", _S), copy_stream_data(_S, user_output, 1), nl, copy_stream_data(_S, user_output).
%  output "a\nbc"
%  true
copy_stream_data(In, Out) :- repeat, '$copy_block'(In, Out, 65536, 0), !.

copy_stream_data(In, Out, Length) :-
    must_be(integer, Length),
    (   Length > 0, Most is min(Length, 65536), '$copy_block'(In, Out, Most, Count), Count > 0
    ->  Left is Length - Count, copy_stream_data(In, Out, Left)
    ;   true
    ).

%! current_stream(?File, ?Mode, ?Stream)
%  Stream is open on File, to `read` or `write`.
%  ?- current_stream('no such file', _, _).
%  false
current_stream(File, Mode, Stream) :-
    stream_property(Stream, file_name(File)),
    ( stream_property(Stream, input) -> Mode = read ; Mode = write ).

%! stream_position_data(?Field, +Position, -Value)
%  Gives the `char_count`, `line_count`, `line_position` or `byte_count` of a position.
%  ?- open_string("\n\na.", _S), read_term(_S, _, [term_position(_P)]), stream_position_data(line_count, _P, Line).
%  Line = 3
stream_position_data(char_count, '$stream_position'(Count, _, _, _), Count).
stream_position_data(line_count, '$stream_position'(_, Line, _, _), Line).
stream_position_data(line_position, '$stream_position'(_, _, Column, _), Column).
stream_position_data(byte_count, '$stream_position'(_, _, _, Count), Count).

%! tmp_file_stream(+Encoding, -File, -Stream)
%! tmp_file_stream(-File, -Stream, +Options)
%  Opens a new temporary file for writing, as `binary` or in an encoding, which only its owner may read. The options
%  are `encoding(Encoding)` and `extension(Extension)`.
%  ?- tmp_file_stream(text, _File, _S), write(_S, hi), close(_S), size_file(_File, Size), delete_file(_File).
%  Size = 2
tmp_file_stream(File, Stream, Options) :-
    var(File), nonvar(Options), !,
    current_prolog_flag(encoding, Usual),
    option(encoding(Encoding), Options, Usual),
    option(extension(Extension), Options, ''),
    open_temporary(Encoding, Extension, File, Stream).
tmp_file_stream(Encoding, File, Stream) :- open_temporary(Encoding, '', File, Stream).

open_temporary(Encoding, Extension, File, Stream) :-
    tmp_file('', Base),
    file_name_extension(Base, Extension, File),
    ( Encoding == binary -> Option = type(binary) ; Option = encoding(Encoding) ),
    open(File, write, Stream, [Option, create([private])]).
