% Resolution level by level, as courses define it: a level has the resolvents and factors of the clauses below it. Only
% a clause that is already there, up to the order of its literals and the names of its variables, is left out.

:- module(explain_levels, [resolution_levels/4]).
:- use_module(library(explain/clauses)).
:- use_module(library(explain/prove)).

:- dynamic
    line/5,         % line(Level, Number, Literals, Rule, Parents), with Parents as in library(explain/prove)
    known/2,        % known(Hash, Literals)
    complete/1.     % complete(Level)

most(levels, 12).
most(derived, 500).
most(symbols, 300).

% Input is formulas(Formulas), or clauses(Clauses) with each as Name-Literals. Levels has the steps of each level that
% was completed, as resolution_proof/4 gives them. End is refuted, saturated or limit.
resolution_levels(Input, Seconds, Levels, End) :-
    call_cleanup(( catch(call_with_time_limit(Seconds, saturate(Input, End)), Ball, stopped(Ball, End)),
                   findall(Steps, ( complete(Level), findall(Step, level_step(Level, Step), Steps) ), Levels)
                 ),
                 forget).

forget :-
    retractall(line(_, _, _, _, _)),
    retractall(known(_, _)),
    retractall(complete(_)).

stopped(Ball, limit) :-
    (   ( Ball == time_limit_exceeded ; Ball == too_large ; Ball = error(resource_error(_), _) )
    ->  true
    ;   throw(Ball)
    ).

level_step(Level, Step) :-
    line(Level, Number, Literals, Rule, Parents),
    findall(line(Id, Clause, _, _), ( member(Id-_, Parents), line(_, Id, Clause, _, _) ), Lines),
    explain_prove:step(Lines, line(Number, Literals, Rule, Parents), step(_, Copy, _, Local, Unifier), 0, _),
    maplist(renumbered, Parents, Local, Numbered),
    Step = step(Number, Copy, Rule, Numbered, Unifier).

renumbered(Number-_, _-Clause, Number-Clause).

saturate(Input, End) :-
    ( Input = formulas(Formulas) -> refutation_clauses(Formulas, Stated) ; Input = clauses(Stated) ),
    pairs_values(Stated, Matrix),
    findall(equality-Axiom, explain_prove:equality_axiom(Matrix, Axiom), Axioms),
    append(Axioms, Stated, Inputs),
    Count = count(0),
    forall(member(Name-Literals, Inputs), add(0, Literals, input(Name), [], Count)),
    most(derived, Derived),
    Count = count(Given),
    Most is Given + Derived,
    levels_from(0, Count, Most, End).

levels_from(Level, Count, Most, End) :-
    assertz(complete(Level)),
    Next is Level + 1,
    (   line(Level, _, [], _, _)
    ->  End = refuted
    ;   forall(consequence(Level, Literals, Rule, Parents),
               ( small(Literals), add(Next, Literals, Rule, Parents, Count), within(Count, Most) )),
        (   \+ line(Next, _, _, _, _)
        ->  End = saturated
        ;   most(levels, Level)
        ->  End = limit
        ;   levels_from(Next, Count, Most, End)
        )
    ).

within(count(Number), Most) :-
    ( Number =< Most -> true ; throw(too_large) ).

small(Literals) :-
    most(symbols, Most),
    ( call_nth(sub_term(_, Literals), Most) -> throw(too_large) ; true ).

% One parent is of Level, since all other pairs have met before.
consequence(Level, Derived, Rule, Parents) :-
    line(Level, Number, Literals, _, _),
    (   line(_, Other, Theirs, _, _),
        Other =< Number,
        select(Opposite, Theirs, Others),
        select(Literal, Literals, Rest),
        ( Literal = +Atom, Opposite = -Partner ; Literal = -Atom, Opposite = +Partner ),
        unify_with_occurs_check(Atom, Partner),
        append(Others, Rest, Derived),
        Rule-Parents = resolve-[Other-Theirs, Number-Literals]
    ;   append(_, [Literal|Later], Literals),
        member(Twin, Later),
        unify_with_occurs_check(Literal, Twin),
        Derived = Literals,
        Rule-Parents = factor-[Number-Literals]
    ).

add(Level, Written, Rule, Parents, Count) :-
    list_to_set(Written, Literals),
    shape_hash(Literals, Hash),
    (   known(Hash, Old),
        same_clause(Literals, Old, [], [])
    ->  true
    ;   arg(1, Count, Last),
        Number is Last + 1,
        nb_setarg(1, Count, Number),
        assertz(known(Hash, Literals)),
        assertz(line(Level, Number, Literals, Rule, Parents))
    ).

shape_hash(Literals, Hash) :-
    copy_term(Literals, Shape),
    term_variables(Shape, Variables),
    maplist(=(variable), Variables),
    msort(Shape, Sorted),
    term_hash(Sorted, Hash).

same_clause([], [], _, _).
same_clause([Literal|Literals], Others, Left, Right) :-
    select(Other, Others, Rest),
    [Literal|Left] =@= [Other|Right],
    same_clause(Literals, Rest, [Literal|Left], [Other|Right]).
