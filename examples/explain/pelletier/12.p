% Problem 12 of F. J. Pelletier, "Seventy-five problems for testing automatic theorem provers" (1986).
fof(pelletier12, conjecture, ((p <=> q) <=> r) <=> (p <=> (q <=> r))).
