% linear(Relation, Terms, C): the sum of Terms is equal to C (eq), is not (ne), or is at most C (le).
%
% One pass adds up the least and the greatest value of each term; a second gives each term the room that the others
% leave. Constraints on one variable only change its domain, and the common ones on two have propagators of their own.

post_linear(Relation, Terms, C, Q0, Q) :-
    ( Terms == [] -> holds(Relation, C), Q = Q0 ; post_terms(Relation, Terms, C, Q0, Q) ).

post_terms(Relation, Terms, C, Q0, Q) :-
    Terms = [X-A|Others],
    (   Others == []
    ->  (   Relation == eq
        ->  C mod A =:= 0, N is C // A, assign(X, N, Q0, Q)
        ;   solutions(Relation, A, C, Domain), restrict(X, Domain, Q0, Q)
        )
    ;   abs(A) =:= 1, Others = [Y-B], ( A =:= -B ; Relation == eq, A =:= B )
    ->  post_binary(Relation, X, A, Y, B, C, Q0, Q)
    ;   common_divisor(Others, A, Divisor),
        (   Divisor =:= 1
        ->  pairs_keys(Terms, Xs),
            ( Relation == ne -> Event = value ; Event = bounds ),
            post(linear(Relation, Terms, C), Xs, Event, Q0, Q)
        ;   ( Relation == le ; C mod Divisor =:= 0 )
        ->  maplist(divided_term(Divisor), Terms, Smaller),
            Quotient is C div Divisor,
            post_linear(Relation, Smaller, Quotient, Q0, Q)
        ;   Relation == ne,
            pairs_keys(Terms, Xs),
            maplist(declare, Xs),
            Q = Q0
        )
    ).

holds(eq, C) :- C =:= 0.
holds(ne, C) :- C =\= 0.
holds(le, C) :- C >= 0.

