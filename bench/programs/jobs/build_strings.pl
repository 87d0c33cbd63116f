% Builds rows of an HTML table by joining strings.
add_cell(Value, Row0, Row) :-
    atomics_to_string(["<td>", Value, "</td>"], Cell),
    string_concat(Row0, Cell, Row).

row(I, Row) :-
    atom_string(widget, Name),
    number_string(I, Id),
    foldl(add_cell, [Id, Name, 12, "in stock", 3.5], "<tr>", Open),
    string_concat(Open, "</tr>", Row).

main :-
    aggregate_all(sum(Length), (between(1, 240000, I), row(I, Row), string_length(Row, Length)), Sum),
    writeln(Sum).
