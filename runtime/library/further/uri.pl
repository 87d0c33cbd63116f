:- module(uri,
          [ iri_normalized/2, iri_normalized/3, uri_authority_components/2, uri_authority_data/3, uri_components/2,
            uri_data/3, uri_data/4, uri_encoded/3, uri_file_name/2, uri_iri/2, uri_is_global/1, uri_normalized/2,
            uri_normalized/3, uri_normalized_iri/2, uri_normalized_iri/3, uri_query_components/2, uri_resolve/3
          ]).

%! uri_components(?URI, ?Components)
%  Components is `uri_components(Scheme, Authority, Path, Search, Fragment)`, with a variable for each part that is
%  missing.
%  ?- uri_components('http://a.org/b?c=1', Components).
%  Components = uri_components(http,'a.org','/b','c=1',_A)
uri_components(URI, Components) :-
    (   var(URI), nonvar(Components), Components = uri_components(Scheme, Authority, Path, Search, Fragment)
    ->  joined([ part('', Scheme, :), part(//, Authority, ''), part('', Path, ''), part(?, Search, ''),
                 part(#, Fragment, '') ], URI)
    ;   '$uri_parts'(URI, Components)
    ).

joined(Parts, Atom) :- foldl(marked, Parts, Pieces, []), atomic_list_concat(Pieces, Atom).

marked(part(Before, Part, After)) -->
    (   { var(Part) } -> []
    ;   { is_list(Part) -> text_to_string(Part, Text) ; Text = Part }, [Before, Text, After]
    ).

%! uri_data(?Field, +Components, ?Data)
%! uri_data(+Field, +Components, +Data, -Changed)
%  Data is the `scheme`, `authority`, `path`, `search` or `fragment` of Components, or takes its place in Changed.
%  ?- uri_components('http://a.org/b', _Components), uri_data(path, _Components, Path).
%  Path = '/b'
uri_data(scheme, uri_components(Scheme, _, _, _, _), Scheme).
uri_data(authority, uri_components(_, Authority, _, _, _), Authority).
uri_data(path, uri_components(_, _, Path, _, _), Path).
uri_data(search, uri_components(_, _, _, Search, _), Search).
uri_data(fragment, uri_components(_, _, _, _, Fragment), Fragment).

uri_data(scheme, uri_components(_, A, P, Q, F), S, uri_components(S, A, P, Q, F)).
uri_data(authority, uri_components(S, _, P, Q, F), A, uri_components(S, A, P, Q, F)).
uri_data(path, uri_components(S, A, _, Q, F), P, uri_components(S, A, P, Q, F)).
uri_data(search, uri_components(S, A, P, _, F), Q, uri_components(S, A, P, Q, F)).
uri_data(fragment, uri_components(S, A, P, Q, _), F, uri_components(S, A, P, Q, F)).

%! uri_authority_components(?Authority, ?Components)
%! uri_authority_data(?Field, +Components, ?Data)
%  Components is `uri_authority(User, Password, Host, Port)`, whose fields have those names in small letters.
%  ?- uri_authority_components('me@a.org:80', Components).
%  Components = uri_authority(me,_A,'a.org',80)
uri_authority_components(Authority, Components) :-
    (   var(Authority), nonvar(Components), Components = uri_authority(User, Password, Host, Port)
    ->  ( var(User) -> true ; joined([part('', User, ''), part(:, Password, '')], Account) ),
        (   atomic(Host), sub_atom(Host, _, _, _, :), \+ sub_atom(Host, 0, _, _, '[')
        ->  Place = part('[', Host, ']')
        ;   Place = part('', Host, '')
        ),
        joined([part('', Account, @), Place, part(:, Port, '')], Authority)
    ;   '$uri_authority'(Authority, Components)
    ).

uri_authority_data(user, uri_authority(User, _, _, _), User).
uri_authority_data(password, uri_authority(_, Password, _, _), Password).
uri_authority_data(host, uri_authority(_, _, Host, _), Host).
uri_authority_data(port, uri_authority(_, _, _, Port), Port).

%! uri_query_components(?Text, ?Pairs)
%  Pairs has a decoded `Name = Value` for each field of a query. To make one, `Name(Value)` and `Name-Value` do too.
%  ?- uri_query_components(Text, [a = 'b c', n(1)]).
%  Text = 'a=b%20c&n=1'
uri_query_components(Text, Pairs) :-
    (   var(Text)
    ->  must_be(list, Pairs), maplist(field, Pairs, Fields), atomic_list_concat(Fields, &, Text)
    ;   '$uri_query'(Text, Pairs)
    ).

field(Pair, Field) :-
    (   compound(Pair), ( Pair = (Name = Value) ; Pair = Name-Value ; Pair =.. [Name, Value] )
    ->  must_be(atomic, Name), must_be(atomic, Value),
        '$uri_escaped'(query_value, Name, Left), '$uri_escaped'(query_value, Value, Right),
        atomic_list_concat([Left, =, Right], Field)
    ;   type_error(name_value, Pair)
    ).

%! uri_encoded(+Part, ?Value, ?Encoded)
%  Encoded is Value with percent escapes for what a `query_value`, `fragment`, `path` or `segment` cannot hold.
%  ?- uri_encoded(path, '/a b', Encoded).
%  Encoded = '/a%20b'
uri_encoded(Part, Value, Encoded) :-
    must_be(atom, Part),
    ( memberchk(Part, [query_value, fragment, path, segment]) -> true ; domain_error(uri_component, Part) ),
    ( nonvar(Value) -> '$uri_escaped'(Part, Value, Encoded) ; '$uri_unescaped'(Part, Encoded, Value) ).

%! uri_resolve(+URI, +Base, -Global)
%! uri_is_global(+URI)
%  Global is what URI means in a document at Base. A global URI has a scheme of two letters or more.
%  ?- uri_resolve('../c', 'http://a.org/x/y/z', Global), uri_is_global(Global).
%  Global = 'http://a.org/x/c'
uri_resolve(URI, Base, Global) :- '$uri_resolve'(URI, Base, Global).
uri_is_global(URI) :- '$uri_is_global'(URI).

%! uri_normalized(+URI, -Normal)
%! uri_normalized(+URI, +Base, -Normal)
%! uri_normalized_iri(+URI, -Normal)
%! uri_normalized_iri(+URI, +Base, -Normal)
%! iri_normalized(+IRI, -Normal)
%! iri_normalized(+IRI, +Base, -Normal)
%  Normal has its scheme and authority in small letters and no `.` or `..` in its path, after being resolved against
%  Base. The first escapes just what it must, the second decodes what is not ASCII, and the third leaves escapes as they
%  are.
%  ?- uri_normalized('HTTP://A.org/x/../%7eb', Normal).
%  Normal = 'http://a.org/~b'
uri_normalized(URI, Normal) :- '$uri_normal'(URI, uri, Normal).
uri_normalized(URI, Base, Normal) :- uri_resolve(URI, Base, Global), uri_normalized(Global, Normal).
uri_normalized_iri(URI, Normal) :- '$uri_normal'(URI, iri, Normal).
uri_normalized_iri(URI, Base, Normal) :- uri_resolve(URI, Base, Global), uri_normalized_iri(Global, Normal).
iri_normalized(IRI, Normal) :- '$uri_normal'(IRI, unchanged, Normal).
iri_normalized(IRI, Base, Normal) :- uri_resolve(IRI, Base, Global), iri_normalized(Global, Normal).

%! uri_iri(?URI, ?IRI)
%  IRI has the characters beyond ASCII for which URI has escapes.
%  ?- uri_iri('http://a.org/%C3%A9', IRI).
%  IRI = 'http://a.org/é'
uri_iri(URI, IRI) :- ( nonvar(URI) -> '$uri_recoded'(URI, iri, IRI) ; '$uri_recoded'(IRI, uri, URI) ).

%! uri_file_name(?URI, ?File)
%  URI is the `file:` address of a local file.
%  ?- uri_file_name('file:///a%20b', File).
%  File = '/a b'
uri_file_name(URI, File) :-
    (   nonvar(URI)
    ->  uri_components(URI, uri_components(Scheme, Host, Path, _, _)),
        Scheme == file, once(( Host = '' ; Host = localhost )),
        uri_encoded(path, Decoded, Path), File = Decoded
    ;   absolute_file_name(File, Absolute), uri_encoded(path, Absolute, Path), atom_concat('file://', Path, URI)
    ).
