% An edge-matching puzzle: lays nine square cards so that each animal's head meets its tail.
% answer: [3,[4,2,8,7,5,9,6,3,1]]

answer([Count, First]) :- findall(Names, layout(Names), All), length(All, Count), All = [First|_].

cards([card(1, h(cat), h(fox), t(owl), t(dog)), card(2, t(owl), h(dog), h(fox), t(cat)),
       card(3, h(dog), t(owl), h(cat), t(fox)), card(4, h(cat), h(cat), t(dog), t(owl)),
       card(5, h(owl), h(fox), t(cat), t(dog)), card(6, t(cat), h(fox), h(owl), t(owl)),
       card(7, h(owl), h(dog), t(fox), t(cat)), card(8, t(fox), h(dog), h(cat), t(owl)),
       card(9, h(owl), t(fox), t(dog), h(cat))]).

layout([A, B, C, D, E, F, G, H, I]) :-
    cards(Cards),
    sel(card(E, EN, EE, ES, EW), Cards, C1),
    meet(EN, BS), place(card(B, _, BE, BS, BW), C1, C2),
    meet(EW, DE), place(card(D, DN, DE, DS, _), C2, C3),
    meet(BW, AE), meet(DN, AS), place(card(A, _, AE, AS, _), C3, C4),
    meet(EE, FW), place(card(F, FN, _, FS, FW), C4, C5),
    meet(BE, CW), meet(FN, CS), place(card(C, _, _, CS, CW), C5, C6),
    meet(ES, HN), place(card(H, HN, HE, _, HW), C6, C7),
    meet(DS, GN), meet(HW, GE), place(card(G, GN, GE, _, _), C7, C8),
    meet(FS, IN), meet(HE, IW), place(card(I, IN, _, _, IW), C8, []).

meet(h(X), t(X)).
meet(t(X), h(X)).

place(Turned, Cards, Rest) :- sel(Card, Cards, Rest), turn(Card, Turned).

turn(card(K, N, E, S, W), card(K, N, E, S, W)).
turn(card(K, N, E, S, W), card(K, E, S, W, N)).
turn(card(K, N, E, S, W), card(K, S, W, N, E)).
turn(card(K, N, E, S, W), card(K, W, N, E, S)).

sel(X, [X|T], T).
sel(X, [H|T], [H|R]) :- sel(X, T, R).
