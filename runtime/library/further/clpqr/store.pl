% Adds linear constraints to the tableau, and keeps two things true of it.
%
% A bounded variable is defined by bounded parameters only, so the simplex method never meets the free ones.
%
% No bound holds as an equation in all solutions: one that would is made an equation. So the solutions have an inside,
% a strict bound or a disequation is broken only by a variable whose row is a constant, and every variable with one
% possible value has such a row. The grammar rules here list the variables that have just become so fixed.

% The row stands in a relation to zero: =, =\=, =< or <.
constrain(Relation, Row, Class) -->
    { Row = row(C, Terms) },
    (   { Terms == [] }
    ->  { holds(Relation, C) }
    ;   { Relation == (=) }
    ->  equation(Row, Class)
    ;   { Terms = [t(V, K)] }
    ->  constrain_variable(Relation, V, K, C)
    ;   { mark_used(Terms), new_variable(Class, Row, none, Slack), one(One), zero(Zero) },
        constrain_variable(Relation, Slack, One, Zero)
    ).

holds(Relation, C) :- zero(Zero), difference(C, Zero, Value), compares(Relation, Value).

compares(=, Value) :- Value =:= 0.
compares(=\=, Value) :- Value =\= 0.
compares(=<, Value) :- Value =< 0.
compares(<, Value) :- Value < 0.

% K*V + C stands in a relation other than = to zero.
constrain_variable(Relation, V, K, C) -->
    { Negated is -C, quotient(Negated, K, Limit) },
    (   { Relation == (=\=) }
    ->  { note(V, excluded(Limit)) }
    ;   { K > 0 -> Direction = -1 ; Direction = 1 },
        { Relation == (<) -> Kind = strict ; Kind = weak },
        ( { is_free(V) } -> first_bound(V, Direction, b(Limit, Kind)) ; tighten(V, Direction, b(Limit, Kind)) )
    ).

note(V, Note) :- arg(8, V, Notes), setarg(8, V, [Note|Notes]).

mark_used([]).
mark_used([t(V, _)|Terms]) :- ( is_unused(V) -> setarg(2, V, parameter) ; true ), mark_used(Terms).

is_unused(V) :- arg(2, V, unused).

is_fixed(V) :- arg(2, V, row(_, [])).

first_bound(V, Direction, Bound) -->
    { arg(2, V, Row) },
    (   { Row = row(_, Terms), \+ last_such(Terms, is_free, _) }
    ->  { row_value(Row, Value), enlist(V, Value) },
        tighten(V, Direction, Bound)
    ;   { Row = row(_, Terms) -> last_such(Terms, is_free, Parameter), pivot(V, Parameter, _) ; true },
        { Bound = b(Limit, _), enlist(V, Limit), bound_slot(Direction, Slot), setarg(Slot, V, Bound) }
    ).

tighten(V, Direction, Bound) -->
    { Bound = b(Limit, Kind), bound_slot(Direction, Slot), arg(Slot, V, Old) },
    (   { Old = b(OldLimit, _), difference(Limit, OldLimit, Change), Change * Direction =< 0 }
    ->  { Change =:= 0, Kind == strict -> setarg(Slot, V, b(OldLimit, strict)) ; true }
    ;   { reach(V, Direction, Limit, Result), setarg(Slot, V, Bound) },
        (   { Result = top(Row, _) }
        ->  { Kind == weak, arg(6, V, Class) },
            collapse(Row, Class)
        ;   { Result == past -> true ; anchor(V) }
        )
    ).

equation(Row, Class) -->
    { Row = row(_, Terms) },
    (   { last_such(Terms, is_new, V) ; last_such(Terms, is_free, V) }
    ->  eliminate(V, Row, Class)
    ;   { cross_zero(Row, Class, Result) },
        (   { Result = top(Top, _) }
        ->  collapse(Top, Class)
        ;   { Result = beyond(Current), Current = row(_, Parameters) },
            { last_such(Parameters, is_off_bounds, V) -> true ; last(Parameters, t(V, _)) },
            eliminate(V, Current, Class)
        )
    ).

