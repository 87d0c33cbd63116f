:- module(csv,
          [ csv//1, csv//2, csv_options/2, csv_read_file/2, csv_read_file/3, csv_read_file_row/3, csv_read_row/3,
            csv_read_stream/3, csv_write_file/2, csv_write_file/3, csv_write_stream/3
          ]).

%! csv_read_file(+File, -Rows)
%! csv_read_file(+File, -Rows, +Options)
%! csv_read_stream(+Stream, -Rows, +Options)
%  Rows has a `row(...)` term for each record of comma-separated values, or of tab-separated ones in a `.tsv` file.
%  The options are `separator(Code)`, `functor(Name)`, `arity(N)`, `match_arity(false)`, `strip(true)`,
%  `convert(false)` to keep numbers as atoms, `case(up)` or `case(down)`, `ignore_quotes(true)`, `skip_header(Lead)`,
%  and those of open/4. Empty lines are skipped where the rows must have several fields.
%  ?- open_string("a,\"b,c\"\n1,2.5\n", _S), csv_read_stream(_S, Rows, []).
%  Rows = [row(a,'b,c'),row(1,2.5)]
csv_read_file(File, Rows) :- csv_read_file(File, Rows, []).
csv_read_file(File, Rows, Options) :-
    with_file(File, read, Options, Stream, All, csv_read_stream(Stream, Rows, All)).

csv_read_stream(Stream, Rows, Options) :-
    begin_reading(Stream, Options, Format),
    rows(Stream, Format, first, Found),
    Rows = Found.

with_file(File, Mode, Given, Stream, All, Goal) :-
    '$option_list'(Given, Options),
    ( compound(File), \+ is_list(File) -> absolute_file_name(File, Path, [access(Mode)]) ; Path = File ),
    exclude(is_csv_option, Options, OpenOptions),
    setup_call_cleanup(open(Path, Mode, Stream, OpenOptions),
                       ( file_options(Stream, Options, All), Goal ),
                       close(Stream)).

is_csv_option(Option) :-
    compound(Option), functor(Option, Name, 1),
    memberchk(Name, [separator, functor, arity, match_arity, strip, convert, case, ignore_quotes, skip_header, line]).

