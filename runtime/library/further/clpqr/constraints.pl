% Reads constraints, and posts or delays them.

post(Constraints) :-
    (   var(Constraints) -> instantiation_error(Constraints)
    ;   Constraints = (First, Second) -> post(First), post(Second)
    ;   Constraints = (Either ; Or) -> ( post(Either) ; post(Or) )
    ;   comparison(Constraints, Relation, Expression) -> post(Relation, Expression)
    ;   syntax_fault(constraint, Constraints)
    ).

% The constraint says that Expression stands in Relation to zero.
comparison(A = B, =, A - B).
comparison(A =:= B, =, A - B).
comparison(A =\= B, =\=, A - B).
comparison(A < B, <, A - B).
comparison(A > B, <, B - A).
comparison(A =< B, =<, A - B).
comparison(<=(A, B), =<, A - B).
comparison(A >= B, =<, B - A).

require_acyclic(Term) :- ( acyclic_term(Term) -> true ; must_be(acyclic, Term) ).

syntax_fault(Part, Culprit) :- solver(Solver), atomic_list_concat([Solver, Part], '_', Type), type_error(Type, Culprit).

post(Relation, Expression) :-
    normal_form(Expression, Form),
    ( Form = linear(C, Pairs) -> post_linear(Relation, C, Pairs) ; post_nonlinear(Relation, Form) ).

post_negation(Constraints) :-
    (   var(Constraints) -> instantiation_error(Constraints)
    ;   Constraints = (First, Second) -> ( post_negation(First) ; post_negation(Second) )
    ;   Constraints = (Either ; Or) -> post_negation(Either), post_negation(Or)
    ;   comparison(Constraints, Relation, Expression) -> opposite(Relation, Opposite), post(Opposite, -Expression)
    ;   syntax_fault(constraint, Constraints)
    ).

opposite(=, =\=).
opposite(=\=, =).
opposite(<, =<).
opposite(=<, <).

% Form is linear(Constant, Pairs), where a variable may have several pairs, or else a polynomial.
% Fails on a division by zero.
normal_form(Expression, Form) :-
    (   plainly_linear(Expression, C, Pairs)
    ->  Form = linear(C, Pairs)
    ;   polynomial(Expression, Polynomial),
        constant_part(Polynomial, Constant, Monomials),
        difference(Constant, 0, C),
        ( maplist(linear_monomial, Monomials, Pairs) -> Form = linear(C, Pairs) ; Form = Polynomial )
    ).

linear_monomial([X^1]-K, X-K) :- var(X).

% The usual case, without the cost of polynomials. The last pair comes first, as rows are cheap to extend at the front.
plainly_linear(E, C, Pairs) :-
    (   number(E) -> scalar(E, C), Pairs = []
    ;   one(One), zero(Zero),
        ( var(E) -> C = Zero, Pairs = [E-One] ; add_operation(E, One, Zero, C, [], Pairs) )
    ).

add_linear(E, Sign, C0, C, Pairs0, Pairs) :-
    (   var(E) -> C = C0, Pairs = [E-Sign|Pairs0]
    ;   number(E) -> scalar(E, N), add_product(C0, Sign, N, C), Pairs = Pairs0
    ;   add_operation(E, Sign, C0, C, Pairs0, Pairs)
    ).

add_operation(A + B, Sign, C0, C, Pairs0, Pairs) :-
    add_linear(A, Sign, C0, C1, Pairs0, Pairs1),
    add_linear(B, Sign, C1, C, Pairs1, Pairs).
add_operation(A - B, Sign, C0, C, Pairs0, Pairs) :-
    add_linear(A, Sign, C0, C1, Pairs0, Pairs1),
    Opposite is -Sign,
    add_linear(B, Opposite, C1, C, Pairs1, Pairs).
add_operation(-A, Sign, C0, C, Pairs0, Pairs) :- Opposite is -Sign, add_linear(A, Opposite, C0, C, Pairs0, Pairs).
add_operation(A * B, Sign, C0, C, Pairs0, Pairs) :-
    plainly_linear(A, CA, PairsA),
    plainly_linear(B, CB, PairsB),
    (   PairsA == []
    ->  K is Sign * CA, add_product(C0, K, CB, C), add_multiples(PairsB, K, Pairs0, Pairs)
    ;   PairsB == [],
        K is Sign * CB, add_product(C0, K, CA, C), add_multiples(PairsA, K, Pairs0, Pairs)
    ).
add_operation(A / B, Sign, C0, C, Pairs0, Pairs) :-
    plainly_linear(B, Divisor, []),
    Divisor =\= 0,
    plainly_linear(A, CA, PairsA),
    quotient(Sign, Divisor, K),
    add_product(C0, K, CA, C),
    add_multiples(PairsA, K, Pairs0, Pairs).

add_multiples([], _, Pairs, Pairs).
add_multiples([X-A|More], K, Pairs0, [X-Product|Pairs]) :- Product is K*A, add_multiples(More, K, Pairs0, Pairs).

post_nonlinear(Relation, Polynomial) :-
    (   Relation == (=),
        constant_part(Polynomial, C, [[Base^N]-K]),
        Negated is -C,
        quotient(Negated, K, Value),
        isolated(Base, N, Value, Unknown, Solutions)
    ->  member(Solution, Solutions),
        post(=, Unknown - Solution)
    ;   polynomial_term(Polynomial, Expression),
        term_variables(Expression, Xs),
        delay(post(Relation, Expression), Xs)
    ).

% Base^N is Value where Unknown is one of Solutions. Fails if the equation has to wait.
isolated(Base, N, Value, Unknown, Solutions) :-
    (   N =:= 1 -> inverse(Base, Value, Unknown, Solutions)
    ;   N > 0 -> Unknown = Base, roots(Value, N, Solutions)
    ;   Value =:= 0 -> Solutions = []
    ;   quotient(1, Value, Reciprocal), Positive is -N, Unknown = Base,
        ( Positive =:= 1 -> Solutions = [Reciprocal] ; roots(Reciprocal, Positive, Solutions) )
    ).

inverse(sin(Angle), Value, Angle, [Solution]) :- Solution is asin(Value).
inverse(cos(Angle), Value, Angle, [Solution]) :- Solution is acos(Value).
inverse(tan(Angle), Value, Angle, [Solution]) :- Solution is atan(Value).
inverse(exp(Base, Exponent), Value, Unknown, [Solution]) :-
    (   number(Base)
    ->  Base > 0, Base =\= 1, Value > 0, Unknown = Exponent, logarithm(Base, Value, Solution)
    ;   number(Exponent), Value > 0, Unknown = Base, quotient(1, Exponent, Root), power(Value, Root, Solution)
    ).
