% Problem 17 of F. J. Pelletier, "Seventy-five problems for testing automatic theorem provers" (1986).
fof(pelletier17, conjecture, ((p & (q => r)) => s) <=> ((~p | q | s) & (~p | ~r | s))).
