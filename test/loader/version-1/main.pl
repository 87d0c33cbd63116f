% The source of main.wamb, which stays as version 1 of the format wrote it. Never compile it again.
:- use_module(stack).
:- dynamic seen/1.
:- initialization(main).

seen(2.5).

sum(sum(A, B)) --> [A, +, B].

main :-
    foldl(push, [1, 2, 3], [], Stack), print(Stack), nl,
    Big is 2 ** 100, seen(Float), format("~w ~w ~q~n", [Big, Float, "text"]),
    ( phrase(sum(Tree), [1, +, 2]) -> writeln(Tree) ; writeln(none) ),
    catch(_ <- [], empty, writeln(caught)).
