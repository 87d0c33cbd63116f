/* Exercise 1: a family database.
   Define the relations, then answer the questions with findall, bagof and setof. */

parent(edith, frank).   parent(edith, gwen).
parent(harold, frank).  parent(harold, gwen).
parent(frank, ivy).     parent(frank, jack).
parent(gwen, kit).      parent(ivy, 'Lou-Anne').

born(edith, 1931). born(harold, 1928). born(frank, 1955). born(gwen, 1958).
born(ivy, 1980). born(jack, 1984). born(kit, 1984). born('Lou-Anne', 2010).

sibling(X, Y) :- dif(X, Y), parent(P, X), parent(P, Y).
cousin(X, Y) :- parent(P, X), sibling(P, Q), parent(Q, Y).
ancestor(X, Y) :- parent(X, Y).
ancestor(X, Y) :- parent(X, Z), ancestor(Z, Y).

% we were asked to write these ourselves
append([], L, L).
append([H|T], L, [H|R]) :- append(T, L, R).
last([X], X).
last([_|T], X) :- last(T, X).

tree(P, Depth) :-
    born(P, Y), tab(Depth*2), writeq(P), write(' ('), write(Y), write(')'), nl,
    D is Depth+1,
    forall(parent(P, C), tree(C, D)).

q(1) :- setof(D, ancestor(edith, D), Ds), writeq(Ds), last(Ds, L), write(' last: '), write(L), nl.
q(2) :- bagof(C, parent(P, C), Cs), format("~w has ~q~n", [P, Cs]), fail.
q(2).
q(3) :- setof(Y-P, C^(parent(P, C), born(P, Y)), [_-Oldest|_]), writeln(oldest_parent(Oldest)).
q(4) :- findall(X+Y, distinct(X+Y, cousin(X, Y)), L), writeln(L).
q(5) :- findall(P, order_by([desc(Y), asc(P)], born(P, Y)), L), append([A,B], _, L), writeln(A/B).
q(6) :- aggregate_all(r(count, sum(Y)), born(_, Y), r(N, S)), Mean is S/N, writeln(Mean).
q(7) :- ( \+ parent(jack, _) -> writeln('jack has no children') ; writeln('jack is a parent') ).
q(8) :- nl, tree(harold, 1).

:- initialization(forall(between(1, 8, N), (format("Q~w: ", [N]), q(N)))).
