% A polynomial is a list of Monomial-Coefficient in standard order, and a monomial a list of Base^Integer in that order.
% A base is a variable, or an expression that cannot be multiplied out. The constant has the monomial [].

polynomial(E, P) :-
    (   var(E) -> base_polynomial(E, 1, P)
    ;   number(E) -> constant_polynomial(E, P)
    ;   operation(E, Name, Operands) -> maplist(polynomial, Operands, Ps), apply_operation(Name, Ps, P)
    ;   E = #(Name), atom(Name), named_constant(Name, Constant) -> N is Constant, constant_polynomial(N, P)
    ;   syntax_fault(expression, E)
    ).

named_constant(p, pi).
named_constant(pi, pi).
named_constant(e, e).

operation(+A, add, [A, 0]).
operation(-A, subtract, [0, A]).
operation(A + B, add, [A, B]).
operation(A - B, subtract, [A, B]).
operation(A * B, multiply, [A, B]).
operation(A / B, divide, [A, B]).
operation(A ^ B, raise, [A, B]).
operation(pow(A, B), raise, [A, B]).
operation(exp(A, B), raise, [A, B]).
operation(abs(A), function(abs), [A]).
operation(sin(A), function(sin), [A]).
operation(cos(A), function(cos), [A]).
operation(tan(A), function(tan), [A]).
operation(min(A, B), function(min), [A, B]).
operation(max(A, B), function(max), [A, B]).

apply_operation(add, [P, Q], Sum) :- append(P, Q, Monomials), collected(Monomials, Sum).
apply_operation(subtract, [P, Q], Difference) :-
    products([[]-(-1)], Q, Monomials, P),
    collected(Monomials, Difference).
apply_operation(multiply, [P, Q], Product) :- products(P, Q, Monomials, []), collected(Monomials, Product).
apply_operation(divide, [P, Q], Quotient) :-
    (   ( Q = [_] ; is_constant(P, _) )
    ->  integer_power(Q, -1, Reciprocal), apply_operation(multiply, [P, Reciprocal], Quotient)
    ;   Q \== [], polynomial_term(P, A), polynomial_term(Q, B), base_polynomial(A / B, 1, Quotient)
    ).
apply_operation(raise, [P, Q], Power) :-
    (   is_constant(Q, Exponent), N is integer(Exponent), N =:= Exponent
    ->  integer_power(P, N, Power)
    ;   is_constant(P, Base), is_constant(Q, Exponent)
    ->  power(Base, Exponent, Value), constant_polynomial(Value, Power)
    ;   polynomial_term(P, A), polynomial_term(Q, B), base_polynomial(exp(A, B), 1, Power)
    ).
apply_operation(function(Name), Ps, Result) :-
    maplist(polynomial_term, Ps, Arguments),
    Call =.. [Name|Arguments],
    ( ground(Call) -> Value is Call, constant_polynomial(Value, Result) ; base_polynomial(Call, 1, Result) ).

% A high power of a sum stays whole: multiplied out, it would be too long.
integer_power(P, N, Power) :-
    (   N =:= 0 -> constant_polynomial(1, Power)
    ;   P == [] -> N > 0, Power = []
    ;   P = [Monomial-K] -> maplist(raised_factor(N), Monomial, Raised), power(K, N, Factor), Power = [Raised-Factor]
    ;   between(1, 8, N) -> Lower is N - 1, integer_power(P, Lower, Q), apply_operation(multiply, [P, Q], Power)
    ;   polynomial_term(P, Base), base_polynomial(Base, N, Power)
    ).

raised_factor(N, Base^M, Base^Product) :- Product is N * M.

base_polynomial(Base, N, [[Base^N]-One]) :- one(One).

constant_polynomial(Number, P) :- scalar(Number, C), ( C =:= 0 -> P = [] ; P = [[]-C] ).

constant_part(P, C, Rest) :- ( P = [[]-Constant|More] -> C = Constant, Rest = More ; zero(C), Rest = P ).

is_constant(P, C) :- constant_part(P, C, []).

products([], _) --> [].
products([Monomial-K|P], Q) --> foldl(product(Monomial, K), Q), products(P, Q).

product(Monomial, K, Other-L, [Product-Factor|Rest], Rest) :-
    Factor is K * L,
    append(Monomial, Other, Factors),
    msort(Factors, Sorted),
    merged_factors(Sorted, Product).

merged_factors([], []).
merged_factors([Base^N|Factors], Merged) :-
    (   Factors = [Other^M|More], Other == Base
    ->  Sum is N + M, merged_factors([Base^Sum|More], Merged)
    ;   ( N =:= 0 -> Merged = Rest ; Merged = [Base^N|Rest] ), merged_factors(Factors, Rest)
    ).

collected(Monomials, P) :- keysort(Monomials, Sorted), merged_monomials(Sorted, P).

merged_monomials([], []).
merged_monomials([Monomial-K|Monomials], P) :-
    (   Monomials = [Other-L|More], Other == Monomial
    ->  add_product(K, 1, L, Sum), merged_monomials([Monomial-Sum|More], P)
    ;   ( K =:= 0 -> P = Rest ; P = [Monomial-K|Rest] ), merged_monomials(Monomials, Rest)
    ).

polynomial_term(P, Term) :-
    constant_part(P, C, Monomials),
    maplist(monomial_pair, Monomials, Pairs),
    sum_term(C, Pairs, Term).

monomial_pair([Factor|Factors]-K, Term-K) :- factor_term(Factor, First), foldl(times_factor, Factors, First, Term).

times_factor(Factor, Right, Left * Right) :- factor_term(Factor, Left).

factor_term(Base^N, Term) :- ( N =:= 1 -> Term = Base ; N =:= -1 -> Term = 1/Base ; Term = Base^N ).

% A constant and a list of Term-Coefficient, as people write their sum.
sum_term(C, Pairs, Sum) :-
    (   C =:= 0, Pairs = [X-K|Rest]
    ->  ( is_one(-K) -> First = -X ; multiple(K, X, First) ),
        foldl(add_term, Rest, First, Sum)
    ;   result(C, First), foldl(add_term, Pairs, First, Sum)
    ).

add_term(X-K, Left, Sum) :-
    Size is abs(K),
    multiple(Size, X, Right),
    ( K < 0 -> Sum = Left - Right ; Sum = Left + Right ).

multiple(K, X, Term) :- ( is_one(K) -> Term = X ; Term = K*X ).

is_one(Expression) :- K is Expression, difference(K, 1, Distance), Distance =:= 0.
