% The transportation problem, by shortest augmenting paths. The terms are changed in place:
%
%     source(Potential, Costs, Amounts, Via)       Via is the sink through which the search came, or `none`
%     sink(Index, Potential, Demand, Distance, From)
%
% A cost less the potentials of its two ends is never negative, and is zero where something is shipped.

cheapest_transport(Supplies, Demands, Costs, Transport) :-
    maplist(new_source, Costs, Sources),
    foldl(new_sink, Demands, Sinks, 1, _),
    maplist(ship(Sources, Sinks), Supplies, Sources),
    maplist(amounts, Sources, Transport).

new_source(Row, source(Least, Costs, Amounts, none)) :-
    maplist(scalar, Row, Exact),
    ( min_list(Exact, Least) -> true ; Least = 0 ),
    compound_name_arguments(Costs, costs, Exact),
    same_length(Row, Zeros),
    maplist(=(0), Zeros),
    compound_name_arguments(Amounts, amounts, Zeros).

new_sink(Demand, sink(Index, 0, Demand, none, none), Index, Next) :- Next is Index + 1.

amounts(source(_, _, Amounts, _), Row) :- compound_name_arguments(Amounts, _, Row).

ship(Sources, Sinks, Supply, Source) :-
    (   Supply =:= 0
    ->  true
    ;   maplist(forget_distance, Sinks),
        setarg(4, Source, none),
        relax(Sinks, Source, 0),
        exclude(same_term(Source), Sources, Others),
        search(Sinks, Others, [Source-0], End),
        arg(3, End, Demand),
        Most is min(Supply, Demand),
        capacity(End, Most, Amount),
        augment(End, Amount),
        Unmet is Demand - Amount,
        setarg(3, End, Unmet),
        Left is Supply - Amount,
        ship(Sources, Sinks, Left, Source)
    ).

forget_distance(Sink) :- setarg(4, Sink, none).

relax([], _, _).
relax([Sink|Sinks], Source, Base) :-
    Source = source(Potential, Costs, _, _),
    Sink = sink(Index, SinkPotential, _, Known, _),
    arg(Index, Costs, Cost),
    Distance is Base + Cost - Potential - SinkPotential,
    ( Known \== none, Known =< Distance -> true ; setarg(4, Sink, Distance), setarg(5, Sink, Source) ),
    relax(Sinks, Source, Base).

% Dijkstra's search, up to a sink that wants more. From a full one it goes back to the sources that ship to it.
search([First|Open], Unseen, Seen, End) :-
    nearest(Open, First, Sink),
    Sink = sink(Index, _, Demand, Distance, _),
    (   Demand > 0
    ->  End = Sink,
        maplist(reprice(Distance), Seen)
    ;   exclude(same_term(Sink), [First|Open], Farther),
        partition(ships_to(Index), Unseen, Shippers, Others),
        foldl(visit(Sink, Farther), Shippers, [Sink-Distance|Seen], NowSeen),
        search(Farther, Others, NowSeen, End)
    ).

nearest([], Sink, Sink).
nearest([Sink|Sinks], Best, Nearest) :-
    Sink = sink(_, _, Demand, Distance, _),
    Best = sink(_, _, BestDemand, Least, _),
    (   ( Distance < Least ; Distance =:= Least, BestDemand =:= 0, Demand > 0 )
    ->  nearest(Sinks, Sink, Nearest)
    ;   nearest(Sinks, Best, Nearest)
    ).

ships_to(Index, source(_, _, Amounts, _)) :- arg(Index, Amounts, Amount), Amount > 0.

visit(Sink, Open, Source, Seen, [Source-Distance|Seen]) :-
    arg(4, Sink, Distance),
    setarg(4, Source, Sink),
    relax(Open, Source, Distance).

reprice(Length, Node-Distance) :-
    (   Node = source(Old, _, _, _)
    ->  Potential is Old + Length - Distance, setarg(1, Node, Potential)
    ;   arg(2, Node, Old), Potential is Old - Length + Distance, setarg(2, Node, Potential)
    ).

capacity(sink(_, _, _, _, source(_, _, Amounts, Via)), Most, Amount) :-
    (   Via == none
    ->  Amount = Most
    ;   arg(1, Via, Index), arg(Index, Amounts, Shipped), Less is min(Most, Shipped), capacity(Via, Less, Amount)
    ).

augment(sink(Index, _, _, _, source(_, _, Amounts, Via)), Amount) :-
    add_amount(Index, Amounts, Amount),
    ( Via == none -> true ; arg(1, Via, Back), add_amount(Back, Amounts, -Amount), augment(Via, Amount) ).

add_amount(Index, Amounts, Change) :- arg(Index, Amounts, Old), New is Old + Change, setarg(Index, Amounts, New).
