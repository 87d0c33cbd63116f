:- module(porter_stem, [atom_to_stem_list/2, porter_stem/2, unaccent_atom/2]).
:- reexport(library(readln), [tokenize_atom/2]).

%! porter_stem(+Word, -Stem)
%! unaccent_atom(+Text, -Plain)
%  Stem is what Porter's algorithm leaves of an English word, in small letters. Plain lacks the accents of Latin-1.
%  ?- porter_stem('Relational', Stem), unaccent_atom('café', Plain).
%  Stem = relat, Plain = cafe
porter_stem(Word, Stem) :- '$porter_stem'(Word, Stem).
unaccent_atom(Text, Plain) :- '$unaccented'(Text, Plain).

%! atom_to_stem_list(+Text, -Stems)
%  Stems has the stems of the words that tokenize_atom/2 finds in Text, and the numbers.
%  ?- atom_to_stem_list('Two cats, running 3', Stems).
%  Stems = [two,cat,run,3]
atom_to_stem_list(Text, Stems) :- tokenize_atom(Text, Tokens), convlist(stem, Tokens, Found), Stems = Found.

stem(Token, Stem) :-
    (   number(Token) -> Stem = Token
    ;   sub_atom(Token, 0, 1, _, First), char_type(First, alnum), porter_stem(Token, Stem)
    ).
