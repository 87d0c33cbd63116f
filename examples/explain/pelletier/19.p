% Problem 19 of F. J. Pelletier, "Seventy-five problems for testing automatic theorem provers" (1986).
fof(pelletier19, conjecture, ?[X]: ![Y, Z]: ((p(Y) => q(Z)) => (p(X) => q(X)))).
