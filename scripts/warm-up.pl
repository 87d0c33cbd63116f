% The build runs this, so that the command's code cache has the functions that most programs need: loading with
% declarations and expansion, the database, errors, output, the libraries, linking and the hot tier.
:- use_module(library(lists)).
:- op(700, xfx, is_in).
:- dynamic seen/2.
:- discontiguous place/1.
:- initialization(nb_setval(rounds, 0)).

term_expansion(Town is_in Land, [place(Town), land(Town, Land)]).
:- discontiguous land/2.
bergen is_in norway.
porto is_in portugal.

digits([D|Ds]) --> [D], { code_type(D, digit) }, !, digits(Ds).
digits([]) --> [].

:- table fibonacci/2.
fibonacci(N, F) :- ( N < 2 -> F = N ; A is N - 1, B is N - 2, fibonacci(A, X), fibonacci(B, Y), F is X + Y ).

weigh(leaf(Weight), Sum0, Sum) :- Sum is Sum0 + Weight * 2 mod 7.
weigh(node(Left, Right), Sum0, Sum) :- \+ Left = none, weigh(Left, Sum0, Sum1), weigh(Right, Sum1, Sum).

leaves([], []).
leaves([X|Xs], [Tree|Trees]) :- ( X > 4 -> Tree = leaf(X) ; Tree = node(leaf(X), leaf(1)) ), leaves(Xs, Trees).

main :-
    forall(land(Town, Land), assertz(seen(Town, Land))),
    retract(seen(_, _)),
    setof(Town, place(Town), Towns),
    phrase(digits(Codes), `12`),
    fibonacci(10, F),
    catch(atom_length(_, _), error(Error, _), true),
    maplist([X, Y]>>(Y is X / 2.0), Codes, Halves),
    format("~w ~q~n", [Towns-F, Error]),
    writeln(Halves),
    numlist(1, 8, Numbers),
    aggregate_all(count, (permutation(Numbers, Order), leaves(Order, Trees), foldl(weigh, Trees, 0, _)), _).
