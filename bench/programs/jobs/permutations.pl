% Finds the shortest tours of seven towns by trying every order.
distance(Map, A, B, Distance) :- Distance is abs(A * A - B * Map) mod 17 + 1.

tour_length(_, [_], 0).
tour_length(Map, [A, B|Towns], Length) :-
    distance(Map, A, B, Distance),
    tour_length(Map, [B|Towns], Rest),
    Length is Distance + Rest.

shortest(Map, Shortest) :-
    numlist(1, 7, Towns),
    findall(Length, (permutation(Towns, Tour), tour_length(Map, Tour, Length)), Lengths),
    min_list(Lengths, Shortest).

main :-
    aggregate_all(sum(Length), (between(1, 86, Map), shortest(Map, Length)), Sum),
    writeln(Sum).
