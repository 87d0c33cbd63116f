% Works out football league tables from match results with bagof/3, aggregate/3 and predsort/3.
:- dynamic match/5.

team(T) :- member(T, [ashby, barton, crewe, derby, epsom, frome, goole, hythe, ilkley, jarrow, kendal, leek, marlow, neath]).

play(Season) :-
    forall((team(H), team(A), H \== A),
           ( atom_codes(H, [X|_]), atom_codes(A, [Y|_]),
             R is (X * 7919 + Y * 104729 + Season * 611) ^ 2 mod 10007,
             HG is R mod 5, AG is R // 5 mod 4,
             assertz(match(Season, H, A, HG, AG)) )).

result(S, T, For, Against) :- match(S, T, _, For, Against).
result(S, T, For, Against) :- match(S, _, T, Against, For).

points(F-A, 3) :- F > A, !.
points(F-F, 1) :- !.
points(_, 0).

row(S, row(T, Points, Diff)) :-
    bagof(F-A, result(S, T, F, A), Scores),
    maplist(points, Scores, Ps), sumlist(Ps, Points),
    pairs_keys_values(Scores, Fs, As), sumlist(Fs, For), sumlist(As, Against), Diff is For - Against.

better(Order, row(T1, P1, D1), row(T2, P2, D2)) :- compare(Order, k(P2, D2, T1), k(P1, D1, T2)).

champion(S, T) :- findall(R, row(S, R), Rows), predsort(better, Rows, [row(T, _, _)|_]).

main :-
    numlist(1, 900, Seasons), maplist(play, Seasons), maplist(champion, Seasons, Champions),
    setof(N-T, aggregate(count, member(T, Champions), N), Titles),
    reverse(Titles, [A, B, C|_]),
    forall(member(N-T, [A, B, C]), format("~w~`.t~12|~t~d~4+~n", [T, N])),
    setof(H-G, S^O^match(S, H, O, G, G), Draws), length(Draws, Kinds), writeln(Kinds).
