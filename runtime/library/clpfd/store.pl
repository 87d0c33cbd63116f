% The attribute of a variable is one term, changed in place:
%
%     fd(Min, Max, Domain, OnValue, OnBounds, OnDomain, Steps)
%
% The three lists hold the propagators to wake when the variable gets a value, when a bound moves, and at any change.
% Steps counts the changes that left the domain infinite in the present run of the queue.
%
% Whatever narrows a domain takes an integer for a variable too, and has the queue as its last two arguments. Hot
% code spells those out, as a test in a grammar rule needs a choice point.

state(X, State) :-
    (   get_attr(X, clpfd, Known)
    ->  State = Known
    ;   var(X)
    ->  State = fd(-1.0Inf, 1.0Inf, [-1.0Inf-1.0Inf], [], [], [], 0),
        put_attr(X, clpfd, State)
    ;   type_error(integer, X)
    ).

declare(X) :- ( integer(X) -> true ; state(X, _) ).

domain(X, Domain) :- ( integer(X) -> Domain = [X-X] ; state(X, State), arg(3, State, Domain) ).

bounds(X, Min, Max) :-
    (   integer(X) -> Min = X, Max = X
    ;   get_attr(X, clpfd, State) -> State = fd(Min, Max, _, _, _, _, _)
    ;   state(X, fd(Min, Max, _, _, _, _, _))
    ).

watchers(fd(_, _, _, OnValue, OnBounds, OnDomain, _), Propagators) :-
    append([OnValue, OnBounds, OnDomain], Propagators).

event_slot(value, 4).
event_slot(bounds, 5).
event_slot(domain, 6).

watch([], _, _).
watch([X|Xs], Slot, Propagator) :-
    (   integer(X)
    ->  true
    ;   state(X, State),
        arg(Slot, State, Propagators),
        setarg(Slot, State, [Propagator|Propagators])
    ),
    watch(Xs, Slot, Propagator).

assign(X, N, Q0, Q) :-
    (   get_attr(X, clpfd, State)
    ->  arg(3, State, Domain),
        contains(Domain, N),
        fix(X, State, N, Q0, Q)
    ;   X = N,
        Q = Q0
    ).

forbid(X, N, Q0, Q) :-
    (   integer(X)
    ->  X =\= N,
        Q = Q0
    ;   ( get_attr(X, clpfd, Known) -> State = Known ; state(X, State) ),
        State = fd(Min, Max, Domain, _, _, _, _),
        (   N >= Min, N =< Max, contains(Domain, N)
        ->  without(Domain, N, Rest),
            ( N > Min, N < Max -> update(Rest, Min, Max, X, State, Q0, Q) ; update(Rest, X, State, Q0, Q) )
        ;   Q = Q0
        )
    ).

at_least(X, Low, Q0, Q) :-
    bounds(X, Min, _),
    ( Low =< Min -> Q = Q0 ; restrict(X, [Low-1.0Inf], Q0, Q) ).

at_most(X, High, Q0, Q) :-
    bounds(X, _, Max),
    ( High >= Max -> Q = Q0 ; restrict(X, [-1.0Inf-High], Q0, Q) ).

within(X, Low, High, Q0, Q) :-
    bounds(X, Min, Max),
    ( Low =< Min, High >= Max -> Q = Q0 ; Low =< High, restrict(X, [Low-High], Q0, Q) ).

restrict(X, Allowed, Q0, Q) :-
    (   integer(X)
    ->  contains(Allowed, X),
        Q = Q0
    ;   get_attr(X, clpfd, State)
    ->  arg(3, State, Domain),
        intersect(Domain, Allowed, Common),
        ( Common == Domain -> Q = Q0 ; update(Common, X, State, Q0, Q) )
    ;   require_integer(X),
        extremes(Allowed, Min, Max),
        ( Min == Max -> X = Min ; put_attr(X, clpfd, fd(Min, Max, Allowed, [], [], [], 0)) ),
        Q = Q0
    ).

restrict_all([], _) --> [].
restrict_all([X|Xs], Allowed) --> restrict(X, Allowed), restrict_all(Xs, Allowed).

% Unifying runs hooks, so it waits until the queue is empty.
equate(X, Y, Q0, Q) :-
    (   integer(X) -> assign(Y, X, Q0, Q)
    ;   integer(Y) -> assign(X, Y, Q0, Q)
    ;   state(X, _), Q0 = [later(X = Y)|Q]
    ).

update(Domain, X, State, Q0, Q) :-
    Domain = [Min-High|Intervals],
    highest(Intervals, High, Max),
    update(Domain, Min, Max, X, State, Q0, Q).

% An infinite domain can shrink for ever, so unless it has gained a bound the queue decides whether to wake anything.
update(Domain, Min, Max, X, State, Q0, Q) :-
    (   Min == Max
    ->  fix(X, State, Min, Q0, Q)
    ;   State = fd(Min0, Max0, _, _, OnBounds, OnDomain, _),
        setarg(3, State, Domain),
        (   Min == Min0, Max == Max0
        ->  Woken = []
        ;   setarg(1, State, Min),
            setarg(2, State, Max),
            Woken = OnBounds
        ),
        (   Woken == [], OnDomain == []
        ->  Q = Q0
        ;   ( integer(Min), integer(Max) ; integer(Min), float(Min0) ; integer(Max), float(Max0) )
        ->  wake(Woken, OnDomain, Q0, Q)
        ;   Q0 = [unbounded(State, Woken, OnDomain)|Q]
        )
    ).

% The variable is made plain before it is bound. That saves the call of our own hook, and keeps the goals of other
% modules, which may do anything, from running in the middle of a propagator.
fix(X, State, N, Q0, Q) :-
    get_attrs(X, Attributes),
    del_attrs(X),
    X = N,
    Attributes = att(_, _, Others),
    ( Others == [] -> Q1 = Q0 ; Q0 = [later(run_other_hooks(Attributes, N))|Q1] ),
    wake_all(State, Q1, Q).

run_other_hooks(Attributes, N) :- put_attrs(X, Attributes), del_attr(X, clpfd), X = N.

attr_unify_hook(State, Other) :-
    arg(3, State, Domain),
    (   var(Other)
    ->  state(Other, Heir),
        maplist(inherit(State, Heir), [4, 5, 6])
    ;   true
    ),
    restrict(Other, Domain, Queue, Q),
    wake_all(State, Q, End),
    run(Queue, End).

inherit(State, Heir, Slot) :-
    arg(Slot, State, Propagators),
    maplist(merge_aliases, Propagators),
    arg(Slot, Heir, Own),
    append(Propagators, Own, All),
    setarg(Slot, Heir, All).