% The values of X for which A*X stands in a relation to C.
solutions(eq, A, C, Domain) :- ( C mod A =:= 0 -> N is C // A, Domain = [N-N] ; Domain = [] ).
solutions(ne, A, C, Domain) :- solutions(eq, A, C, Equal), complement(Equal, Domain).
solutions(le, A, C, [Low-High]) :- ( A > 0 -> Low = -1.0Inf, High is C div A ; Low is -(C div -A), High = 1.0Inf ).

common_divisor([], Divisor, Divisor).
common_divisor([_-A|Terms], Divisor0, Divisor) :-
    ( Divisor0 == 1 -> Divisor = 1 ; Divisor1 is gcd(A, Divisor0), common_divisor(Terms, Divisor1, Divisor) ).

divided_term(Divisor, X-A, X-B) :- B is A // Divisor.

post_binary(eq, X, A, Y, B, C, Q0, Q) :-
    Sign is -A*B,
    K is A*C,
    ( K == 0, Sign == 1 -> equate(X, Y, Q0, Q) ; post(offset(X, Sign, Y, K), [X, Y], domain, Q0, Q) ).
post_binary(ne, X, A, Y, _, C, Q0, Q) :- K is A*C, post(differ(X, Y, K), [X, Y], value, Q0, Q).
post_binary(le, X, A, Y, _, C, Q0, Q) :-
    ( A > 0 -> Below = below(X, Y, C) ; Below = below(Y, X, C) ),
    post(Below, [X, Y], bounds, Q0, Q).

% X =\= Y + C
differ(X, Y, C, Q0, Q) :-
    (   integer(X) -> N is X - C, forbid(Y, N, Q0, Q)
    ;   integer(Y) -> N is Y + C, forbid(X, N, Q0, Q)
    ;   ( X \== Y ; C =\= 0 ) -> Q = Q0
    ).

% abs(X - Y) =\= C
apart(X, Y, C, Q0, Q) :- differ(X, Y, C, Q0, Q1), differ(Y, X, C, Q1, Q).

% X =< Y + C
below(X, Y, C, P, Q0, Q) :-
    bounds(X, MinX, MaxX),
    bounds(Y, MinY, MaxY),
    (   X == Y
    ->  C >= 0, retire(P, Q0, Q)
    ;   integer(MaxX), integer(MinY), MaxX =< MinY + C
    ->  retire(P, Q0, Q)
    ;   ( ( integer(X) ; integer(Y) ) -> setarg(1, P, dead) ; true ),
        ( integer(MaxY), MaxY + C < MaxX -> High is MaxY + C, at_most(X, High, Q0, Q1) ; Q1 = Q0 ),
        ( integer(MinX), MinX - C > MinY -> Low is MinX - C, at_least(Y, Low, Q1, Q) ; Q = Q1 )
    ).

% X =:= Sign*Y + C, which carries holes across. One run does all there is to do, so it counts as queued meanwhile.
offset(X, Sign, Y, C, P, Q0, Q) :-
    (   integer(X) -> N is Sign*(X - C), assign(Y, N, Q0, Q)
    ;   integer(Y) -> N is Sign*Y + C, assign(X, N, Q0, Q)
    ;   X == Y -> Sign < 0, setarg(1, P, dead), post_linear(eq, [X-2], C, Q0, Q)
    ;   domain(Y, DomainY),
        image(DomainY, Sign, C, ForX),
        setarg(1, P, queued),
        restrict(X, ForX, Q0, Q1),
        domain(X, DomainX),
        (   DomainX == ForX
        ->  Q = Q1
        ;   Back is -Sign*C, image(DomainX, Sign, Back, ForY), restrict(Y, ForY, Q1, Q)
        ),
        setarg(1, P, idle)
    ).

linear(Relation, Terms, C0, P, Q0, Q) :-
    survey(Terms, C0, Open, C, Least, NoLeast, Most, NoMost),
    (   simpler(Open, Relation, Unknown)
    ->  setarg(1, P, dead),
        post_linear(Relation, Unknown, C, Q0, Q)
    ;   Relation == ne
    ->  Q = Q0
    ;   Relation == le, NoMost == 0, Most =< C
    ->  retire(P, Q0, Q)
    ;   Room is C - Least,
        lower_tops(Open, NoLeast, Room, Q0, Q1),
        ( Relation == eq -> Excess is Most - C, raise_bottoms(Open, NoMost, Excess, Q1, Q) ; Q = Q1 )
    ).

simpler([], _, []).
simpler([t(X, A, _, _)|Open], Relation, [X-A|Terms]) :-
    (   Open == []
    ->  Terms = []
    ;   Relation == eq, Open = [t(Y, B, _, _)], abs(A) =:= abs(B), Terms = [Y-B]
    ).

% Open has t(X, A, Low, High) for each term whose value is unknown, and C is what they must add up to. Least and Most
% are the sums of their finite bounds; NoLeast and NoMost count the infinite ones.
survey(Terms, C0, Open, C, Least, NoLeast, Most, NoMost) :-
    survey_terms(Terms, Open, C0, 0, 0, 0, 0, sums(C, Least, NoLeast, Most, NoMost)).

survey_terms([], [], C, Least, NoLeast, Most, NoMost, sums(C, Least, NoLeast, Most, NoMost)).
survey_terms([X-A|Terms], Open, C0, Least0, NoLeast0, Most0, NoMost0, Sums) :-
    (   integer(X)
    ->  C is C0 - A*X,
        survey_terms(Terms, Open, C, Least0, NoLeast0, Most0, NoMost0, Sums)
    ;   state(X, State),
        ( A > 0 -> State = fd(First, Last, _, _, _, _, _) ; State = fd(Last, First, _, _, _, _, _) ),
        (   integer(First)
        ->  Low is A*First, Least is Least0 + Low, NoLeast = NoLeast0
        ;   Low = none, Least = Least0, NoLeast is NoLeast0 + 1
        ),
        (   integer(Last)
        ->  High is A*Last, Most is Most0 + High, NoMost = NoMost0
        ;   High = none, Most = Most0, NoMost is NoMost0 + 1
        ),
        Open = [t(X, A, Low, High)|Rest],
        survey_terms(Terms, Rest, C0, Least, NoLeast, Most, NoMost, Sums)
    ).

% A term gets a top only if all the others have a bottom.
lower_tops([], _, _, Q, Q).
lower_tops([t(X, A, Low, High)|Open], Infinite, Room, Q0, Q) :-
    (   Infinite == 0, ( High == none ; High - Low > Room )
    ->  Top is Low + Room, product_at_most(A, X, Top, Q0, Q1)
    ;   Infinite == 1, Low == none
    ->  product_at_most(A, X, Room, Q0, Q1)
    ;   Q1 = Q0
    ),
    lower_tops(Open, Infinite, Room, Q1, Q).

raise_bottoms([], _, _, Q, Q).
raise_bottoms([t(X, A, Low, High)|Open], Infinite, Excess, Q0, Q) :-
    (   Infinite == 0, ( Low == none ; High - Low > Excess )
    ->  B is -A, Top is Excess - High, product_at_most(B, X, Top, Q0, Q1)
    ;   Infinite == 1, High == none
    ->  B is -A, product_at_most(B, X, Excess, Q0, Q1)
    ;   Q1 = Q0
    ),
    raise_bottoms(Open, Infinite, Excess, Q1, Q).

product_at_most(A, X, Top, Q0, Q) :-
    ( A > 0 -> High is Top div A, at_most(X, High, Q0, Q) ; Low is -(Top div -A), at_least(X, Low, Q0, Q) ).
