% The constraints on some variables, as terms. Finding them ruins the tableau, so the caller backtracks afterwards.
% The owner of a variable that may appear in them is replaced by shown(Rank, Owner).

projection(Targets, Names, Constraints) :-
    must_be(list(var), Targets),
    must_be(list, Names),
    findall(Copy, projected_copy(Targets, Copy), [Names-Found]),
    Constraints = Found.

projected_copy(Targets, Copy) :-
    include(is_constrained, Targets, Xs),
    gather(Xs, Class, Delayed),
    project(Xs, Class, Delayed, Constraints),
    copy_term_nat(Targets-Constraints, Copy).

is_constrained(X) :- tableau_variable(X, _).

project_attributes(Shown, Attributed) :-
    sort(Shown, Kept),
    sort(Attributed, All),
    ord_subtract(All, Kept, Others),
    maplist(hide, Others).

% The goals of another module may mention the variable.
hide(X) :- ( tableau_variable(X, V), get_attrs(X, att(_, _, [])) -> note(V, hidden) ; true ).

is_hidden(V) :- arg(8, V, Notes), memberchk(hidden, Notes).

% The first variable of a class speaks for all of it, and takes the attributes of the others away.
attribute_goals(X) -->
    (   { tableau_variable(X, V), \+ is_hidden(V) }
    ->  { gather([X], Class, Delayed),
          members_by_id(Class, Members),
          include(is_owned, Members, Owned),
          exclude(is_hidden, Owned, Visible),
          maplist(arg(7), Owned, Owners),
          maplist(arg(7), Visible, Xs),
          project(Xs, Class, Delayed, Constraints),
          solver(Solver),
          maplist(disown(Solver), Owners)
        },
        ( { Constraints == [] } -> [] ; { conjunction(Constraints, Conjunction) }, [{Conjunction}] ),
        foldl(waiting_goal(Solver), Delayed)
    ;   []
    ).

disown(Solver, X) :- del_attr(X, Solver).

conjunction([Goal|Goals], Conjunction) :-
    ( Goals == [] -> Conjunction = Goal ; Conjunction = (Goal, Rest), conjunction(Goals, Rest) ).

waiting_goal(Solver, Goal) --> ( { Goal = post(_, _) } -> [] ; [Solver:Goal] ).

% Joins the classes of the variables, and those that delayed goals connect with them.
gather(Xs, Class, Delayed) :- new_class(Empty), gather(Xs, Empty, Class, Delayed).

gather(Xs, Class0, Class, Delayed) :-
    foldl(join_owner, Xs, Class0, Class1),
    members_by_id(Class1, Members),
    foldl(take_delayed, Members, Goals, []),
    (   Goals == []
    ->  Class = Class1, Delayed = []
    ;   term_variables(Goals, Ys), append(Goals, More, Delayed), gather(Ys, Class1, Class, More)
    ).

join_owner(X, Class0, Class) :- ( tableau_variable(X, V) -> join_class_of(V, Class0, Class) ; Class = Class0 ).

members_by_id(c(_, _, Members, _), Sorted) :- exclude(is_fixed, Members, Open), sort(1, @<, Open, Sorted).

take_delayed(V) --> { arg(8, V, Notes), reverse(Notes, Oldest) }, foldl(take_note, Oldest).

take_note(Note) --> ( { Note = delayed(Done, Goal), var(Done) } -> { Done = done }, [Goal] ; [] ).

project(Xs, Class, Delayed, Constraints) :-
    term_variables(Xs-Delayed, Mentioned),
    include(is_constrained, Mentioned, Constrained),
    arranged(Constrained, Targets),
    foldl(show_owner, Targets, 0, Rank),
    members_by_id(Class, Members),
    include(matters, Members, Vs),
    setarg(3, Class, Vs),
    maplist(update_value, Vs),
    include(is_shown, Vs, Shown),
    maplist(define_by_shown, Shown),
    foldl(disequations, Vs, Disequations, []),
    foldl(show_parameters, Disequations, Rank, _),
    foldl(inequalities, Vs, Bounds, []),
    eliminate_others(Bounds, is_shown, Inequalities),
    phrase(( foldl(inequality_term, Inequalities), foldl(equation_term, Shown),
             foldl(disequation_term, Disequations), foldl(delayed_term, Delayed)
           ), Constraints).

show_owner(X, Rank, Next) :- tableau_variable(X, V), setarg(7, V, shown(Rank, X)), Next is Rank + 1.

is_shown(V) :- arg(7, V, Owner), compound(Owner), Owner = shown(_, _).

