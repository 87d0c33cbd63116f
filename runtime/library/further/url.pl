:- module(url,
          [ file_name_to_url/2, global_url/3, http_location/2, is_absolute_url/1, parse_url/2, parse_url/3,
            parse_url_search/2, set_url_encoding/2, url_iri/2, www_form_encode/2
          ]).
:- use_module(library(uri), [uri_components/2, uri_is_global/1, uri_resolve/3]).
:- dynamic url_encoding/1.

%! parse_url(?URL, ?Parts)
%! parse_url(+URL, +Base, -Parts)
%! http_location(?Parts, ?Location)
%  Parts has the `protocol`, `user`, `host`, `port`, `path`, `search` and `fragment` that URL has, decoded; a location
%  has the last three. A URL without a protocol is taken to be HTTP, or is resolved against Base.
%  ?- parse_url('http://a.org/b?c=d+e', Parts).
%  Parts = [protocol(http),host('a.org'),path('/b'),search([c='d e'])]
parse_url(URL, Parts) :-
    (   nonvar(URL)
    ->  completed(URL, Whole), uri_components(Whole, Components), url_parts(Components, Found, []), Parts = Found
    ;   must_be(list, Parts), url_text(Parts, Pieces, []), atomic_list_concat(Pieces, URL)
    ).

parse_url(URL, Base, Parts) :-
    ( is_list(Base), Base = [First|_], compound(First) -> parse_url(Text, Base) ; Text = Base ),
    (   nonvar(URL)
    ->  global_url(URL, Text, Global), parse_url(Global, Parts)
    ;   must_be(list, Parts), parse_url(Text, Defaults), append(Parts, Defaults, All), parse_url(URL, All)
    ).

http_location(Parts, Location) :-
    (   nonvar(Location)
    ->  uri_components(Location, Components), location_parts(Components, Found, []), Parts = Found
    ;   must_be(list, Parts), location_text(Parts, Pieces, []), atomic_list_concat(Pieces, Location)
    ).

% What looks like a scheme is a host if a port follows it.
completed(URL, Whole) :-
    text_to_string(URL, Text),
    uri_components(Text, uri_components(Scheme, Authority, Path, _, _)),
    (   nonvar(Scheme), \+ ( var(Authority), split_string(Path, "/", "", [Port|_]), port_number(Port, _) )
    ->  Whole = Text
    ;   var(Authority) -> string_concat("http://", Text, Whole)
    ;   string_concat("http:", Text, Whole)
    ).

port_number(Text, Port) :- split_string(Text, "", "0123456789", [""]), atom_number(Text, Port).

url_parts(Components) -->
    { Components = uri_components(Scheme, Authority, _, _, _), downcase_atom(Scheme, Protocol) },
    [protocol(Protocol)],
    ( { var(Authority) ; Protocol == file, Authority == '' } -> [] ; authority_parts(Authority) ),
    location_parts(Components).

authority_parts(Authority) -->
    ( { divided(Authority, @, Account, Place) } -> { decoded(Account, User) }, [user(User)] ; { Place = Authority } ),
    ( { divided(Place, :, Host, Digits), port_number(Digits, Port) } -> [host(Host), port(Port)] ; [host(Place)] ).

divided(Text, Mark, Left, Right) :-
    sub_atom(Text, Before, 1, After, Mark), sub_atom(Text, 0, Before, _, Left), sub_atom(Text, _, After, 0, Right).

location_parts(uri_components(_, _, Path, Search, Fragment)) -->
    { Path == '' -> Plain = (/) ; decoded(Path, Plain) },
    [path(Plain)],
    ( { var(Search) } -> [] ; { parse_url_search(Search, Fields) }, [search(Fields)] ),
    ( { var(Fragment) } -> [] ; { decoded(Fragment, Name) }, [fragment(Name)] ).

