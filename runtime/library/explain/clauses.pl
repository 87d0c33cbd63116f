% From first-order formulas, as library(explain/tptp) reads them, to clauses: lists of +Atom and -Atom.

:- module(explain_clauses,
          [clausal_stages/2, refutation_clauses/2, formula_free_variables/2, is_horn_clause/1, simplified_clause/2]).

%! clausal_stages(+Formulas, -Stages)
%  Stages has `stages(Name, Role, [Formula, NoImplications, NegationInward, Prenex, Skolem], Clauses)` for each of
%  Formulas. The conjectures come last, joined and negated. Import `library(explain/clauses)` first.
%  ?- use_module(library(explain/clauses)),
%     clausal_stages([formula(f, axiom, not(implies(atom(p), atom(q))))], [stages(_, _, _, Clauses)]).
%  Clauses = [[+p],[-q]]
clausal_stages(Formulas, Stages) :-
    to_refute(Formulas, Refuted),
    foldl(stages(Formulas), Refuted, Stages, 1, _).

stages(Problem, formula(Name, Role, Formula), Stages, Count0, Count) :-
    Stages = stages(Name, Role, [Formula, Plain, Inward, Prenex, Skolem], Clauses),
    normal_form(Formula, Plain, Inward, Apart),
    prefix(Apart, Prefix, Matrix),
    with_prefix(Prefix, Matrix, Prenex),
    skolem(Problem, [], Prenex, Skolem, Count0, Count),
    clauses(Skolem, Clauses).

%! refutation_clauses(+Formulas, -Clauses)
%  Clauses are the `Name-Literals` that are unsatisfiable just if the conjectures of Formulas follow from the rest. They
%  skip the prenex form, which can give Skolem functions needless arguments. Import `library(explain/clauses)` first.
%  ?- use_module(library(explain/clauses)),
%     refutation_clauses([formula(f, conjecture, all('X', atom(p('$VAR'('X')))))], Clauses).
%  Clauses = [f-[-p(sk1)]]
refutation_clauses(Formulas, Clauses) :-
    to_refute(Formulas, Refuted),
    foldl(named_clauses(Formulas), Refuted, Groups, 1, _),
    append(Groups, Clauses).

named_clauses(Problem, formula(Name, _, Formula), Named, Count0, Count) :-
    normal_form(Formula, _, _, Apart),
    skolem(Problem, [], Apart, Skolem, Count0, Count),
    clauses(Skolem, Clauses),
    findall(Name-Clause, member(Clause, Clauses), Named).

to_refute(Formulas, Refuted) :-
    partition(conjecture, Formulas, Conjectures, Axioms),
    (   Conjectures = [First|Others]
    ->  foldl(conjoin, Others, First, formula(Name, _, Claim)),
        append(Axioms, [formula(Name, negated_conjecture, not(Claim))], Refuted)
    ;   Refuted = Axioms
    ).

conjecture(formula(_, conjecture, _)).

conjoin(formula(Second, _, G), formula(First, Role, F), formula(Name, Role, and(F, G))) :-
    atomic_list_concat([First, Second], ' & ', Name).

normal_form(Formula, Plain, Inward, Apart) :-
    plain(Formula, Plain),
    inward(Plain, Inward),
    apart(Inward, Apart, [], _).

% Formula has a connective or quantifier on top, and Like has the same one over other parts.
like(not(F), [F], not(F1), [F1]).
like(and(F, G), [F, G], and(F1, G1), [F1, G1]).
like(or(F, G), [F, G], or(F1, G1), [F1, G1]).
like(all(X, F), [F], all(X, F1), [F1]).
like(exists(X, F), [F], exists(X, F1), [F1]).

quantified(all(Name, Scope), all, Name, Scope).
quantified(exists(Name, Scope), exists, Name, Scope).

plain(Formula, Plain) :-
    (   Formula = implies(F, G)
    ->  plain(or(not(F), G), Plain)
    ;   Formula = iff(F, G)
    ->  plain(and(implies(F, G), implies(G, F)), Plain)
    ;   like(Formula, Parts, Plain, Plains)
    ->  maplist(plain, Parts, Plains)
    ;   Plain = Formula
    ).

