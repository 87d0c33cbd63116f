% Problem 22 of F. J. Pelletier, "Seventy-five problems for testing automatic theorem provers" (1986).
fof(pelletier22, conjecture, (![X]: (p <=> f(X))) => (p <=> ![X]: f(X))).
