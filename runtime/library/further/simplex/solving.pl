% Puts a program into a tableau, with a variable for the left side of each constraint, and finds its optimum.

solve(program(Numbers, Latest, Integral), Direction, Objective, Solved) :-
    reverse(Latest, Constraints),
    foldl(constraint_pairs, Constraints, Pairs, Objective),
    pairs_keys(Pairs, Mentioned),
    sort(Integral, Integers),
    append(Integers, Mentioned, Repeating),
    sort(Repeating, Names),
    Best = best(none),
    \+ ( optimum(Names, Constraints, Integers, Direction, Objective, Best), fail ),
    Best = best(found(Height, Values, Rates)),
    Exact is Direction * Height,
    reported(Numbers, Exact, Value),
    maplist(reported_value(Numbers, Integers), Names, Values, Reported),
    list_to_assoc(Reported, Assoc),
    foldl(price(Numbers, Direction), Constraints, Rates, Prices, []),
    Solved = solved(Value, Assoc, Prices).

constraint_pairs(constraint(_, Pairs, _, _), All, Rest) :- append(Pairs, Rest, All).

reported(rationals, Value, Value).
reported(floats, Value, Float) :- Float is float(Value).

reported_value(Numbers, Integers, Name, Value, Name-Reported) :-
    ( Numbers == floats, \+ ord_memberchk(Name, Integers) -> Reported is float(Value) ; Reported = Value ).

price(Numbers, Direction, constraint(Label, _, _, _), Rate) -->
    ( { Label = named(Name) } -> { Exact is Direction * Rate, reported(Numbers, Exact, Price) }, [Name-Price] ; [] ).

optimum(Names, Constraints, Integers, Direction, Objective, Best) :-
    new_class(Class),
    maplist(new_unknown(Class), Names, Unknowns),
    pairs_keys_values(Named, Names, Unknowns),
    list_to_assoc(Named, Table),
    maplist(impose(Table, Class), Constraints, Sides),
    pairs_row(Objective, Table, Row),
    signed(Row, Direction, Rising),
    new_variable(Class, Rising, none, Goal),
    maplist(unknown(Table), Integers, Whole),
    branch(Goal, Whole, Unknowns, Sides, Best).

new_unknown(Class, Name, V) :- new_variable(Class, parameter, Name, V), setarg(3, V, b(0, weak)), enlist(V, 0).

unknown(Table, Name, V) :- get_assoc(Name, Table, V).

% The last name is added first, as rows are cheap to extend at the front.
pairs_row(Pairs, Table, Row) :- sort(1, @>=, Pairs, Descending), foldl(add_pair(Table), Descending, row(0, []), Row).

add_pair(Table, Name-K, Row0, Row) :-
    ( K =:= 0 -> Row = Row0 ; unknown(Table, Name, V), own_row(V, Own), add_row(Own, K, Row0, Row) ).

impose(Table, Class, constraint(_, Pairs, Relation, Limit), Side) :-
    pairs_row(Pairs, Table, Row),
    new_variable(Class, Row, none, Side),
    row_value(Row, Value),
    enlist(Side, Value),
    ( Relation == (=<) -> true ; restrict(Side, 1, Limit) ),
    ( Relation == (>=) -> true ; restrict(Side, -1, Limit) ).

restrict(V, Direction, Limit) :-
    reach(V, Direction, Limit, Result),
    bound_slot(Direction, Slot),
    setarg(Slot, V, b(Limit, weak)),
    ( Result == past -> true ; anchor(V) ).

% Branch and bound: Best keeps the highest solution so far in which the variables of Whole are integers.
branch(Goal, Whole, Unknowns, Sides, Best) :-
    Goal = v(_, Row, _, _, _, Class, _, _),
    climb(Row, none, Class, Result),
    Result = top(row(_, Terms), Height),
    ( Best = best(found(Highest, _, _)) -> Height > Highest ; true ),
    (   member(V, Whole), arg(5, V, Value), \+ integer(Value)
    ->  Below is floor(Value),
        Above is Below + 1,
        ( restrict(V, -1, Below) ; restrict(V, 1, Above) ),
        branch(Goal, Whole, Unknowns, Sides, Best)
    ;   maplist(arg(5), Unknowns, Values),
        maplist(rate(Terms), Sides, Rates),
        nb_setarg(1, Best, found(Height, Values, Rates))
    ).

rate(Terms, Side, Rate) :- arg(1, Side, Id), ( coefficient(Terms, Id, K) -> Rate = K ; Rate = 0 ).
