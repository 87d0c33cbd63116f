% Compresses a text with a Huffman code and checks that it decodes again.
verse(N, V) :-
    M is N - 1,
    format(atom(V), "~d green parrots sat upon the quay; if one should fly to Zanzibar, just ~d would wait for tea. ", [N, M]).

frequencies(Chars, Leaves) :- msort(Chars, Sorted), runs(Sorted, Pairs), keysort(Pairs, Leaves).
runs([], []).
runs([C|Cs], [N-leaf(C)|Rs]) :- same(C, Cs, 1, N, Rest), runs(Rest, Rs).
same(C, [C|Cs], N0, N, Rest) :- !, N1 is N0 + 1, same(C, Cs, N1, N, Rest).
same(_, Rest, N, N, Rest).

tree([_-T], T).
tree([W1-A, W2-B|Rest], T) :- W is W1 + W2, keysort([W-node(A, B)|Rest], Next), tree(Next, T).

code(leaf(C), C, []).
code(node(L, _), C, [0|Bs]) :- code(L, C, Bs).
code(node(_, R), C, [1|Bs]) :- code(R, C, Bs).

encode(Table, C, Bits) :- memberchk(C-Bits, Table).

decode(_, []) --> [].
decode(T, [C|Cs]) --> symbol(T, C), decode(T, Cs).
symbol(leaf(C), C) --> [].
symbol(node(L, R), C) --> ( [0] -> symbol(L, C) ; [1], symbol(R, C) ).

compress(Song, Size-Packed) :-
    From is Song * 40, To is From + 39,
    findall(V, (between(From, To, N), verse(N, V)), Vs), atomic_list_concat(Vs, Text),
    atom_chars(Text, Chars), frequencies(Chars, Leaves), tree(Leaves, T),
    findall(C-Bs, code(T, C, Bs), Table),
    maplist(encode(Table), Chars, Nested), flatten(Nested, Bits),
    phrase(decode(T, Back), Bits), atom_chars(Text, Back), !,
    length(Chars, Size), length(Bits, Len), Packed is (Len + 7) // 8.

main :-
    numlist(1, 80, Songs), maplist(compress, Songs, Sizes),
    pairs_keys_values(Sizes, As, Bs), sum_list(As, A), sum_list(Bs, B),
    format("~d bytes became ~d~n", [A, B]).
