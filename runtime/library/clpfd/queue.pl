% A propagator is p(Status, Cost, Constraint): idle, queued or dead, and cheap or costly. The queue is an open list of
%
%     a propagator           a costly one is put aside until no cheap one is left
%     fixed(Propagators)     those that waited for the value of one variable
%     later(Goal)            to be called when propagation is over
%     unbounded(State, Some, Others)
%                            the propagators of a domain that has shrunk but is still infinite
%
% A run follows only a few of the last kind for each variable, so that it ends, and has an allowance for all of them,
% so that a recursion that counts down from an unknown number does not walk its whole chain at every level.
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

run(Queue, End) :- ( var(Queue) -> true ; run(Queue, End, [], [], 48) ).

run(Queue, End, Costly, Later, Allowance) :-
    (   nonvar(Queue)
    ->  Queue = [Item|Items],
        step(Item, Items, End, Costly, Later, Allowance)
    ;   Costly == []
    ->  call_in_reverse(Later)
    ;   Costly = [Propagator|Others],
        activate(Propagator, End, NewEnd),
        run(Queue, NewEnd, Others, Later, Allowance)
    ).

step(Item, Items, End, Costly, Later, Allowance) :-
    (   Item = p(_, cheap, _)
    ->  activate(Item, End, NewEnd),
        run(Items, NewEnd, Costly, Later, Allowance)
    ;   Item = fixed(Propagators)
    ->  notify(Propagators, End, NewEnd),
        run(Items, NewEnd, Costly, Later, Allowance)
    ;   Item = later(Goal)
    ->  run(Items, End, Costly, [Goal|Later], Allowance)
    ;   Item = unbounded(State, Some, Others)
    ->  arg(7, State, Steps),
        (   Steps < 8, Allowance > 0
        ->  Next is Steps + 1,
            setarg(7, State, Next),
            wake(Some, Others, End, NewEnd),
            Left is Allowance - 1,
            run(Items, NewEnd, Costly, [reset(State)|Later], Left)
        ;   run(Items, End, Costly, Later, Allowance)
        )
    ;   run(Items, End, [Item|Costly], Later, Allowance)
    ).

call_in_reverse([]).
call_in_reverse([Goal|Goals]) :-
    ( Goal = reset(State) -> setarg(7, State, 0), call_in_reverse(Goals) ; call_in_reverse(Goals), call(Goal) ).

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
propagate(custom(_), P) --> custom(P).
propagate(stated(_), _) --> [].
