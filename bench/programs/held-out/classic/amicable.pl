% Number theory from factorisations: amicable pairs, and the least primitive roots of some primes.
% answer: [[220-284],[3,21,2,2,7,5,15,2,3]]

answer([Pairs, Roots]) :-
    findall(A-B, (range(2, 300, A), aliquot(A, B), B > A, aliquot(B, A)), Pairs),
    findall(G, (range(400, 450, P), factors(P, [P-1]), primitive_root(P, G)), Roots).

range(L, H, L) :- L =< H.
range(L, H, N) :- L < H, M is L + 1, range(M, H, N).

aliquot(N, Sum) :- factors(N, Fs), sigma(Fs, S), Sum is S - N.

factors(N, Fs) :- factors(N, 2, Fs).

factors(1, _, []) :- !.
factors(N, D, Fs) :- D * D > N, !, Fs = [N-1].
factors(N, D, Fs) :- N mod D =:= 0, !, divide_out(N, D, M, K), Fs = [D-K|Rest], factors(M, D, Rest).
factors(N, D, Fs) :- E is D + 1 + D mod 2, factors(N, E, Fs).

divide_out(N, D, M, K) :- N mod D =:= 0, !, Q is N // D, divide_out(Q, D, M, J), K is J + 1.
divide_out(N, _, N, 0).

sigma([], 1).
sigma([P-K|Fs], S) :- series(K, P, T), sigma(Fs, R), S is T * R.

series(0, _, 1).
series(K, P, S) :- K > 0, J is K - 1, series(J, P, T), S is T * P + 1.

primitive_root(P, G) :- Order is P - 1, factors(Order, Fs), range(2, Order, G), generates(Fs, G, Order, P), !.

generates([], _, _, _).
generates([Q-_|Fs], G, Order, P) :- E is Order // Q, power(G, E, P, R), R =\= 1, generates(Fs, G, Order, P).

power(_, 0, _, 1) :- !.
power(B, E, M, R) :-
    Half is E >> 1, Square is B * B mod M, power(Square, Half, M, S),
    ( E /\ 1 =:= 1 -> R is S * B mod M ; R = S ).
