% Evaluates sums with a left-recursive grammar, which needs tabling.
:- table expression//1, product//1.

expression(V) --> expression(A), [+], product(B), { V is A + B }.
expression(V) --> product(V).

product(V) --> product(A), [*], digit(B), { V is A * B }.
product(V) --> digit(V).

digit(V) --> [V], { integer(V) }.

tokens(0, Seed, [Seed]) :- !.
tokens(N, Seed, [Digit, Operator|Tokens]) :-
    Digit is (Seed + N * N) mod 10,
    ( (Seed + N) mod 3 =:= 0 -> Operator = (*) ; Operator = (+) ),
    M is N - 1,
    tokens(M, Seed, Tokens).

main :-
    aggregate_all(sum(V), (between(1, 1900, I), tokens(15, I, Tokens), phrase(expression(V), Tokens)), Sum),
    writeln(Sum).
