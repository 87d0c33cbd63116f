% Chooses a move in a sowing game, by alpha-beta search to five plies.
% answer: [3,1]

answer([Pit, Value]) :- search(5, board([3, 3, 3, 3, 3], 0, [3, 3, 3, 3, 3], 0), -99, 99, Pit, Value).

search(Depth, Board, Alpha, Beta, Move, Value) :-
    Depth > 0, findall(Pit-Next, move(Board, Pit, Next), Moves), Moves = [_|_], !,
    Below is Depth - 1, best(Moves, Below, Alpha, Beta, none, Move, Value).
search(_, board(Mine, A, Yours, B), _, _, none, Value) :- total(Mine, M), total(Yours, Y), Value is 4 * (A - B) + M - Y.

best([], _, Alpha, _, Move, Move, Alpha).
best([Pit-Board|Moves], Depth, Alpha, Beta, Best, Move, Value) :-
    Low is -Beta, High is -Alpha, search(Depth, Board, Low, High, _, Reply), Score is -Reply,
    (   Score >= Beta -> Move = Pit, Value = Score
    ;   Score > Alpha -> best(Moves, Depth, Score, Beta, Pit, Move, Value)
    ;   best(Moves, Depth, Alpha, Beta, Best, Move, Value)
    ).

move(board(Mine, A, Yours, B), Pit, board(Yours2, B, Mine2, A2)) :-
    lift(Mine, 1, Pit, Mine1, Left), round(Left, Mine1, A, Yours, Mine2, A1, Yours1), capture(Yours1, Yours2, A1, A2).

lift([N|Ps], I, I, [0|Qs], Left) :- N > 0, sow(N, Ps, Qs, Left).
lift([N|Ps], I, Pit, [N|Qs], Left) :- J is I + 1, lift(Ps, J, Pit, Qs, Left).

round(0, Mine, A, Yours, Mine, A, Yours) :- !.
round(N, Mine0, A0, Yours0, Mine, A, Yours) :-
    A1 is A0 + 1, N1 is N - 1, sow(N1, Yours0, Yours1, N2), sow(N2, Mine0, Mine1, N3),
    round(N3, Mine1, A1, Yours1, Mine, A, Yours).

sow(0, Ps, Ps, 0) :- !.
sow(N, [], [], N).
sow(N, [P|Ps], [Q|Qs], Left) :- Q is P + 1, M is N - 1, sow(M, Ps, Qs, Left).

capture([], [], A, A).
capture([2|Ps], [0|Qs], A0, A) :- !, A1 is A0 + 2, capture(Ps, Qs, A1, A).
capture([P|Ps], [P|Qs], A0, A) :- capture(Ps, Qs, A0, A).

total([], 0).
total([P|Ps], T) :- total(Ps, S), T is S + P.
