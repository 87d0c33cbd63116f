% Problem 20 of F. J. Pelletier, "Seventy-five problems for testing automatic theorem provers" (1986).
fof(pelletier20, conjecture, (![X, Y]: ?[Z]: ![W]: ((p(X) & q(Y)) => (r(Z) & s(W))))
    => ((?[X, Y]: (p(X) & q(Y))) => ?[Z]: r(Z))).
