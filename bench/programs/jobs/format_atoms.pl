% Formats the lines of an invoice in columns.
line(I, Line) :-
    Price is (I mod 1000) / 8.0,
    Cents is I * 37,
    format(atom(Line), "~w~t~12|~a~t~24|~t~3f~36|~t~2d~50| ~q", [I, widget, Price, Cents, 'Net 30']).

main :-
    aggregate_all(sum(Length), (between(1, 250000, I), line(I, Line), atom_length(Line, Length)), Sum),
    line(1234, Sample),
    writeln(Sum),
    writeln(Sample).
