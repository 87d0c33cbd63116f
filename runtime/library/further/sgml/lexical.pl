% Names, quoting and numbers.

%! xml_quote_cdata(+Text, -Quoted)
%! xml_quote_cdata(+Text, -Quoted, +Encoding)
%! xml_quote_attribute(+Text, -Quoted)
%! xml_quote_attribute(+Text, -Quoted, +Encoding)
%  Quoted has references for `<`, `>`, `&`, in an attribute `"`, and what Encoding lacks: `ascii` by default,
%  `iso_latin_1`, `utf8` or `unicode`.
%  ?- xml_quote_cdata('a<é', Quoted).
%  Quoted = 'a&lt;&#233;'
xml_quote_cdata(Text, Quoted) :- quoted(Text, '<>&', ascii, Quoted).
xml_quote_cdata(Text, Quoted, Encoding) :- quoted(Text, '<>&', Encoding, Quoted).
xml_quote_attribute(Text, Quoted) :- quoted(Text, '<>&"', ascii, Quoted).
xml_quote_attribute(Text, Quoted, Encoding) :- quoted(Text, '<>&"', Encoding, Quoted).

quoted(Text, Marks, Encoding, Quoted) :-
    must_be(atomic, Text), last_code(Encoding, Last),
    '$xml_escaped'(Text, Marks, Last, decimal, String),
    ( atom_string(Text, String) -> Quoted = Text ; atom_string(Quoted, String) ).

last_code(Encoding, Last) :-
    one_of([ascii, iso_latin_1, utf8, unicode], encoding, Encoding),
    ( Encoding == ascii -> Last = 0x7f ; Encoding == iso_latin_1 -> Last = 0xff ; Last = 0x10ffff ).

%! xml_name(+Text)
%! xml_name(+Text, +Encoding)
%  Text can name an element, in ASCII or in Encoding.
%  ?- xml_name('a-1'), \+ xml_name('1a').
%  true
xml_name(Text) :- xml_name(Text, ascii).
xml_name(Text, Encoding) :- last_code(Encoding, Last), atomic(Text), '$xml_name'(Text, Last).

%! xml_basechar(+Character)
%! xml_combining_char(+Character)
%! xml_digit(+Character)
%! xml_extender(+Character)
%! xml_ideographic(+Character)
%  A character or a code is of that class of XML 1.0, going by today's Unicode.
%  ?- xml_basechar(a), xml_digit(0'1).
%  true
xml_basechar(Character) :- in_class(basechar, Character).
xml_combining_char(Character) :- in_class(combining_char, Character).
xml_digit(Character) :- in_class(digit, Character).
xml_extender(Character) :- in_class(extender, Character).
xml_ideographic(Character) :- in_class(ideographic, Character).

in_class(Class, Character) :-
    ( integer(Character) -> Code = Character ; char_code(Character, Code) ), '$xml_class'(Class, Code).

%! iri_xml_namespace(+IRI, -Namespace)
%! iri_xml_namespace(+IRI, -Namespace, -Local)
%  Local is the longest end of IRI that is a name of XML, and Namespace the rest.
%  ?- iri_xml_namespace('http://a.org/b#c', Namespace, Local).
%  Namespace = 'http://a.org/b#', Local = c
iri_xml_namespace(IRI, Namespace) :- '$iri_parts'(IRI, Namespace, _).
iri_xml_namespace(IRI, Namespace, Local) :- '$iri_parts'(IRI, Namespace, Local).

%! xml_is_dom(@Term)
%  Term is an element, or a list of content, as load_xml/3 gives.
%  ?- xml_is_dom(element(a, [k=v], [text])).
%  true
xml_is_dom(Term) :- ground(Term), acyclic_term(Term), ( is_list(Term) -> maplist(is_node, Term) ; is_element(Term) ).

is_node(Node) :- ( is_text(Node) -> true ; Node = pi(Text) -> is_text(Text) ; is_element(Node) ).

is_element(element(Name, Attributes, Content)) :-
    is_name(Name), is_list(Attributes), maplist(is_attribute, Attributes), is_list(Content), maplist(is_node, Content).

is_attribute(Name = Value) :- is_name(Name), atomic(Value).
is_name(Name) :- ( Name = Space:Local -> atom(Local), ( atom(Space) -> true ; Space = ns(_, _) ) ; atom(Name) ).
is_text(Text) :- ( atom(Text) -> Text \== [] ; string(Text) ).

%! xsd_number_string(?Number, ?String)
%  String is Number as XML Schema writes it.
%  ?- xsd_number_string(Number, ".5e1"), xsd_number_string(Number, String).
%  Number = 5.0, String = "5.0E0"
xsd_number_string(Number, String) :-
    (   nonvar(String)
    ->  ( '$xsd_number'(String, Found) -> true ; syntax_error(xsd_number) ),
        ( string(Found) -> number_string(Value, Found), Number = Value ; Number = Found )
    ;   integer(Number) -> number_string(Number, String)
    ;   must_be(number, Number), ( float(Number) -> Float = Number ; Float is float(Number) ),
        '$xsd_float'(Float, String)
    ).
