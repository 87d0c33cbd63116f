% Checks a refutation step by step. It shares no code with the provers.

:- use_module(library(explain/clauses)).
:- use_module(library(explain/prove)).
:- use_module(library(explain/tptp)).

check_refutation(Formulas, Steps) :-
    refutation_clauses(Formulas, Inputs),
    last(Steps, step(_, [], _, _, _)),
    foldl(check_step(Inputs), Steps, [], _).

check_step(Inputs, Step, Earlier, [Number-Clause|Earlier]) :-
    Step = step(Number, Clause, Rule, Parents, Unifier),
    (   \+ memberchk(Number-_, Earlier),
        forall(member(Parent-Copy, Parents), ( memberchk(Parent-Original, Earlier), Copy =@= Original )),
        pairs_values(Parents, Premises),
        \+ \+ ( renamed_apart(Premises), maplist(bind, Unifier), follows(Rule, Premises, Clause, Inputs) )
    ->  true
    ;   throw(wrong_step(Step))
    ).

renamed_apart(Premises) :-
    maplist(copy_term, Premises, Copies),
    Copies =@= Premises.

bind(Variable = Value) :-
    var(Variable),
    unify_with_occurs_check(Variable, Value).

follows(input(Name), [], Clause, Inputs) :-
    (   Name == equality
    ->  true_of_identity(Clause)
    ;   member(Name-Input, Inputs),
        Input =@= Clause
    ).
follows(instance, [Premise], Clause, _) :-
    ground(Clause),
    same_set(Premise, Clause).
follows(factor, [Premise], Clause, _) :-
    same_set(Premise, Clause).
follows(resolve, [Left, Right], Clause, _) :-
    member(Literal, Left),
    member(Opposite, Right),
    ( Literal = +Atom, Opposite == -Atom ; Literal = -Atom, Opposite == +Atom ),
    exclude(==(Literal), Left, LeftRest),
    exclude(==(Opposite), Right, RightRest),
    append(LeftRest, RightRest, Least),
    append(Left, Right, Most),
    subset_of(Least, Clause),
    subset_of(Clause, Most).

% Assume the negative equations; then the rest must hold trivially.
true_of_identity([-(X = Y)|Rest]) :-
    !,
    ( X = Y -> true_of_identity(Rest) ; \+ atom(X), atomic(X), \+ atom(Y), atomic(Y) ).
true_of_identity([+(X = Y)]) :-
    X == Y.
true_of_identity([-Before, +After]) :-
    Before == After.

same_set(Left, Right) :-
    subset_of(Left, Right),
    subset_of(Right, Left).

subset_of(Literals, Clause) :-
    forall(member(Literal, Literals), ( member(Other, Clause), Other == Literal )).

checked_status(Text, Options, Status) :-
    tptp_formulas(Text, Formulas),
    resolution_proof(Formulas, Options, Status, Steps),
    (   memberchk(Status, ['Theorem', 'Unsatisfiable'])
    ->  check_refutation(Formulas, Steps)
    ;   Steps == []
    ).
