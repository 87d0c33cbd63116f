% Problem 18 of F. J. Pelletier, "Seventy-five problems for testing automatic theorem provers" (1986).
fof(pelletier18, conjecture, ?[Y]: ![X]: (f(Y) => f(X))).
