% Simulates the queue at a post office, with a heap of events and global variables for statistics.
:- use_module(library(heaps)).

uniform(U) :- nb_getval(seed, S0), S is S0 * 16807 mod 2147483647, nb_setval(seed, S), U is S / 2147483647.0.
exponential(Mean, X) :- uniform(U), X is -Mean * log(U).
bump(Key, By) :- nb_getval(Key, V0), V is V0 + By, nb_setval(Key, V).

schedule(Now, Mean, Event, H0, H) :- exponential(Mean, D), T is Now + D, add_to_heap(H0, T, Event, H).

run(H0, Free0, Q0) :-
    get_from_heap(H0, Now, Event, H1), !,
    event(Event, Now, H1, H2, Free0, Free1, Q0, Q1),
    serve(Now, H2, H, Free1, Free, Q1, Q),
    run(H, Free, Q).
run(_, _, _).

event(arrive(N), Now, H0, H, F, F, Q0, Q) :-
    ( N > 1 -> M is N - 1, schedule(Now, 1.0, arrive(M), H0, H) ; H = H0 ),
    length(Q0, Len),
    ( Len >= 15 -> bump(gave_up, 1), Q = Q0 ; append(Q0, [Now], Q) ).
event(done(Desk), _, H, H, F0, F, Q, Q) :- ord_add_element(F0, Desk, F), flag(Desk, N, N + 1).

serve(Now, H0, H, [Desk|F], F, [Since|Q], Q) :- !,
    bump(waited, Now - Since), bump(served, 1),
    schedule(Now, 3.7, done(Desk), H0, H).
serve(_, H, H, F, F, Q, Q).

main :-
    nb_setval(seed, 2024), forall(member(K, [waited, served, gave_up]), nb_setval(K, 0)),
    Desks = [a, b, c, d],
    singleton_heap(H, 0.0, arrive(150000)), run(H, Desks, []),
    nb_getval(waited, W), nb_getval(served, S), nb_getval(gave_up, G), Mean is W / S,
    findall(D-N, (member(D, Desks), flag(D, N, N)), Load),
    format("served ~d, lost ~d, mean wait ~3f, ~w~n", [S, G, Mean, Load]).
