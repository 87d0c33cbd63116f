% A copy of the standard output in a file.

:- module('$protocol', [noprotocol/0, protocol/1, protocola/1, protocolling/1]).
:- dynamic copy/2.

%! protocol(+File)
%! protocola(+File)
%! protocolling(-File)
%! noprotocol
%  From now on File gets, or has appended, all that is written to the standard output and error. What is typed is left out.
%  ?- tmp_file(log, _F), protocol(_F), write(a), noprotocol, write(b), read_file_to_string(_F, S, []), delete_file(_F).
%  output "ab"
%  S = "a"
protocol(File) :- start(File, write).
protocola(File) :- start(File, append).
protocolling(File) :- copy(File, _).
noprotocol :- forall(retract(copy(_, Stream)), close(Stream)).

start(File, Mode) :-
    noprotocol,
    open(File, Mode, Stream),
    assertz(copy(File, Stream)),
    '$copy_standard_output'(Stream).
