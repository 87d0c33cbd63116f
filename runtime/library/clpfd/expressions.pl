% Turns a comparison into one linear constraint. Each operation that is not linear gets a variable for its result
% and a propagator of its own. A linear form is a list of terms X-Coefficient and a constant.

impose(Comparison, Left, Right) :-
    (   Comparison == (#\=), distance(Left, Right, X, Y, C)
    ->  post(apart(X, Y, C), [X, Y], value, Queue, End)
    ;   integer(Right), nonvar(Left), Left = abs(Inner)
    ->  value(Inner, X),
        magnitudes(Comparison, Right, Domain),
        restrict(X, Domain, Queue, End)
    ;   linear_constraint(Comparison, Left, Right, linear(Relation, Terms, C)),
        post_linear(Relation, Terms, C, Queue, End)
    ),
    run(Queue, End).

% The integers whose absolute value compares with N.
magnitudes(Comparison, N, Domain) :-
    comparison(Comparison, Relation, Sign, Gap, _),
    C is Sign*N - Gap,
    solutions(Relation, Sign, C, Solutions),
    intersect(Solutions, [0-1.0Inf], Natural),
    either_sign(Natural, Domain).

distance(Left, Right, X, Y, C) :-
    ( integer(Right) -> C = Right, Distance = Left ; integer(Left), C = Left, Distance = Right ),
    C >= 0,
    nonvar(Distance),
    Distance = abs(Difference),
    nonvar(Difference),
    Difference = X - Y,
    var(X),
    var(Y).

% comparison(Name, Relation, Sign, Gap, Test): Sign*(Left - Right) + Gap stands in Relation to 0.
comparison(#=, eq, 1, 0, =:=).
comparison(#\=, ne, 1, 0, =\=).
comparison(#=<, le, 1, 0, =<).
comparison(#<, le, 1, 1, <).
comparison(#>=, le, -1, 0, >=).
comparison(#>, le, -1, 1, >).

linear_constraint(Comparison, Left, Right, linear(Relation, Terms, C)) :-
    comparison(Comparison, Relation, Sign, Gap, _),
    Opposite is -Sign,
    add(Left, Sign, Repeating, More, Gap, K0),
    add(Right, Opposite, More, [], K0, K),
    merge_terms(Repeating, Terms),
    C is -K.

linear_form(Expression, Terms, K) :- add(Expression, 1, Repeating, [], 0, K), merge_terms(Repeating, Terms).

% Adds A times an expression to the terms and to the constant.
add(X, A, Terms, Rest, K0, K) :-
    (   integer(X) -> Terms = Rest, K is K0 + A*X
    ;   nonvar(X) -> add_compound(X, A, Terms, Rest, K0, K)
    ;   A == 0 -> state(X, _), Terms = Rest, K = K0
    ;   Terms = [X-A|Rest], K = K0
    ).

add_compound(X + Y, A, Terms, Rest, K0, K) :- !, add(X, A, Terms, More, K0, K1), add(Y, A, More, Rest, K1, K).
add_compound(X - Y, A, Terms, Rest, K0, K) :- !, add(X, A, Terms, More, K0, K1), B is -A, add(Y, B, More, Rest, K1, K).
add_compound(-X, A, Terms, Rest, K0, K) :- !, B is -A, add(X, B, Terms, Rest, K0, K).
add_compound(X * Y, A, Terms, Rest, K0, K) :-
    !,
    (   integer(Y)
    ->  B is A*Y, add(X, B, Terms, Rest, K0, K)
    ;   value(X, U),
        (   integer(U)
        ->  B is A*U, add(Y, B, Terms, Rest, K0, K)
        ;   value(Y, V),
            ( integer(V) -> Product = U*V ; operation_result(U*V, Product) ),
            add(Product, A, Terms, Rest, K0, K)
        )
    ).
add_compound(Expression, A, Terms, Rest, K0, K) :-
    (   synonym(Expression, Simpler)
    ->  true
    ;   operands(Expression, _, _)
    ->  Expression =.. [Name|Arguments],
        maplist(value, Arguments, Values),
        Operation =.. [Name|Values],
        operation_result(Operation, Simpler)
    ;   domain_error(clpfd_expression, Expression)
    ),
    add(Simpler, A, Terms, Rest, K0, K).

synonym(?(X), X) :- require_integer(X).
synonym(#(X), X) :- require_integer(X).
synonym(\ X, -1 - X).
synonym(X << N, X * 2^N) :- integer(N), N >= 0.
synonym(X >> N, X div 2^N) :- integer(N), N >= 0.

% An operation of one operand has it twice.
operands(X * Y, X, Y).
operands(X // Y, X, Y).
operands(X div Y, X, Y).
operands(X mod Y, X, Y).
operands(X rem Y, X, Y).
operands(X ^ Y, X, Y).
operands(min(X, Y), X, Y).
operands(max(X, Y), X, Y).
operands(abs(X), X, X).
operands(X /\ Y, X, Y).
operands(X \/ Y, X, Y).
operands(xor(X, Y), X, Y).
operands(X << Y, X, Y).
operands(X >> Y, X, Y).
operands(msb(X), X, X).
operands(lsb(X), X, X).
operands(popcount(X), X, X).

% partial(Operation, Condition, Defined, Total): Operation has a value only under Condition. If Defined is the truth
% of Condition, Total always has a value, and the same one where Operation has.
partial(X // Y, Y #\= 0, D, X // (Y + 1 - D)).
partial(X div Y, Y #\= 0, D, X div (Y + 1 - D)).
partial(X mod Y, Y #\= 0, D, X mod (Y + 1 - D)).
partial(X rem Y, Y #\= 0, D, X rem (Y + 1 - D)).
partial(X ^ Y, Y #>= 0 #\/ abs(X) #= 1, D, X ^ (Y * D)) :- \+ ( integer(Y), Y >= 0 ).
partial(msb(X), X #> 0, _, msb(max(X, 1))).
partial(lsb(X), X #> 0, _, lsb(max(X, 1))).
partial(popcount(X), X #>= 0, _, popcount(max(X, 0))).

% The arithmetic goal that decides a condition on known integers.
plain_test(P #\/ Q, ( A ; B )) :- !, plain_test(P, A), plain_test(Q, B).
plain_test(Condition, Test) :-
    Condition =.. [Comparison|Sides],
    comparison(Comparison, _, _, _, Name),
    Test =.. [Name|Sides].

evaluate(Operation, N) :-
    ( partial(Operation, Condition, _, _) -> plain_test(Condition, Test), once(Test) ; true ),
    N is Operation.

operation_result(Operation, Z) :-
    operands(Operation, X, Y),
    (   integer(X), integer(Y)
    ->  evaluate(Operation, Z)
    ;   ( partial(Operation, Condition, _, _) -> reify(Condition, 1) ; true ),
        ( Operation = abs(_) -> Event = domain ; Event = bounds ),
        ( X == Y -> Xs = [X, Z] ; Xs = [X, Y, Z] ),
        settle(post(result(Operation, Z), Xs, Event))
    ).

% An integer or a variable that equals an expression.
value(Expression, X) :-
    (   ( var(Expression) ; integer(Expression) )
    ->  X = Expression
    ;   linear_form(Expression, Terms, K),
        (   Terms == [] -> X = K
        ;   K == 0, Terms = [Y-1] -> X = Y
        ;   C is -K, settle(post_linear(eq, [X - -1|Terms], C))
        )
    ).

% Gives each variable one term. The order, which residual goals show, is kept unless there is something to merge.
merge_terms(Terms, Merged) :-
    (   repeats_nothing(Terms)
    ->  Merged = Terms
    ;   keysort(Terms, [X-A|Sorted]),
        merge_sorted(Sorted, X, A, Merged)
    ).

repeats_nothing([]) :- !.
repeats_nothing([_]) :- !.
repeats_nothing([X-_, Y-_]) :- !, X \== Y.
repeats_nothing(Terms) :- term_variables(Terms, Xs), same_length(Terms, Xs).

merge_sorted([], X, A, Merged) :- kept_term(X, A, Merged, []).
merge_sorted([Y-B|Terms], X, A, Merged) :-
    (   X == Y
    ->  Sum is A + B,
        merge_sorted(Terms, X, Sum, Merged)
    ;   kept_term(X, A, Merged, Rest),
        merge_sorted(Terms, Y, B, Rest)
    ).

kept_term(X, A, Terms, Rest) :- ( A == 0 -> declare(X), Terms = Rest ; Terms = [X-A|Rest] ).

% Two variables of the propagator may have been unified.
merge_aliases(p(_, _, Constraint)) :-
    ( Constraint = reified(Linear, _) -> true ; Linear = Constraint ),
    ( Linear = linear(_, Terms, _) -> merge_terms(Terms, Merged), setarg(2, Linear, Merged) ; true ).
