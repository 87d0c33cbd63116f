:- module(crypto_hash, [file_sha1/2, hash_atom/2, hmac_sha/4, sha_hash/3, sha_hash_ctx/4, sha_new_ctx/2]).
:- use_module(library(crypto), [crypto_file_hash/3, hex_bytes/2]).

%! sha_hash(+Text, -Bytes, +Options)
%! hmac_sha(+Key, +Text, -Bytes, +Options)
%! hash_atom(+Bytes, -Hex)
%  Bytes is the digest of Text, or its HMAC, and Hex its hexadecimal form. The options are `encoding(octet)` in place of
%  UTF-8, and `algorithm(Name)`: `sha1` by default, `sha224`, `sha256`, `sha384` or `sha512`. HMAC takes the text as
%  bytes.
%  ?- sha_hash('SWI-Prolog', _Bytes, []), hash_atom(_Bytes, Hex).
%  Hex = '3d80fc267945e555c730403bd0ab0716e2a68c68'
sha_hash(Text, Bytes, Options) :- request(Options, Request), digest(Text, Request, Bytes).

hmac_sha(Key, Text, Bytes, Options) :-
    request(Options, hash(Algorithm, _, _)),
    digest(Text, hash(Algorithm, octet, key(Key)), Bytes).

hash_atom(Bytes, Hex) :- hex_bytes(Atom, Bytes), Hex = Atom.

digest(Text, Request, Bytes) :- '$data_hash'(Text, Request, Hex), '$hex_bytes'(Hex, Bytes).

request(Options, hash(Algorithm, Encoding, none)) :-
    option(algorithm(Algorithm), Options, sha1), must_be(atom, Algorithm),
    ( memberchk(Algorithm, [sha1, sha224, sha256, sha384, sha512]) -> true ; domain_error(algorithm, Algorithm) ),
    option(encoding(Encoding), Options, utf8).

%! sha_new_ctx(-Context, +Options)
%! sha_hash_ctx(+Before, +Text, -After, -Bytes)
%  Hash a text in parts. Bytes is the digest of all the parts so far.
%  ?- sha_new_ctx(_A, []), sha_hash_ctx(_A, a, _B, _), sha_hash_ctx(_B, b, _, _Bytes), sha_hash(ab, _Bytes, []).
%  true
sha_new_ctx(Context, Options) :- request(Options, Request), '$new_hash'(Request, Context).
sha_hash_ctx(Before, Text, After, Bytes) :-
    '$more_hash'(Text, Before, After), '$context_hash'(After, Hex), '$hex_bytes'(Hex, Bytes).

%! file_sha1(+File, -Hex)
%  Hex is the SHA-1 digest of the bytes of File.
%  ?- tmp_file(empty, _File), open(_File, write, _S), close(_S), file_sha1(_File, Hex), delete_file(_File).
%  Hex = da39a3ee5e6b4b0d3255bfef95601890afd80709
file_sha1(File, Hex) :- crypto_file_hash(File, Hex, [algorithm(sha1)]).
