% The input and output predicates that are built from others.

:- module('$io',
          [ with_output_to/2, get/1, get/2, ttyflush/0, copy_stream_data/2, current_stream/3,
            stream_position_data/3, seek/4, tmp_file_stream/3, absolute_file_name/2, absolute_file_name/3,
            is_absolute_file_name/1, directory_file_path/3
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

%! get(+Stream, -Code)
%  Reads the next code that is not blank, or -1; without Stream, from the current input.
%  ?- open_string("  a", _S), get(_S, Code).
%  Code = 97
get(Code) :- current_input(Stream), get(Stream, Code).
get(Stream, Code) :- get_code(Stream, Next), ( Next >= 0, Next =< 32 -> get(Stream, Code) ; Code = Next ).

ttyflush :- flush_output(user_output).

%! copy_stream_data(+In, +Out)
%  Writes the rest of In to Out.
%  ?- open_string("abc", _S), copy_stream_data(_S, user_output).
%  output "abc"
%  true
copy_stream_data(In, Out) :-
    (   stream_property(In, type(binary))
    ->  repeat, get_byte(In, Byte), ( Byte == -1 -> ! ; put_byte(Out, Byte), fail )
    ;   repeat, read_string(In, 4096, Text), ( Text == "" -> ! ; write(Out, Text), fail )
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

%! seek(+Stream, +Offset, +From, -Place)
%  Moves to Offset bytes from `bof`, `current` or `eof`.
%  ?- open_string("abc", _S), seek(_S, 1, bof, Place), get_char(_S, C).
%  Place = 1, C = b
seek(Stream, Offset, From, Place) :-
    must_be(integer, Offset),
    must_be(atom, From),
    seek_origin(From, Stream, Origin),
    Target is Origin + Offset,
    ( Target >= 0 -> true ; domain_error(position, Offset) ),
    (   byte_count(Stream, Target)
    ->  true
    ;   stream_property(Stream, input), stream_property(Stream, type(text))
    ->  set_stream_position(Stream, '$stream_position'(0, 1, 0, 0)), read_to_byte(Stream, Target)
    ;   set_stream_position(Stream, '$stream_position'(Target, 1, 0, Target))
    ),
    Place = Target.

seek_origin(bof, _, 0) :- !.
seek_origin(current, Stream, Origin) :- !, byte_count(Stream, Origin).
seek_origin(eof, Stream, Origin) :- !,
    (   stream_property(Stream, file_name(File))
    ->  ( stream_property(Stream, output) -> flush_output(Stream) ; true ), size_file(File, Origin)
    ;   read_string(Stream, _, _), byte_count(Stream, Origin)
    ).
seek_origin(From, _, _) :- domain_error(seek_method, From).

% No character takes more than four bytes, so a step never passes the target by a whole character.
read_to_byte(Stream, Target) :-
    byte_count(Stream, Here),
    (   Here < Target, \+ at_end_of_stream(Stream)
    ->  Step is max(1, (Target - Here) // 4), read_string(Stream, Step, _), read_to_byte(Stream, Target)
    ;   true
    ).

%! tmp_file_stream(+Encoding, -File, -Stream)
%  Opens a new temporary file for writing, as `binary` or in an encoding.
%  ?- tmp_file_stream(text, _File, _S), write(_S, hi), close(_S), size_file(_File, Size), delete_file(_File).
%  Size = 2
tmp_file_stream(Encoding, File, Stream) :-
    tmp_file('', File),
    ( Encoding == binary -> Option = type(binary) ; Option = encoding(Encoding) ),
    open(File, write, Stream, [Option]).

%! absolute_file_name(+File, -Path)
%! absolute_file_name(+File, -Path, +Options)
%  Path is File from the root, with the options `relative_to`, `extensions`, `file_type`, `access` and `file_errors`.
%  ?- absolute_file_name('../b', Path, [relative_to('/no/such/'), extensions([txt])]).
%  Path = '/no/b.txt'
absolute_file_name(File, Path) :- '$resolve_path'(File, [], Path).

absolute_file_name(File, Options, Path) :-
    is_list(Options), \+ is_list(Path), !,
    absolute_file_name(File, Path, Options).
absolute_file_name(File, Path, Options) :-
    must_be(list, Options),
    (   path_candidate(File, Options, Candidate), is_acceptable(Candidate, Options)
    ->  Path = Candidate
    ;   \+ memberchk(file_errors(fail), Options), existence_error(source_sink, File)
    ).

path_candidate(File, Options, Candidate) :-
    path_origin(Options, From),
    '$resolve_path'(File, From, Base),
    (   memberchk(extensions(Extensions), Options) -> true
    ;   ( memberchk(file_type(prolog), Options) ; memberchk(file_type(source), Options) ) -> Extensions = [pl, prolog, '']
    ;   Extensions = ['']
    ),
    member(Extension, Extensions),
    file_name_extension(Base, Extension, Candidate).

% A file in the directory at which relative paths start.
path_origin(Options, From) :-
    memberchk(relative_to(Place), Options), !,
    ( exists_file(Place) -> From = Place ; atom_concat(Place, '/file', From) ).
path_origin(_, From) :- prolog_load_context(file, From).
path_origin(_, []).

is_acceptable(Path, Options) :-
    ( memberchk(file_type(directory), Options) -> exists_directory(Path) ; true ),
    forall(member(access(Mode), Options), access_file(Path, Mode)).

%! is_absolute_file_name(+File)
%! directory_file_path(+Directory, +File, -Path)
%  File starts at the root; Path is File within Directory, unless File is absolute.
%  ?- directory_file_path(data, 'a.txt', Path).
%  Path = 'data/a.txt'
is_absolute_file_name(File) :- atomic(File), sub_atom(File, 0, _, _, /), !.

directory_file_path(Directory, File, Path) :-
    (   var(Directory), nonvar(Path)
    ->  file_directory_name(Path, Directory), file_base_name(Path, File)
    ;   is_absolute_file_name(File)
    ->  Path = File
    ;   sub_atom(Directory, _, 1, 0, /)
    ->  atom_concat(Directory, File, Path)
    ;   atom_concat(Directory, /, Prefix), atom_concat(Prefix, File, Path)
    ).
