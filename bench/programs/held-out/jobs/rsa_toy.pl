% Textbook RSA on big integers: finds primes, makes keys, then encrypts and decrypts a message.
power(_, 0, _, 1) :- !.
power(B, E, M, R) :-
    Half is E >> 1, B2 is B * B mod M,
    power(B2, Half, M, R0),
    ( E /\ 1 =:= 1 -> R is R0 * B mod M ; R = R0 ).

odd_part(N, N, 0) :- N mod 2 =:= 1, !.
odd_part(N, D, S) :- H is N // 2, odd_part(H, D, S0), S is S0 + 1.

reaches_minus_one(X, _, N) :- X =:= N - 1, !.
reaches_minus_one(X, S, N) :- S > 1, Y is X * X mod N, T is S - 1, reaches_minus_one(Y, T, N).

probably_prime(N) :-
    \+ (member(P, [3, 5, 7, 11, 13, 17, 19, 23]), N mod P =:= 0),
    M is N - 1, odd_part(M, D, S),
    forall(member(A, [2, 3, 5, 7, 11]), (power(A, D, N, X), (X =:= 1 ; reaches_minus_one(X, S, N)))).

next_prime(N, P) :- ( probably_prime(N), N mod 65537 =\= 1 -> P = N ; M is N + 2, next_prime(M, P) ).

euclid(_, 0, 1, 0) :- !.
euclid(A, B, X, Y) :- divmod(A, B, Q, R), euclid(B, R, X1, Y1), X = Y1, Y is X1 - Q * Y1.

keys(I, N, D) :-
    A is (3 ^ 160 + I * 10 ^ 40) \/ 1, B is (7 ^ 91 + I * 10 ^ 50) \/ 1,
    next_prime(A, P), next_prime(B, Q),
    N is P * Q, Phi is (P - 1) * (Q - 1),
    euclid(65537, Phi, X, _), D is X mod Phi.

pack(Code, N0, N) :- N is N0 * 256 + Code.
unpack(0, Cs, Cs) :- !.
unpack(N, Cs0, Cs) :- C is N /\ 255, M is N >> 8, unpack(M, [C|Cs0], Cs).

round_trip(I, Cipher) :-
    keys(I, N, D),
    format(codes(Text), "meet me at gate ~d after dark", [I]),
    foldl(pack, Text, 0, Plain),
    power(Plain, 65537, N, Cipher), power(Cipher, D, N, Back),
    unpack(Back, [], Text).

main :-
    numlist(1, 65, Is), maplist(round_trip, Is, Cs), sum_list(Cs, Sum),
    Check is Sum mod 10 ^ 30, writeln(Check).
