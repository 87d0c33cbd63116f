% Problem 1 of F. J. Pelletier, "Seventy-five problems for testing automatic theorem provers" (1986).
fof(pelletier1, conjecture, (p => q) <=> (~q => ~p)).
