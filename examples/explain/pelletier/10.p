% Problem 10 of F. J. Pelletier, "Seventy-five problems for testing automatic theorem provers" (1986).
fof(premise1, axiom, q => r).
fof(premise2, axiom, r => (p & q)).
fof(premise3, axiom, p => (q | r)).
fof(pelletier10, conjecture, p <=> q).
