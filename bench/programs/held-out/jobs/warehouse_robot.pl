% Breadth-first search for a robot that collects keys in a warehouse, with an assoc of visited states.
:- use_module(library(assoc)).

size(54).
shelf(X, Y) :- (X * X * 3 + Y * 7 + X * Y) mod 11 < 2.
key(5, 48, red). key(49, 8, green). key(27, 25, blue). key(50, 50, gold).

step(north, 0, -1). step(south, 0, 1). step(east, 1, 0). step(west, -1, 0).

move(at(X, Y, Keys), Dir, at(X1, Y1, Keys1)) :-
    step(Dir, DX, DY), X1 is X + DX, Y1 is Y + DY,
    size(N), between(1, N, X1), between(1, N, Y1),
    ( key(X1, Y1, K) -> ord_union(Keys, [K], Keys1) ; \+ shelf(X1, Y1), Keys1 = Keys ).

search([], [], Seen, Seen) :- !.
search([], Next, Seen0, Seen) :- !, reverse(Next, Level), search(Level, [], Seen0, Seen).
search([S|Ss], Next0, Seen0, Seen) :-
    findall(Dir-T, move(S, Dir, T), Moves),
    foldl(visit(S), Moves, Next0-Seen0, Next-Seen1),
    search(Ss, Next, Seen1, Seen).

visit(From, Dir-T, Next-Seen, Out) :-
    (   get_assoc(T, Seen, _) -> Out = Next-Seen
    ;   put_assoc(T, Seen, Dir-From, Seen1), Out = [T|Next]-Seen1
    ).

route(S, Seen, Dirs0, Dirs) :- get_assoc(S, Seen, How), ( How = D-From -> route(From, Seen, [D|Dirs0], Dirs) ; Dirs = Dirs0 ).

main :-
    Start = at(2, 2, []), list_to_assoc([Start-start], Seen0),
    search([Start], [], Seen0, Seen),
    assoc_to_keys(Seen, States), length(States, N), format("~d states~n", [N]),
    forall((key(X, Y, K), route(at(X, Y, [blue, gold, green, red]), Seen, [], Dirs)),
           ( length(Dirs, Len), include(==(north), Dirs, Up), length(Up, U),
             format("ending at ~w: ~d steps, ~d north~n", [K, Len, U]) )).
