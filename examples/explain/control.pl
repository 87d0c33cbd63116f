larger(X, Y, X) :- X >= Y, !.
larger(_, Y, Y).

bird(pingu).
bird(tweety).
penguin(pingu).

flies(B) :- bird(B), \+ penguin(B).
