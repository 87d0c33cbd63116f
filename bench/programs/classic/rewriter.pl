% An innermost term rewriter, built on functor/3 and arg/3, that evaluates Peano arithmetic.
% answer: 13

answer(Value) :-
    Three = s(s(s(z))),
    normalise(minus(times(Three, factorial(Three)), fibonacci(s(s(Three)))), Normal),
    peano_value(Normal, 0, Value).

normalise(Term, Term) :- atomic(Term), !.
normalise(Term, Normal) :-
    functor(Term, Name, Arity),
    functor(Inner, Name, Arity),
    normalise_arguments(Arity, Term, Inner),
    (   rewrite(Inner, Next)
    ->  normalise(Next, Normal)
    ;   Normal = Inner
    ).

normalise_arguments(0, _, _) :- !.
normalise_arguments(Index, Term, Inner) :-
    arg(Index, Term, Argument),
    arg(Index, Inner, Normal),
    normalise(Argument, Normal),
    Previous is Index - 1,
    normalise_arguments(Previous, Term, Inner).

rewrite(plus(z, Y), Y).
rewrite(plus(s(X), Y), s(plus(X, Y))).
rewrite(minus(X, z), X).
rewrite(minus(z, s(_)), z).
rewrite(minus(s(X), s(Y)), minus(X, Y)).
rewrite(times(z, _), z).
rewrite(times(s(X), Y), plus(Y, times(X, Y))).
rewrite(factorial(z), s(z)).
rewrite(factorial(s(X)), times(s(X), factorial(X))).
rewrite(fibonacci(z), z).
rewrite(fibonacci(s(z)), s(z)).
rewrite(fibonacci(s(s(X))), plus(fibonacci(s(X)), fibonacci(X))).

peano_value(z, Value, Value).
peano_value(s(X), Seen, Value) :- Next is Seen + 1, peano_value(X, Next, Value).
