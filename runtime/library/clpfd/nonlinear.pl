% result(Operation, Z): Z is the value of one operation on variables and integers. Most reason on bounds. An operation
% gives way to a linear constraint as soon as it is one, and those on bits just wait for their operands.

result(Operation, Z, P, Q0, Q) :-
    operands(Operation, X, Y),
    (   integer(X), integer(Y)
    ->  setarg(1, P, dead),
        evaluate(Operation, N),
        assign(Z, N, Q0, Q)
    ;   X == Y, of_itself(Operation, N)
    ->  become(P, N, Z, Q0, Q)
    ;   narrow(Operation, Z, P, Q0, Q)
    ).

% The value when both operands are the same, which is known not to be 0.
of_itself(_ // _, 1).
of_itself(_ div _, 1).
of_itself(_ mod _, 0).
of_itself(_ rem _, 0).

narrow(X * Y, Z, P) -->
    !,
    (   { integer(X) } -> become(P, X*Y, Z)
    ;   { integer(Y) } -> become(P, Y*X, Z)
    ;   { X == Y } -> power(X, 2, Z, P)
    ;   { natural_bounds(X, MinX, MaxX), natural_bounds(Y, MinY, MaxY) }
    ->  { Low is MinX * MinY, High is MaxX * MaxY },
        within(Z, Low, High),
        { bounds(Z, MinZ, MaxZ) },
        natural_factor(X, MinY, MaxY, MinZ, MaxZ),
        natural_factor(Y, MinX, MaxX, MinZ, MaxZ),
        ( { X == Z ; Y == Z ; MinX * MinY =:= 0 } -> factor(X, Y, Z), factor(Y, X, Z) ; [] )
    ;   { product_bounds(X, Y, Low, High) },
        within(Z, Low, High),
        factor(X, Y, Z),
        factor(Y, X, Z)
    ).
narrow(X ^ Y, Z, P) -->
    !,
    ( { Y == 0 ; X == 1 } -> become(P, 1, Z) ; { Y == 1 } -> become(P, X, Z) ; power(X, Y, Z, P) ).
narrow(abs(X), Z, P) -->
    !,
    ( { integer(Z) } -> retire(P) ; [] ),
    { domain(X, DomainX), absolute(DomainX, ForZ) },
    restrict(Z, ForZ),
    { domain(Z, DomainZ), either_sign(DomainZ, ForX) },
    restrict(X, ForX).
narrow(max(X, Y), Z, P) --> !, greatest(1, X, Y, Z, P).
narrow(min(X, Y), Z, P) --> !, greatest(-1, X, Y, Z, P).
narrow(X // Y, Z, _) --> !, quotient(//, X, Y, Z).
narrow(X div Y, Z, _) --> !, quotient(div, X, Y, Z).
narrow(X rem Y, Z, P) -->
    !,
    { bounds(X, MinX, MaxX), Low is min(0, MinX), High is max(0, MaxX), largest_remainder(Y, Most) },
    within(Z, Low, High),
    magnitude_within(Z, 0, Most),
    share_sign(Z, X),
    remainder(//, X, Y, Z, P).
narrow(X mod Y, Z, P) -->
    !,
    { bounds(Y, MinY, MaxY), bound_sum(MinY, 1, Above), bound_sum(MaxY, -1, Below) },
    { Low is min(0, Above), High is max(0, Below), bounds(X, MinX, MaxX) },
    within(Z, Low, High),
    ( { MinX >= 0 } -> at_most(Z, MaxX) ; [] ),
    share_sign(Z, Y),
    remainder(div, X, Y, Z, P).
narrow(_, _, _) --> [].

become(P, Linear, Z) -->
    retire(P),
    { linear_constraint(#=, Linear, Z, linear(eq, Terms, C)) },
    post_linear(eq, Terms, C).

magnitude(X, Least, Most) :-
    bounds(X, Min, Max),
    (   Min >= 0
    ->  Least = Min, Most = Max
    ;   domain(X, Domain), absolute(Domain, Absolute), extremes(Absolute, Least, Most)
    ).

magnitude_within(X, Least, Most, Q0, Q) :-
    bounds(X, Min, _),
    (   Min >= 0
    ->  within(X, Least, Most, Q0, Q)
    ;   Least =< Most, either_sign([Least-Most], Domain), restrict(X, Domain, Q0, Q)
    ).

% Unless Z may be 0, X is on the same side of 0 and at least as far from it.
share_sign(Z, X) -->
    { bounds(Z, Min, Max) },
    ( { Min > 0 } -> at_least(X, Min) ; { Max < 0 } -> at_most(X, Max) ; [] ).

% Most products are of natural numbers with finite bounds, and need no reasoning about signs.
natural_bounds(X, Min, Max) :- bounds(X, Min, Max), Min >= 0, integer(Max).

natural_factor(X, MinY, MaxY, MinZ, MaxZ, Q0, Q) :-
    Low is (MinZ + MaxY - 1) // MaxY,
    ( MinY > 0 -> High is MaxZ // MinY, within(X, Low, High, Q0, Q) ; at_least(X, Low, Q0, Q) ).

product_bounds(X, Y, Low, High) :-
    bounds(X, MinX, MaxX),
    bounds(Y, MinY, MaxY),
    bound_product(MinX, MinY, A),
    bound_product(MinX, MaxY, B),
    bound_product(MaxX, MinY, C),
    bound_product(MaxX, MaxY, D),
    Low is min(min(A, B), min(C, D)),
    High is max(max(A, B), max(C, D)).

% X is Z / Y, unless both of those may be 0.
factor(X, Y, Z) -->
    { domain(Y, DomainY), domain(Z, DomainZ) },
    (   { contains(DomainY, 0), contains(DomainZ, 0) } -> []
    ;   { Y == Z } -> assign(X, 1)
    ;   divide(exact, Z, Y, X)
    ),
    ( { contains(DomainZ, 0) } -> [] ; forbid(X, 0) ).

% Narrows Z to the quotients of X and Y. Division is monotonic on each side of a divisor of 0.
divide(Rounding, X, Y, Z) -->
    { bounds(X, MinX, MaxX), bounds(Y, MinY, MaxY), Positive is max(MinY, 1), Negative is min(MaxY, -1),
      quotients(Rounding, MinX, MaxX, Positive, MaxY, Intervals, More),
      quotients(Rounding, MinX, MaxX, MinY, Negative, More, []),
      ( Intervals = [_, _] -> union_of(Intervals, Domain) ; Domain = Intervals )
    },
    restrict(Z, Domain).

quotients(Rounding, MinX, MaxX, MinY, MaxY, Intervals, Rest) :-
    (   MinY > MaxY
    ->  Intervals = Rest
    ;   bound_quotient(Rounding, MinX, MinY, A, E),
        bound_quotient(Rounding, MinX, MaxY, B, F),
        bound_quotient(Rounding, MaxX, MinY, C, G),
        bound_quotient(Rounding, MaxX, MaxY, D, H),
        Low is min(min(A, B), min(C, D)),
        High is max(max(E, F), max(G, H)),
        interval(Low, High, Intervals, Rest)
    ).

% The quotient as a lower and as an upper bound. Any divisor beyond X rounds as an infinite one does.
bound_quotient(Rounding, X, Y, Low, High) :-
    (   float(X) -> bound_product(X, Y, Low), High = Low
    ;   float(Y) -> ( Y > 0 -> Far is abs(X) + 1 ; Far is -abs(X) - 1 ), bound_quotient(Rounding, X, Far, Low, High)
    ;   Rounding == exact -> Low is -(-X div Y), High is X div Y
    ;   Rounding == (div) -> Low is X div Y, High = Low
    ;   Low is X // Y, High = Low
    ).

largest_remainder(Y, Most) :- bounds(Y, Min, Max), Largest is max(-Min, Max), bound_sum(Largest, -1, Most).

% X is Z*Y and a remainder, whose sign is that of Y for div and that of X for //.
quotient(Rounding, X, Y, Z) -->
    divide(Rounding, X, Y, Z),
    { product_bounds(Z, Y, Least, Most),
      ( Rounding == (div) -> bounds(Y, MinSign, MaxSign) ; MinSign = Least, MaxSign = Most ),
      largest_remainder(Y, Up),
      ( MinSign > 0 -> Low = Least ; Down is -Up, bound_sum(Least, Down, Low) ),
      ( MaxSign < 0 -> High = Most ; bound_sum(Most, Up, High) )
    },
    within(X, Low, High),
    ( { integer(Y) } -> [] ; divisor(Rounding, X, Y, Z) ).

divisor(Rounding, X, Y, Z) -->
    { bounds(X, MinX, MaxX), bounds(Z, MinZ, MaxZ),
      ( Rounding == (div) -> bound_sum(MaxZ, 1, Nearest) ; Nearest = MaxZ ),
      Times is max(MinZ, -Nearest),
      ( Times > 0, integer(MinX), integer(MaxX) -> Most is max(-MinX, MaxX) // Times ; Most = 1.0Inf ),
      magnitude(X, LeastX, _), magnitude(Z, _, MostZ),
      ( integer(MostZ) -> Least is LeastX // (MostZ + 1) + 1 ; Least = 1 )
    },
    magnitude_within(Y, Least, Most),
    (   { MinZ > 0, MinX >= 0 ; MaxZ < 0, MaxX =< 0 } -> at_least(Y, 1)
    ;   { MinZ > 0, MaxX =< 0 ; MaxZ < 0, MinX >= 0 } -> at_most(Y, -1)
    ;   []
    ).

remainder(Rounding, X, Y, Z, P) -->
    { bounds(Z, MinZ, MaxZ), Least is max(0, max(MinZ, -MaxZ)) + 1 },
    magnitude_within(Y, Least, 1.0Inf),
    { bounds(X, Min, Max) },
    (   { var(Y) }
    ->  []
    ;   { bound_quotient(Rounding, Min, Y, Times, _), bound_quotient(Rounding, Max, Y, Times, _) }
    ->  become(P, X - Times*Y, Z)
    ;   { integer(Z) }
    ->  { ( integer(Min) -> Low is Min + (Z - Min) mod abs(Y) ; Low = Min ),
          ( integer(Max) -> High is Max - (Max - Z) mod abs(Y) ; High = Max )
        },
        within(X, Low, High)
    ;   []
    ).

% Sign*Z is the greater of Sign*X and Sign*Y.
greatest(Sign, X, Y, Z, P) -->
    { signed_bounds(Sign, X, MinX, MaxX), signed_bounds(Sign, Y, MinY, MaxY), signed_bounds(Sign, Z, MinZ, MaxZ) },
    (   { X == Y ; MaxY =< MinX }
    ->  become(P, X, Z)
    ;   { MaxX =< MinY }
    ->  become(P, Y, Z)
    ;   { Low is max(MinX, MinY), High is max(MaxX, MaxY),
          ( MaxY < MinZ -> LowX = MinZ ; LowX = MinX ),
          ( MaxX < MinZ -> LowY = MinZ ; LowY = MinY )
        },
        signed_within(Sign, Z, Low, High),
        signed_within(Sign, X, LowX, MaxZ),
        signed_within(Sign, Y, LowY, MaxZ)
    ).

signed_bounds(1, X, Min, Max) :- bounds(X, Min, Max).
signed_bounds(-1, X, Min, Max) :- bounds(X, Low, High), Min is -High, Max is -Low.

signed_within(1, X, Min, Max) --> within(X, Min, Max).
signed_within(-1, X, Min, Max) --> { Low is -Max, High is -Min }, within(X, Low, High).

% Below 2^52 the root of a float is close enough to round. Other powers reason on magnitudes, and then on signs. A
% negative exponent, which needs a base of 1 or -1, acts on them as 0 does.
power(X, Y, Z, _) -->
    { Y == 2, natural_bounds(X, MinX, MaxX), MaxX < 1 << 26 },
    !,
    { Low is MinX * MinX, High is MaxX * MaxX },
    within(Z, Low, High),
    { bounds(Z, MinZ, MaxZ),
      ( MinZ > Low -> Least is ceiling(sqrt(MinZ)) ; Least = MinX ),
      ( MaxZ < High -> Most is floor(sqrt(MaxZ)) ; Most = MaxX )
    },
    within(X, Least, Most).
power(X, Y, Z, P) -->
    { magnitude(X, LeastX, MostX), bounds(Y, MinY, MaxY), LeastY is max(MinY, 0), MostY is max(MaxY, 0),
      ( LeastX == 0 -> Low = 0 ; bound_power(LeastX, LeastY, 1 << 4096, Low) ),
      bound_power(MostX, MostY, 1.0Inf, High)
    },
    magnitude_within(Z, Low, High),
    { magnitude(Z, LeastZ, MostZ),
      (   LeastZ < 2 -> LowX is min(LeastZ, LeastY)
      ;   integer(MostY) -> root(LeastZ - 1, MostY, Root), LowX is Root + 1
      ;   LowX = 2
      ),
      ( LeastY > 0, integer(MostZ) -> root(MostZ, LeastY, HighX) ; HighX = MostX ),
      ( LeastZ < 2 -> LowY = MinY ; logarithm(LeastZ - 1, MostX, Log), LowY is Log + 1 ),
      ( LeastX > 1, integer(MostZ) -> logarithm(MostZ, LeastX, HighY) ; HighY = MaxY )
    },
    magnitude_within(X, LowX, HighX),
    within(Y, LowY, HighY),
    ( { integer(Z), integer(Y), Y > 0, Y mod 2 =:= 0, LowX == HighX } -> retire(P) ; [] ),
    { bounds(X, MinX, MaxX), bounds(Z, MinZ, MaxZ) },
    ( { MinX >= 0 ; integer(Y), Y mod 2 =:= 0 } -> at_least(Z, 0) ; { MaxZ < 0 } -> at_most(X, -1) ; [] ),
    (   { integer(Y), Y mod 2 =:= 1 }
    ->  ( { MaxX =< 0 } -> at_most(Z, 0) ; { MinZ >= 0 } -> at_least(X, 0) ; [] )
    ;   []
    ).

% Huge stands in for a power of more than 4096 bits, which as a mere bound is not worth the time and memory.
bound_power(X, Y, Huge, Power) :-
    (   ( X =< 1 ; Y == 0 ) -> Power = 1
    ;   integer(X), integer(Y), msb(X) * Y =< 4096 -> Power is X ^ Y
    ;   Power is Huge
    ).

% The greatest Root whose power is at most N, found bit by bit.
root(Expression, Degree, Root) :-
    N is Expression,
    (   ( N == 0 ; Degree > msb(N) )
    ->  Root is min(N, 1)
    ;   Top is 1 << (msb(N) // Degree),
        root(Top, N, Degree, 0, Root)
    ).

root(0, _, _, Root, Root) :- !.
root(Bit, N, Degree, Root0, Root) :-
    ( (Root0 + Bit) ^ Degree =< N -> Root1 is Root0 + Bit ; Root1 = Root0 ),
    Next is Bit >> 1,
    root(Next, N, Degree, Root1, Root).

% The greatest Log for which Base ^ Log is at most N.
logarithm(N, Base, Log) :-
    ( N < Base -> Log = 0 ; Rest is N // Base, logarithm(Rest, Base, Less), Log is Less + 1 ).
