% Problem 23 of F. J. Pelletier, "Seventy-five problems for testing automatic theorem provers" (1986).
fof(pelletier23, conjecture, (![X]: (p | f(X))) <=> (p | ![X]: f(X))).
