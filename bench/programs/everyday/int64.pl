% Integers that need up to 64 bits: products modulo 10^9+7, a 32-bit hash and a 62-bit shift register.
% answer: [89568763,153044357,2362637768277632704]

answer([Factorial, Hash, State]) :-
    factorial_mod(20000, 1, Factorial),
    hash(20000, 2166136261, Hash),
    shift(10000, 88172645463325252, State).

factorial_mod(0, Product, Product) :- !.
factorial_mod(N, Product0, Product) :-
    Product1 is Product0 * (N * 40503) mod 1000000007,
    M is N - 1,
    factorial_mod(M, Product1, Product).

hash(0, Hash, Hash) :- !.
hash(N, Hash0, Hash) :-
    Hash1 is ((Hash0 xor (N /\ 255)) * 16777619) /\ 0xffffffff,
    M is N - 1,
    hash(M, Hash1, Hash).

shift(0, State, State) :- !.
shift(N, State0, State) :-
    Mixed is State0 xor ((State0 /\ 0x1ffffffffffff) << 13),
    State1 is Mixed xor (Mixed >> 7),
    M is N - 1,
    shift(M, State1, State).
