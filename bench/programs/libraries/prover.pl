% Reads problems in TPTP, and proves them with the prover of runtime/library/explain.
:- use_module(source_explain/prove).
:- use_module(source_explain/tptp).

problem(general, 'fof(a, axiom, ?[X]: (lives(X) & killed(X, agatha))).
    fof(b, axiom, lives(agatha) & lives(butler) & lives(charles)).
    fof(c, axiom, ![X]: (lives(X) => (killed(X, agatha) => (killed(agatha, agatha) | killed(butler, agatha) | killed(charles, agatha))))).
    fof(d, axiom, ![X, Y]: (killed(X, Y) => (hates(X, Y) & ~ richer(X, Y)))).
    fof(e, axiom, ![X]: (hates(agatha, X) => ~ hates(charles, X))).
    fof(f, axiom, hates(agatha, agatha) & hates(agatha, charles)).
    fof(g, axiom, ![X]: (~ richer(X, agatha) => hates(butler, X))).
    fof(h, axiom, ![X]: (hates(agatha, X) => hates(butler, X))).
    fof(i, axiom, ![X]: (~ hates(X, agatha) | ~ hates(X, butler) | ~ hates(X, charles))).
    fof(goal, conjecture, killed(agatha, agatha)).').
problem(general, 'fof(goal, conjecture, ((p <=> q) <=> r) <=> (p <=> (q <=> r))).').
problem(general, 'fof(goal, conjecture, ~ ?[Y]: ![X]: (f(X, Y) <=> ~ ?[Z]: (f(X, Z) & f(Z, X)))).').
problem(general, 'fof(a, axiom, ![X, Y]: (q(X, Y) <=> ![Z]: (f(Z, X) <=> f(Z, Y)))).
    fof(goal, conjecture, ![X, Y]: (q(X, Y) <=> q(Y, X))).').
problem(general, 'cnf(identity, axiom, p(e, X, X)). cnf(right, axiom, p(X, e, X)). cnf(square, axiom, p(X, X, e)).
    cnf(left_first, axiom, ~ p(X, Y, U) | ~ p(Y, Z, V) | ~ p(U, Z, W) | p(X, V, W)).
    cnf(right_first, axiom, ~ p(X, Y, U) | ~ p(Y, Z, V) | ~ p(X, V, W) | p(U, Z, W)).
    cnf(given, axiom, p(a, b, c)). cnf(denied, negated_conjecture, ~ p(b, a, c)).').
problem(linear, 'fof(goal, conjecture, ?[X]: ![Y, Z]: ((p(Y) => q(Z)) => (p(X) => q(X)))).').
problem(input, 'fof(a, axiom, ![X]: sum(zero, X, X)). fof(b, axiom, ![X, Y, Z]: (sum(X, Y, Z) => sum(s(X), Y, s(Z)))).
    fof(goal, conjecture, ?[X]: sum(X, X, s(s(s(s(s(s(zero)))))))).').
problem(ground, 'fof(goal, conjecture, ?[X]: (drinks(X) => ![Y]: drinks(Y))).').

verdict(Status) :-
    problem(Strategy, Text),
    tptp_formulas(Text, Formulas),
    resolution_proof(Formulas, [strategy(Strategy), timeout(60)], Status, _).

main :-
    findall(Status, (between(1, 40, _), verdict(Status)), Statuses),
    msort(Statuses, Sorted),
    clumped(Sorted, Counts),
    writeln(Counts).
