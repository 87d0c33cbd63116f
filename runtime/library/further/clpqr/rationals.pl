% The arithmetic of the tableau, in rational numbers. library(clpr) has the same predicates for floats.

zero(0).
one(1).
minus_one(-1).

scalar(Number, Scalar) :- ( float(Number) -> Scalar is rationalize(Number) ; Scalar = Number ).

difference(A, B, Difference) :- Difference is A - B.

add_product(A, K, B, Sum) :- Sum is A + K*B.

quotient(A, B, Quotient) :- Quotient is A rdiv B.
