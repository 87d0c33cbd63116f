% Problem 14 of F. J. Pelletier, "Seventy-five problems for testing automatic theorem provers" (1986).
fof(pelletier14, conjecture, (p <=> q) <=> ((q | ~p) & (~q | p))).
