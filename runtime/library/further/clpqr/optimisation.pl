% Extremes of linear expressions. Direction is 1 for the greatest value and -1 for the least.

% Calls Goal, which is one of the library's, again once Expression is linear.
when_linear(Expression, Goal, Now) :-
    require_acyclic(Expression),
    normal_form(Expression, Form),
    ( Form = linear(_, _) -> call(Now) ; term_variables(Form, Xs), delay(Goal, Xs) ).

expression_row(Expression, Row, Class) :-
    normal_form(Expression, Form),
    ( Form = linear(C, Pairs) -> linear_row(C, Pairs, Row, Class) ; instantiation_error(Expression) ).

% Moves the solution to where the row is extreme, and fails if there is no such place.
summit(Row, Direction, Class, Top, Extreme) :-
    signed(Row, Direction, Rising),
    climb(Rising, none, Class, Result),
    Result = top(Top, Height),
    Value is Direction * Height,
    result(Value, Extreme).

extremum(Direction, Expression, Extreme, Vector, Vertex) :-
    must_be(list, Vector),
    require_acyclic(Vector),
    findall(Value-Values, visit_summit(Direction, Expression, Value, Vector, Values), [Found-Coordinates]),
    post(Extreme = Found),
    Vertex = Coordinates.

% The caller undoes all this, so the rows of the free variables are left behind.
visit_summit(Direction, Expression, Extreme, Vector, Vertex) :-
    maplist(expression_row, Vector, Rows, _),
    expression_row(Expression, Row, Class),
    arg(4, Class, Bounded),
    setarg(3, Class, Bounded),
    summit(Row, Direction, Class, _, Extreme),
    maplist(row_value, Rows, Values),
    maplist(result, Values, Vertex).

optimise(Direction, Expression) :-
    expression_row(Expression, Row, Class),
    summit(Row, Direction, Class, Top, _),
    collapse(Top, Class, Fixed, []),
    settle(Fixed).

% Branch and bound. A value within Margin of an integer counts as one.
integer_infimum(Integers, Expression, Infimum, Vertex, Margin) :-
    must_be(list, Integers),
    require_acyclic(Integers),
    Best = best(none),
    \+ ( maplist(round_bounds, Integers), branch(Integers, Expression, Margin, Best), fail ),
    Best = best(Least-Values),
    post(Infimum = Least),
    Vertex = Values.

round_bounds(X) :-
    (   tableau_variable(X, v(_, _, Low, High, _, _, _, _))
    ->  round_bound(Low, 1, X), round_bound(High, -1, X)
    ;   true
    ).

round_bound(none, _, _).
round_bound(b(Limit, Kind), Direction, X) :-
    Nearest is round(Limit),
    difference(Nearest, Limit, Gap),
    ( ( Gap * Direction > 0 ; Gap =:= 0, Kind == weak ) -> Rounded = Nearest ; Rounded is Nearest + Direction ),
    post(Direction * X >= Direction * Rounded).

branch(Integers, Expression, Margin, Best) :-
    expression_row(Expression, Row, Class),
    summit(Row, -1, Class, _, Cost),
    ( Best = best(Least-_) -> difference(Cost, Least, Change), Change < 0 ; true ),
    maplist(present_value, Integers, Values),
    pairs_keys_values(Pairs, Integers, Values),
    (   member(X-Value, Pairs), is_fractional(Value, Margin)
    ->  Below is floor(Value),
        ( post(X =< Below) ; post(X >= Below + 1) ),
        branch(Integers, Expression, Margin, Best)
    ;   \+ \+ maplist(post_value, Pairs)
    ->  maplist(nearest_integer, Values, Vertex),
        nb_setarg(1, Best, Cost-Vertex)
    ;   % The vertex is on a strict bound, or breaks a disequation or a delayed constraint.
        once(( member(X-Value, Pairs), \+ \+ post(X =\= Value) )),
        Nearest is round(Value),
        ( post(X =< Nearest - 1) ; post(X = Nearest) ; post(X >= Nearest + 1) ),
        branch(Integers, Expression, Margin, Best)
    ).

is_fractional(Value, Margin) :- Nearest is round(Value), difference(Value, Nearest, Distance), abs(Distance) > Margin.

present_value(Expression, Value) :- expression_row(Expression, Row, _), row_value(Row, Value).

post_value(X-Value) :- post(X = Value).

nearest_integer(Value, Integer) :- Integer is round(Value).
