% Document types as objects.

:- dynamic known_dtd/2.

%! new_dtd(+Doctype, -DTD)
%! free_dtd(+DTD)
%! open_dtd(+DTD, +Options, -Stream)
%! load_dtd(+DTD, +File)
%! load_dtd(+DTD, +File, +Options)
%  Make an empty document type, and add the declarations that are written to Stream, once it is closed, or that File
%  has. With `dialect(xml)`, case matters in names.
%  ?- new_dtd(a, _D), open_dtd(_D, [], _S), write(_S, '<!ENTITY e "x">'), close(_S), dtd_property(_D, entity(e, Text)).
%  Text = sgml(x)
new_dtd(Doctype, DTD) :- '$new_dtd'(Doctype, empty, Id), DTD = dtd(Id, Doctype).
free_dtd(DTD) :- '$free_dtd'(DTD), retractall(known_dtd(_, DTD)).

open_dtd(DTD, Options, Stream) :- option(dialect(Dialect), Options, sgml), '$open_dtd'(DTD, Dialect, Stream).

load_dtd(DTD, File) :- load_dtd(DTD, File, []).
load_dtd(DTD, File, Options) :-
    option(encoding(Encoding), Options, utf8),
    read_file_to_string(File, Text, [encoding(Encoding)]),
    open_dtd(DTD, Options, Stream), write(Stream, Text), close(Stream).

%! dtd(+Doctype, -DTD)
%  DTD is that of `html`, or else what the file `dtd(Doctype)` declares, which is read once.
%  ?- dtd(html, _DTD), dtd_property(_DTD, element(br, _, Content)).
%  Content = empty
dtd(Doctype, DTD) :-
    must_be(atom, Doctype),
    (   known_dtd(Doctype, Known) -> true
    ;   (   memberchk(Doctype, [html, html4, html5])
        ->  '$new_dtd'(html, html, Id), Known = dtd(Id, html)
        ;   absolute_file_name(dtd(Doctype), File, [extensions([dtd]), access(read)]),
            new_dtd(Doctype, Known), load_dtd(Known, File)
        ),
        assertz(known_dtd(Doctype, Known))
    ),
    DTD = Known.

%! dtd_property(+DTD, ?Property)
%  Property is `doctype(Name)`, `elements(Names)`, `element(Name, Omit, Model)`, `attributes(Element, Names)`,
%  `attribute(Element, Name, Type, Default)`, `entities(Names)`, `entity(Name, Value)`, `notations(Names)` or
%  `notation(Name, Identifiers)`. What no declaration covers is learnt from the documents.
%  ?- load_xml(string("<a><b/></a>"), _, [dtd(_DTD)]), dtd_property(_DTD, elements(Names)).
%  Names = [b,a]
dtd_property(DTD, Property) :-
    (   var(Property)
    ->  member(Name, [doctype, elements, element, attributes, attribute, entities, entity, notations, notation])
    ;   must_be(compound, Property), functor(Property, Name, _), arg(1, Property, Key)
    ),
    '$dtd_properties'(DTD, Name, Key, Properties),
    member(Property, Properties).
