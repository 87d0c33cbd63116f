% The parser as an object, and its callbacks. They run between calls of the parser, and never inside one.

:- dynamic running/2, chosen_encoding/2.
:- multifile prolog:message//1.

prolog:message(sgml(_, File, Line, Message)) -->
    ( { File == [] } -> ['Line ~w of the markup: ~w'-[Line, Message]] ; ['~w:~w: ~w'-[File, Line, Message]] ).

%! new_sgml_parser(-Parser, +Options)
%! free_sgml_parser(+Parser)
%! set_sgml_parser(+Parser, +Property)
%! get_sgml_parser(+Parser, ?Property)
%  Make a parser, which with `dtd(DTD)` uses or gives a document type. What can be set is `dialect` (`xml`, `xmlns`,
%  `html5`, `sgml`, ...), `space` (`preserve`, `sgml`, `default`, `remove`, `strict`), `number`, `defaults`, `shorttag`,
%  `keep_prefix`, `qualify_attributes`, `ignore_doctype`, `xmlns`, `encoding`, `doctype`, `file`, `line`, `charpos` and
%  `position`. A callback can get `file`, `line`, `charpos`, `context`, `source`, `dialect`, `doctype`, `dtd`,
%  `event_class` and `allowed`.
%  ?- new_sgml_parser(_Parser, []), set_sgml_parser(_Parser, dialect(xml)), get_sgml_parser(_Parser, dialect(Dialect)).
%  Dialect = xml
new_sgml_parser(Parser, Options) :-
    option(dtd(DTD), Options, _),
    '$new_sgml_parser'(DTD, Id),
    Parser = sgml_parser(Id),
    ( var(DTD), option(dtd(_), Options) -> get_sgml_parser(Parser, dtd(DTD)) ; true ).

free_sgml_parser(Parser) :- '$free_sgml_parser'(Parser), retractall(chosen_encoding(Parser, _)).

set_sgml_parser(Parser, Property) :-
    must_be(nonvar, Property),
    ( set_property(Parser, Property) -> true ; domain_error(sgml_parser_option, Property) ).

set_property(Parser, position(Position)) :-
    !,
    stream_position_data(line_count, Position, Line), '$set_sgml_parser'(Parser, line(Line)),
    stream_position_data(char_count, Position, Offset), '$set_sgml_parser'(Parser, charpos(Offset)).
set_property(Parser, encoding(Encoding)) :-
    !,
    must_be(atom, Encoding), retractall(chosen_encoding(Parser, _)), assertz(chosen_encoding(Parser, Encoding)).
set_property(Parser, Property) :- '$set_sgml_parser'(Parser, Property).

get_sgml_parser(Parser, Property) :- '$get_sgml_parser'(Parser, Property).

%! sgml_parse(+Parser, :Options)
%  Parses `source(Stream)`, or in a callback goes on. The options are `document(Content)`, `parse(Unit)` with `file`,
%  `element`, `content`, `declaration` or `input`, `content_length(Count)`, `cdata(string)`, `attribute_value(string)`,
%  `max_errors(Count)`, `syntax_errors(quiet)`, `xml_no_ns(quiet)`, and `call(Event, Name)` for `begin`, `end`, `cdata`,
%  `pi`, `decl`, `error`, `xmlns` and `urlns`. While a document is built, `begin` is not called, and `cdata` takes the
%  text.
%  ?- open_string("<a></a>b", _S), new_sgml_parser(_P, []), sgml_parse(_P, [source(_S), document(Content), parse(element)]).
%  Content = [element(a,[],[])]
sgml_parse(Parser, Qualified) :-
    strip_module(Qualified, Module, Given),
    must_be(list, Given), maplist(as_term, Given, Options),
    forall(( member(Option, Options), is_among([cdata(_), attribute_value(_), max_errors(_), xml_no_ns(_)], Option) ),
           set_sgml_parser(Parser, Option)),
    (   memberchk(source(Stream), Options)
    ->  parse_source(Parser, Stream, text, Module, Options)
    ;   running(Parser, Outer)
    ->  parse(Parser, Module, Options, Outer), listen(Parser, Outer, _)
    ;   parse(Parser, Module, Options, listeners([], false))
    ).

is_begin(begin-_).

parse_source(Parser, Stream, Kind, Module, Options) :-
    (   selectchk(content_length(Length), Options, Others)
    ->  read_string(Stream, Length, Read),
        (   stream_property(Stream, encoding(octet)), string_codes(Read, Bytes), utf8_codes(Text, Bytes, []) -> true
        ;   Text = Read
        ),
        setup_call_cleanup(open_string(Text, Part), parse_source(Parser, Part, text, Module, Others), close(Part))
    ;   Kind == text, stream_property(Stream, encoding(octet))
    ->  ( chosen_encoding(Parser, Encoding) -> true ; Encoding = utf8 ),
        setup_call_cleanup(set_stream(Stream, encoding(Encoding)),
                           parse_source(Parser, Stream, bytes, Module, Options),
                           ( is_stream(Stream) -> set_stream(Stream, encoding(octet)) ; true ))
    ;   '$sgml_source'(Parser, Stream, Kind),
        parse(Parser, Module, Options, listeners([], false))
    ).

