% Resolution refutations. Each strategy gives a list of line(Id, Literals, Rule, Parents), where Parents are the
% Id-Literals of the premises with the unifier applied. The Id of the Nth input clause is input(N).

:- module(explain_prove, [resolution_proof/4]).
:- use_module(library(explain/clauses)).
:- use_module(library(explain/herbrand)).
:- use_module(library(explain/linear)).
:- use_module(library(explain/saturate)).

%! resolution_proof(+Formulas, +Options, -Status, -Steps)
%  Negates the conjecture among Formulas and looks for the empty clause. Status is an SZS status. Each of Steps is
%  `step(Number, Literals, Rule, Parents, Unifier)`, where Rule is `input(Name)`, `resolve`, `factor` or `instance`, and
%  Parents are `Number-Literals`, renamed apart. Options are `strategy(general)`, `linear`, `input` or `ground`, and
%  `timeout(10)` in seconds. Import `library(explain/prove)` first.
%  ?- use_module(library(explain/prove)),
%     resolution_proof([formula(f, conjecture, or(atom(p), not(atom(p))))], [], Status, _).
%  Status = 'Theorem'
resolution_proof(Formulas, Given, Status, Steps) :-
    append(Given, [strategy(general), timeout(10)], Options),
    memberchk(strategy(Strategy), Options),
    memberchk(timeout(Seconds), Options),
    must_be(oneof([general, linear, input, ground]), Strategy),
    catch(call_with_time_limit(Seconds, attempt(Formulas, Strategy, End, Steps)), Ball, stopped(Ball, End, Steps)),
    (   memberchk(formula(_, conjecture, _), Formulas)
    ->  once(status(End, Status, _))
    ;   once(status(End, _, Status))
    ).

stopped(Ball, End, []) :-
    (   Ball == time_limit_exceeded
    ->  End = timeout
    ;   Ball = error(resource_error(_), _)
    ->  End = gave_up
    ;   throw(Ball)
    ).

status(refuted, 'Theorem', 'Unsatisfiable').
status(exhausted, 'CounterSatisfiable', 'Satisfiable').
status(gave_up, 'GaveUp', 'GaveUp').
status(timeout, 'Timeout', 'Timeout').

attempt(Formulas, Strategy, End, Steps) :-
    refutation_clauses(Formulas, Stated),
    pairs_values(Stated, Matrix),
    findall(equality-Axiom, equality_axiom(Matrix, Axiom), Axioms),
    append(Axioms, Stated, Inputs),
    pairs_values(Inputs, Clauses),
    search(Strategy, Clauses, End, Derived),
    (   End == refuted
    ->  findall(line(input(N), Clause, input(Name), []),
                ( nth1(N, Inputs, Name-Clause), used(N, Clause, Derived) ),
                Used),
        append(Used, Derived, Lines),
        foldl(step(Lines), Lines, Steps, 1, _)
    ;   Steps = []
    ).

% Input resolution is complete only for Horn clauses. On others, running out proves nothing and going on may be in vain.
search(Strategy, Clauses, End, Lines) :-
    (   Strategy == input,
        \+ maplist(is_horn_clause, Clauses)
    ->  (   call_with_inference_limit(refute(input, Clauses, Lines), 2000000, Result),
            Result \== inference_limit_exceeded
        ->  End = refuted
        ;   End = gave_up
        )
    ;   refute(Strategy, Clauses, Lines)
    ->  End = refuted
    ;   End = exhausted
    ).

used(Number, Clause, Derived) :-
    (   Derived == []
    ->  Clause == []
    ;   once(( member(line(_, _, _, Parents), Derived), memberchk(input(Number)-_, Parents) ))
    ).

refute(_, Clauses, []) :-
    memberchk([], Clauses),
    !.
refute(general, Clauses, Lines) :-
    findall(line(input(N), Clause, input, []), nth1(N, Clauses, Clause), Inputs),
    saturation_refutes(Inputs, Lines).
refute(ground, Clauses, Lines) :-
    herbrand_level(Clauses, Highest),
    findall(Line,
            ( between(0, Highest, Level),
              herbrand_instance(Clauses, Level, Number, Instance),
              ground_line(Clauses, Number, Instance, Line)
            ),
            Inputs),
    saturation_refutes(Inputs, Lines).
refute(Strategy, Clauses, Lines) :-
    memberchk(Strategy, [linear, input]),
    findall(input(N)-Clause, nth1(N, Clauses, Clause), Inputs),
    linear_refutes(Strategy, Inputs, Lines).

ground_line(Clauses, Number, Instance, Line) :-
    nth1(Number, Clauses, Clause),
    (   ground(Clause)
    ->  Line = line(input(Number), Clause, input, [])
    ;   simplified_clause(Instance, Simplified),
        Line = line(_, Simplified, instance, [input(Number)-Instance])
    ).

equality_axiom(Clauses, Axiom) :-
    findall(Name/Arity,
            ( member(Clause, Clauses), member(Literal, Clause), arg(1, Literal, Atom), functor(Atom, Name, Arity) ),
            Found),
    sort(Found, Symbols),
    selectchk((=)/2, Symbols, Predicates),
    herbrand_signature(Clauses, signature(Constants, Functions)),
    (   member(Axiom, [[+(X = X)], [-(X = Y), +(Y = X)], [-(X = Y), -(Y = Z), +(X = Z)]])
    ;   one_changed(Functions, X, Y, Before, After),
        Axiom = [-(X = Y), +(Before = After)]
    ;   one_changed(Predicates, X, Y, Before, After),
        Axiom = [-(X = Y), -Before, +After]
    ;   % In TPTP, numbers and "quoted objects" that are written differently are different.
        exclude(atom, Constants, Distinct),
        append(_, [X|Others], Distinct),
        member(Y, Others),
        Axiom = [-(X = Y)]
    ).

one_changed(Symbols, X, Y, Before, After) :-
    member(Name/Arity, Symbols),
    length(Arguments, Arity),
    select(X, Arguments, Y, Changed),
    Before =.. [Name|Arguments],
    After =.. [Name|Changed].

% Matching fresh copies of the premises against their instances gives the unifier back.
step(Lines, Line, step(Number, Literals, Rule, Parents, Unifier), Number, Next) :-
    copy_term(Line, line(_, Literals, Rule, Premises)),
    maplist(parent(Lines), Premises, Parents, Instances),
    pairs_values(Parents, Clauses),
    term_variables(Clauses, Variables),
    copy_term(Variables-Clauses, Images-Instances),
    foldl(binding(Variables), Variables, Images, Unifier, []),
    Next is Number + 1.

parent(Lines, Id-Instance, Number-Clause, Instance) :-
    once(nth1(Number, Lines, line(Id, Literals, _, _))),
    copy_term(Literals, Clause).

binding(Variables, Variable, Image, Unifier, Tail) :-
    (   var(Image),
        \+ ( member(Other, Variables), Other == Image )
    ->  Image = Variable,
        Unifier = Tail
    ;   Unifier = [Variable = Image|Tail]
    ).
