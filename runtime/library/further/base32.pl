:- module(base32, [base32/2, base32//1]).
:- use_module(library(base64), []).

%! base32(?Plain, ?Encoded)
%! base32(?Bytes)//
%  Encoded is the Base32 form of the characters of Plain, which are bytes. The result is an atom.
%  ?- base32(foo, Encoded).
%  Encoded = 'MZXW6==='
base32(Plain, Encoded) :-
    Alphabet = 'ABCDEFGHIJKLMNOPQRSTUVWXYZ234567',
    (   nonvar(Plain)
    ->  '$to_digits'(Plain, octet, Alphabet, true, String), atom_string(Encoded, String)
    ;   text_to_string(Encoded, Given), string_upper(Given, Digits),
        '$from_digits'(Digits, octet, Alphabet, true, String), atom_string(Plain, String)
    ).

base32(Bytes, Codes, Rest) :-
    (   nonvar(Bytes)
    ->  base32(Bytes, Encoded), atom_codes(Encoded, Digits), append(Digits, Rest, Codes)
    ;   groups(Digits, Codes, Left), base32(Plain, Digits), atom_codes(Plain, Bytes), Rest = Left
    ).

groups([A, B, C, D, E, F, G, H|Digits]) --> [A, B, C, D, E, F, G, H], !, { must_be(nonvar, A) }, groups(Digits).
groups([]) --> [].
