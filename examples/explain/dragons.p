fof(parents, axiom, ![X]: (dragon(X) => ?[Y]: (parent(Y, X) & dragon(Y)))).
fof(smaug, axiom, dragon(smaug)).
fof(goal, conjecture, ?[X]: parent(X, smaug)).
