% Rewrites expressions with rules that are kept in a list, and copied before each use.
rules([(0 + X -> X), (X * 1 -> X), (_ * 0 -> 0), (X - X -> 0), (neg(neg(X)) -> X)]).

simplify(Rules, Term, Simple) :-
    Term =.. [Name|Args],
    maplist(simplify(Rules), Args, Simpler),
    Next =.. [Name|Simpler],
    (   member(Rule, Rules),
        copy_term(Rule, (Next -> Result))
    ->  Simple = Result
    ;   Simple = Next
    ).

main :-
    rules(Rules),
    aggregate_all(sum(Value),
                  ( between(1, 30000, I),
                    simplify(Rules, (f(a, b) - f(a, b)) + neg(neg(y * 0 + I * 1)), Value)
                  ),
                  Sum),
    writeln(Sum).
