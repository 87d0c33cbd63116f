% A domain is an ascending list of intervals Low-High with gaps between them. A missing bound is an infinite float,
% so that bounds compare with plain arithmetic. They are added and multiplied only once known to be integers, since
% a large integer has no float.

range_domain(Range, Domain) :-
    (   intervals(Range, Intervals, [])
    ->  union_of(Intervals, Domain)
    ;   ground(Range)
    ->  domain_error(clpfd_domain, Range)
    ;   instantiation_error(Range)
    ).

intervals(Range, _, _) :- var(Range), !, fail.
intervals(N, [N-N|Rest], Rest) :- integer(N).
intervals(From..To, Intervals, Rest) :-
    ( From == inf -> Low = -1.0Inf ; integer(From), Low = From ),
    ( To == sup -> High = 1.0Inf ; integer(To), High = To ),
    interval(Low, High, Intervals, Rest).
intervals(Left \/ Right, Intervals, Rest) :- intervals(Left, Intervals, More), intervals(Right, More, Rest).
intervals(\ Range, Intervals, Rest) :-
    range_domain(Range, Domain),
    complement(Domain, Others),
    append(Others, Rest, Intervals).

interval(Low, High, Intervals, Rest) :- ( Low =< High -> Intervals = [Low-High|Rest] ; Intervals = Rest ).

domain_range([Low-High|Intervals], Range) :-
    (   Intervals == [], Low == High
    ->  Range = Low..High
    ;   interval_range(Low-High, First),
        foldl(add_range, Intervals, First, Range)
    ).

add_range(Interval, Left, Left \/ Right) :- interval_range(Interval, Right).

interval_range(Low-High, Range) :-
    ( Low == High -> Range = Low ; bound_name(Low, From), bound_name(High, To), Range = From..To ).

bound_name(Bound, Name) :- ( integer(Bound) -> Name = Bound ; Bound < 0 -> Name = inf ; Name = sup ).

% The intervals may overlap and come in any order.
union_of(Intervals, Domain) :-
    keysort(Intervals, Sorted),
    ( Sorted = [Low-High|Rest] -> coalesce(Rest, Low, High, Domain) ; Domain = [] ).

coalesce([], Low, High, [Low-High]).
coalesce([From-To|Intervals], Low, High, Domain) :-
    (   ( From =< High ; From - 1 =:= High )
    ->  Higher is max(High, To),
        coalesce(Intervals, Low, Higher, Domain)
    ;   Domain = [Low-High|Rest],
        coalesce(Intervals, From, To, Rest)
    ).

values_domain(Values, Domain) :-
    sort(Values, Sorted),
    ( Sorted = [N|Ns] -> runs(Ns, N, N, Domain) ; Domain = [] ).

runs([], Low, High, [Low-High]).
runs([N|Ns], Low, High, Domain) :-
    ( N =:= High + 1 -> runs(Ns, Low, N, Domain) ; Domain = [Low-High|Rest], runs(Ns, N, N, Rest) ).

contains([Low-High|Intervals], N) :- ( N > High -> contains(Intervals, N) ; N >= Low ).

overlap([Low-High|Intervals], Other) :-
    Other = [From-To|Others],
    (   High < From -> overlap(Intervals, Other)
    ;   To < Low -> overlap(Others, [Low-High|Intervals])
    ;   true
    ).

intersect([], _, []).
intersect([Low-High|Intervals], Other, Common) :- intersect(Other, Low, High, Intervals, Common).

intersect([], _, _, _, []).
intersect([From-To|Others], Low, High, Intervals, Common) :-
    ( Low > From -> Start = Low ; Start = From ),
    (   High < To
    ->  interval(Start, High, Common, Rest),
        intersect(Intervals, From, To, Others, Rest)
    ;   interval(Start, To, Common, Rest),
        intersect(Others, Low, High, Intervals, Rest)
    ).

% N is in the domain.
without([Interval|Intervals], N, Domain) :-
    Interval = Low-High,
    (   N > High
    ->  Domain = [Interval|Rest],
        without(Intervals, N, Rest)
    ;   ( N > Low -> Below is N - 1, Domain = [Low-Below|Rest] ; Domain = Rest ),
        ( N < High -> Above is N + 1, Rest = [Above-High|Intervals] ; Rest = Intervals )
    ).

complement(Domain, Others) :- gaps(Domain, -1.0Inf, Others).

gaps([], From, [From-1.0Inf]).
gaps([Low-High|Intervals], From, Gaps) :-
    ( integer(Low) -> To is Low - 1, Gaps = [From-To|Rest] ; Gaps = Rest ),
    ( integer(High) -> Next is High + 1, gaps(Intervals, Next, Rest) ; Rest = [] ).

extremes([Min-High|Intervals], Min, Max) :- highest(Intervals, High, Max).

highest([], Max, Max).
highest([_-High|Intervals], _, Max) :- highest(Intervals, High, Max).

size(Domain, Size) :- size(Domain, 0, Size).

size([], Size, Size).
size([Low-High|Intervals], Size0, Size) :-
    (   integer(Low), integer(High)
    ->  Size1 is Size0 + High - Low + 1,
        size(Intervals, Size1, Size)
    ;   Size = 1.0Inf
    ).

% The values of Sign*X + Offset, where Sign is 1 or -1.
image(Domain, Sign, Offset, Image) :-
    ( Sign > 0 -> shifted(Domain, Offset, Image) ; mirrored(Domain, [], Mirror), shifted(Mirror, Offset, Image) ).

shifted([], _, []).
shifted([Low-High|Intervals], Offset, [From-To|Rest]) :-
    bound_sum(Low, Offset, From),
    bound_sum(High, Offset, To),
    shifted(Intervals, Offset, Rest).

% Puts the negated intervals before others.
mirrored([], Mirror, Mirror).
mirrored([Low-High|Intervals], Rest, Mirror) :-
    From is -High,
    To is -Low,
    mirrored(Intervals, [From-To|Rest], Mirror).

either_sign(Domain, Both) :- mirrored(Domain, Domain, Intervals), union_of(Intervals, Both).

absolute(Domain, Absolute) :- either_sign(Domain, Both), intersect(Both, [0-1.0Inf], Absolute).

bound_sum(A, B, Sum) :- ( float(A) -> Sum = A ; float(B) -> Sum = B ; Sum is A + B ).

bound_product(A, B, Product) :-
    (   integer(A), integer(B) -> Product is A * B
    ;   ( A == 0 ; B == 0 ) -> Product = 0
    ;   sign(A) =:= sign(B) -> Product = 1.0Inf
    ;   Product = -1.0Inf
    ).
