:- module(uuid, [uuid/1, uuid/2, uuid_property/2]).
:- use_module(library(crypto), [crypto_n_random_bytes/2, hex_bytes/2]).
:- use_module(library(utf8), [utf8_codes//1]).

%! uuid(-UUID)
%! uuid(-UUID, +Options)
%  UUID is a new atom of version 1, from the time and random bits, or with `version(4)` from random bits alone. With
%  `dns(Name)`, `url(Name)`, `oid(Name)` or `x500(Name)` it is the hash of Name, of version 3 or 5. With
%  `format(integer)` it is a number.
%  ?- uuid(UUID, [url('http://www.swi-prolog.org')]).
%  UUID = '73a07870-6a90-3f2e-ae2b-ffa538dc7c2c'
uuid(UUID) :- uuid(UUID, []).
uuid(UUID, Options) :-
    option(format(Format), Options, atom), must_be(atom, Format),
    ( name_bytes(Options, _) -> Default = 3 ; Default = 1 ),
    option(version(Version), Options, Default), must_be(integer, Version),
    bits(Version, Options, Bits),
    Number is Bits /\ \ (0xf << 76 \/ 3 << 62) \/ Version << 76 \/ 2 << 62,
    formatted(Format, Number, UUID).

bits(1, _, Bits) :-
    !,
    random_number(8, Random),
    get_time(Now), ticks_before_1970(Epoch),
    Ticks is Epoch + truncate(Now * 1.0e7),
    % Bit 40 says that the node is no address of a network card.
    Bits is (Ticks /\ 0xffffffff) << 96 \/ (Ticks >> 32 /\ 0xffff) << 80 \/ (Ticks >> 48) << 64 \/ Random \/ 1 << 40.
bits(4, _, Bits) :- !, random_number(16, Bits).
bits(Version, Options, Bits) :-
    ( memberchk(Version-Algorithm, [3-md5, 5-sha1]) -> true ; domain_error(uuid_version, Version) ),
    ( name_bytes(Options, Bytes) -> true ; existence_error(uuid_context, Options) ),
    '$data_hash'(Bytes, hash(Algorithm, octet, none), Hash),
    sub_atom(Hash, 0, 32, _, Hex),
    hex_number(Hex, Bits).

% In units of 100 ns, since 15 October 1582.
ticks_before_1970(122192928000000000).

name_bytes(Options, Bytes) :-
    member(Space-Digit, [dns-0, url-1, oid-2, x500-4]),
    Option =.. [Space, Name], option(Option, Options),
    !,
    atomic_list_concat(['6ba7b81', Digit, '9dad11d180b400c04fd430c8'], Hex), hex_bytes(Hex, Prefix),
    atom_codes(Name, Codes), utf8_codes(Codes, Encoded, []),
    append(Prefix, Encoded, Bytes).

random_number(Count, Number) :- crypto_n_random_bytes(Count, Bytes), '$bytes_hex'(Bytes, Hex), hex_number(Hex, Number).

hex_number(Hex, Number) :- atom_concat('0x', Hex, Text), atom_number(Text, Number).

formatted(integer, Number, UUID) :- !, UUID = Number.
formatted(atom, Number, UUID) :-
    !,
    Marked is 1 << 128 \/ Number,
    format(atom(Hex), "~16r", [Marked]),
    findall(Part, ( member(At-Length, [1-8, 9-4, 13-4, 17-4, 21-12]), sub_atom(Hex, At, Length, _, Part) ), Parts),
    atomic_list_concat(Parts, -, Atom),
    UUID = Atom.
formatted(Format, _, _) :- domain_error(uuid_format, Format).

%! uuid_property(+UUID, ?Property)
%  Property is `version(V)`, or for versions 1 and 2 `time(Stamp)`.
%  ?- uuid_property('73a07870-6a90-3f2e-ae2b-ffa538dc7c2c', Property).
%  Property = version(3)
uuid_property(UUID, Property) :-
    string_length(UUID, 36),
    split_string(UUID, "-", "", [Low, Middle, High, _, _]),
    atomic_list_concat([High, Middle, Low], Hex), hex_number(Hex, Number),
    Version is Number >> 60,
    (   Version > 2 -> Property = version(Version)
    ;   nonvar(Property), Property = version(Given) -> Given = Version
    ;   Property = version(Version)
    ;   ticks_before_1970(Epoch), Stamp is ((Number /\ ((1 << 60) - 1)) - Epoch) / 1.0e7, Property = time(Stamp)
    ).
