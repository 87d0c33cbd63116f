% Cheapest fares and reachable stations in a rail network, with tabling.
:- dynamic line/3.
:- table fare(_, _, min), reachable/2, routes/3.

build(N) :-
    forall((between(1, N, I), member(K, [1, 7, 31])),
           ( J is (I * K + K * K) mod N + 1, Price is 2 + (I * J) mod 17,
             atom_concat(s, I, A), atom_concat(s, J, B), assertz(line(A, B, Price)) )).

fare(A, B, P) :- line(A, B, P).
fare(A, C, P) :- fare(A, B, P1), line(B, C, P2), P is P1 + P2.

local(A, B) :- line(A, B, P), P < 11.
reachable(A, B) :- local(A, B).
reachable(A, C) :- reachable(A, B), local(B, C).

% The number of journeys of exactly Legs legs that end at s3.
routes(A, 0, N) :- ( A == s3 -> N = 1 ; N = 0 ).
routes(A, Legs, N) :-
    Legs > 0, L is Legs - 1,
    findall(M, (line(A, B, _), routes(B, L, M)), Ms), sum_list(Ms, N).

main :-
    build(331),
    setof(S, B^P^line(S, B, P), Stations),
    findall(Worst-S, (member(S, Stations), aggregate_all(max(P), fare(S, _, P), Worst)), Ws),
    min_member(Hub, Ws), max_member(Remote, Ws),
    aggregate_all(count, (member(S, Stations), reachable(S, _)), Pairs),
    routes(s2, 60, N),
    print([Hub, Remote, Pairs, N]), nl.
