% Orders the packages of a repository for building, and finds what a change forces to be rebuilt.
:- use_module(library(ugraphs)).

package(I, P) :- format(atom(P), "lib~36r", [I]).

needs(N, P, Q) :-
    between(2, N, I), member(K, [2, 3, 5]), (I + K) mod 4 =\= 0,
    J is (I * 7919 // K) mod 1009 mod (I - 1) + 1, package(I, P), package(J, Q).

ready(Done, _-Needs) :- subtract(Needs, Done, []).

waves([], _, []) :- !.
waves(Todo, Done, [N|Ns]) :-
    partition(ready(Done), Todo, Now, Later), pairs_keys(Now, Names), length(Names, N),
    union(Names, Done, Done1), waves(Later, Done1, Ns).

impact(Users, P, N-P) :- reachable(P, Users, Ps), length(Ps, N).

main :-
    findall(P-Q, needs(480, P, Q), Edges),
    vertices_edges_to_ugraph([], Edges, Graph), transpose_ugraph(Graph, Users),
    top_sort(Users, Order), length(Order, Count),
    waves(Graph, [], Waves),
    maplist(impact(Users), Order, Impacts), sort(0, @>, Impacts, [A, B, C|_]),
    exclude([N-_]>>(N > 1), Impacts, Leaves), length(Leaves, L),
    format("~d packages, ~d leaves~nwaves ~w~nwidest impact ~w~n", [Count, L, Waves, [A, B, C]]).
