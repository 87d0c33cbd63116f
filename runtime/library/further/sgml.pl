:- module(sgml,
          [ dtd/2, dtd_property/2, free_dtd/1, free_sgml_parser/1, get_sgml_parser/2, iri_xml_namespace/2,
            iri_xml_namespace/3, load_dtd/2, load_dtd/3, load_html/3, load_html_file/2, load_sgml/3, load_sgml_file/2,
            load_structure/3, load_xml/3, load_xml_file/2, new_dtd/2, new_sgml_parser/2, open_dtd/3, set_sgml_parser/2,
            sgml_parse/2, xml_basechar/1, xml_combining_char/1, xml_digit/1, xml_extender/1, xml_ideographic/1,
            xml_is_dom/1, xml_name/1, xml_name/2, xml_quote_attribute/2, xml_quote_attribute/3, xml_quote_cdata/2,
            xml_quote_cdata/3, xsd_number_string/2, xsd_time_string/3
          ]).
:- meta_predicate load_html(+, -, :), load_sgml(+, -, :), load_structure(+, -, :), load_xml(+, -, :), sgml_parse(+, :).
:- create_prolog_flag(html_dialect, html5, [keep(true)]).
:- include(sgml/parser).
:- include(sgml/dtd).
:- include(sgml/lexical).
:- include(sgml/times).

%! load_xml(+Source, -Content, :Options)
%! load_html(+Source, -Content, :Options)
%! load_sgml(+Source, -Content, :Options)
%! load_structure(+Source, -Content, :Options)
%  Content is the list of the texts and the `element(Name, Attributes, Content)` in a file, a stream, `stream(Stream)`
%  or `string(Text)`. The options are those of set_sgml_parser/2 and sgml_parse/2, `dtd(DTD)` and `entity(Name, Text)`.
%  Faults in a document are mended and, but for HTML, reported. No external entity or DTD is read.
%  ?- load_xml(string("<a k='1'>x &amp; <b/></a>"), Content, []).
%  Content = [element(a,[k='1'],['x & ',element(b,[],[])])]
load_xml(Source, Content, Options) :- load_with([dialect(xml)], Source, Content, Options).
load_sgml(Source, Content, Options) :- load_with([dialect(sgml)], Source, Content, Options).
load_structure(Source, Content, Options) :- load_with([], Source, Content, Options).
load_html(Source, Content, Options) :-
    current_prolog_flag(html_dialect, Dialect),
    load_with([dialect(Dialect), syntax_errors(quiet), max_errors(-1)], Source, Content, Options).

%! load_xml_file(+File, -Content)
%! load_html_file(+File, -Content)
%! load_sgml_file(+File, -Content)
%  The same without options.
%  ?- load_html_file(string("<ul><li>a<li>b</ul>"), Content).
%  Content = [element(ul,[],[element(li,[],[a]),element(li,[],[b])])]
load_xml_file(File, Content) :- load_xml(File, Content, []).
load_html_file(File, Content) :- load_html(File, Content, []).
load_sgml_file(File, Content) :- load_sgml(File, Content, []).

load_with(Defaults, Source, Content, Qualified) :-
    strip_module(Qualified, Module, Given),
    must_be(list, Given), maplist(as_term, Given, Own),
    exclude(is_among(Own), Defaults, Kept), append(Kept, Own, Options),
    must_be(nonvar, Source),
    (   ( Source = stream(Stream) ; is_stream(Source), Stream = Source )
    ->  load_stream(Stream, text, Module, Options, Content)
    ;   setup_call_cleanup(open_source(Source, Options, Stream, Kind),
                           load_stream(Stream, Kind, Module, Options, Content),
                           close(Stream))
    ).

as_term(Option, Term) :- must_be(nonvar, Option), ( Option = (Name = Value) -> Term =.. [Name, Value] ; Term = Option ).

is_among(Options, Option) :- functor(Option, Name, Arity), functor(Other, Name, Arity), memberchk(Other, Options).

open_source(string(Text), _, Stream, text) :- !, open_string(Text, Stream).
open_source(Source, Options, Stream, Kind) :-
    ( Source = file(File) -> true ; File = Source ),
    ( compound(File) -> absolute_file_name(File, Path, [access(read)]) ; Path = File ),
    (   memberchk(encoding(Encoding), Options)
    ->  Kind = text, open(Path, read, Stream, [encoding(Encoding)])
    ;   Kind = file, open(Path, read, Stream, [encoding(utf8), bom(true)])
    ).

load_stream(Stream, Kind, Module, Options, Content) :-
    setup_call_cleanup(new_sgml_parser(Parser, Options),
                       (   ( stream_property(Stream, file_name(File)) -> set_sgml_parser(Parser, file(File)) ; true ),
                           forall(member(Option, Options), ignore(set_property(Parser, Option))),
                           parse_source(Parser, Stream, Kind, Module, [document(Found)|Options])
                       ),
                       free_sgml_parser(Parser)),
    Content = Found.
