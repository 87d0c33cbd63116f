% Problem 9 of F. J. Pelletier, "Seventy-five problems for testing automatic theorem provers" (1986).
fof(pelletier9, conjecture, ((p | q) & (~p | q) & (p | ~q)) => ~(~p | ~q)).
