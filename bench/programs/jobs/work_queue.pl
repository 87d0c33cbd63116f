% Searches a maze breadth first, with its queue and visited cells in the database.
:- dynamic queue/2, visited/1.

neighbour(Cell, Next) :-
    member(Step, [1, -1, 60, -60]),
    Next is Cell + Step,
    Next >= 0,
    Next < 3600,
    Next mod 13 =\= 5.

visit(Cell, _) :- visited(Cell), !.
visit(Cell, Depth) :- assertz(visited(Cell)), assertz(queue(Cell, Depth)).

search(_, Deepest) :-
    retract(queue(Cell, Depth)),
    !,
    Deeper is Depth + 1,
    forall(neighbour(Cell, Next), visit(Next, Deeper)),
    search(Depth, Deepest).
search(Deepest, Deepest).

explore(Start, Deepest) :-
    retractall(visited(_)),
    visit(Start, 0),
    search(0, Deepest).

main :-
    aggregate_all(sum(Deepest), (between(1, 79, Start), explore(Start, Deepest)), Sum),
    writeln(Sum).
