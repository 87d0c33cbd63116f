% Problem 3 of F. J. Pelletier, "Seventy-five problems for testing automatic theorem provers" (1986).
fof(pelletier3, conjecture, ~(p => q) => (q => p)).
