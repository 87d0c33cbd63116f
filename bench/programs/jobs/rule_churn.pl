% Asserts a filter for each request, uses it a few times, and throws it away.
:- dynamic wanted/1.

request(I, Count) :-
    Low is I mod 10,
    Step is 2 + I mod 3,
    assertz((wanted(X) :- X > Low, X mod Step =:= 0)),
    findall(X, (between(1, 20, X), wanted(X)), Xs),
    retractall(wanted(_)),
    length(Xs, Count).

main :-
    aggregate_all(sum(Count), (between(1, 50000, I), request(I, Count)), Total),
    writeln(Total).
