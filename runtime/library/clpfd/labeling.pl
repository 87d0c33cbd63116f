% Search: choose a variable, split its domain, propagate, and go on.

%! indomain(?Var)
%  Var is each value of its finite domain, in ascending order.
%  ?- X in 1..2, indomain(X).
%  X = 1 ; X = 2
indomain(X) :- labeling([], [X]).

%! label(+Vars)
%! labeling(+Options, +Vars)
%  Gives values to Vars, whose domains are finite. Options choose the variable (leftmost, ff, ffc, min, max,
%  random_variable(Seed)), the order of values (up, down, random_value(Seed)), the split (step, enum, bisect) and the
%  order of solutions (min(Expr), max(Expr)).
%  ?- [X,Y] ins 0..1, X #\= Y, labeling([max(X-Y)], [X,Y]).
%  X = 1, Y = 0 ; X = 0, Y = 1
label(Xs) :- labeling([], Xs).

labeling(Options, Xs) :-
    require_list(Options),
    require_list(Xs),
    maplist(require_finite, Xs),
    Strategy = strategy(Selection, Order, Split),
    foldl(labeling_option(Strategy, Options), Options, Objectives, []),
    default(Selection, leftmost),
    default(Order, up),
    default(Split, step),
    optimise(Objectives, Xs, Strategy).

require_finite(X) :- bounds(X, Min, Max), ( integer(Min), integer(Max) -> true ; instantiation_error(X) ).

default(Choice, Default) :- ( var(Choice) -> Choice = Default ; true ).

labeling_option(Strategy, Options, Option, Objectives, Rest) :-
    (   var(Option) -> instantiation_error(Option)
    ;   Option = min(Cost) -> Objectives = [Cost|Rest]
    ;   Option = max(Gain) -> Objectives = [-Gain|Rest]
    ;   option_slot(Option, Slot)
    ->  arg(Slot, Strategy, Choice),
        ( compound(Option) -> arg(1, Option, Seed), must_be(integer, Seed), set_random(seed(Seed)) ; true ),
        (   var(Choice) -> Choice = Option, Objectives = Rest
        ;   Choice == Option -> domain_error(nonrepeating_labeling_options, Options)
        ;   domain_error(consistent_labeling_options, Options)
        )
    ;   domain_error(labeling_option, Option)
    ).

option_slot(leftmost, 1).
option_slot(ff, 1).
option_slot(ffc, 1).
option_slot(min, 1).
option_slot(max, 1).
option_slot(random_variable(_), 1).
option_slot(up, 2).
option_slot(down, 2).
option_slot(random_value(_), 2).
option_slot(step, 3).
option_slot(enum, 3).
option_slot(bisect, 3).

optimise([], Xs, Strategy) :- search(Xs, Strategy, none).
optimise([Objective|Objectives], Xs, Strategy) :-
    value(Objective, Cost),
    cheapest_first(Cost, Objectives, Xs, Strategy).

cheapest_first(Cost, Objectives, Xs, Strategy) :-
    least_cost(Cost, Xs, Strategy, Least),
    (   Cost = Least,
        optimise(Objectives, Xs, Strategy)
    ;   impose(#>, Cost, Least),
        cheapest_first(Cost, Objectives, Xs, Strategy)
    ).

% Branch and bound: each solution lowers a limit that outlives backtracking. One at the lower bound ends the search.
least_cost(Cost, Xs, Strategy, Least) :-
    bounds(Cost, Min, _),
    Best = best(1.0Inf, Cost),
    \+ \+ (   search(Xs, Strategy, Best),
              must_be(integer, Cost),
              Limit is Cost - 1,
              nb_setarg(1, Best, Limit),
              Cost == Min
          ;   true
          ),
    Best = best(Last, _),
    integer(Last),
    Least is Last + 1.

search(Xs0, Strategy, Best) :-
    ( Best == none -> true ; Best = best(Limit, Cost), at_most(Cost, Limit, Q0, Q), run(Q0, Q) ),
    Strategy = strategy(Selection, Order, Split),
    from_first_unfixed(Xs0, Xs),
    (   Xs == []
    ->  true
    ;   Xs = [First|Rest],
        ( Selection == leftmost -> X = First ; rank(Selection, First, Rank), choose(Rest, Selection, First, Rank, X) ),
        branch(Split, Order, X, Queue, End),
        run(Queue, End),
        search(Xs, Strategy, Best)
    ).

from_first_unfixed([], []).
from_first_unfixed([X|Xs], Rest) :- ( integer(X) -> from_first_unfixed(Xs, Rest) ; Rest = [X|Xs] ).

% The leftmost variable of the lowest rank.
choose([], _, X, _, X).
choose([Y|Ys], Selection, Best, Lowest, X) :-
    (   integer(Y)
    ->  choose(Ys, Selection, Best, Lowest, X)
    ;   rank(Selection, Y, Rank),
        ( Rank @< Lowest -> choose(Ys, Selection, Y, Rank, X) ; choose(Ys, Selection, Best, Lowest, X) )
    ).

rank(ff, X, Size) :- domain(X, Domain), size(Domain, Size).
rank(ffc, X, Size-Rank) :- rank(ff, X, Size), fd_degree(X, Degree), Rank is -Degree.
rank(min, X, Min) :- bounds(X, Min, _).
rank(max, X, Rank) :- bounds(X, _, Max), Rank is -Max.
rank(random_variable(_), _, Rank) :- Rank is random(1 << 29).

branch(step, Order, X, Q0, Q) :-
    (   Order == up -> bounds(X, N, _)
    ;   Order == down -> bounds(X, _, N)
    ;   domain(X, Domain), size(Domain, Size), Index is random(Size), nth_value(Domain, Index, N)
    ),
    ( assign(X, N, Q0, Q) ; forbid(X, N, Q0, Q) ).
branch(enum, Order, X, Q0, Q) :-
    domain(X, Domain),
    ( ascends(Order) -> Sign = 1 ; Sign = -1 ),
    image(Domain, Sign, 0, Ordered),
    member(Low-High, Ordered),
    between(Low, High, Signed),
    N is Sign * Signed,
    assign(X, N, Q0, Q).
branch(bisect, Order, X, Q0, Q) :-
    bounds(X, Min, Max),
    Middle is min((Min + Max) // 2, Max - 1),
    Above is Middle + 1,
    (   ascends(Order)
    ->  ( at_most(X, Middle, Q0, Q) ; at_least(X, Above, Q0, Q) )
    ;   ( at_least(X, Above, Q0, Q) ; at_most(X, Middle, Q0, Q) )
    ).

ascends(Order) :- ( Order == up -> true ; Order \== down, random(2) =:= 0 ).

nth_value([Low-High|Intervals], Index, N) :-
    ( Low + Index =< High -> N is Low + Index ; Later is Index - (High - Low + 1), nth_value(Intervals, Later, N) ).
