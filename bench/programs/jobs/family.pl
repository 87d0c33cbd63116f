% Counts cousins in a family tree of dynamic facts, looked up by either argument.
:- dynamic parent/2.

sibling(A, B) :- parent(P, A), parent(P, B), A \== B.
cousin(A, B) :- parent(P, A), sibling(P, Q), parent(Q, B).

main :-
    forall(between(1, 10000, Child), (Parent is (Child - 1) // 3, assertz(parent(Parent, Child)))),
    aggregate_all(count, (between(1, 610000, I), Person is I mod 10000, cousin(Person, _)), Count),
    writeln(Count).
