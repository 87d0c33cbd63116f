% Throws dice with a 64-bit linear congruential generator.
next(Seed0, Seed, Die) :-
    Seed is (Seed0 * 6364136223846793005 + 1442695040888963407) /\ ((1 << 64) - 1),
    Die is (Seed >> 33) mod 6 + 1.

doubles(0, _, Count, Count) :- !.
doubles(N, Seed0, Count0, Count) :-
    next(Seed0, Seed1, First),
    next(Seed1, Seed2, Second),
    ( First =:= Second -> Count1 is Count0 + 1 ; Count1 = Count0 ),
    M is N - 1,
    doubles(M, Seed2, Count1, Count).

main :-
    doubles(400000, 42, 0, Count),
    writeln(Count).
