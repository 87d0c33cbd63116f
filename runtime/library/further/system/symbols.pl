% The names that exist.

:- module('$symbols', [current_atom/1, current_blob/2]).

%! current_atom(?Atom)
%! current_blob(?Blob, ?Type)
%  Atom exists. The only blobs are atoms, whose Type is `text`.
%  ?- once((current_atom(Atom), Atom == unusual)).
%  Atom = unusual
current_atom(Atom) :- ( var(Atom) -> '$atoms'(Atoms), member(Atom, Atoms) ; atom(Atom) ).
current_blob(Blob, text) :- current_atom(Blob).
