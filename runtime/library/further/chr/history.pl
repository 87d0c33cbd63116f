% A propagation rule fires once for each tuple of constraints. The tuple is noted in the newest of them, which can have
% only so many, and so the notes go when it does. Each of these fails if the tuple has been noted before.

first_firing(Rule, s(_, _, _, History, _)) :- note(History, Rule, Rule, 0).

first_firing(Rule, s(Left, _, _, LeftHistory, _), s(Right, _, _, RightHistory, _)) :-
    (   Left > Right
    ->  Hash is Right + Rule, note(LeftHistory, Hash, Rule, Right)
    ;   Hash is Left + Rule, Other is -Left, note(RightHistory, Hash, Rule, Other)
    ).

first_firing_of_many(Rule, Suspensions) :-
    ids(Suspensions, Ids, 0, _, History),
    term_hash([Rule|Ids], Hash),
    note(History, Hash, Rule, Ids).

ids([], [], _, History, History).
ids([s(Id, _, _, Own, _)|Suspensions], [Id|Ids], Newest, Best, History) :-
    ( Id > Newest -> ids(Suspensions, Ids, Id, Own, History) ; ids(Suspensions, Ids, Newest, Best, History) ).

% A history is a tree with unbound leaves. Two bits of the hash choose the branch at each node.
note(History, Hash, Rule, Others) :-
    (   var(History)
    ->  History = noted(_, _, _, _, Rule, Others)
    ;   History = noted(_, _, _, _, NotedRule, NotedOthers),
        ( NotedOthers == Others -> NotedRule \== Rule ; true ),
        Position is Hash /\ 3 + 1,
        Rest is Hash >> 2,
        arg(Position, History, Branch),
        note(Branch, Rest, Rule, Others)
    ).
