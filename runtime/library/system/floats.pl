% The classes, parts and neighbours of floats.

:- module('$floats', [float_class/2, float_parts/4, bounded_number/3]).

%! float_class(+Float, -Class)
%  Class is `nan`, `infinite`, `zero`, `subnormal` or `normal`.
%  ?- float_class(1.0e-320, Class).
%  Class = subnormal
float_class(Float, Class) :-
    '$must_be'(float, Float, float_class/2),
    (   Float =\= Float -> Class = nan
    ;   abs(Float) =:= inf -> Class = infinite
    ;   Float =:= 0 -> Class = zero
    ;   abs(Float) < 2.2250738585072014e-308 -> Class = subnormal
    ;   Class = normal
    ).

%! float_parts(+Float, -Mantissa, -Base, -Exponent)
%  Float is Mantissa * Base^Exponent, where Base is 2 and the magnitude of Mantissa is at least 0.5 and less than 1.
%  ?- float_parts(12.0, Mantissa, Base, Exponent).
%  Mantissa = 0.75, Base = 2, Exponent = 4
float_parts(Number, Mantissa, 2, Exponent) :-
    '$must_be'(number, Number, float_parts/4),
    ( float(Number) -> Float = Number ; Float is float(Number) ),
    (   Float =\= 0, abs(Float) < inf
    ->  normalised(Float, 0, Mantissa, Exponent)
    ;   Mantissa = Float, Exponent = 0
    ).

% Scaling by a power of two is exact. A subnormal float becomes normal in one step, so it cannot raise an underflow.
normalised(Float, Power, Mantissa, Exponent) :-
    (   abs(Float) < 0.5
    ->  Larger is Float * (1 << 60), Less is Power - 60, normalised(Larger, Less, Mantissa, Exponent)
    ;   abs(Float) < 1 -> Mantissa = Float, Exponent = Power
    ;   Top is msb(truncate(abs(Float))),
        Mantissa is Float / (1 << Top) / 2,
        Exponent is Power + Top + 1
    ).

%! bounded_number(?Low, ?High, +Number)
%  Low < Number < High. An unbound Low or High becomes the nearest such integer or float.
%  ?- bounded_number(Low, High, 3).
%  Low = 2, High = 4
bounded_number(Low, High, Number) :-
    '$must_be'(number, Number, bounded_number/3),
    abs(Number) < inf,
    bound(Low, -1, Number),
    bound(High, 1, Number).

bound(Bound, Side, Number) :-
    (   nonvar(Bound)
    ->  '$must_be'(number, Bound, bounded_number/3), ( Side < 0 -> Bound < Number ; Bound > Number )
    ;   integer(Number) -> Bound is Number + Side
    ;   Bound is nexttoward(Number, copysign(inf, Side))
    ).
