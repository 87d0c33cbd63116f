% Problem 5 of F. J. Pelletier, "Seventy-five problems for testing automatic theorem provers" (1986).
fof(pelletier5, conjecture, ((p | q) => (p | r)) => (p | (q => r))).
