% Problem 16 of F. J. Pelletier, "Seventy-five problems for testing automatic theorem provers" (1986).
fof(pelletier16, conjecture, (p => q) | (q => p)).
