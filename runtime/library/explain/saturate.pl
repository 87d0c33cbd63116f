% Saturation by ordered resolution with selection, factoring and subsumption, which is complete. The lightest waiting
% clause is taken next; that is fair, as only finitely many clauses of one weight escape subsumption.
%
% Clauses travel as line/4, which library(explain/prove) describes.

:- module(explain_saturate, [saturation_refutes/2]).
:- use_module(library(explain/clauses)).

:- dynamic
    line/4,         % every derived clause that was ever active
    active/3,       % active(Id, Literal, Others): a clause that no later one subsumes
    positive/4,     % positive(Atom, Id, Others, Literals): an active clause can be resolved on +Atom
    negative/4.

% Lines derive the empty clause from Inputs, whose Ids are input(N) or unbound. Fails if there is no refutation.
saturation_refutes(Inputs, Lines) :-
    empty_heap(Empty),
    foldl(enqueue, Inputs, Empty-0, Waiting),
    call_cleanup(( saturate(Waiting, 1, Last), ancestry([Last], [], Lines) ), forget).

forget :-
    retractall(line(_, _, _, _)),
    deactivate(_).

deactivate(Id) :-
    retractall(active(Id, _, _)),
    retractall(positive(_, Id, _, _)),
    retractall(negative(_, Id, _, _)).

enqueue(Line, Heap0-Age, Heap-Next) :-
    arg(2, Line, Literals),
    foldl(weight, Literals, 0, Weight),
    add_to_heap(Heap0, Weight-Age, Line, Heap),
    Next is Age + 1.

weight(Term, Weight0, Weight) :-
    (   compound(Term)
    ->  Term =.. [_|Arguments],
        Weight1 is Weight0 + 1,
        foldl(weight, Arguments, Weight1, Weight)
    ;   Weight is Weight0 + 1
    ).

saturate(Heap0-Age, Count, Last) :-
    get_from_heap(Heap0, _, line(Id, Literals, Rule, Parents), Heap),
    (   subsumed(Literals)
    ->  saturate(Heap-Age, Count, Last)
    ;   (   var(Id)
        ->  Id = Count,
            assertz(line(Id, Literals, Rule, Parents))
        ;   true
        ),
        (   Literals == []
        ->  Last = Id
        ;   eligible(Literals, Places),
            activate(Id, Literals, Places),
            findall(Line, consequence(Id, Literals, Places, Line), Lines),
            foldl(enqueue, Lines, Heap-Age, Waiting),
            Next is Count + 1,
            saturate(Waiting, Next, Last)
        )
    ).

subsumed(Literals) :-
    \+ \+ ( numbervars(Literals, 0, _),
            select(Literal, Literals, Rest),
            active(_, Literal, Others),
            within(Others, Rest)
          ).

% Each literal needs a partner of its own, or a clause would subsume its factors.
within([], _).
within([Literal|Literals], Clause) :-
    select(Literal, Clause, Rest),
    within(Literals, Rest).

activate(Id, Literals, Places) :-
    forall(( active(Old, First, Others),
             \+ \+ ( numbervars([First|Others], 0, _), within(Literals, [First|Others]) )
           ),
           deactivate(Old)),
    Literals = [Head|Tail],
    assertz(active(Id, Head, Tail)),
    forall(( member(Place, Places), nth1(Place, Literals, Literal, Rest) ),
           (   Literal = +Atom
           ->  assertz(positive(Atom, Id, Rest, Literals))
           ;   Literal = -Atom,
               assertz(negative(Atom, Id, Rest, Literals))
           )).

% The places of the literals to resolve on: the heaviest negative one that is an equation, else the heaviest negative
% one that is maximal, else all the maximal ones.
eligible(Literals, Places) :-
    maplist(measure, Literals, Measures),
    findall(Place, ( nth1(Place, Measures, Measure), \+ ( member(Other, Measures), above(Other, Measure) ) ), Maximal),
    findall(Rank-Weight-Place,
            ( nth1(Place, Literals, -Atom),
              ( Atom = (_ = _) -> Rank = 1 ; memberchk(Place, Maximal), Rank = 0 ),
              nth1(Place, Measures, m(Weight, _, _))
            ),
            Negative),
    ( max_member(_-Selected, Negative) -> Places = [Selected] ; Places = Maximal ).

% An equation fits every equality axiom, so the other atoms get a head start on it.
measure(Literal, m(Weight, Atom, Occurrences)) :-
    arg(1, Literal, Atom),
    ( Atom = (_ = _) -> Start = 0 ; Start = 10 ),
    weight(Atom, Start, Weight),
    occurrences(Atom, Occurrences, []).

occurrences(Term, Variables, Tail) :-
    (   var(Term)
    ->  Variables = [Term|Tail]
    ;   Term =.. [_|Arguments],
        foldl(occurrences, Arguments, Variables, Tail)
    ).

% Ground atoms are ordered by weight and then by the standard order. This holds if it does for every instance.
above(m(Weight1, Atom1, Variables1), m(Weight2, Atom2, Variables2)) :-
    (   Weight1 =:= Weight2
    ->  Atom1 @> Atom2,
        ( Variables1 == [] -> true ; functor(Atom1, Name, Arity), \+ functor(Atom2, Name, Arity) )
    ;   Weight1 > Weight2
    ),
    \+ \+ ( numbervars(Variables1-Variables2, 0, _), within(Variables2, Variables1) ).

consequence(Id, Literals, Places, line(_, Clause, Rule, Parents)) :-
    member(Place, Places),
    nth1(Place, Literals, Literal, Rest),
    (   (   Literal = +Atom,
            negative(Atom, Partner, Others, Theirs)
        ;   Literal = -Atom,
            positive(Atom, Partner, Others, Theirs)
        ),
        acyclic_term(Atom),
        append(Rest, Others, Derived),
        Rule-Parents = resolve-[Id-Literals, Partner-Theirs]
    ;   Literal = +_,
        member(Twin, Rest),
        unify_with_occurs_check(Literal, Twin),
        Derived = Rest,
        Rule-Parents = factor-[Id-Literals]
    ),
    simplified_clause(Derived, Clause),
    \+ subsumed(Clause).

ancestry([], Found, Lines) :-
    sort(1, @<, Found, Lines).
ancestry([Id|Ids], Found, Lines) :-
    (   memberchk(line(Id, _, _, _), Found)
    ->  ancestry(Ids, Found, Lines)
    ;   once(line(Id, Literals, Rule, Parents)),
        findall(Premise, ( member(Premise-_, Parents), integer(Premise) ), Premises),
        append(Premises, Ids, Next),
        ancestry(Next, [line(Id, Literals, Rule, Parents)|Found], Lines)
    ).
