:- module(gensym, [gensym/2, reset_gensym/0, reset_gensym/1]).
:- dynamic issued/2.

%! gensym(+Base, -Atom)
%  Atom is Base followed by the next number for that Base, starting at 1.
%  ?- gensym(x, A), gensym(x, B).
%  A = x1, B = x2
gensym(Base, Atom) :-
    atom_concat(Base, '', Prefix),
    ( retract(issued(Prefix, Last)) -> Count is Last + 1 ; Count = 1 ),
    assertz(issued(Prefix, Count)),
    atom_concat(Prefix, Count, Atom).

%! reset_gensym
%! reset_gensym(+Base)
%  Starts the numbers again from 1, for every base or for one.
%  ?- gensym(x, _), reset_gensym(x), gensym(x, A).
%  A = x1
reset_gensym :- retractall(issued(_, _)).
reset_gensym(Base) :- atom_concat(Base, '', Prefix), retractall(issued(Prefix, _)).
