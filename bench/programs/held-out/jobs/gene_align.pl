% Translates DNA in three reading frames, looks for motifs and aligns fragments with a tabled score.
:- table score/5.

dna(Seed, Len, Atom) :- length(Bs, Len), foldl(base, Bs, Seed, _), atomic_list_concat(Bs, Atom).
base(B, S0, S) :- S is (S0 * 1103515245 + 12345) mod 2147483648, I is S >> 16 /\ 3, sub_atom(tcag, I, 1, _, B).

complement(a, t). complement(t, a). complement(c, g). complement(g, c).
other_strand(A, B) :- atom_chars(A, Cs), maplist(complement, Cs, Ds), reverse(Ds, Rs), atom_chars(B, Rs).

index(t, 0). index(c, 1). index(a, 2). index(g, 3).
protein([A, B, C|Bs], [P|Ps]) :- !,
    index(A, I), index(B, J), index(C, K), N is I * 16 + J * 4 + K,
    sub_atom('FFLLSSSSYY**CC*WLLLLPPPPHHQQRRRRIIIMTTTTNNKKSSRRVVVVAAAADDEEGGGG', N, 1, _, P),
    protein(Bs, Ps).
protein(_, []).

open_frame(Dna, Len) :-
    ( Strand = Dna ; other_strand(Dna, Strand) ), between(0, 2, Skip),
    sub_atom(Strand, Skip, _, 0, Frame), atom_chars(Frame, Bs), protein(Bs, Ps), atom_chars(Text, Ps),
    atomic_list_concat(Parts, '*', Text), member(Part, Parts),
    once(sub_atom(Part, At, 1, _, 'M')), atom_length(Part, All), Len is All - At.

score(_, _, 0, J, S) :- !, S is -2 * J.
score(_, _, I, 0, S) :- !, S is -2 * I.
score(A, B, I, J, S) :-
    I1 is I - 1, J1 is J - 1,
    score(A, B, I1, J1, Both), score(A, B, I1, J, Up), score(A, B, I, J1, Left),
    sub_atom(A, I1, 1, _, X), ( sub_atom(B, J1, 1, _, X) -> M = 2 ; M = -1 ),
    S is max(Both + M, max(Up, Left) - 2).

align(Dna, K, S) :-
    P is K * 100, Q is P + 5000, sub_atom(Dna, P, 60, _, A), sub_atom(Dna, Q, 60, _, B),
    score(A, B, 60, 60, S), abolish_all_tables.

main :-
    dna(99, 120000, Dna),
    aggregate_all(max(L), open_frame(Dna, L), Longest),
    aggregate_all(count, sub_atom(Dna, _, _, _, gaattc), Sites),
    numlist(1, 14, Ks), maplist(align(Dna), Ks, Scores),
    format("longest frame ~d, ~d sites, scores ~w~n", [Longest, Sites, Scores]).
