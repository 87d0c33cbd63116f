% Prints a long report on standard output.
entry(I) :-
    Square is I * I,
    format("~d squared is ~d: ", [I, Square]),
    writeq(entry('No.', I + 1, [a, b])),
    tab(1),
    ( I mod 2 =:= 0 -> write(even) ; write(odd) ),
    nl.

main :-
    forall(between(1, 200000, I), entry(I)),
    writeln(done).
