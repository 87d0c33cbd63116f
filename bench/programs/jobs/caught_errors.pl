% Runs built-ins on bad input, and counts the errors by kind.
risky(0, I) :- _ is I / 0.
risky(1, I) :- atom_length(f(I), _).
risky(2, _) :- atom_codes(_, _).
risky(3, I) :- arg(I, atom, _).
risky(4, I) :- Value = apple, X = I + Value, _ is X.
risky(5, I) :- succ(_, I).

outcome(I, Kind) :-
    Case is I mod 6,
    catch((risky(Case, I), Kind = ok), error(Error, _), functor(Error, Kind, _)).

main :-
    findall(Kind, (between(1, 220000, I), outcome(I, Kind)), Kinds),
    msort(Kinds, Sorted),
    clumped(Sorted, Counts),
    writeln(Counts).
