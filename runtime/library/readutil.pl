:- module(readutil,
          [ read_file_to_codes/3, read_file_to_string/3, read_file_to_terms/3, read_line_to_codes/2,
            read_line_to_codes/3, read_line_to_string/2, read_stream_to_codes/2, read_stream_to_codes/3
          ]).

%! read_line_to_string(+Stream, -Line)
%! read_line_to_codes(+Stream, -Line)
%  Line is the next line of Stream without its line ending, or `end_of_file`.
%  ?- open_string("one\ntwo", _S), read_line_to_string(_S, Line).
%  Line = "one"
read_line_to_string(Stream, Line) :- '$buffered_line'(Stream, Text), !, Line = Text.
read_line_to_string(Stream, Line) :-
    read_string(Stream, '\n', '\r', End, Text),
    ( End == -1, string_length(Text, 0) -> Line = end_of_file ; Line = Text ).

read_line_to_codes(Stream, Line) :- '$buffered_line'(Stream, Text), !, string_codes(Text, Codes), Line = Codes.
read_line_to_codes(Stream, Line) :-
    read_string(Stream, '\n', '', End, Text),
    (   End == -1, string_length(Text, 0)
    ->  Line = end_of_file
    ;   End \== -1, string_concat(Bare, '\r', Text)
    ->  string_codes(Bare, Codes), Line = Codes
    ;   string_codes(Text, Codes), Line = Codes
    ).

%! read_line_to_codes(+Stream, -Line, ?Tail)
%  Line is the next line of Stream with its line ending and then Tail, which is `[]` at the end of the stream.
%  ?- open_string("a\nb", _S), read_line_to_codes(_S, Line, Tail).
%  Line = [97,10|_A], Tail = _A
read_line_to_codes(Stream, Line, Tail) :-
    read_string(Stream, '\n', '', End, Text),
    string_codes(Text, Codes),
    ( End == -1 -> Tail = [], Line = Codes ; append(Codes, [End|Tail], Line) ).

%! read_stream_to_codes(+Stream, -Codes)
%! read_stream_to_codes(+Stream, -Codes, ?Tail)
%  Codes is the rest of Stream, followed by Tail.
%  ?- open_string("ab", _S), read_stream_to_codes(_S, Codes).
%  Codes = [97,98]
read_stream_to_codes(Stream, Codes) :- read_rest(Text, Stream), string_codes(Text, All), Codes = All.
read_stream_to_codes(Stream, Codes, Tail) :- read_stream_to_codes(Stream, All), append(All, Tail, Codes).

read_rest(Text, Stream) :- read_string(Stream, _, Text).

%! read_file_to_string(+File, -String, +Options)
%! read_file_to_codes(+File, -Codes, +Options)
%! read_file_to_terms(+File, -Terms, +Options)
%  Reads the whole of File, with the options of absolute_file_name/3 and open/4, those of read_term/3 for the terms,
%  and `tail(Tail)` for the lists.
%  ?- read_file_to_string('no such file', S, []).
%  throws existence_error(source_sink,'no such file')
read_file_to_string(File, String, Options) :- with_file(File, Options, read_rest(String)).

read_file_to_codes(File, Codes, Options) :-
    read_file_to_string(File, Text, Options),
    string_codes(Text, All),
    ( option(tail(Tail), Options) -> append(All, Tail, Codes) ; Codes = All ).

read_file_to_terms(File, Terms, Given) :-
    '$option_list'(Given, Options),
    option(tail(Tail), Options, []),
    exclude(is_for_file, Options, ReadOptions),
    with_file(File, Options, read_terms(Terms, Tail, ReadOptions)).

read_terms(Terms, Tail, Options, Stream) :-
    read_term(Stream, Term, Options),
    ( Term == end_of_file -> Terms = Tail ; Terms = [Term|Later], read_terms(Later, Tail, Options, Stream) ).

with_file(File, Given, Reader) :-
    '$option_list'(Given, Options),
    include(is_for(open), Options, OpenOptions),
    include(is_for(search), Options, SearchOptions),
    (   SearchOptions == [], \+ ( compound(File), \+ is_list(File) )
    ->  Path = File
    ;   absolute_file_name(File, Path, [access(read)|SearchOptions])
    ),
    setup_call_cleanup(open(Path, read, Stream, OpenOptions), call(Reader, Stream), close(Stream)).

is_for_file(Option) :- is_for(_, Option).

is_for(Step, Option) :-
    callable(Option),
    ( Option = (Name = _) -> true ; functor(Option, Name, _) ),
    options_of(Step, Names),
    memberchk(Name, Names), !.

options_of(open, [alias, bom, buffer, close_on_abort, encoding, eof_action, locale, lock, newline, type, wait]).
options_of(search, [access, expand, extensions, file_errors, file_type, relative_to, solutions]).
options_of(result, [tail]).
