% Evaluates each argument with a grammar.
%
%   wambat run examples/calculator.pl -- '2 * (3 + 4)' '1 - 2 - 3'

:- use_module(library(dcg/basics)).
:- initialization(main, main).

main :-
    current_prolog_flag(argv, Arguments),
    maplist(calculate, Arguments).

calculate(Text) :-
    atom_codes(Text, Codes),
    (   phrase(sum(Expression), Codes)
    ->  Value is Expression,
        format("~w = ~w~n", [Text, Value])
    ;   format(user_error, "~w is no expression~n", [Text]),
        fail
    ).

sum(Sum) --> product(First), more_terms(First, Sum).

more_terms(Left, Sum) --> "+", product(Right), more_terms(Left + Right, Sum).
more_terms(Left, Sum) --> "-", product(Right), more_terms(Left - Right, Sum).
more_terms(Sum, Sum) --> [].

product(Product) --> factor(First), more_factors(First, Product).

more_factors(Left, Product) --> "*", factor(Right), more_factors(Left * Right, Product).
more_factors(Left, Product) --> "/", factor(Right), more_factors(Left / Right, Product).
more_factors(Product, Product) --> [].

factor(Factor) --> blanks, ( number(Factor) | "(", sum(Factor), ")" ), blanks.
