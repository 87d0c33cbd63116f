% Problem 7 of F. J. Pelletier, "Seventy-five problems for testing automatic theorem provers" (1986).
fof(pelletier7, conjecture, p | ~ ~ ~p).