inward(Formula, Inward) :-
    (   Formula = not(Negated),
        opposite(Negated, Opposite)
    ->  inward(Opposite, Inward)
    ;   like(Formula, Parts, Inward, Inwards)
    ->  maplist(inward, Parts, Inwards)
    ;   Inward = Formula
    ).

opposite(true, false).
opposite(false, true).
opposite(not(F), F).
opposite(and(F, G), or(not(F), not(G))).
opposite(or(F, G), and(not(F), not(G))).
opposite(all(X, F), exists(X, not(F))).
opposite(exists(X, F), all(X, not(F))).

% Gives each quantifier a variable of its own.
apart(Formula, Apart, Used0, Used) :-
    (   quantified(Formula, Quantifier, Name, Scope)
    ->  (   memberchk(Name, Used0)
        ->  fresh(Name, 1, Used0-Scope, Fresh, _)
        ;   Fresh = Name
        ),
        replace(Name, '$VAR'(Fresh), Scope, Renamed),
        Apart =.. [Quantifier, Fresh, Inner],
        apart(Renamed, Inner, [Fresh|Used0], Used)
    ;   like(Formula, Parts, Apart, Aparts)
    ->  foldl(apart, Parts, Aparts, Used0, Used)
    ;   Apart-Used = Formula-Used0
    ).

% Name is Stem and the first number from Start with which it occurs nowhere in Term.
fresh(Stem, Start, Term, Name, Number) :-
    between(Start, inf, Number),
    atom_concat(Stem, Number, Name),
    \+ ( subterm(Term, Part), functor(Part, Name, _) ),
    !.

subterm(Term, Term).
subterm(Term, Part) :-
    compound(Term),
    arg(_, Term, Argument),
    subterm(Argument, Part).

replace(Name, Value, Formula, Result) :-
    (   Formula = atom(Atom)
    ->  Result = atom(Instance),
        instance(Name = Value, Atom, Instance)
    ;   \+ quantified(Formula, _, Name, _),
        like(Formula, Parts, Result, Results)
    ->  maplist(replace(Name, Value), Parts, Results)
    ;   Result = Formula
    ).

instance(Name = Value, Term, Instance) :-
    (   Term == '$VAR'(Name)
    ->  Instance = Value
    ;   compound(Term)
    ->  Term =.. [Functor|Arguments],
        maplist(instance(Name = Value), Arguments, Instances),
        Instance =.. [Functor|Instances]
    ;   Instance = Term
    ).

prefix(Formula, Prefix, Matrix) :-
    (   quantified(Formula, Quantifier, Name, Scope)
    ->  Prefix = [Quantifier-Name|Inner],
        prefix(Scope, Inner, Matrix)
    ;   like(Formula, [F, G], Matrix, [F1, G1])
    ->  prefix(F, Left, F1),
        prefix(G, Right, G1),
        interleave(Left, Right, Prefix)
    ;   Prefix-Matrix = []-Formula
    ).

% Existential quantifiers go first where there is a choice, to keep Skolem terms small.
interleave([], Right, Right).
interleave([First|Left], Right, [Next|Prefix]) :-
    (   First = all-_,
        Right = [exists-Name|Rest]
    ->  Next = exists-Name,
        interleave([First|Left], Rest, Prefix)
    ;   Next = First,
        interleave(Left, Right, Prefix)
    ).

with_prefix([], Matrix, Matrix).
with_prefix([Quantifier-Name|Prefix], Matrix, Formula) :-
    Formula =.. [Quantifier, Name, Scope],
    with_prefix(Prefix, Matrix, Scope).

