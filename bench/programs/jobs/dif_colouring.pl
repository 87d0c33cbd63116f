% Counts the colourings of a map, whose borders are stated with dif/2.
colour(red).
colour(green).
colour(blue).
colour(yellow).

colouring([A, B, C, D, E, F, G, H]) :-
    maplist(dif(A), [B, C, D]),
    maplist(dif(B), [C, E]),
    maplist(dif(C), [D, E, F]),
    maplist(dif(G), [D, F, H]),
    dif(E, F),
    dif(E-F, H-A),
    maplist(colour, [A, B, C, D, E, F, G, H]).

main :-
    aggregate_all(count, (between(1, 220, _), colouring(_)), Count),
    writeln(Count).
