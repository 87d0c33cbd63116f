% Problem 21 of F. J. Pelletier, "Seventy-five problems for testing automatic theorem provers" (1986).
fof(premise1, axiom, ?[X]: (p => f(X))).
fof(premise2, axiom, ?[X]: (f(X) => p)).
fof(pelletier21, conjecture, ?[X]: (p <=> f(X))).
