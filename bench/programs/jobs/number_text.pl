% Converts numbers to text and back.
convert(I, Value) :-
    number_codes(I, Codes),
    reverse(Codes, Reversed),
    number_codes(Mirror, Reversed),
    Price is I / 4.0,
    atom_string(Price, Text),
    atom_string(Atom, Text),
    atom_number(Atom, Parsed),
    number_chars(Mirror, Chars),
    length(Chars, Digits),
    Value is Mirror + Digits + truncate(Parsed).

main :-
    aggregate_all(sum(Value), (between(1, 370000, I), convert(I, Value)), Sum),
    writeln(Sum).
