% Changes to dynamic predicates that take effect together, or not at all.

:- module('$transactions',
          [transaction/1, transaction/2, transaction/3, snapshot/1, current_transaction/1, transaction_updates/1]).
:- meta_predicate
    transaction(0), transaction(0, +), transaction(0, 0, +), snapshot(0), current_transaction(:).

%! transaction(:Goal)
%! transaction(:Goal, +Options)
%! transaction(:Goal, :Constraint, +Mutex)
%  Calls Goal once, and then Constraint. If either fails or throws, the dynamic predicates get back the clauses that they
%  had, in their order. With the option `bulk(true)`, the listeners of prolog_listen/2 hear of the changes only at the end.
%  ?- assertz(p(1)), \+ transaction((retract(p(1)), assertz(p(2)), fail)), p(X).
%  X = 1
transaction(Goal) :- isolated(Goal, Goal, commit).
transaction(Goal, Options) :-
    must_be(list, Options),
    option(bulk(IsBulk), Options, false),
    must_be(boolean, IsBulk),
    ( IsBulk == true -> isolated(Goal, '$transactions':in_bulk(Goal), commit) ; transaction(Goal) ).
transaction(Goal, Constraint, Mutex) :- isolated(Goal, '$transactions':constrained(Goal, Constraint, Mutex), commit).

constrained(Goal, Constraint, Mutex) :- once(Goal), with_mutex(Mutex, Constraint).

%! snapshot(:Goal)
%  Calls Goal once, and always takes its changes back.
%  ?- assertz(p(1)), snapshot((retract(p(X)), \+ p(_))), p(Y).
%  X = 1, Y = 1
snapshot(Goal) :- isolated(Goal, Goal, rollback).

isolated(Shown, Goal, Wanted) :-
    running(Outer),
    b_setval('$transactions', [Shown|Outer]),
    setup_call_cleanup('$begin_transaction', concluded(Goal, Wanted, Outcome), ended(Outcome)),
    b_setval('$transactions', Outer).

concluded(Goal, Wanted, Outcome) :- call(Goal), !, Outcome = Wanted.

ended(Outcome) :-
    (   Outcome \== commit, has_listeners, '$transaction_updates'(Updates)
    ->  call_cleanup('$events':rolled_back(Updates), '$end_transaction'(Outcome))
    ;   '$end_transaction'(Outcome)
    ).

running(Goals) :- ( nb_current('$transactions', Found) -> Goals = Found ; Goals = [] ).

has_listeners :- nb_current('$has_listeners', true), \+ nb_current('$events_wait', true).

in_bulk(Goal) :-
    ( nb_current('$events_wait', Before) -> true ; Before = false ),
    b_setval('$events_wait', true),
    once(Goal),
    b_setval('$events_wait', Before),
    ( has_listeners -> '$transaction_updates'(Updates), '$events':committed(Updates) ; true ).

%! current_transaction(-Goal)
%  Goal is that of a running transaction or snapshot, the innermost first.
%  ?- current_transaction(_).
%  false
current_transaction(Qualified) :-
    strip_module(Qualified, Module, Goal),
    running(Goals),
    member(Running, Goals),
    strip_module(Running, Home, Plain),
    ( Home == Module -> Goal = Plain ; Goal = Home:Plain ).

%! transaction_updates(-Updates)
%  What the innermost transaction has changed so far, in order: `asserta(Reference)`, `assertz(Reference)` and
%  `erased(Reference)`. clause/3 still reads such an erased clause.
%  ?- assertz(p(1)), snapshot((retract(p(_)), transaction_updates([erased(_Reference)]), clause(Head, _, _Reference))).
%  Head = p(1)
transaction_updates(Updates) :- '$transaction_updates'(Updates).
