% A row, row(Constant, Terms), is a sum over variables of the tableau. Each term is t(Variable, Coefficient), no
% coefficient is zero, and the ids of the variables ascend.

% Sum is K*Row + Other.
add_row(row(C, Terms), K, row(D, Others), row(E, Sum)) :- add_product(D, K, C, E), add_scaled(Terms, K, Others, Sum).

add_scaled([], _, Terms, Terms).
add_scaled([t(V, A)|Terms], K, Others, Sum) :- arg(1, V, Id), add_from(Others, Id, V, A, Terms, K, Sum).

add_from([], _, V, A, Terms, K, [t(V, Product)|Sum]) :- Product is K*A, scaled_terms(Terms, K, Sum).
add_from([Other|Others], Id, V, A, Terms, K, Sum) :-
    Other = t(W, B),
    arg(1, W, OtherId),
    (   OtherId < Id
    ->  Sum = [Other|Rest],
        add_from(Others, Id, V, A, Terms, K, Rest)
    ;   OtherId =:= Id
    ->  add_product(B, K, A, Coefficient),
        ( Coefficient =:= 0 -> Sum = Rest ; Sum = [t(V, Coefficient)|Rest] ),
        add_scaled(Terms, K, Others, Rest)
    ;   Product is K*A,
        Sum = [t(V, Product)|Rest],
        add_scaled(Terms, K, [Other|Others], Rest)
    ).

scaled(row(C, Terms), K, row(D, Scaled)) :- D is K*C, scaled_terms(Terms, K, Scaled).

scaled_terms([], _, []).
scaled_terms([t(V, A)|Terms], K, [t(V, Product)|Scaled]) :- Product is K*A, scaled_terms(Terms, K, Scaled).

% Sign is 1 or -1.
signed(Row, Sign, Signed) :- ( Sign > 0 -> Signed = Row ; minus_one(K), scaled(Row, K, Signed) ).

coefficient([t(V, A)|Terms], Id, K) :-
    arg(1, V, Own),
    ( Own < Id -> coefficient(Terms, Id, K) ; Own =:= Id, K = A ).

without([Term|Terms], Id, Rest) :-
    Term = t(V, _),
    ( arg(1, V, Id) -> Rest = Terms ; Rest = [Term|More], without(Terms, Id, More) ).

% Puts a row in the place of a variable. Fails if the variable does not occur.
replaced(row(C, Terms), Id, Definition, Row) :-
    coefficient(Terms, Id, K),
    without(Terms, Id, Rest),
    add_row(Definition, K, row(C, Rest), Row).

% Where the row is zero, V equals Definition.
solved_for(V, row(C, Terms), Definition) :-
    arg(1, V, Id),
    coefficient(Terms, Id, K),
    without(Terms, Id, Rest),
    (   Rest == []
    ->  Negated is -C, quotient(Negated, K, Value), Definition = row(Value, [])
    ;   quotient(-1, K, Factor), scaled(row(C, Rest), Factor, Definition)
    ).

row_value(row(C, Terms), Value) :- terms_value(Terms, C, Value).

terms_value([], Value, Value).
terms_value([t(V, K)|Terms], Value0, Value) :-
    arg(5, V, Own),
    add_product(Value0, K, Own, Value1),
    terms_value(Terms, Value1, Value).

% The last variable of the terms that passes a test.
last_such([t(V, _)|Terms], Test, Last) :- ( last_such(Terms, Test, Later) -> Last = Later ; call(Test, V), Last = V ).