url_text(Parts) -->
    ( { memberchk(protocol(Protocol), Parts) } -> [Protocol, :] ; [] ),
    ( { Protocol == mailto ; Protocol == urn } -> [] ; [//] ),
    ( { memberchk(user(User), Parts) } -> encoded(url_path, User), [@] ; [] ),
    ( { memberchk(host(Host), Parts) } -> [Host] ; [] ),
    ( { memberchk(port(Port), Parts) } -> [:, Port] ; [] ),
    location_text(Parts).

location_text(Parts) -->
    ( { memberchk(path(Path), Parts) } -> encoded(url_path, Path) ; [] ),
    ( { memberchk(search(Fields), Parts), Fields \== [] } -> { search_text(Fields, Search) }, [?, Search] ; [] ),
    ( { memberchk(fragment(Fragment), Parts) } -> [#], encoded(url_path, Fragment) ; [] ).

encoded(Part, Text) --> { current_encoding(Encoding), '$url_escaped'(Part, Encoding, Text, Encoded) }, [Encoded].
decoded(Encoded, Text) :- '$uri_unescaped'(path, Encoded, Text).

%! global_url(+URL, +Base, -Global)
%! is_absolute_url(+URL)
%  Global is what URL means in a document at Base. An absolute URL starts with a protocol.
%  ?- global_url('../c', 'http://a.org/x/y/z', Global).
%  Global = 'http://a.org/x/c'
global_url(URL, Base, Global) :- completed(Base, Whole), uri_resolve(URL, Whole, Global).
is_absolute_url(URL) :- uri_is_global(URL).

%! parse_url_search(?Text, ?Fields)
%  Fields has a `Name = Value`, or a Name alone, for each field of a form. A Text that is made is a list of codes.
%  ?- parse_url_search('a=b+c&d', Fields).
%  Fields = [a='b c',d]
parse_url_search(Text, Fields) :-
    (   var(Text)
    ->  search_text(Fields, Atom), atom_codes(Atom, Text)
    ;   split_string(Text, "&;", "", Pieces), exclude(==(""), Pieces, Given), maplist(decoded_field, Given, Found),
        Fields = Found
    ).

decoded_field(Text, Field) :-
    (   divided(Text, =, Left, Right)
    ->  www_form_encode(Name, Left), www_form_encode(Value, Right), Field = (Name = Value)
    ;   www_form_encode(Field, Text)
    ).

search_text(Fields, Text) :-
    must_be(list, Fields), maplist(encoded_field, Fields, Pieces), atomic_list_concat(Pieces, &, Text).

encoded_field(Field, Text) :-
    (   compound(Field), ( Field = (Name = Value) ; Field = Name-Value ; Field =.. [Name, Value] )
    ->  www_form_encode(Name, Left), www_form_encode(Value, Right), atomic_list_concat([Left, =, Right], Text)
    ;   www_form_encode(Field, Text)
    ).

%! www_form_encode(?Value, ?Encoded)
%! url_iri(?URL, ?IRI)
%  Encoded has escapes for all of Value but letters, digits and `-._~`, with CR LF for a newline. URL keeps `/` and its
%  like.
%  ?- www_form_encode('a b&c', Encoded).
%  Encoded = 'a%20b%26c'
www_form_encode(Value, Encoded) :-
    (   nonvar(Value)
    ->  encoded(form, Value, [Escaped], []), exchanged(Escaped, '%0a', '%0D%0A', Encoded)
    ;   '$uri_unescaped'(query_value, Encoded, Decoded), exchanged(Decoded, '\r\n', '\n', Value)
    ).

exchanged(Text, Old, New, Result) :- atomic_list_concat(Parts, Old, Text), atomic_list_concat(Parts, New, Result).

url_iri(URL, IRI) :-
    (   nonvar(URL)
    ->  decoded(URL, IRI)
    ;   encoded(fragment, IRI, [Escaped], []), exchanged(Escaped, '%23', #, URL)
    ).

%! set_url_encoding(?Old, +New)
%  From now on, escapes are made of the bytes of `utf8` or `iso_latin_1`.
%  ?- set_url_encoding(Old, iso_latin_1).
%  Old = utf8
set_url_encoding(Old, New) :-
    current_encoding(Old),
    must_be(oneof([utf8, iso_latin_1]), New),
    retractall(url_encoding(_)), assertz(url_encoding(New)).

current_encoding(Encoding) :- ( url_encoding(Set) -> Encoding = Set ; Encoding = utf8 ).

%! file_name_to_url(?File, ?URL)
%  URL is `file://` and the absolute name of File, without escapes.
%  ?- file_name_to_url(File, 'file:///a/b').
%  File = '/a/b'
file_name_to_url(File, URL) :-
    ( nonvar(File) -> absolute_file_name(File, Path) ; Path = File ),
    atom_concat('file://', Path, URL).
