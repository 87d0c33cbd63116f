% A Bloom filter for user names, with 64-bit hashes and a compound term as its bit array.
hash(Name, H) :- atom_codes(Name, Cs), foldl(hash_step, Cs, 0xcbf29ce484222325, H0), scramble(H0, H).
hash_step(C, H0, H) :- H is ((H0 xor C) * 0x100000001b3) /\ 0xffffffffffffffff.

scramble(A, H) :-
    B is ((A xor (A >> 31)) * 0x9e3779b97f4a7c15) /\ 0xffffffffffffffff,
    H is B xor (B >> 29).

new_filter(Words, F) :- length(L, Words), maplist(=(0), L), F =.. [bits|L].

position(F, Name, Word, Mask) :-
    functor(F, _, Words), hash(Name, H),
    between(1, 4, K),
    Bit is ((H >> 32) + K * (H /\ 0xffffffff)) mod (Words * 64),
    Word is Bit // 64 + 1, Mask is 1 << (Bit mod 64).

add(F, Name) :-
    forall(position(F, Name, W, Mask), (arg(W, F, Old), New is Old \/ Mask, nb_setarg(W, F, New))).

maybe_has(F, Name) :- forall(position(F, Name, W, Mask), (arg(W, F, Bits), Bits /\ Mask =\= 0)).

main :-
    N = 26000,
    new_filter(4001, F),
    forall(between(1, N, I), (atom_concat(user_, I, Name), add(F, Name))),
    aggregate_all(count, (between(1, N, I), atom_concat(guest_, I, Name), maybe_has(F, Name)), False),
    aggregate_all(sum(C), (arg(_, F, W), C is popcount(W)), Set),
    Rate is 100.0 * False / N,
    format("~d bits set, ~3f% false positives~n", [Set, Rate]).
