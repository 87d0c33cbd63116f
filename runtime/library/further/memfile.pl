:- module(memory_file,
          [ atom_to_memory_file/2, delete_memory_file/3, free_memory_file/1, insert_memory_file/3,
            memory_file_line_position/4, memory_file_substring/5, memory_file_to_atom/2, memory_file_to_atom/3,
            memory_file_to_codes/2, memory_file_to_codes/3, memory_file_to_string/2, memory_file_to_string/3,
            new_memory_file/1, open_memory_file/3, open_memory_file/4, size_memory_file/2, size_memory_file/3,
            utf8_position_memory_file/3
          ]).

%! new_memory_file(-File)
%! atom_to_memory_file(+Text, -File)
%! free_memory_file(+File)
%  Make a file in memory, which is empty, or has Text and cannot be changed. It counts against the memory limit until it
%  is freed, which also closes its stream.
%  ?- atom_to_memory_file('a. b.', _File), open_memory_file(_File, read, _S), read(_S, Term), free_memory_file(_File).
%  Term = a
new_memory_file(File) :- '$new_memory_file'(File).
atom_to_memory_file(Text, File) :- '$text_memory_file'(Text, File).
free_memory_file(File) :- '$free_memory_file'(File).

%! open_memory_file(+File, +Mode, -Stream)
%! open_memory_file(+File, +Mode, -Stream, +Options)
%  Opens the one stream that File may have, to `read`, `write`, `append`, `update` or `insert`. The options are
%  `free_on_close(true)`, and `encoding(Name)`, which the file keeps.
%  ?- new_memory_file(_File), open_memory_file(_File, write, _S), write(_S, hi), close(_S), memory_file_to_atom(_File, Text).
%  Text = hi
open_memory_file(File, Mode, Stream) :- '$open_memory_file'(File, Mode, Stream, []).
open_memory_file(File, Mode, Stream, Options) :- '$open_memory_file'(File, Mode, Stream, Options).

%! memory_file_to_atom(+File, -Atom)
%! memory_file_to_atom(+File, -Atom, +Encoding)
%! memory_file_to_codes(+File, -Codes)
%! memory_file_to_codes(+File, -Codes, +Encoding)
%! memory_file_to_string(+File, -String)
%! memory_file_to_string(+File, -String, +Encoding)
%! size_memory_file(+File, -Size)
%! size_memory_file(+File, -Size, +Encoding)
%  The text of a closed file, and its length in characters, in its own encoding or as if it had another.
%  ?- new_memory_file(_File), insert_memory_file(_File, 0, 'é'), memory_file_to_codes(_File, Bytes, octet).
%  Bytes = [195,169]
memory_file_to_atom(File, Atom) :- memory_file_to_atom(File, Atom, own(File)).
memory_file_to_atom(File, Atom, Encoding) :- '$memory_file_text'(File, Encoding, String), atom_string(Atom, String).
memory_file_to_codes(File, Codes) :- memory_file_to_codes(File, Codes, own(File)).
memory_file_to_codes(File, Codes, Encoding) :- '$memory_file_text'(File, Encoding, String), string_codes(String, Codes).
memory_file_to_string(File, String) :- '$memory_file_text'(File, own(File), String).
memory_file_to_string(File, String, Encoding) :- '$memory_file_text'(File, Encoding, String).
size_memory_file(File, Size) :- '$memory_file_size'(File, own(File), Size).
size_memory_file(File, Size, Encoding) :- '$memory_file_size'(File, Encoding, Size).

%! insert_memory_file(+File, +Offset, +Data)
%! delete_memory_file(+File, +Offset, +Length)
%  Change a closed file at an offset in characters. Data that is no text is written as by writeq/1.
%  ?- new_memory_file(_F), insert_memory_file(_F, 0, abc), delete_memory_file(_F, 1, 1), memory_file_to_atom(_F, Text).
%  Text = ac
insert_memory_file(File, Offset, Data) :-
    ( is_of_type(text, Data) -> Text = Data ; format(string(Text), "~q", [Data]) ),
    '$splice_memory_file'(insert, File, Offset, 0, Text).
delete_memory_file(File, Offset, Length) :- '$splice_memory_file'(delete, File, Offset, Length, "").

%! memory_file_substring(+File, ?Before, ?Length, ?After, -String)
%  As sub_string/5, where two of the three numbers are given.
%  ?- atom_to_memory_file(abcd, _File), memory_file_substring(_File, 1, 2, After, String).
%  After = 1, String = "bc"
memory_file_substring(File, Before, Length, After, String) :-
    size_memory_file(File, Size),
    (   var(Before) -> Before is Size - Length - After
    ;   var(Length) -> Length is Size - Before - After
    ;   After is Size - Before - Length
    ),
    Before >= 0, Length >= 0, After >= 0,
    '$memory_file_part'(File, Before, Length, String).

%! memory_file_line_position(+File, ?Line, ?Column, ?Offset)
%  The character at Offset is at Column, from 0, of Line, from 1.
%  ?- atom_to_memory_file('ab\ncd', _File), memory_file_line_position(_File, Line, Column, 4).
%  Line = 2, Column = 1
memory_file_line_position(File, Line, Column, Offset) :-
    ( nonvar(Line), nonvar(Column) -> must_be(nonneg, Line), must_be(nonneg, Column) ; must_be(nonneg, Offset) ),
    memory_file_to_string(File, Text),
    split_string(Text, "\n", "", Lines),
    line_position(Lines, 1, 0, Line, Column, Offset).

line_position([Text|Lines], Number, Start, Line, Column, Offset) :-
    string_length(Text, Length),
    (   ( nonvar(Offset) -> Offset =< Start + Length ; Line =:= Number )
    ->  Line = Number, plus(Start, Column, Offset), Column =< Length
    ;   Next is Number + 1, NextStart is Start + Length + 1,
        line_position(Lines, Next, NextStart, Line, Column, Offset)
    ).

%! utf8_position_memory_file(+File, -Here, -Size)
%  Here is how far the stream of a file in UTF-8 has come, and Size the length of the file, both in bytes.
%  ?- new_memory_file(_File), insert_memory_file(_File, 0, 'é'), utf8_position_memory_file(_File, Here, Size).
%  Here = 0, Size = 2
utf8_position_memory_file(File, Here, Size) :- '$memory_file_bytes'(File, Here, Size).
