% Builds a 2-3 tree from pseudo-random keys, then searches and flattens it.
% answer: [450,8,60]

answer([Size, Height, Hits]) :-
    keys(500, 17, Keys), insert_all(Keys, nil, Tree),
    keys(300, 40, Probes), hits(Probes, Tree, 0, Hits),
    in_order(Tree, List, []), length(List, Size), height(Tree, Height).

keys(0, _, []) :- !.
keys(N, Seed, [K|Ks]) :- Next is (Seed * 421 + 1663) mod 7875, K is Next // 5, M is N - 1, keys(M, Next, Ks).

insert_all([], T, T).
insert_all([K|Ks], T0, T) :- ins(T0, K, R), root(R, T1), insert_all(Ks, T1, T).

root(ok(T), T).
root(up(L, K, R), two(L, K, R)).

ins(nil, K, up(nil, K, nil)).
ins(two(A, X, B), K, ok(T)) :- K < X, !, ins(A, K, R), two_left(R, X, B, T).
ins(two(A, X, B), K, ok(T)) :- K > X, !, ins(B, K, R), two_right(R, A, X, T).
ins(two(A, K, B), K, ok(two(A, K, B))).
ins(three(A, X, B, Y, C), K, T) :- K < X, !, ins(A, K, R), three_left(R, X, B, Y, C, T).
ins(three(A, X, B, Y, C), K, T) :- K > Y, !, ins(C, K, R), three_right(R, A, X, B, Y, T).
ins(three(A, X, B, Y, C), K, T) :- K > X, K < Y, !, ins(B, K, R), three_middle(R, A, X, Y, C, T).
ins(three(A, X, B, Y, C), _, ok(three(A, X, B, Y, C))).

two_left(ok(A), X, B, two(A, X, B)).
two_left(up(L, K, R), X, B, three(L, K, R, X, B)).

two_right(ok(B), A, X, two(A, X, B)).
two_right(up(L, K, R), A, X, three(A, X, L, K, R)).

three_left(ok(A), X, B, Y, C, ok(three(A, X, B, Y, C))).
three_left(up(L, K, R), X, B, Y, C, up(two(L, K, R), X, two(B, Y, C))).

three_middle(ok(B), A, X, Y, C, ok(three(A, X, B, Y, C))).
three_middle(up(L, K, R), A, X, Y, C, up(two(A, X, L), K, two(R, Y, C))).

three_right(ok(C), A, X, B, Y, ok(three(A, X, B, Y, C))).
three_right(up(L, K, R), A, X, B, Y, up(two(A, X, B), Y, two(L, K, R))).

has(two(A, X, B), K) :- ( K < X -> has(A, K) ; K > X -> has(B, K) ; true ).
has(three(A, X, B, Y, C), K) :- ( K < X -> has(A, K) ; K =:= X -> true ; has(two(B, Y, C), K) ).

hits([], _, N, N).
hits([K|Ks], T, N0, N) :- ( has(T, K) -> N1 is N0 + 1 ; N1 = N0 ), hits(Ks, T, N1, N).

in_order(nil) --> [].
in_order(two(A, X, B)) --> in_order(A), [X], in_order(B).
in_order(three(A, X, B, Y, C)) --> in_order(A), [X], in_order(B), [Y], in_order(C).

height(nil, 0).
height(T, H) :- compound(T), arg(1, T, A), height(A, G), H is G + 1.
