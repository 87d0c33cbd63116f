% Serialises a text in one pass: each word becomes a logical variable, bound later to its rank in an open dictionary.
% answer: [30,13176]

answer([Distinct, Check]) :-
    text(Text), atom_codes(Text, Codes), words(Codes, Words),
    encode(Words, Dictionary, Ranks), rank(Dictionary, 0, Distinct),
    decode(Ranks, Dictionary, Words), checksum(Ranks, 0, Check).

text('when the tide is out the boats lie on the mud and the men who own them sit on the wall and \
talk of the tide that is to come in and when the tide is in the men go out in the boats and the wall is left to \
the gulls who talk of the fish that the men will bring when the boats come home on the next tide').

words([], []).
words([C|Cs], [W|Ws]) :- word([C|Cs], W, Rest), words(Rest, Ws).

word([], [], []).
word([32|Cs], [], Cs) :- !.
word([C|Cs], [C|W], Rest) :- word(Cs, W, Rest).

encode([], _, []).
encode([W|Ws], D, [R|Rs]) :- enter(W, D, R), encode(Ws, D, Rs).

enter(W, node(W, R, _, _), R) :- !.
enter(W, node(V, _, Left, _), R) :- before(W, V), !, enter(W, Left, R).
enter(W, node(_, _, _, Right), R) :- enter(W, Right, R).

before([], [_|_]).
before([A|_], [B|_]) :- A < B.
before([A|As], [A|Bs]) :- before(As, Bs).

rank(leaf, N, N) :- !.
rank(node(_, R, Left, Right), N0, N) :- rank(Left, N0, R), N1 is R + 1, rank(Right, N1, N).

decode([], _, []).
decode([R|Rs], D, [W|Ws]) :- ranked(D, R, W), decode(Rs, D, Ws).

ranked(node(V, Q, Left, Right), R, W) :- ( R =:= Q -> W = V ; R < Q -> ranked(Left, R, W) ; ranked(Right, R, W) ).

checksum([], S, S).
checksum([R|Rs], S0, S) :- S1 is (S0 * 31 + R) mod 65521, checksum(Rs, S1, S).
