% Problem 2 of F. J. Pelletier, "Seventy-five problems for testing automatic theorem provers" (1986).
fof(pelletier2, conjecture, ~ ~p <=> p).
