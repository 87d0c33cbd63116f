% Forward chaining with truth maintenance, kept in clause references.
:- module(chain, [add/1, remove/1, why/1, op(1050, xfx, ==>), op(500, fx, ~)]).
:- meta_predicate add(:), remove(:), why(:).
:- dynamic rule_of/4, support/3.

user:term_expansion((If ==> Then), (:- chain:add_rule(Module, If, Then, Line))) :-
    prolog_load_context(module, Module), prolog_load_context(term_position, Position),
    stream_position_data(line_count, Position, Line).

add_rule(Module, If, Then, Line) :-
    forall(( part((If, Then), Goal), Goal \= {_}, functor(Goal, Name, Arity) ), dynamic(Module:Name/Arity)),
    assertz(rule_of(Module, If, Then, Line)).

part((A, B), Goal) :- !, ( part(A, Goal) ; part(B, Goal) ).
part(~A, A) :- !.
part(Goal, Goal).

holds(Module, (A, B), References) :- !, holds(Module, A, First), holds(Module, B, Rest), append(First, Rest, References).
holds(Module, {Goal}, []) :- !, Module:Goal.
holds(Module, ~Fact, []) :- !, \+ Module:Fact.
holds(Module, Fact, [Reference]) :- clause(Module:Fact, true, Reference).

add(Module:Fact) :- derive(Module, Fact, given, []).

derive(Module, Fact, Reason, References) :-
    (   clause(Module:Fact, true, Reference) -> IsNew = false ; assertz(Module:Fact, Reference), IsNew = true ),
    ( support(Reference, Reason, References) -> true ; assertz(support(Reference, Reason, References)) ),
    forall(( IsNew == true, rule_of(Module, If, Then, Line), holds(Module, If, Used), memberchk(Reference, Used) ),
           derive(Module, Then, line(Line), Used)).

remove(Module:Fact) :- forall(clause(Module:Fact, true, Reference), drop(Reference)).

drop(Reference) :-
    (   clause_property(Reference, erased) -> true
    ;   erase(Reference), retractall(support(Reference, _, _)),
        forall(( clause(support(Other, _, Used), true, Support), memberchk(Reference, Used) ),
               ( erase(Support), ( support(Other, _, _) -> true ; drop(Other) ) ))
    ).

why(Module:Fact) :- clause(Module:Fact, true, Reference), explain(Reference, 0).
explain(Reference, Depth) :-
    clause(_:Fact, true, Reference), once(support(Reference, Reason, Used)),
    format("~t~*|~p~t~32|~w~n", [Depth, Fact, Reason]),
    Deeper is Depth + 2, forall(member(Each, Used), explain(Each, Deeper)).
