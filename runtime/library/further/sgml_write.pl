:- module(sgml_write, [html_write/2, html_write/3, sgml_write/2, sgml_write/3, xml_write/2, xml_write/3]).
:- use_module(library(sgml), [dtd/2]).
:- multifile xmlns/2.
:- dynamic xmlns/2.

%! xml_write(+Content, +Options)
%! xml_write(+Stream, +Content, +Options)
%! html_write(+Content, +Options)
%! html_write(+Stream, +Content, +Options)
%! sgml_write(+Content, +Options)
%! sgml_write(+Stream, +Content, +Options)
%  Writes an element or a list of content, as load_xml/3 gives it. The options are `header(false)`, `layout(false)`,
%  `indent(Columns)`, `net(Bool)` for short tags, `dtd(DTD)`, `doctype(Name)` with `public(Id)` and `system(Id)`, and
%  `nsmap(List)` of the `Prefix = Address` that are declared already. Other namespaces are declared on the outermost
%  element, with a prefix from `sgml_write:xmlns(Prefix, Address)` or a new one.
%  ?- xml_write(element(a, [k=1], [element(b, [], ['x<y'])]), [header(false)]).
%  output "<a k=\"1\">\n  <b>x&lt;y</b>\n</a>"
%  true
xml_write(Content, Options) :- current_output(Stream), xml_write(Stream, Content, Options).
xml_write(Stream, Content, Options) :- write_document(xml, Stream, Content, Options).

html_write(Content, Options) :- current_output(Stream), html_write(Stream, Content, Options).
html_write(Stream, Content, Options) :- dtd(html, DTD), write_document(html, Stream, Content, [dtd(DTD)|Options]).

sgml_write(Content, Options) :- current_output(Stream), sgml_write(Stream, Content, Options).
sgml_write(Stream, Content, Options) :- write_document(sgml, Stream, Content, Options).

write_document(Dialect, Given, Content, Options) :-
    must_be(acyclic, Content),
    ( is_list(Content) -> Nodes = Content ; Nodes = [Content] ),
    ( Given == current_output -> current_output(Stream) ; Stream = Given ),
    ( Dialect == xml -> Short = true ; Short = false ),
    switch(net(Net), Options, Short), switch(layout(Layout), Options, true), switch(header(Header), Options, true),
    option(indent(Indent), Options, 0), must_be(nonneg, Indent),
    option(nsmap(Map), Options, []), must_be(list, Map),
    special_elements(Dialect, Options, Special),
    flush_output(Stream), once(stream_property(Stream, encoding(Encoding))), charset(Encoding, Charset, Last),
    ( Dialect-Header == xml-true -> format(Stream, "<?xml version=\"1.0\" encoding=\"~w\"?>~n~n", [Charset]) ; true ),
    write_doctype(Stream, Nodes, Options),
    ( Layout == true -> write_indentation(Stream, Indent) ; true ),
    Style = style(Stream, Dialect, Layout, Net, Last, Special),
    forall(member(Node, Nodes), ( with_namespaces(Node, Map, Declared), write_node(Declared, Indent, Map, Style) )).

switch(Option, Options, Default) :- option(Option, Options, Default), arg(1, Option, Value), must_be(boolean, Value).

charset(utf8, 'UTF-8', 0x10ffff) :- !.
charset(Encoding, 'ISO-8859-1', 0xff) :- memberchk(Encoding, [iso_latin_1, octet]), !.
charset(Encoding, 'UTF-16', 0x10ffff) :- memberchk(Encoding, [utf16le, utf16be]), !.
charset(_, 'US-ASCII', 0x7f).

% Name-Kind for those that have no end tag, or whose text is not escaped.
special_elements(Dialect, Options, Special) :-
    ( Dialect \== xml, option(dtd(DTD), Options) -> '$special_elements'(DTD, Special) ; Special = [] ).

write_doctype(Stream, Nodes, Options) :-
    (   option(doctype(_), Options), memberchk(element(Root, _, _), Nodes)
    ->  ( Root = _:Name -> true ; Name = Root ),
        format(Stream, "<!DOCTYPE ~w ", [Name]),
        (   option(public(Public), Options)
        ->  format(Stream, "PUBLIC \"~w\"", [Public]),
            ( option(system(System), Options) -> format(Stream, " \"~w\"", [System]) ; true )
        ;   option(system(System), Options) -> format(Stream, "SYSTEM \"~w\"", [System])
        ;   write(Stream, '[]')
        ),
        format(Stream, ">~n~n", [])
    ;   true
    ).

