% Problem 13 of F. J. Pelletier, "Seventy-five problems for testing automatic theorem provers" (1986).
fof(pelletier13, conjecture, (p | (q & r)) <=> ((p | q) & (p | r))).
