% Collects and numbers the variables of small rules.
body(0, X, done(X)) :- !.
body(N, X, (step(X, Y, _), Rest)) :-
    M is N - 1,
    body(M, Y, Rest).

size(I, Size) :-
    Length is I mod 9,
    body(Length, X, Body),
    Rule = (path(X, _) :- Body),
    term_variables(Rule, Variables),
    length(Variables, Count),
    numbervars(Rule, 0, End),
    ground(Rule),
    Size is Count + End.

main :-
    aggregate_all(sum(Size), (between(1, 470000, I), size(I, Size)), Sum),
    writeln(Sum).
