% Tells a program of the changes to a dynamic predicate.
%
% Few programs listen, so the database knows nothing of it. Once one does, clauses in `system` stand in front of the
% built-ins that change clauses.

:- module('$events', [prolog_listen/2, prolog_listen/3, prolog_unlisten/2]).
:- meta_predicate prolog_listen(:, :), prolog_listen(:, :, +), prolog_unlisten(:, :).
:- dynamic listener/5.

%! prolog_listen(:Indicator, :Closure)
%! prolog_listen(:Indicator, :Closure, +Options)
%! prolog_unlisten(:Indicator, :Closure)
%  Closure gets `asserta`, `assertz` or `retract` and the clause's reference at each change of the predicate, and can
%  refuse it by failing. It also gets `retractall` with `start(Head)` and `end(Head)`, `rollback(Action)` from a transaction,
%  and `new_answer` with each answer that a new fact adds to a monotonic table. The options are `as(first)` or `last`,
%  and `name(Name)`. Any other channel gives a warning.
%  ?- dynamic(p/1), prolog_listen(p/1, [_Action, _]>>writeln(_Action)), assertz(p(1)), retract(p(_)).
%  output "assertz\nretract\n"
%  true
prolog_listen(Channel, Closure) :- prolog_listen(Channel, Closure, []).
prolog_listen(Channel, Closure, Options) :-
    option(as(Place), Options, first),
    must_be(oneof([first, last]), Place),
    (   predicate_in(Channel, Module, Name, Arity)
    ->  ( option(name(Key), Options) -> retractall(listener(Name, Arity, Module, Key, _)) ; Key = [] ),
        Listener = listener(Name, Arity, Module, Key, Closure),
        ( Place == first -> asserta(Listener) ; assertz(Listener) ),
        nb_setval('$has_listeners', true),
        '$watch_answers'(Module, Name, Arity),
        use_module(library(system/events/front))
    ;   strip_module(Channel, _, Plain), '$unsupported_option'(prolog_listen/3, Plain)
    ).

prolog_unlisten(Channel, Closure) :-
    forall(predicate_in(Channel, Module, Name, Arity), retractall(listener(Name, Arity, Module, _, Closure))).

new_answers(Answers) :-
    forall(( member(Module:Head, Answers), functor(Head, Name, Arity), listener(Name, Arity, Module, _, Closure) ),
           ignore(call(Closure, new_answer, Module:Head))).

predicate_in(Channel, Home, Name, Arity) :-
    strip_module(Channel, Outer, Plain),
    must_be(nonvar, Plain),
    ( Plain = Named/Arity -> true ; Plain = Named//Visible, Arity is Visible + 2 ),
    strip_module(Outer:Named, Module, Name),
    functor(Head, Name, Arity),
    predicate_property(Module:Head, implementation_module(Home)).

% Fails if nobody listens to the predicate of this clause.
closures(Qualified, Module:Head, Body, Closures) :-
    strip_module(Qualified, Outer, Clause),
    ( nonvar(Clause), Clause = (Named :- Body) -> true ; Named = Clause, Body = true ),
    strip_module(Outer:Named, Module, Head),
    callable(Head),
    functor(Head, Name, Arity),
    \+ \+ listener(Name, Arity, _, _, _),
    predicate_property(Module:Head, implementation_module(Home)),
    findall(Closure, listener(Name, Arity, Home, _, Closure), Closures).

accepted(Closures, Action, Context) :-
    ( nb_current('$events_wait', true) -> true ; forall(member(Closure, Closures), call(Closure, Action, Context)) ).

% The updates of a transaction: one whose events have waited for its end, and one that is taken back.
committed(Updates) :- forall(( member(Update, Updates), event(Update, Action, Reference) ), told(Action, Reference)).
rolled_back(Updates) :-
    forall(( member(Update, Updates), event(Update, Action, Reference) ), ignore(told(rollback(Action), Reference))).

event(asserta(Reference), asserta, Reference).
event(assertz(Reference), assertz, Reference).
event(erased(Reference), retract, Reference).

told(Action, Reference) :-
    (   nonvar(Reference),
        clause_property(Reference, predicate(Module:Name/Arity)),
        findall(Closure, listener(Name, Arity, Module, _, Closure), Closures)
    ->  accepted(Closures, Action, Reference)
    ;   true
    ).

added(Action, Clause, Reference) :-
    ( Action == asserta -> '$asserta'(Clause, Reference) ; '$assertz'(Clause, Reference) ),
    (   closures(Clause, _, _, Closures)
    ->  (   catch(accepted(Closures, Action, Reference), Ball, ( '$erase'(Reference), throw(Ball) ))
        ->  true
        ;   '$erase'(Reference), fail
        )
    ;   true
    ).

retracted(Clause) :-
    (   closures(Clause, Head, Body, Closures)
    ->  clause(Head, Body, Reference), accepted(Closures, retract, Reference), '$erase'(Reference)
    ;   '$retract'(Clause)
    ).

cleared(Qualified) :-
    (   closures(Qualified, Head, _, Closures)
    ->  ignore(accepted(Closures, retractall, start(Head))),
        forall(( clause(Head, _, Reference), accepted(Closures, retract, Reference) ), ignore('$erase'(Reference))),
        ignore(accepted(Closures, retractall, end(Head)))
    ;   '$retractall'(Qualified)
    ).

erased(Reference) :- told(retract, Reference), '$erase'(Reference).
