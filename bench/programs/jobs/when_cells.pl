% Fills in a spreadsheet whose formulas wait for their inputs with when/2.
formulas([_, _]).
formulas([A, B, C|Cells]) :-
    when(ground(A-B), C is (A + B) mod 1000),
    when((nonvar(A) ; nonvar(C)), A >= 0),
    formulas([B, C|Cells]).

sheet(I, Last) :-
    length(Cells, 50),
    formulas(Cells),
    Cells = [1, I|_],
    last(Cells, Last).

main :-
    aggregate_all(sum(Last), (between(1, 7400, I), once(sheet(I, Last))), Sum),
    writeln(Sum).
