% Finds what is reachable in cyclic graphs, by left recursion with tabling.
:- table path/3.

edge(Graph, A, B) :- B is (A * 3 + Graph) mod 200.
edge(_, A, B) :- B is (A + 7) mod 200.

path(Graph, A, B) :- path(Graph, A, C), edge(Graph, C, B).
path(Graph, A, B) :- between(0, 49, A), edge(Graph, A, B).

main :-
    aggregate_all(count, (between(1, 43, Graph), path(Graph, _, _)), Count),
    writeln(Count).
