% The first clause of path/2 is left-recursive, so Prolog never gets to an answer.
path(X, Z) :- path(X, Y), edge(Y, Z).
path(X, X).

edge(a, b).
edge(b, c).
