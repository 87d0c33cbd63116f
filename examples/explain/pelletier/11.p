% Problem 11 of F. J. Pelletier, "Seventy-five problems for testing automatic theorem provers" (1986).
fof(pelletier11, conjecture, p <=> p).
