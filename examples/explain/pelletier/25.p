% Problem 25 of F. J. Pelletier, "Seventy-five problems for testing automatic theorem provers" (1986).
fof(premise1, axiom, ?[X]: p(X)).
fof(premise2, axiom, ![X]: (f(X) => (~g(X) & r(X)))).
fof(premise3, axiom, ![X]: (p(X) => (g(X) & f(X)))).
fof(premise4, axiom, (![X]: (p(X) => q(X))) | ?[X]: (p(X) & r(X))).
fof(pelletier25, conjecture, ?[X]: (q(X) & p(X))).
