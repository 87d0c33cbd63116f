% Operations on integers and rational numbers that have two results.

:- module('$integers', [divmod/4, nth_integer_root_and_remainder/4, rational/1, rational/3]).

%! rational(@Term)
%! rational(@Term, -Numerator, -Denominator)
%  Term is a rational number, as an integer is too. Its parts are in lowest terms, and Denominator is positive.
%  ?- rational(-2r6, Numerator, Denominator).
%  Numerator = -1, Denominator = 3
rational(Term) :- number(Term), \+ float(Term).
rational(Term, Numerator, Denominator) :-
    number(Term),
    \+ float(Term),
    Numerator is numerator(Term),
    Denominator is denominator(Term).

%! divmod(+Dividend, +Divisor, -Quotient, -Remainder)
%  Quotient and Remainder are the results of `div` and `mod`.
%  ?- divmod(-7, 2, Q, R).
%  Q = -4, R = 1
divmod(Dividend, Divisor, Quotient, Remainder) :-
    (   integer(Dividend), integer(Divisor)
    ->  Quotient is Dividend div Divisor, Remainder is Dividend mod Divisor
    ;   '$must_be'(integer, Dividend, divmod/4), '$must_be'(integer, Divisor, divmod/4)
    ).

%! nth_integer_root_and_remainder(+N, +Integer, -Root, -Remainder)
%  Root is the Nth root of Integer, rounded towards zero, and Integer is Root^N + Remainder.
%  ?- nth_integer_root_and_remainder(2, 27, Root, Remainder).
%  Root = 5, Remainder = 2
nth_integer_root_and_remainder(N, Integer, Root, Remainder) :-
    Self = nth_integer_root_and_remainder/4,
    '$must_be'(integer, N, Self),
    '$must_be'(integer, Integer, Self),
    (   N < 1 -> '$raise'(type_error(not_less_than_one, N), Self)
    ;   Integer < 0, N mod 2 =:= 0 -> '$raise'(evaluation_error(undefined), Self)
    ;   Integer =:= 0 -> Root = 0
    ;   Magnitude is abs(Integer),
        root(N, Magnitude, Positive),
        Root is sign(Integer) * Positive
    ),
    Remainder is Integer - Root^N.

% The root of the leading bits gives a guess with half of the bits right.
root(N, Integer, Root) :-
    Bits is msb(Integer) // N + 1,
    (   Bits =:= 1 -> Root = 1
    ;   Dropped is Bits // 2,
        Leading is Integer >> (Dropped * N),
        root(N, Leading, Rough),
        Above is (Rough + 1) << Dropped,
        descend(Above, N, Integer, Root)
    ).

% Newton's method, which from above falls until it reaches the root.
descend(Guess, N, Integer, Root) :-
    Next is ((N - 1) * Guess + Integer // Guess^(N - 1)) // N,
    ( Next < Guess -> descend(Next, N, Integer, Root) ; Root = Guess ).
