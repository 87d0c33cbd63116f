% Ties Prolog's variables to those of the tableau. Each is the attribute of its owner, and has these notes:
%
%     excluded(Number)       a value that it may not have
%     delayed(Done, Goal)    tried again when it is bound, unless another variable has bound Done
%     before(Variable)       from ordering/1
%     hidden                 to be left out of the answer

% Unifying two owners leaves one of their variables without any.
is_owned(V) :- arg(7, V, X), tableau_variable(X, Own), same_term(Own, V).

adopt(X, V) :-
    solver(Solver),
    ( rival(Rival, Ours, Theirs), get_attr(X, Rival, _) -> permission_error(Ours, Theirs, X) ; put_attr(X, Solver, V) ).

declare(X, V) :- ( tableau_variable(X, Known) -> V = Known ; new_class(Class), declare_in(Class, X, V) ).

declare_in(Class, X, V) :- new_variable(Class, unused, X, V), adopt(X, V).

% The row of the constant C and a list of Variable-Coefficient, whose variables all come to be in one class.
% New ones get their ids by age, so an equation defines the youngest.
linear_row(C, Pairs, Row, Class) :-
    join_known(Pairs, none, Joined, Unknown),
    ( Joined == none -> new_class(Class) ; Class = Joined ),
    sort(Unknown, New),
    declare_all(New, Class),
    add_pairs(Pairs, row(C, []), Row).

join_known([], Class, Class, []).
join_known([X-_|Pairs], Class0, Class, Unknown) :-
    (   tableau_variable(X, V)
    ->  Unknown = Rest, join_class_of(V, Class0, Class1)
    ;   Unknown = [X|Rest], Class1 = Class0
    ),
    join_known(Pairs, Class1, Class, Rest).

% A fixed variable may have left its class.
join_class_of(V, Class0, Class) :-
    (   is_fixed(V) -> Class = Class0
    ;   Class0 == none -> arg(6, V, Class)
    ;   arg(6, V, Own), join(Class0, Own, Class)
    ).

declare_all([], _).
declare_all([X|Xs], Class) :- declare_in(Class, X, _), declare_all(Xs, Class).

add_pairs([], Row, Row).
add_pairs([X-K|Pairs], Row0, Row) :-
    ( K =:= 0 -> Row1 = Row0 ; tableau_variable(X, V), own_row(V, Own), add_row(Own, K, Row0, Row1) ),
    add_pairs(Pairs, Row1, Row).

post_linear(Relation, C, Pairs) :-
    (   Pairs == []
    ->  holds(Relation, C)
    ;   Relation == (=), Pairs = [X-K], \+ attvar(X), K =\= 0
    ->  Negated is -C, quotient(Negated, K, Value), result(Value, X)
    ;   Relation \== (=), Pairs = [X-K], K =\= 0, tableau_variable(X, V), arg(2, V, row(_, [_, _|_]))
    ->  constrain_variable(Relation, V, K, C, Fixed, []), settle(Fixed)
    ;   linear_row(C, Pairs, Row, Class), constrain(Relation, Row, Class, Fixed, []), settle(Fixed)
    ).

% Binding an owner may run any goal, so it waits until the tableau is in order.
settle(Fixed) :- ( Fixed == [] -> true ; maplist(is_allowed, Fixed), maplist(bind_owner, Fixed), maplist(wake, Fixed) ).

bind_owner(V) :-
    (   is_owned(V)
    ->  V = v(_, row(Value, _), _, _, _, _, X, _), solver(Solver), del_attr(X, Solver), result(Value, X)
    ;   true
    ).

delay(Goal, Xs) :- maplist(delay_on(delayed(_, Goal)), Xs).

delay_on(Note, X) :- declare(X, V), note(V, Note).

wake(V) :- arg(8, V, Notes), wake_oldest_first(Notes).

wake_oldest_first([]).
wake_oldest_first([Note|Notes]) :-
    wake_oldest_first(Notes),
    ( Note = delayed(Done, Goal), var(Done) -> Done = done, call(Goal) ; true ).

attr_unify_hook(V, Other) :-
    (   nonvar(Other)
    ->  require_value(Other), scalar(Other, Value), equate(V, row(Value, []), none)
    ;   tableau_variable(Other, W)
    ->  join_class_of(W, none, Class), own_row(W, Row), equate(V, Row, Class)
    ;   adopt(Other, V), ( is_fixed(V) -> bind_owner(V) ; true )
    ).

equate(V, Other, OtherClass) :-
    join_class_of(V, OtherClass, Class),
    own_row(V, Own),
    add_row(Other, -1, Own, Row),
    constrain(=, Row, Class, Fixed, []),
    settle(Fixed),
    wake(V).

solver_of(X, Solver) :- member(Solver, [clpq, clpr]), get_attr(X, Solver, _), !.
