:- module(family, []).
:- use_module(chain).

parent(X, Y) ==> ancestor(X, Y).
parent(X, Y), ancestor(Y, Z) ==> ancestor(X, Z).
parent(P, X), parent(P, Y), {X @< Y}, ~twins(X, Y) ==> siblings(X, Y).
