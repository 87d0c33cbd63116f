% Interprets a program through clause/2, and measures its proofs.
:- dynamic insertion_sort/2, insert/3.

insertion_sort([], []).
insertion_sort([X|Xs], Sorted) :- insertion_sort(Xs, Rest), insert(X, Rest, Sorted).

insert(X, [], [X]).
insert(X, [Y|Ys], [X, Y|Ys]) :- X =< Y.
insert(X, [Y|Ys], [Y|Zs]) :- X > Y, insert(X, Ys, Zs).

prove(true, fact) :- !.
prove((A, B), and(ProofA, ProofB)) :- !, prove(A, ProofA), prove(B, ProofB).
prove(Goal, built_in) :- predicate_property(Goal, built_in), !, call(Goal).
prove(Goal, because(Goal, Proof)) :- clause(Goal, Body), prove(Body, Proof).

steps(fact, 0).
steps(built_in, 1).
steps(and(A, B), N) :- steps(A, NA), steps(B, NB), N is NA + NB.
steps(because(_, Proof), N) :- steps(Proof, M), N is M + 1.

trial(I, Steps) :-
    findall(X, (between(1, 20, J), X is I * J mod 31), List),
    once(prove(insertion_sort(List, _), Proof)),
    steps(Proof, Steps).

main :-
    aggregate_all(sum(Steps), (between(1, 2700, I), trial(I, Steps)), Sum),
    writeln(Sum).
