% Tabling: the transitive closure of a cyclic graph, by left recursion.
% answer: 22500

:- table path/2.

answer(Count) :- abolish_all_tables, aggregate_all(count, path(_, _), Count).

path(From, To) :- path(From, Via), edge(Via, To).
path(From, To) :- edge(From, To).

edge(From, To) :- between(1, 150, From), (To is From mod 150 + 1 ; To is From * 7 mod 150 + 1).
