% Propagators that a program defines, by clauses for run_propagator/2, and what those may call. The names are
% SWI-Prolog's, and are not exported.
%
% Such a clause may do anything, so it runs when the queue is empty. The propagators that its calls of fd_put/3 wake
% wait until it has ended, so the variables that it has looked at stay as they are.

:- multifile run_propagator/2.

make_propagator(Constraint, p(idle, cheap, custom(Constraint))).

propagator_state(Propagator, Propagator).

init_propagator(X, Propagator) :- ( var(X) -> event_slot(domain, Slot), watch([X], Slot, Propagator) ; true ).

trigger_once(Propagator) :- settle(schedule([Propagator])).

trigger_prop(Propagator) :- settle_soon(schedule([Propagator])).

kill(Propagator) :- setarg(1, Propagator, dead).

custom(Propagator, [later(run_custom(Propagator))|Q], Q) :- setarg(1, Propagator, queued).

run_custom(Propagator) :-
    Propagator = p(Status, _, custom(Constraint)),
    (   Status == dead
    ->  true
    ;   setarg(1, Propagator, idle),
        held_queue(Outer),
        b_setval('$clpfd_held', Queue-Queue),
        run_propagator(Constraint, Propagator),
        b_getval('$clpfd_held', Woken-End),
        b_setval('$clpfd_held', Outer),
        run(Woken, End)
    ).

held_queue(Held) :- ( nb_current('$clpfd_held', Queue-End) -> Held = Queue-End ; Held = none ).

settle_soon(Rule) :-
    ( held_queue(Queue-End) -> call(Rule, End, NewEnd), b_setval('$clpfd_held', Queue-NewEnd) ; settle(Rule) ).

do_queue :- ( held_queue(Queue-End) -> b_setval('$clpfd_held', Empty-Empty), run(Queue, End) ; true ).

% These only put propagation off in SWI-Prolog, which changes no result.
disable_queue.
enable_queue.

% The propagators stay with the variable, so their argument only has to be passed from one to the other.
fd_get(X, Domain, propagators) :- var(X), known_domain(X, Domain).
fd_get(X, Domain, Inf, Sup, Propagators) :-
    fd_get(X, Domain, Propagators),
    domain_infimum(Domain, Inf),
    domain_supremum(Domain, Sup).

fd_put(X, Domain, _) :- settle_soon(restrict(X, Domain)).

neq_num(X, N) :- settle_soon(forbid(X, N)).

% A bound or a size is inf, sup or n(Integer).
domain_infimum([Min-_|_], Inf) :- tagged_bound(Min, Inf).
domain_supremum(Domain, Sup) :- extremes(Domain, _, Max), tagged_bound(Max, Sup).
domain_num_elements(Domain, Size) :- size(Domain, Count), tagged_bound(Count, Size).
domain_intervals(Domain, Intervals) :- maplist(tagged_interval, Domain, Intervals).

tagged_interval(Low-High, From-To) :- tagged_bound(Low, From), tagged_bound(High, To).

tagged_bound(Bound, Tagged) :- ( integer(Bound) -> Tagged = n(Bound) ; bound_name(Bound, Tagged) ).

domain_contains(Domain, N) :- contains(Domain, N).
domain_subdomain(Domain, Part) :- fdset_subset(Part, Domain).
domain_remove(Domain, N, Rest) :- ( contains(Domain, N) -> without(Domain, N, Rest) ; Rest = Domain ).
domain_remove_smaller_than(Domain, N, Rest) :- intersect(Domain, [N-1.0Inf], Rest).
domain_remove_greater_than(Domain, N, Rest) :- intersect(Domain, [-1.0Inf-N], Rest).
domain_shift(Domain, Offset, Shifted) :- image(Domain, 1, Offset, Shifted).
domain_negate(Domain, Negated) :- image(Domain, -1, 0, Negated).
domain_complement(Domain, Others) :- complement(Domain, Others).
domain_subtract(Domain, Unwanted, Rest) :- fdset_subtract(Domain, Unwanted, Rest).
domains_intersection(Domain, Other, Common) :- intersect(Domain, Other, Common), Common \== [].
domains_union(Domain, Other, Union) :- fdset_union(Domain, Other, Union).
domain_to_list(Domain, List) :- fdset_to_list(Domain, List).
list_to_domain(List, Domain) :- list_to_fdset(List, Domain).
domain_to_drep(Domain, Range) :- fdset_to_range(Domain, Range).
drep_to_domain(Range, Domain) :- range_domain(Range, Domain).

% Tries the bounds of each variable, and takes away those that fail at once, until none does.
contracting(Xs) :-
    require_list(Xs),
    maplist(require_finite, Xs),
    (   member(X, Xs), bounds(X, Min, Max), member(N, [Min, Max]), \+ X = N
    ->  settle(forbid(X, N)), contracting(Xs)
    ;   true
    ).
