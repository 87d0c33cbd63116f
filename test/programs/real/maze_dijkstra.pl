% Puzzle: the cheapest path across a grid of risk levels, with a heap and an assoc.
:- use_module(library(heaps)).
:- initialization(main, main).

rows(["1192834", "2719116", "1113919", "9981211", "3114971", "4191119", "8172911"]).

grid(Grid) :-
    rows(Rows),
    findall((R,C)-V,
            ( nth0(R, Rows, Row), string_chars(Row, Chars), nth0(C, Chars, Ch), atom_number(Ch, V) ),
            Pairs),
    list_to_assoc(Pairs, Grid).

neighbour((R,C), (R1,C1)) :-
    member(DR/DC, [0/1, 1/0, 0/(-1), -1/0]),
    plus(R, DR, R1), plus(C, DC, C1).

search(Heap0, Seen, Grid, Goal, Cost, Path) :-
    get_from_heap(Heap0, D-[P|Ps], _, Heap1),
    (   P == Goal
    ->  Cost = D, reverse([P|Ps], Path)
    ;   ord_memberchk(P, Seen)
    ->  search(Heap1, Seen, Grid, Goal, Cost, Path)
    ;   ord_add_element(Seen, P, Seen1),
        findall(D1-[N,P|Ps], (neighbour(P, N), get_assoc(N, Grid, V), D1 is D+V), Next),
        foldl([K,H0,H]>>add_to_heap(H0, K, step, H), Next, Heap1, Heap2),
        search(Heap2, Seen1, Grid, Goal, Cost, Path)
    ).

draw(Grid, Path, Rows, Cols) :-
    forall(between(0, Rows, R),
           ( forall(between(0, Cols, C),
                    ( memberchk((R,C), Path) -> get_assoc((R,C), Grid, V), write(V) ; put_char(.) )),
             nl )).

main(_Argv) :-
    grid(Grid),
    max_assoc(Grid, (R,C), _),
    singleton_heap(Heap, 0-[(0,0)], step),
    search(Heap, [], Grid, (R,C), Cost, Path),
    format("lowest risk to ~p: ~d~n", [(R,C), Cost]),
    draw(Grid, Path, R, C).