parse(Parser, Module, Options, listeners(Inherited, WasQuiet)) :-
    foldl(callback(Module), Options, Given, Inherited),
    ( memberchk(document(_), Options) -> exclude(is_begin, Given, Callbacks) ; Callbacks = Given ),
    (   memberchk(syntax_errors(Mode), Options)
    ->  one_of([quiet, print, style], syntax_error, Mode), ( Mode == quiet -> IsQuiet = true ; IsQuiet = false )
    ;   IsQuiet = WasQuiet
    ),
    option(parse(Name), Options, file), one_of([file, element, content, declaration, input], parse, Name),
    option(max_errors(Most), Options, 50),
    Listeners = listeners(Callbacks, IsQuiet),
    listen(Parser, Listeners, Depth),
    Run = run(Parser, unit(Name, Depth), Callbacks, Most),
    (   Callbacks == [], memberchk(document(Content), Options)
    ->  '$sgml_document'(Parser, unit(Name, Depth), Found, Problems),
        forall(member(Problem, Problems), announce(Problem, Run)),
        Content = Found
    ;   setup_call_cleanup(asserta(running(Parser, Listeners), Reference),
                           (   memberchk(document(Content), Options) -> build(Run, [Found]), Content = Found
                           ;   walk(Run)
                           ),
                           erase(Reference))
    ).

one_of(Words, Domain, Word) :- must_be(atom, Word), ( memberchk(Word, Words) -> true ; domain_error(Domain, Word) ).

callback(Module, Option) -->
    (   { Option = call(Event, Goal) }
    ->  { one_of([begin, end, cdata, pi, decl, error, xmlns, urlns], sgml_callback, Event), must_be(callable, Goal) },
        [Event-(Module:Goal)]
    ;   []
    ).

listen(Parser, listeners(Callbacks, WantsQuiet), Depth) :-
    ( Callbacks == [] -> IsWatched = false ; IsWatched = true ),
    ( memberchk(error-_, Callbacks) -> IsQuiet = false ; IsQuiet = WantsQuiet ),
    '$sgml_listen'(Parser, IsWatched, IsQuiet, Depth).

next_event(Run, Ignored, Event, IsLast) :-
    Run = run(Parser, Unit, Callbacks, _),
    '$sgml_event'(Parser, Unit, Ignored, Found, IsLast),
    ( memberchk(urlns-Goal, Callbacks) -> renamed(Found, Goal-Parser, Event) ; Event = Found ),
    ( announce(Event, Run) -> true ; true ).

walk(Run) :-
    arg(3, Run, Callbacks),
    findall(Kind, ( member(Kind, [begin, end, cdata, pi, decl, xmlns]), \+ memberchk(Kind-_, Callbacks) ), Kinds),
    atomic_list_concat(Kinds, ' ', Ignored),
    repeat, \+ next_event(Run, Ignored, _, false), !.

% The list has the unbound rest of the content of each open element.
build(Run, Tails) :-
    (   next_event(Run, '', Event, IsLast)
    ->  (   Event = cdata(_), arg(3, Run, Callbacks), memberchk(cdata-_, Callbacks) -> Next = Tails
        ;   added(Event, Tails, Next)
        ),
        ( IsLast == true -> maplist(=([]), Next) ; build(Run, Next) )
    ;   maplist(=([]), Tails)
    ).

added(begin(Name, Attributes), [[element(Name, Attributes, Content)|Rest]|Tails], [Content, Rest|Tails]) :- !.
added(end(_), [[], Outer|Tails], [Outer|Tails]) :- !.
added(cdata(Text), [[Text|Rest]|Tails], [Rest|Tails]) :- !.
added(Event, [[Event|Rest]|Tails], [Rest|Tails]) :- is_among([pi(_), sdata(_), ndata(_)], Event), !.
added(_, Tails, Tails).

renamed(begin(Name, Attributes), Mapper, begin(Mapped, Renamed)) :-
    !, mapped_name(Name, Mapper, Mapped), maplist(renamed_attribute(Mapper), Attributes, Renamed).
renamed(end(Name), Mapper, end(Mapped)) :- !, mapped_name(Name, Mapper, Mapped).
renamed(Event, _, Event).

renamed_attribute(Mapper, Name = Value, Mapped = Value) :- mapped_name(Name, Mapper, Mapped).

mapped_name(Name, Goal-Parser, Mapped) :-
    ( Name = Address:Local, atom(Address), call(Goal, Address, Space, Parser) -> Mapped = Space:Local ; Mapped = Name ).

announce(begin(Name, Attributes), run(Parser, _, Callbacks, _)) :-
    memberchk(begin-Goal, Callbacks), call(Goal, Name, Attributes, Parser).
announce(end(Name), run(Parser, _, Callbacks, _)) :- memberchk(end-Goal, Callbacks), call(Goal, Name, Parser).
announce(cdata(Text), run(Parser, _, Callbacks, _)) :- memberchk(cdata-Goal, Callbacks), call(Goal, Text, Parser).
announce(pi(Text), run(Parser, _, Callbacks, _)) :- memberchk(pi-Goal, Callbacks), call(Goal, Text, Parser).
announce(decl(Text), run(Parser, _, Callbacks, _)) :- memberchk(decl-Goal, Callbacks), call(Goal, Text, Parser).
announce(xmlns(Prefix, Address), run(Parser, _, Callbacks, _)) :-
    memberchk(xmlns-Goal, Callbacks), call(Goal, Prefix, Address, Parser).
announce(problem(Kind, Message, Line), run(Parser, _, Callbacks, Most)) :-
    ( get_sgml_parser(Parser, file(File)) -> true ; File = [] ),
    ( Kind == error -> Severity = error ; Severity = warning ),
    (   Kind == limit -> throw(error(limit_exceeded(max_errors, Most), context(_, 'the document has too many errors')))
    ;   Kind == syntax
    ->  ( File == [] -> true ; Where = file(File, Line, 0, 0) ), throw(error(syntax_error(Message), Where))
    ;   memberchk(error-Goal, Callbacks) -> call(Goal, Severity, Message, Parser)
    ;   print_message(Severity, sgml(Parser, File, Line, Message))
    ).
