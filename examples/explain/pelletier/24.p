% Problem 24 of F. J. Pelletier, "Seventy-five problems for testing automatic theorem provers" (1986).
fof(premise1, axiom, ~ ?[X]: (s(X) & q(X))).
fof(premise2, axiom, ![X]: (p(X) => (q(X) | r(X)))).
fof(premise3, axiom, (~ ?[X]: p(X)) => ?[X]: q(X)).
fof(premise4, axiom, ![X]: ((q(X) | r(X)) => s(X))).
fof(pelletier24, conjecture, ?[X]: (p(X) & r(X))).
