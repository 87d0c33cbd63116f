:- module(base64, [base64/2, base64//1, base64_encoded/3, base64_encoded//2, base64url/2, base64url//1]).

%! base64(?Plain, ?Encoded)
%! base64url(?Plain, ?Encoded)
%  Encoded is the Base64 form of the characters of Plain, which are bytes. The second has `-` and `_` for `+` and `/`,
%  and also decodes a text without padding. The result is an atom.
%  ?- base64('SWI-Prolog', Encoded), base64(Plain, Encoded).
%  Encoded = 'U1dJLVByb2xvZw==', Plain = 'SWI-Prolog'
base64(Plain, Encoded) :- convert(Plain, Encoded, iso_latin_1, classic, true, atom).
base64url(Plain, Encoded) :- convert(Plain, Encoded, iso_latin_1, url, optional, atom).

%! base64_encoded(?Plain, ?Encoded, +Options)
%  As base64/2, for any text. The options are `encoding(Name)` in place of UTF-8, `charset(Set)` with `classic`, `url`
%  or `openbsd`, `padding(false)`, and `as(atom)` in place of a string.
%  ?- base64_encoded("é", Encoded, []).
%  Encoded = "w6k="
base64_encoded(Plain, Encoded, Options) :-
    form(Options, Charset, Padding),
    option(encoding(Encoding), Options, utf8),
    option(as(Type), Options, string), must_be(oneof([atom, string]), Type),
    convert(Plain, Encoded, Encoding, Charset, Padding, Type).

form(Options, Charset, Padding) :-
    option(charset(Charset), Options, classic), must_be(oneof([classic, url, openbsd]), Charset),
    option(padding(Padding), Options, true), must_be(boolean, Padding).

convert(Plain, Encoded, Encoding, Charset, Padding, Type) :-
    alphabet(Charset, Alphabet),
    (   nonvar(Plain)
    ->  '$to_digits'(Plain, Encoding, Alphabet, Padding, String), result(Type, String, Encoded)
    ;   '$from_digits'(Encoded, Encoding, Alphabet, Padding, String), result(Type, String, Plain)
    ).

result(atom, String, Atom) :- atom_string(Atom, String).
result(string, String, Text) :- ( var(Text) -> Text = String ; text_to_string(Text, String) ).

alphabet(classic, 'ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/').
alphabet(url, 'ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789-_').
alphabet(openbsd, './ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789').

%! base64(?Bytes)//
%! base64url(?Bytes)//
%! base64_encoded(?Bytes, +Options)//
%  The Base64 form of a list of bytes, which for the second has no padding. Decoding takes all the input that it can.
%  ?- phrase(base64(Bytes), `YWI=`).
%  Bytes = [97,98]
base64(Bytes) --> digits(Bytes, classic, true).
base64url(Bytes) --> digits(Bytes, url, false).
base64_encoded(Bytes, Options) --> { form(Options, Charset, Padding) }, digits(Bytes, Charset, Padding).

digits(Bytes, Charset, Padding, Codes, Rest) :-
    (   nonvar(Bytes)
    ->  convert(Bytes, String, octet, Charset, Padding, string),
        string_codes(String, Digits), append(Digits, Rest, Codes)
    ;   groups(Padding, Digits, Codes, Left),
        convert(String, Digits, octet, Charset, Padding, string),
        string_codes(String, Bytes), Rest = Left
    ).

groups(Padding, [A, B, C, D|Digits]) --> [A, B, C, D], !, { must_be(nonvar, A) }, groups(Padding, Digits).
groups(false, [A, B, C]) --> [A, B, C], !.
groups(false, [A, B]) --> [A, B], !.
groups(_, []) --> [].
