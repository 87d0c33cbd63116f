% Keeps running figures in global variables and flags.
record(Value) :-
    flag(seen, Seen, Seen + 1),
    nb_getval(total, Total0),
    Total is Total0 + Value,
    nb_setval(total, Total),
    b_getval(limit, Limit),
    ( Value > Limit -> nb_setval(last_large, reading(Seen, Value)) ; true ).

main :-
    nb_setval(total, 0),
    b_setval(limit, 90),
    forall(between(1, 590000, I), (Value is I * 17 mod 101, record(Value))),
    flag(seen, Seen, Seen),
    nb_getval(total, Total),
    nb_getval(last_large, Last),
    writeln([Seen, Total, Last]).
