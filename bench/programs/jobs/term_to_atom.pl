% Writes messages as atoms and parses them back.
round_trip(I, Value) :-
    J is I mod 100,
    term_to_atom(message(I, 'Dear Sir', [size = J * 2 + 1, tags = [a, b]], "text"), Atom),
    term_to_atom(message(_, _, Options, _), Atom),
    memberchk(size = Expression, Options),
    Value is Expression.

main :-
    aggregate_all(sum(Value), (between(1, 110000, I), round_trip(I, Value)), Sum),
    writeln(Sum).
