% The source of main.wamb, which stays as version 2 of the format wrote it. Never compile it again.
:- initialization(main).

size(2.5).

bind(go) :- !.

main :-
    freeze(Signal, writeln(woken)), bind(Signal),
    findall(f(N), between(1, 2, N), Terms),
    Big is 2 ** 100, size(Float), format("~w ~w ~w~n", [Terms, Big, Float]).
