% Clusters points in three dimensions with k-means, using maplist and foldl throughout.
point(I, [X, Y, Z]) :-
    C is I mod 7,
    X is 3 * C + 2.5 * sin(I * 1.7), Y is (C * C) mod 5 + 2 * cos(I * 0.37), Z is sqrt(I mod 50) - C / 2.0.

square_diff(A, B, S0, S) :- S is S0 + (A - B) ** 2.
distance(P, Q, D) :- foldl(square_diff, P, Q, 0.0, S), D is sqrt(S).

nearest(Centres, P, Index-P) :-
    maplist(distance(P), Centres, Ds), min_list(Ds, Min), once(nth1(Index, Ds, Min)).

add(A, B, C) :- C is A + B.
divide(N, A, B) :- B is A / N.
centroid(_-Ps, C) :- foldl(maplist(add), Ps, [0.0, 0.0, 0.0], Sum), length(Ps, N), maplist(divide(N), Sum, C).

groups(Ps, Cs, Groups) :- maplist(nearest(Cs), Ps, Pairs), keysort(Pairs, Sorted), group_pairs_by_key(Sorted, Groups).

iterate(0, _, Cs, Cs) :- !.
iterate(N, Ps, Cs0, Cs) :- groups(Ps, Cs0, Gs), maplist(centroid, Gs, Cs1), M is N - 1, iterate(M, Ps, Cs1, Cs).

main :-
    numlist(1, 5000, Is), maplist(point, Is, Ps),
    length(Start, 6), append(Start, _, Ps),
    iterate(20, Ps, Start, Cs), groups(Ps, Cs, Gs),
    maplist([C, _-Members]>>(length(Members, N), format("~d at ~3f ~3f ~3f~n", [N|C])), Cs, Gs).