matters(V) :- ( is_shown(V) -> true ; \+ is_free(V) -> true ; arg(8, V, Notes), memberchk(excluded(_), Notes) ).

update_value(V) :- own_row(V, Row), row_value(Row, Value), setarg(5, V, Value).

define_by_shown(V) :-
    (   arg(2, V, row(_, Terms)), ( last_such(Terms, is_free_local, Local) ; last_such(Terms, is_local, Local) )
    ->  pivot(V, Local, _)
    ;   true
    ).

is_local(V) :- \+ is_shown(V).

is_free_local(V) :- is_free(V), is_local(V).

% A free local variable can always avoid a value. A bounded one may not be able to, and has to be shown.
disequations(V) -->
    { own_row(V, Row), Row = row(_, Terms), arg(8, V, Notes), reverse(Notes, Oldest) },
    ( { last_such(Terms, is_free_local, _) } -> [] ; foldl(disequation(Row), Oldest) ).

disequation(row(C, Terms), Note) --> ( { Note = excluded(N) } -> { difference(C, N, D) }, [row(D, Terms)] ; [] ).

show_parameters(row(_, Terms), Rank0, Rank) :- foldl(show_parameter, Terms, Rank0, Rank).

show_parameter(t(V, _), Rank, Next) :- ( is_shown(V) -> true ; setarg(7, V, shown(Rank, _)) ), Next is Rank + 1.

inequalities(V) --> { V = v(_, _, Low, High, _, _, _, _) }, inequality(Low, 1, V), inequality(High, -1, V).

inequality(none, _, _) --> [].
inequality(b(Limit, Kind), Direction, V) -->
    { own_row(V, row(C, Terms)), difference(C, Limit, D), signed(row(D, Terms), Direction, Row) },
    [Row-Kind].

inequality_term(Row-Kind) -->
    { sides(Row, Sign, Left, Right), once(inequality_name(Kind, Sign, Name)), Term =.. [Name, Left, Right] },
    [Term].

inequality_name(weak, 1, >=).
inequality_name(weak, -1, =<).
inequality_name(strict, 1, >).
inequality_name(strict, -1, <).

disequation_term(Row) --> { sides(Row, _, Left, Right) }, [Left =\= Right].

equation_term(V) -->
    (   { V = v(_, row(C, Terms), _, _, _, _, shown(_, X), _) }
    ->  { ranked_pairs(Terms, Pairs), sum_term(C, Pairs, Sum) },
        [X = Sum]
    ;   []
    ).

delayed_term(Goal) -->
    ( { Goal = post(Relation, Sum) } -> { zero(Zero), Term =.. [Relation, Sum, Zero] }, [Term] ; [] ).

% The row is a multiple, with that sign, of Left - Right, whose first coefficient is 1.
sides(row(C, Terms), Sign, Left, Right) :-
    ranked_pairs(Terms, Pairs),
    Pairs = [_-K|_],
    ( K > 0 -> Sign = 1 ; Sign = -1 ),
    quotient(1, K, Factor),
    add_multiples(Pairs, Factor, [], Scaled),
    sum_term(0, Scaled, Left),
    Negated is -C,
    quotient(Negated, K, Limit),
    result(Limit, Right).

ranked_pairs(Terms, Pairs) :- maplist(ranked_pair, Terms, Ranked), keysort(Ranked, Sorted), pairs_values(Sorted, Pairs).

ranked_pair(t(V, K), Rank-(X-K)) :- arg(7, V, shown(Rank, X)).

order_variables(Order) :-
    (   var(Order) -> instantiation_error(Order)
    ;   ( Order = (X < Y) ; Order = (Y > X) ) -> order_pair(X, Y)
    ;   must_be(list, Order), order_list(Order)
    ).

order_list([]).
order_list([X|Xs]) :- maplist(order_pair(X), Xs), order_list(Xs).

order_pair(X, Y) :- ( var(X), var(Y) -> declare(X, V), declare(Y, _), note(V, before(Y)) ; true ).

% The variables keep their order as far as ordering/1 allows.
arranged(Xs, Arranged) :-
    foldl(successors, Xs, Later, []),
    (   Later == []
    ->  Arranged = Xs
    ;   select(X, Xs, Rest), \+ ( member(Y, Later), Y == X )
    ->  Arranged = [X|More], arranged(Rest, More)
    ;   throw(unsatisfiable_ordering)
    ).

successors(X) --> { tableau_variable(X, V), arg(8, V, Notes) }, foldl(successor(X), Notes).

successor(X, Note) --> ( { Note = before(Y), Y \== X } -> [Y] ; [] ).
