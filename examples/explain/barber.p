% Russell's barber shaves just those who do not shave themselves. Refuting him takes factoring.
cnf(shaves_the_rest, axiom, shaves(X, X) | shaves(barber, X)).
cnf(and_only_them, axiom, ~ shaves(barber, X) | ~ shaves(X, X)).
