:- use_module([chain, family]).
user:portray(parent(X, Y)) :- format("~w < ~w", [Y, X]).
user:exception(undefined_predicate, family:Name/1, retry) :-
    atom_concat(count_, Relation, Name), Head =.. [Name, Count], functor(Goal, Relation, 2),
    assertz(family:(Head :- aggregate_all(count, Goal, Count))).

main :-
    forall(member(Fact, [parent(a, b), parent(b, c), parent(b, d), parent(c, e)]), add(family:Fact)),
    why(family:ancestor(a, e)),
    family:count_ancestor(Before), remove(family:parent(b, c)), family:count_ancestor(After), print(Before-After), nl,
    listing(family:ancestor/2),
    predicate_property(family:siblings(_, _), number_of_clauses(Siblings)), print(Siblings), nl,
    copy_predicate_clauses(family:ancestor/2, saved:ancestor/2), nth_clause(saved:ancestor(_, _), 2, Reference),
    clause(Second, _, Reference), print(Second), nl,
    nth_clause(chain:holds(_, _, _), 3, Third), clause_property(Third, line_count(Line)), print(Line), nl.