is_new(V) :- is_unused(V), is_free(V).

% Brings a row to zero. The result is beyond(_) only if the row has solutions on both sides of it.
cross_zero(Row, Class, Result) :-
    row_value(Row, Value),
    zero(Zero),
    difference(Value, Zero, Lead),
    ( Lead > 0 -> signed(Row, -1, Rising) ; Rising = Row ),
    climb_to(Rising, Zero, Class, First),
    (   Lead =:= 0, First = beyond(Current)
    ->  signed(Current, -1, Opposite), climb_to(Opposite, Zero, Class, Result)
    ;   Result = First
    ).

% Defines the parameter V by the equation that the row is zero.
eliminate(V, Row, Class, Fixed0, Fixed) :-
    solved_for(V, Row, Definition),
    Definition = row(_, Terms),
    mark_used(Terms),
    V = v(Id, Role, _, _, _, _, _, _),
    setarg(2, V, Definition),
    ( Terms == [] -> Fixed0 = [V|Fixed1] ; Fixed1 = Fixed0 ),
    (   Role == unused
    ->  Fixed = Fixed1
    ;   Class = c(_, _, Members, Bounded),
        substitute_and_sift(Members, Id, Definition, Open, Fixed1, Fixed),
        setarg(3, Class, Open),
        ( is_free(V) -> true ; exclude(is_fixed, Bounded, StillBounded), setarg(4, Class, StillBounded) )
    ).

substitute_and_sift([], _, _, [], Fixed, Fixed).
substitute_and_sift([V|Vs], Id, Definition, Open, Fixed0, Fixed) :-
    arg(2, V, Row0),
    (   replaced(Row0, Id, Definition, Row)
    ->  setarg(2, V, Row),
        ( Row = row(_, []) -> Open = Rest, Fixed0 = [V|Fixed1] ; Open = [V|Rest], Fixed1 = Fixed0 )
    ;   Fixed1 = Fixed0,
        ( Row0 = row(_, []) -> Open = Rest ; Open = [V|Rest] )
    ),
    substitute_and_sift(Vs, Id, Definition, Rest, Fixed1, Fixed).

% The row must stay at its top, so its parameters stay where they are. Other bounds may then be equations too.
collapse(row(_, Terms), Class) -->
    (   { Terms == [] }
    ->  []
    ;   pin(Terms, Class),
        { arg(4, Class, Bounded) },
        pin_implied(Bounded, Class)
    ).

pin([], _) --> [].
pin([t(V, _)|Terms], Class) -->
    { arg(5, V, Value), minus_one(K) },
    eliminate(V, row(Value, [t(V, K)]), Class),
    pin(Terms, Class).

pin_implied([], _) --> [].
pin_implied([V|Vs], Class) --> pin_if_stuck(V, 1, Class), pin_if_stuck(V, -1, Class), pin_implied(Vs, Class).

% V may be at the bound from which a direction leads away, and unable to leave it.
pin_if_stuck(V, Direction, Class) -->
    (   { \+ is_fixed(V), Back is -Direction, \+ can_move(V, Back) }
    ->  { own_row(V, Own), signed(Own, Direction, Row), row_value(Row, Value), climb(Row, Value, Class, Result) },
        ( { Result = top(row(_, Terms), _) } -> pin(Terms, Class) ; [] )
    ;   []
    ).

% A fixed variable is within its bounds, but may be on a strict one.
is_allowed(v(_, row(Value, _), Low, High, _, _, _, Notes)) :-
    ( Low = b(Least, strict) -> difference(Value, Least, Above), Above > 0 ; true ),
    ( High = b(Most, strict) -> difference(Most, Value, Below), Below > 0 ; true ),
    not_excluded(Notes, Value).

not_excluded([], _).
not_excluded([Note|Notes], Value) :-
    ( Note = excluded(Other) -> difference(Value, Other, Distance), Distance =\= 0 ; true ),
    not_excluded(Notes, Value).
