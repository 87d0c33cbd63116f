% Problem 15 of F. J. Pelletier, "Seventy-five problems for testing automatic theorem provers" (1986).
fof(pelletier15, conjecture, (p => q) <=> (~p | q)).
