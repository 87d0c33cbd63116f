% Problem 6 of F. J. Pelletier, "Seventy-five problems for testing automatic theorem provers" (1986).
fof(pelletier6, conjecture, p | ~p).