file_options(Stream, Options, All) :-
    stream_property(Stream, file_name(File)),
    file_name_extension(_, Extension, File),
    ( downcase_atom(Extension, tsv) -> append(Options, [separator(0'\t)], All) ; All = Options ).

%! csv_read_file_row(+File, -Row, +Options)
%! csv_read_row(+Stream, -Row, +Compiled)
%! csv_options(-Compiled, +Options)
%  Row is each row of File in turn, whose number the option `line(N)` gives; or the next row of Stream, and then
%  `end_of_file`. Neither keeps more than one row in memory.
%  ?- open_string("a,1\nb,2\n", _S), csv_options(_Compiled, []), csv_read_row(_S, Row, _Compiled).
%  Row = row(a,1)
csv_read_file_row(File, Row, Options) :-
    with_file(File, read, Options, Stream, All, each_row(Stream, Row, All)).

% The rows need not agree in width, but the first tells whether a blank line can be one.
each_row(Stream, Row, Options) :-
    begin_reading(Stream, Options, Format),
    option(line(Wanted), Options, _),
    First = width(0),
    between(1, inf, Number),
    record(Stream, Format, Line, Fields),
    (   Fields == end_of_file
    ->  !, fail
    ;   is_blank(Fields)
    ->  \+ ( arg(1, First, Width), Width > 1, arg(8, Format, true) ), \+ is_skipped(Fields, Format)
    ;   arg(1, First, 0)
    ->  check_separator(Fields, Stream, Format), length(Fields, Width), nb_setarg(1, First, Width)
    ;   true
    ),
    row(Fields, Stream, Line, Format, Found),
    Wanted = Number, Row = Found.

csv_read_row(Stream, Row, Format) :-
    must_be(compound, Format),
    record(Stream, Format, Line, Fields),
    (   Fields == end_of_file
    ->  Row = end_of_file
    ;   is_skipped(Fields, Format)
    ->  csv_read_row(Stream, Row, Format)
    ;   row(Fields, Stream, Line, Format, Found), Row = Found
    ).

csv_options(format(Separator, HasQuotes, Strips, Converts, Case, Name, Arity, Matches), Options) :-
    option(separator(Separator), Options, 0',), must_be(integer, Separator),
    switch(ignore_quotes(IgnoresQuotes), Options, false),
    ( IgnoresQuotes == true -> HasQuotes = false ; HasQuotes = true ),
    switch(strip(Strips), Options, false),
    switch(convert(Converts), Options, true),
    switch(match_arity(Matches), Options, true),
    option(case(Case), Options, preserve), must_be(oneof([preserve, up, down]), Case),
    option(functor(Name), Options, row),
    option(arity(Arity), Options, _).

switch(Option, Options, Default) :- option(Option, Options, Default), arg(1, Option, Value), must_be(boolean, Value).

begin_reading(Stream, Options, Format) :-
    (   announced_separator(Stream, Code)
    ->  '$option_list'(Options, List), append(List, [separator(Code)], All)
    ;   All = Options
    ),
    csv_options(Format, All),
    ( option(skip_header(Lead), Options) -> text_to_string(Lead, Text), skip_header(Stream, Text) ; true ).

% Spreadsheets take a first line `sep=;` to name the separator.
announced_separator(Stream, Code) :-
    peek_char(Stream, s),
    peek_string(Stream, 6, Start),
    string_codes(Start, [0's, 0'e, 0'p, 0'=, Code, End]),
    memberchk(End, [0'\n, 0'\r]),
    read_line_to_string(Stream, _).

skip_header(Stream, Lead) :-
    string_length(Lead, Length),
    (   Length > 0, peek_string(Stream, Length, Lead)
    ->  read_line_to_string(Stream, _), skip_header(Stream, Lead)
    ;   skip_empty_lines(Stream)
    ).

skip_empty_lines(Stream) :-
    peek_code(Stream, Code),
    ( ( Code == 0'\n ; Code == 0'\r ) -> get_code(Stream, _), skip_empty_lines(Stream) ; true ).

% Blank lines before the first row wait, since only that tells whether they are rows of one empty field.
rows(Stream, Format, State, Rows) :-
    record(Stream, Format, Line, Fields),
    (   State == later
    ->  (   Fields == end_of_file -> Rows = []
        ;   add_row(Stream, Format, Line-Fields, Rows, Rest), rows(Stream, Format, later, Rest)
        )
    ;   ( State = blank(Waiting) -> true ; Waiting = [] ),
        (   is_blank(Fields)
        ->  rows(Stream, Format, blank([Line-Fields|Waiting]), Rows)
        ;   reverse(Waiting, Blanks),
            first_rows(Fields, Line, Blanks, Stream, Format, Rows)
        )
    ).

first_rows(end_of_file, _, Blanks, Stream, Format, Rows) :- !, foldl(add_row(Stream, Format), Blanks, Rows, []).
first_rows(Fields, Line, Blanks, Stream, Format, Rows) :-
    check_separator(Fields, Stream, Format),
    add_row(Stream, Format, Line-Fields, Own, Rest),
    foldl(add_row(Stream, Format), Blanks, Rows, Own),
    rows(Stream, Format, later, Rest).

add_row(Stream, Format, Line-Fields, Rows, Rest) :-
    ( is_skipped(Fields, Format) -> Rows = Rest ; row(Fields, Stream, Line, Format, Row), Rows = [Row|Rest] ).

is_skipped(Fields, format(_, _, _, _, _, _, Arity, true)) :- is_blank(Fields), integer(Arity), Arity > 1.

% DOS ends a file with Control-Z.
is_blank([Field]) :- split_string(Field, "", " \t\x1a\", [Text]), string_length(Text, 0).

record(Stream, Format, Line, Fields) :-
    Format = format(Separator, HasQuotes, Strips, _, _, _, _, _),
    '$csv_record'(Stream, Separator, HasQuotes, Strips, Line, Record),
    (   Record = malformed(Why)
    ->  warn(Stream, "line ~d: ~w", [Line, Why]), fail
    ;   Fields = Record,
        (   Record = ['', ''|More], maplist(==(''), More)
        ->  warn(Stream, "a row has only separators, and is read as a row of empty fields", [])
        ;   true
        )
    ).

row(Fields, Stream, Line, format(_, _, _, Converts, Case, Name, Arity, Matches), Row) :-
    values(Fields, Converts, Case, Values),
    Row =.. [Name|Values],
    functor(Row, _, Count),
    (   ( Count = Arity ; Matches == false )
    ->  true
    ;   described(Stream, "line ~d has ~d fields, and not ~w; see the options separator, skip_header and match_arity",
                  [Line, Count, Arity], Words),
        throw(error(domain_error(row_arity(Arity), Count), context(_, Words)))
    ).

values([], _, _, []).
values([Field|Fields], Converts, Case, [Value|Values]) :-
    (   Converts == true, atom_number(Field, Number) -> Value = Number
    ;   Case == preserve -> Value = Field
    ;   Case == up -> upcase_atom(Field, Value)
    ;   downcase_atom(Field, Value)
    ),
    values(Fields, Converts, Case, Values).

% A single column may be meant, so another separator is named and not guessed.
check_separator(Fields, Stream, Format) :-
    (   Fields = [Field],
        arg(1, Format, Separator), memberchk(Separator, [0',, 0';, 0'\t]),
        member(Other, ['\t', ';', ',', '|']), char_code(Other, Code), Code \== Separator,
        sub_atom(Field, _, _, _, Other)
    ->  warn(Stream, "the first row is read as one field; if ~q separates its fields, use the option separator(~d)",
             [Other, Code])
    ;   true
    ).

warn(Stream, Template, Arguments) :- described(Stream, Template, Arguments, Words), '$warn_of_data'(Words).

described(Stream, Template, Arguments, Words) :-
    ( is_stream(Stream), stream_property(Stream, file_name(Name)) -> true ; Name = 'CSV data' ),
    format(atom(Detail), Template, Arguments),
    atomic_list_concat([Name, ': ', Detail], Words).

%! csv(?Rows)//
%! csv(?Rows, +Options)//
%  The rest of the list is the text of Rows, as csv_read_stream/3 reads it. An unbound list gets that text.
%  ?- phrase(csv([row(a, 1)]), Codes).
%  Codes = [97,44,49,13,10]
csv(Rows) --> csv(Rows, []).

csv(Rows, Options, Codes, Rest) :-
    (   var(Codes), \+ attvar(Codes), is_list(Rows)
    ->  with_output_to(codes(Codes, Rest), ( current_output(Out), csv_write_stream(Out, Rows, Options) ))
    ;   must_be_input(Codes),
        close_list(Codes),
        setup_call_cleanup(open_string(Codes, In), csv_read_stream(In, Rows, Options), close(In)),
        Rest = []
    ).

must_be_input(Codes) :- ( attvar(Codes) -> true ; must_be(nonvar, Codes) ).

% Brings in all of a lazy list.
close_list(List) :- ( List = [] -> true ; List = [_|Rest], close_list(Rest) ).

%! csv_write_file(+File, +Rows)
%! csv_write_file(+File, +Rows, +Options)
%! csv_write_stream(+Stream, +Rows, +Options)
%  Writes the arguments of each row as a record, with the option `separator(Code)` and those of open/4.
%  ?- csv_write_stream(user_output, [row(1, 'a,"b"')], []).
%  output "1,\"a,\"\"b\"\"\"\r\n"
%  true
csv_write_file(File, Rows) :- csv_write_file(File, Rows, []).
csv_write_file(File, Rows, Options) :-
    must_be(list, Rows),
    with_file(File, write, Options, Stream, All, csv_write_stream(Stream, Rows, All)).

csv_write_stream(Stream, Rows, Options) :-
    must_be(list, Rows),
    option(separator(Code), Options, 0',),
    char_code(Separator, Code),
    ( is_stream(Stream), stream_property(Stream, newline(dos)) -> End = '\n' ; End = '\r\n' ),
    forall(member(Row, Rows),
           (   Row =.. [_|Values],
               maplist(written(Separator), Values, Fields),
               atomic_list_concat(Fields, Separator, Record),
               format(Stream, "~w~w", [Record, End])
           )).

written(Separator, Value, Field) :-
    (   member(Special, [Separator, '"', '\n', '\r']), sub_atom(Value, _, _, _, Special)
    ->  atomic_list_concat(Parts, '"', Value),
        atomic_list_concat(Parts, '""', Doubled),
        atomic_list_concat(['"', Doubled, '"'], Field)
    ;   Field = Value
    ).
