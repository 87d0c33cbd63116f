% Exercise 4: propositional logic with our own operators. Truth tables and negation normal form.
:- op(300, fy, not).
:- op(400, xfy, and).
:- op(500, xfy, or).
:- op(600, xfy, implies).

holds(A, Env) :- atom(A), memberchk(A-true, Env).
holds(not F, Env) :- \+ holds(F, Env).
holds(F and G, Env) :- holds(F, Env), holds(G, Env).
holds(F or G, Env) :- ( holds(F, Env) -> true ; holds(G, Env) ).
holds(F implies G, Env) :- holds(not F or G, Env).

letters(A, [A]) :- atom(A), !.
letters(F, Ls) :- F =.. [_|Args], maplist(letters, Args, Lss), foldl(union, Lss, [], Ls0), sort(Ls0, Ls).

assignment(Ls, Env) :- same_length(Ls, Vs), maplist([V]>>member(V, [true, false]), Vs), pairs_keys_values(Env, Ls, Vs).

nnf(not not F, N) :- !, nnf(F, N).
nnf(not (F and G), N) :- !, nnf(not F or not G, N).
nnf(not (F or G), N) :- !, nnf(not F and not G, N).
nnf(not (F implies G), N) :- !, nnf(F and not G, N).
nnf(F implies G, N) :- !, nnf(not F or G, N).
nnf(F and G, A and B) :- !, nnf(F, A), nnf(G, B).
nnf(F or G, A or B) :- !, nnf(F, A), nnf(G, B).
nnf(F, F).

row(Cells) :- forall(member(C, Cells), format("~|~w~t~7+", [C])), writeln('|').

report(F) :-
    print(F), nl, write_canonical(F), nl,
    nnf(F, N), format("NNF: ~q~n", [N]),
    letters(F, Ls), append(Ls, [value], Head), row(Head),
    forall(assignment(Ls, Env),
           ( pairs_values(Env, Vs), ( holds(F, Env) -> R = 'T' ; R = 'F' ), append(Vs, [R], Cells), row(Cells) )),
    ( forall(assignment(Ls, Env), holds(F, Env)) -> writeln(tautology) ; writeln("not a tautology") ), nl.

main :-
    maplist(report, [(p implies q) and not q implies not p, not (p or q and not r)]),
    term_to_atom(T, 'X and (Y or not X)'), portray_clause(T).

:- initialization(main).
