% A propagator is p(Status, Cost, Constraint): idle, queued or dead, and cheap or costly. The queue is an open list of
%
%     a propagator           a costly one is put aside until no cheap one is left
%     fixed(Propagators)     those that waited for the value of one variable
%     later(Goal)            to be called when propagation is over
%
% A propagator is idle again as it starts, so its own changes wake it and it need not reach a fixed point by itself.

post(Constraint, Xs, Event, Cost, [Propagator|Q], Q) :-
    Propagator = p(queued, Cost, Constraint),
    event_slot(Event, Slot),
    watch(Xs, Slot, Propagator).

post(Constraint, Xs, Event, Q0, Q) :- post(Constraint, Xs, Event, cheap, Q0, Q).

retire(Propagator, Q, Q) :- setarg(1, Propagator, dead).

wake_all(fd(_, _, _, OnValue, OnBounds, OnDomain, _), [fixed(OnValue)|Q0], Q) :- wake(OnBounds, OnDomain, Q0, Q).

wake(Some, Others, Q0, Q) :- schedule(Some, Q0, Q1), schedule(Others, Q1, Q).

schedule([], Q, Q).
schedule([Propagator|Propagators], Q0, Q) :-
    Propagator = p(Status, _, _),
    (   Status == idle
    ->  setarg(1, Propagator, queued),
        Q0 = [Propagator|Q1],
        schedule(Propagators, Q1, Q)
    ;   schedule(Propagators, Q0, Q)
    ).

% Calls a grammar rule that narrows domains, and propagates.
settle(Rule) :- call(Rule, Queue, End), run(Queue, End).

run(Queue, End) :- run(Queue, End, [], []).

run(Queue, End, Costly, Later) :-
    (   nonvar(Queue)
    ->  Queue = [Item|Items],
        step(Item, Items, End, Costly, Later)
    ;   Costly == []
    ->  call_in_reverse(Later)
    ;   Costly = [Propagator|Others],
        activate(Propagator, End, NewEnd),
        run(Queue, NewEnd, Others, Later)
    ).

step(Item, Items, End, Costly, Later) :-
    (   Item = p(_, cheap, _)
    ->  activate(Item, End, NewEnd),
        run(Items, NewEnd, Costly, Later)
    ;   Item = fixed(Propagators)
    ->  notify(Propagators, End, NewEnd),
        run(Items, NewEnd, Costly, Later)
    ;   Item = later(Goal)
    ->  run(Items, End, Costly, [Goal|Later])
    ;   run(Items, End, [Item|Costly], Later)
    ).

call_in_reverse([]).
call_in_reverse([Goal|Goals]) :- call_in_reverse(Goals), call(Goal).

activate(Propagator, Q0, Q) :-
    Propagator = p(Status, _, Constraint),
    ( Status == dead -> Q = Q0 ; setarg(1, Propagator, idle), propagate(Constraint, Propagator, Q0, Q) ).

notify([], Q, Q).
notify([Propagator|Propagators], Q0, Q) :-
    Propagator = p(Status, _, Constraint),
    ( Status == idle -> propagate(Constraint, Propagator, Q0, Q1) ; Q1 = Q0 ),
    notify(Propagators, Q1, Q).

propagate(differ(X, Y, C), _) --> differ(X, Y, C).
propagate(apart(X, Y, C), _) --> apart(X, Y, C).
propagate(below(X, Y, C), P) --> below(X, Y, C, P).
propagate(offset(X, Sign, Y, C), P) --> offset(X, Sign, Y, C, P).
propagate(linear(Relation, Terms, C), P) --> linear(Relation, Terms, C, P).
propagate(result(Operation, Z), P) --> result(Operation, Z, P).
propagate(reified(Linear, B), P) --> reified(Linear, B, P).
propagate(inside(X, Domain, B), P) --> inside(X, Domain, B, P).
propagate(either(X, A, Y, B, Z, C), P) --> either(X, A, Y, B, Z, C, P).
propagate(order(Order, X, Y), P) --> order(Order, X, Y, P).
propagate(unique(X, Xs), _) --> unique(Xs, X, unseen).
propagate(matching(Xs), P) --> matching(Xs, P).
propagate(selection(Index, Xs, X), P) --> selection(Index, Xs, X, P).
propagate(rows(Tuple, Rows), P) --> rows(Tuple, Rows, P).
propagate(occurrences(Xs, Key, Count), P) --> occurrences(Xs, Key, Count, P).
propagate(tour(Successors, Length), _) --> tour(Length, Successors, Length).
propagate(lexical(Xs, Ys), P) --> lexical(Xs, Ys, P).
propagate(timetable(Tasks, Limit), _) --> timetable(Tasks, Limit).
propagate(stated(_), _) --> [].