% Outer names the universal quantifiers around Formula. Count numbers the Skolem symbols.
skolem(Problem, Outer, Formula, Skolem, Count0, Count) :-
    (   Formula = exists(Name, Scope)
    ->  formula_free_variables(Formula, Free),
        findall('$VAR'(Universal), ( member(Universal, Outer), memberchk(Universal, Free) ), Arguments),
        fresh(sk, Count0, Problem, Symbol, Number),
        Witness =.. [Symbol|Arguments],
        replace(Name, Witness, Scope, Instance),
        Next is Number + 1,
        skolem(Problem, Outer, Instance, Skolem, Next, Count)
    ;   like(Formula, Parts, Skolem, Skolems)
    ->  ( Formula = all(Name, _) -> append(Outer, [Name], Inner) ; Inner = Outer ),
        foldl(skolem(Problem, Inner), Parts, Skolems, Count0, Count)
    ;   Skolem-Count = Formula-Count0
    ).

clauses(Formula, Clauses) :-
    distribute(Formula, Shared),
    maplist(copy_term, Shared, Clauses).

distribute(true, []).
distribute(false, [[]]).
distribute(atom(Atom), [[+Atom]]).
distribute(not(atom(Atom)), [[-Atom]]).
distribute(all(Name, Scope), Clauses) :-
    replace(Name, _, Scope, Open),
    distribute(Open, Clauses).
distribute(and(F, G), Clauses) :-
    distribute(F, Left),
    distribute(G, Right),
    append(Left, Right, Both),
    without_repeats(Both, Clauses).
distribute(or(F, G), Clauses) :-
    distribute(F, Left),
    distribute(G, Right),
    maplist(products(Right), Left, Rows),
    append(Rows, Products),
    without_repeats(Products, Clauses).

products(Right, Clause, Products) :-
    convlist(product(Clause), Right, Products).

product(Left, Right, Clause) :-
    append(Left, Right, Literals),
    simplified_clause(Literals, Clause).

without_repeats(Clauses, Distinct) :-
    foldl(keyed, Clauses, Keyed, 0, _),
    sort(1, @<, Keyed, Firsts),
    sort(2, @<, Firsts, InOrder),
    maplist(arg(3), InOrder, Distinct).

keyed(Clause, keyed(Set, Place, Clause), Place, Next) :-
    sort(Clause, Set),
    Next is Place + 1.

%! simplified_clause(+Literals, -Clause)
%  Clause is Literals without repeats. Fails for a tautology. Import `library(explain/clauses)` first.
%  ?- use_module(library(explain/clauses)), simplified_clause([+p, -q, +p], Clause).
%  Clause = [+p,-q]
simplified_clause([], []).
simplified_clause([Literal|Literals], [Literal|Clause]) :-
    others(Literals, Literal, Others),
    simplified_clause(Others, Clause).

others([], _, []).
others([Next|Literals], Literal, Others) :-
    (   Next == Literal
    ->  others(Literals, Literal, Others)
    ;   arg(1, Next, Atom),
        arg(1, Literal, Other),
        Atom \== Other,
        Others = [Next|Rest],
        others(Literals, Literal, Rest)
    ).

%! is_horn_clause(+Literals)
%  At most one of Literals is positive. Import `library(explain/clauses)` first.
%  ?- use_module(library(explain/clauses)), is_horn_clause([+p, -q, +r]).
%  false
is_horn_clause(Literals) :-
    \+ ( select(+_, Literals, Others), memberchk(+_, Others) ).

%! formula_free_variables(+Formula, -Names)
%  Names are the free variables of Formula, in the order of first occurrence. Import `library(explain/clauses)` first.
%  ?- use_module(library(explain/clauses)), formula_free_variables(all('X', atom(p('$VAR'('X'), '$VAR'('Y')))), Names).
%  Names = ['Y']
formula_free_variables(Formula, Names) :-
    findall(Name, free(Formula, Name), Found),
    list_to_set(Found, Names).

free(Formula, Name) :-
    (   Formula = atom(Atom)
    ->  subterm(Atom, '$VAR'(Name))
    ;   quantified(Formula, _, Bound, Scope)
    ->  free(Scope, Name),
        Name \== Bound
    ;   compound(Formula),
        arg(_, Formula, Part),
        free(Part, Name)
    ).
