:- module(pure_input, [phrase_from_file/2, phrase_from_file/3, phrase_from_stream/2, stream_to_lazy_list/2]).
:- meta_predicate phrase_from_file(//, +), phrase_from_file(//, +, +), phrase_from_stream(//, +).

%! phrase_from_file(:Grammar, +File)
%! phrase_from_file(:Grammar, +File, +Options)
%  Grammar describes the codes of File, which is read whole, with Options as for read_file_to_codes/3.
%  ?- phrase_from_file([], 'no such file').
%  throws existence_error(source_sink,'no such file')
phrase_from_file(Grammar, File) :- phrase_from_file(Grammar, File, []).
phrase_from_file(Grammar, File, Options) :- read_file_to_codes(File, Codes, Options), phrase(Grammar, Codes).

%! phrase_from_stream(:Grammar, +Stream)
%  Grammar describes the rest of Stream, which is read whole.
%  ?- open_string("ab", _S), phrase_from_stream([X,Y], _S).
%  X = 97, Y = 98
phrase_from_stream(Grammar, Stream) :- read_stream_to_codes(Stream, Codes), phrase(Grammar, Codes).

%! stream_to_lazy_list(+Stream, -Codes)
%  Codes is the rest of Stream, which is read whole.
%  ?- open_string("ab", _S), stream_to_lazy_list(_S, _Codes), _Codes = [First|_].
%  First = 97
stream_to_lazy_list(Stream, Codes) :- read_stream_to_codes(Stream, Codes).
