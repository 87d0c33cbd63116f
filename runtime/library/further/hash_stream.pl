:- module(hash_stream, [open_hash_stream/3, stream_hash/2]).
:- use_module(library(crypto), [crypto_open_hash_stream/3, crypto_stream_hash/2]).

%! open_hash_stream(+Stream, -Filter, +Options)
%! stream_hash(+Filter, -Hash)
%  As crypto_open_hash_stream/3 and crypto_stream_hash/2, with SHA-1 by default.
%  ?- open_string("abc", _S), open_hash_stream(_S, _F, []), read_string(_F, _, Text), stream_hash(_F, Hash).
%  Text = "abc", Hash = a9993e364706816aba3e25717850c26c9cd0d89d
open_hash_stream(Stream, Filter, Options) :-
    option(algorithm(Algorithm), Options, sha1),
    crypto_open_hash_stream(Stream, Filter, [algorithm(Algorithm)|Options]).
stream_hash(Filter, Hash) :- crypto_stream_hash(Filter, Hash).
