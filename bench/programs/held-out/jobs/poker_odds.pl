% Deals seven-card poker hands from shuffled packs and counts the best hand in each.
pack(Cards) :- findall(card(R, S), (member(S, [clubs, diamonds, hearts, spades]), between(2, 14, R)), Cards).

next_random(X) :-
    b_getval(state, S0), S is (S0 * 6364136223846793005 + 1442695040888963407) mod 2 ^ 64,
    b_setval(state, S), X is S >> 33.

random_key(_, K) :- next_random(K).
shuffle(Cards, Shuffled) :- map_list_to_pairs(random_key, Cards, Ps), keysort(Ps, Sorted), pairs_values(Sorted, Shuffled).

choose(0, _, []) :- !.
choose(N, [X|Xs], [X|Ys]) :- M is N - 1, choose(M, Xs, Ys).
choose(N, [_|Xs], Ys) :- choose(N, Xs, Ys).

flush([card(_, S)|Cs]) :- forall(member(card(_, T), Cs), T == S).
straight([2, 3, 4, 5, 14]) :- !.
straight([Lo|Rs]) :- Hi is Lo + 4, numlist(Lo, Hi, [Lo|Rs]).

value(Hand, Value) :-
    maplist(arg(1), Hand, Rs0), msort(Rs0, Rs), clumped(Rs, Groups), pairs_values(Groups, Ns), sort(0, @>=, Ns, Shape),
    once(category(Shape, Rs, Hand, Value)).

category(_, Rs, H, 8-straight_flush) :- flush(H), straight(Rs).
category([4, 1], _, _, 7-quads).
category([3, 2], _, _, 6-full_house).
category(_, _, H, 5-flush) :- flush(H).
category(_, Rs, _, 4-straight) :- straight(Rs).
category([3|_], _, _, 3-trips).
category([2, 2, 1], _, _, 2-two_pairs).
category([2|_], _, _, 1-pair).
category(_, _, _, 0-nothing).

deal(Pack, Best) :-
    shuffle(Pack, Cards), length(Seven, 7), append(Seven, _, Cards),
    findall(V, (choose(5, Seven, Hand), value(Hand, V)), Vs), max_member(Best, Vs).

main :-
    b_setval(state, 42), pack(Pack), length(Results, 4000), maplist(deal(Pack), Results),
    msort(Results, Sorted), clumped(Sorted, Counts),
    forall(member(_-Name-N, Counts), format("~w: ~d~n", [Name, N])).
