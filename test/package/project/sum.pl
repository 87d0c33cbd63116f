sum(0, Sum, Sum) :- !.
sum(N, Sum0, Sum) :- Sum1 is Sum0 + N, M is N - 1, sum(M, Sum1, Sum).

main :- sum(800000, 0, Sum), writeln(Sum).
