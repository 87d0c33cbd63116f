% A planner that searches backwards from its goals: a robot fetches a key, unlocks a store and moves a crate.
% answer: 8

answer(Length) :- limit(Plan), achieve([in(crate, hall), robot(hall)], Plan, []), !, length(Plan, Length).

limit([]).
limit([_|T]) :- limit(T).

initially([robot(hall), in(key, office), in(crate, store), free, open(hall), open(office), open(yard)]).

door(hall, office).
door(hall, yard).
door(yard, store).

joins(A, B) :- door(A, B) ; door(B, A).

% action(Name, Preconditions, Added, Deleted)
action(go(A, B), [robot(A), open(B)], [robot(B)], [robot(A)]) :- joins(A, B).
action(take(key, office), [robot(office), in(key, office), free], [holding(key)], [in(key, office), free]).
action(unlock(store), [robot(yard), holding(key)], [open(store)], []).
action(push(A, B), [robot(A), in(crate, A), open(B)], [robot(B), in(crate, B)], [robot(A), in(crate, A)]) :-
    joins(A, B).

achieve(Goals, [], _) :- initially(State), includes(State, Goals).
achieve(Goals, [Action|Earlier], Seen) :-
    action(Action, Needs, Adds, Deletes),
    meets(Adds, Goals), \+ meets(Deletes, Goals),
    regress(Goals, Adds, Needs, Unsorted), sort(Unsorted, Before),
    \+ impossible(Before),
    \+ ( mem(Later, Seen), includes(Before, Later) ),
    achieve(Before, Earlier, [Goals|Seen]).

regress([], _, Needs, Needs).
regress([G|Gs], Adds, Needs, Rest) :- mem(G, Adds), !, regress(Gs, Adds, Needs, Rest).
regress([G|Gs], Adds, Needs, [G|Rest]) :- regress(Gs, Adds, Needs, Rest).

impossible(Goals) :- mem(robot(A), Goals), mem(robot(B), Goals), A \== B.
impossible(Goals) :- mem(in(X, A), Goals), mem(in(X, B), Goals), A \== B.

meets(Xs, Ys) :- mem(X, Xs), mem(X, Ys), !.

includes(_, []).
includes(Set, [X|Xs]) :- mem(X, Set), !, includes(Set, Xs).

mem(X, [X|_]).
mem(X, [_|T]) :- mem(X, T).