write_node(Node, Indent, Outer, Style) :-
    Style = style(Stream, Dialect, _, _, _, _),
    (   atomic(Node) -> write_escaped(Node, '<>&\r', Style)
    ;   var(Node) -> instantiation_error(Node)
    ;   Node = element(Name, Attributes, Content)
    ->  must_be(list, Content),
        scope(Attributes, Outer, Map), written_name(Name, element, Map, Tag),
        write(Stream, <), write(Stream, Tag),
        write_attributes(Attributes, Indent, Map, Style),
        write_rest(Content, Tag, Indent, Map, Style)
    ;   Node = pi(Text) -> ( Dialect == xml -> format(Stream, "<?~w?>", [Text]) ; format(Stream, "<?~w>", [Text]) )
    ;   type_error(xml_dom, Node)
    ).

write_escaped(Text, Marks, style(Stream, Dialect, _, _, Last, _)) :-
    '$xml_escaped'(Text, Marks, Last, Dialect, Escaped), write(Stream, Escaped).

% From the end of the attributes on.
write_rest(Content, Tag, Indent, Map, Style) :-
    Style = style(Stream, Dialect, Layout, Net, _, Special),
    ( memberchk(Tag-Kind, Special) -> true ; Kind = mixed ),
    (   Content == [], Kind == empty -> write(Stream, >)
    ;   Content == [], Net == true -> ( Dialect == xml -> write(Stream, />) ; write(Stream, //) )
    ;   Net == true, Dialect \== xml, Content = [Text], atom(Text), is_short(Text)
    ->  write(Stream, /), write_node(Text, Indent, Map, Style), write(Stream, /)
    ;   write(Stream, >),
        (   Kind == cdata -> forall(member(Raw, Content), ( must_be(atomic, Raw), write(Stream, Raw) ))
        ;   Layout == true, memberchk(element(_, _, _), Content), has_only_elements(Content)
        ->  Inner is Indent + 2, write_lines(Content, Inner, Map, Style), start_line(Stream, Indent)
        ;   write_nodes(Content, Indent, Map, Style)
        ),
        format(Stream, "</~w>", [Tag])
    ).

is_short(Text) :- atom_length(Text, Length), Length < 20, \+ sub_atom(Text, _, _, _, /).

has_only_elements([]).
has_only_elements([Node|Nodes]) :-
    ( atom(Node) -> split_string(Node, "", " \t\r\n", [""]) ; Node = element(_, _, _) ),
    has_only_elements(Nodes).

write_nodes([], _, _, _).
write_nodes([Node|Nodes], Indent, Map, Style) :-
    ( compound(Node), Node \= element(_, _, _), Node \= pi(_) -> type_error(sgml_content, Node) ; true ),
    write_node(Node, Indent, Map, Style),
    write_nodes(Nodes, Indent, Map, Style).

write_lines([], _, _, _).
write_lines([Node|Nodes], Indent, Map, Style) :-
    ( atom(Node) -> true ; arg(1, Style, Stream), start_line(Stream, Indent), write_node(Node, Indent, Map, Style) ),
    write_lines(Nodes, Indent, Map, Style).

start_line(Stream, Indent) :- nl(Stream), write_indentation(Stream, Indent).

write_indentation(Stream, Indent) :-
    Tabs is Indent // 8, Spaces is Indent mod 8,
    format(Stream, "~*c~*c", [Tabs, 0'\t, Spaces, 32]).

% Those that take over 60 columns get a line each.
write_attributes([], _, _, _) :- !.
write_attributes(Attributes, Indent, Map, Style) :-
    written_attributes(Attributes, Map, Pairs, 0, Width),
    ( Width > 60, arg(3, Style, true) -> Gap is Indent + 4 ; Gap = space ),
    write_pairs(Pairs, Gap, Style).

written_attributes([], _, [], Width, Width).
written_attributes([Attribute|Attributes], Map, [Name-Text|Pairs], Before, Width) :-
    attribute_parts(Attribute, Given, Value),
    written_name(Given, attribute, Map, Name),
    (   is_list(Value) -> atomic_list_concat(Value, ' ', Text)
    ;   atomic(Value) -> Text = Value
    ;   must_be(nonvar, Value), type_error(text, Value)
    ),
    atom_length(Name, NameLength), atom_length(Text, TextLength),
    After is Before + NameLength + TextLength + 4,
    written_attributes(Attributes, Map, Pairs, After, Width).

attribute_parts(Attribute, Name, Value) :-
    (   compound(Attribute), ( Attribute = (Name = Value) ; Attribute =.. [Name, Value] ) -> true
    ;   type_error(xml_attribute, Attribute)
    ).

write_pairs([], _, _).
write_pairs([Name-Text|Pairs], Gap, Style) :-
    arg(1, Style, Stream),
    ( Gap == space -> write(Stream, ' ') ; start_line(Stream, Gap) ),
    write(Stream, Name), write(Stream, '="'), write_escaped(Text, '<&"\t\n\r', Style), write(Stream, '"'),
    write_pairs(Pairs, Gap, Style).

% A map is a list of Prefix = Address, innermost first, with [] for the default namespace.
scope(Attributes, Outer, Map) :- must_be(list, Attributes), declarations(Attributes, Outer, Map).

declarations([], Map, Map).
declarations([Attribute|Attributes], Outer, Map) :-
    (   ground(Attribute), Attribute = (Name = Value), declared_prefix(Name, Prefix)
    ->  atom_string(Address, Value), Inner = [Prefix = Address|Outer]
    ;   Inner = Outer
    ),
    declarations(Attributes, Inner, Map).

declared_prefix(xmlns, []).
declared_prefix(xmlns:Prefix, Prefix).
declared_prefix(ns(_, xmlns):Prefix, Prefix).

written_name(Name, Role, Map, Written) :-
    (   atom(Name) -> Written = Name
    ;   ground(Name), Name = Space:Local, prefix_of(Space, Role, Map, Prefix)
    ->  ( Prefix == [] -> Written = Local ; atomic_list_concat([Prefix, :, Local], Written) )
    ;   must_be(atom, Name)
    ).

% An attribute is never in the default namespace.
prefix_of(Space, Role, Map, Prefix) :-
    ( Space = ns(Wanted, Address) -> true ; Address = Space, Wanted = [] ),
    (   ( Address == xmlns ; Address == xml ) -> Prefix = Address
    ;   Address == 'http://www.w3.org/XML/1998/namespace' -> Prefix = xml
    ;   ( Wanted \== [], Prefix = Wanted ; true ),
        member(Prefix = Address, Map), ( Role == element ; Prefix \== [] ),
        memberchk(Prefix = Innermost, Map), Innermost == Address
    ->  true
    ).

with_namespaces(Node, Map, Declared) :-
    missing(Node, Map, Found, []),
    (   Found == []
    ->  Declared = Node
    ;   list_to_set(Found, Spaces), reverse(Spaces, Reversed),
        Node = element(Name, Attributes, Content),
        foldl(declare, Reversed, Attributes, All),
        Declared = element(Name, All, Content)
    ).

declare(Space, Attributes, [xmlns:Prefix = Address|Attributes]) :-
    ( Space = ns(Wanted, Address) -> true ; Address = Space, Wanted = '' ),
    (   ( Wanted \== '', Prefix = Wanted ; xmlns(Prefix, Address) ), \+ memberchk(xmlns:Prefix = _, Attributes) -> true
    ;   gensym(xns, Prefix)
    ).

missing(Node, Outer) -->
    (   { compound(Node), Node = element(Name, Attributes, Content), is_list(Content) }
    ->  { scope(Attributes, Outer, Map) },
        missing_in_name(Name, element, Map), missing_in_attributes(Attributes, Map), missing_in_content(Content, Map)
    ;   []
    ).

missing_in_name(Name, Role, Map) -->
    ( { compound(Name), Name = Space:_, ground(Space), \+ prefix_of(Space, Role, Map, _) } -> [Space] ; [] ).

missing_in_attributes([], _) --> [].
missing_in_attributes([Attribute|Attributes], Map) -->
    { attribute_parts(Attribute, Name, _) },
    missing_in_name(Name, attribute, Map), missing_in_attributes(Attributes, Map).

missing_in_content([], _) --> [].
missing_in_content([Node|Nodes], Map) --> missing(Node, Map), missing_in_content(Nodes, Map).
