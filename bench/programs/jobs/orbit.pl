% Follows a planet round its sun in small steps of time.
step(planet(X, Y, Vx, Vy), Dt, planet(X1, Y1, Vx1, Vy1)) :-
    R is sqrt(X * X + Y * Y),
    Pull is -1.0 / (R * R * R),
    Vx1 is Vx + Pull * X * Dt,
    Vy1 is Vy + Pull * Y * Dt,
    X1 is X + Vx1 * Dt,
    Y1 is Y + Vy1 * Dt.

simulate(0, Planet, Planet) :- !.
simulate(N, Planet0, Planet) :-
    step(Planet0, 0.001, Planet1),
    M is N - 1,
    simulate(M, Planet1, Planet).

main :-
    simulate(1700000, planet(1.0, 0.0, 0.0, 1.1), planet(X, Y, _, _)),
    format("~4f ~4f~n", [X, Y]).
