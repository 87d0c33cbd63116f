% Splits lines of comma-separated values, and the settings in their last field.
line(I, Line) :-
    Count is I mod 30,
    format(string(Line), "~d, Ada Lovelace , London, ~d, colour=red;size=4;gift=no", [I, Count]).

amount(Line, Amount) :-
    split_string(Line, ",", " ", [_, Name, _, CountText, Settings]),
    split_string(Name, " ", "", [_, _]),
    number_string(Count, CountText),
    split_string(Settings, ";", "", Pairs),
    member(Pair, Pairs),
    split_string(Pair, "=", "", ["size", SizeText]),
    number_string(Size, SizeText),
    Amount is Count * Size.

main :-
    aggregate_all(sum(Amount), (between(1, 110000, I), line(I, Line), amount(Line, Amount)), Sum),
    writeln(Sum).
