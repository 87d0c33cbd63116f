:- module(csv,
          [ csv//1, csv//2, csv_read_file/2, csv_read_file/3, csv_read_stream/3, csv_write_file/2, csv_write_file/3,
            csv_write_stream/3
          ]).

%! csv_read_file(+File, -Rows)
%! csv_read_file(+File, -Rows, +Options)
%! csv_read_stream(+Stream, -Rows, +Options)
%! csv(-Rows)//
%! csv(-Rows, +Options)//
%  Rows has a `row(...)` term for each record of comma-separated values. The options are `separator(Code)`,
%  `functor(Name)`, `arity(N)`, `strip(true)`, `convert(false)` to keep numbers as atoms, and `match_arity(false)`.
%  ?- open_string("a,\"b,c\"\n1,2.5\n", _S), csv_read_stream(_S, Rows, []).
%  Rows = [row(a,'b,c'),row(1,2.5)]
csv_read_file(File, Rows) :- csv_read_file(File, Rows, []).
csv_read_file(File, Rows, Options) :-
    ( file_name_extension(_, tsv, File) -> append(Options, [separator(0'\t)], All) ; All = Options ),
    phrase_from_file(csv(Rows, All), File, Options).
csv_read_stream(Stream, Rows, Options) :- phrase_from_stream(csv(Rows, Options), Stream).

csv(Rows) --> csv(Rows, []).
csv(Rows, Options) -->
    { option(separator(Separator), Options, 0',), option(arity(Arity), Options, _) },
    rows(Found, Separator, Arity, Options),
    { Rows = Found }.

rows([], _, _, _, [], []) :- !.
rows([Row|Rows], Separator, Arity, Options) -->
    fields(Texts, Separator),
    { maplist(value(Options), Texts, Values),
      option(functor(Name), Options, row),
      Row =.. [Name|Values],
      length(Values, Count),
      ( ( Count = Arity ; option(match_arity(false), Options) ) -> true ; domain_error(row_arity(Arity), Count) )
    },
    rows(Rows, Separator, Arity, Options).

fields([Codes|Fields], Separator) -->
    ( "\"" -> quoted(Codes) ; bare(Codes, Separator) ),
    ( [Separator] -> fields(Fields, Separator) ; line_end -> { Fields = [] } ).

quoted([0'"|Codes]) --> "\"\"", !, quoted(Codes).
quoted([]) --> "\"", !.
quoted([Code|Codes]) --> [Code], quoted(Codes).

bare([Code|Codes], Separator) --> \+ line_end, [Code], { Code \== Separator }, !, bare(Codes, Separator).
bare([], _) --> [].

line_end --> "\r\n" ; "\n" ; "\r".
line_end([], []).

value(Options, Codes, Value) :-
    ( option(strip(true), Options) -> split_string(Codes, "", " \t", [Text]) ; string_codes(Text, Codes) ),
    atom_string(Atom, Text),
    ( \+ option(convert(false), Options), atom_number(Atom, Number) -> Value = Number ; Value = Atom ).

%! csv_write_file(+File, +Rows)
%! csv_write_file(+File, +Rows, +Options)
%! csv_write_stream(+Stream, +Rows, +Options)
%  Writes the arguments of each row as a record, with the option `separator(Code)`.
%  ?- csv_write_stream(user_output, [row(1, 'a,"b"')], []).
%  output "1,\"a,\"\"b\"\"\"\r\n"
%  true
csv_write_file(File, Rows) :- csv_write_file(File, Rows, []).
csv_write_file(File, Rows, Options) :-
    setup_call_cleanup(open(File, write, Stream), csv_write_stream(Stream, Rows, Options), close(Stream)).

csv_write_stream(Stream, Rows, Options) :-
    option(separator(Code), Options, 0',),
    char_code(Separator, Code),
    forall(member(Row, Rows),
           (   Row =.. [_|Values],
               maplist(written(Separator), Values, Fields),
               atomic_list_concat(Fields, Separator, Record),
               format(Stream, "~w\r\n", [Record])
           )).

written(Separator, Value, Field) :-
    (   member(Special, [Separator, '"', '\n', '\r']), sub_atom(Value, _, _, _, Special)
    ->  atomic_list_concat(Parts, '"', Value),
        atomic_list_concat(Parts, '""', Doubled),
        atomic_list_concat(['"', Doubled, '"'], Field)
    ;   Field = Value
    ).
