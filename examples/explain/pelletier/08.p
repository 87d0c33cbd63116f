% Problem 8 of F. J. Pelletier, "Seventy-five problems for testing automatic theorem provers" (1986).
fof(pelletier8, conjecture, ((p => q) => p) => p).
