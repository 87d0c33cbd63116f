% reify(Formula, B): B, a variable, 0 or 1, is the truth of Formula. A truth that is known is passed down, so that
% what must hold is imposed directly.

reify(Formula, B) :-
    (   ( var(Formula) ; Formula == 0 ; Formula == 1 )
    ->  boolean(Formula),
        B = Formula
    ;   connective(Formula, P, IfP, Q, IfQ, Then)
    ->  reify_either(Formula, P, IfP, Q, IfQ, B, Then)
    ;   reify_other(Formula, B)
    ).

boolean(B) :- within(B, 0, 1, Queue, End), run(Queue, End).

% connective(Formula, P, IfP, Q, IfQ, Then): the truth of Formula is Then just if that of P is IfP or that of Q is IfQ.
connective(P #\/ Q, P, 1, Q, 1, 1).
connective(P #/\ Q, P, 0, Q, 0, 0).
connective(P #==> Q, P, 0, Q, 1, 1).
connective(Q #<== P, P, 0, Q, 1, 1).

reify_either(Formula, P, IfP, Q, IfQ, B, Then) :-
    (   integer(B), B =\= Then
    ->  NotP is 1 - IfP, reify(P, NotP),
        NotQ is 1 - IfQ, reify(Q, NotQ)
    ;   membership(Formula, X, Range)
    ->  reify_other(X in Range, B)
    ;   reify(P, TruthP),
        reify(Q, TruthQ),
        post_reified(either(TruthP, IfP, TruthQ, IfQ, B, Then), B, [TruthP, TruthQ], value)
    ).

% A disjunction of values for one variable is a domain.
membership(Formula, _, _) :- var(Formula), !, fail.
membership(X #= N, X, N) :- var(X), integer(N).
membership(X in Range, X, Range) :- var(X).
membership(P #\/ Q, X, Left \/ Right) :- membership(P, X, Left), membership(Q, Y, Right), X == Y.

reify_other(#\ P, B) :-
    !,
    ( integer(B) -> Not is 1 - B, reify(P, Not) ; reify(P, Not), impose(#=, Not + B, 1) ).
reify_other(P #<==> Q, B) :-
    !,
    (   B \== 1 -> reify(P, X), reify(Q, Y), reify(X #= Y, B)
    ;   compound(P) -> reify(Q, X), reify(P, X)
    ;   reify(P, X), reify(Q, X)
    ).
reify_other(P #\ Q, B) :- !, reify(P, X), reify(Q, Y), reify(X #\= Y, B).
reify_other(X in Range, B) :-
    !,
    require_integer(X),
    range_domain(Range, Domain),
    post_reified(inside(X, Domain, B), B, [X], domain).
reify_other(X in_set Set, B) :- !, fdset_to_range(Set, Range), reify_other(X in Range, B).
reify_other(tuples_in(Tuples, Relation), B) :-
    !,
    must_be(list(list(integer)), Relation),
    require_list(Tuples),
    foldl(and_among(Relation), Tuples, 1, Formula),
    reify(Formula, B).
reify_other(Formula, B) :-
    (   Formula =.. [Comparison, Left, Right], comparison(Comparison, _, _, _, _)
    ->  ( B == 1 -> impose(Comparison, Left, Right) ; reify_comparison(Comparison, Left, Right, B) )
    ;   ( Formula = ?(X) ; Formula = #(X) )
    ->  require_integer(X),
        reify(X, B)
    ;   domain_error(clpfd_reifiable_expression, Formula)
    ).

and_among(Rows, Tuple, P, P #/\ Q) :- foldl(or_row(Tuple), Rows, 0, Q).

or_row(Tuple, Row, P, Formula) :- ( foldl(and_equal, Tuple, Row, 1, Q) -> Formula = ( P #\/ Q ) ; Formula = P ).

and_equal(X, N, P, P #/\ X #= N).

% A comparison is false where one of its sides has no value.
reify_comparison(Comparison, Left, Right, B) :-
    total(Left, TotalLeft, 1, DefinedLeft),
    total(Right, TotalRight, DefinedLeft, Defined),
    linear_constraint(Comparison, TotalLeft, TotalRight, Linear),
    Linear = linear(Relation, Terms, _),
    pairs_keys(Terms, Xs),
    ( Relation == le -> Event = bounds ; Event = domain ),
    both(Defined, Holds, B),
    post_reified(reified(Linear, Holds), Holds, Xs, Event).

total(Expression, Total, Defined0, Defined) :-
    (   compound(Expression)
    ->  Expression =.. [Name|Arguments],
        foldl(total, Arguments, Totals, Defined0, Defined1),
        Rebuilt =.. [Name|Totals],
        (   partial(Rebuilt, _, _, _),
            maplist(value, Totals, Values),
            Operation =.. [Name|Values],
            partial(Operation, Condition, Truth, Guarded)
        ->  reify(Condition, Truth),
            ( Truth == 1 -> Total = Operation ; Total = Guarded ),
            both(Defined1, Truth, Defined)
        ;   Total = Rebuilt,
            Defined = Defined1
        )
    ;   Total = Expression,
        Defined = Defined0
    ).

both(P, Q, B) :- ( P == 1 -> B = Q ; reify(P #/\ Q, B) ).

post_reified(Constraint, B, Xs, Event) :-
    within(B, 0, 1, Queue, Q),
    post(Constraint, [B|Xs], Event, Q, End),
    run(Queue, End).

decide(P, B, Truth, Q0, Q) :- setarg(1, P, dead), assign(B, Truth, Q0, Q).

reified(linear(Relation, Terms, C0), B, P, Q0, Q) :-
    survey(Terms, C0, Open, C, Least, NoLeast, Most, NoMost),
    (   integer(B)
    ->  setarg(1, P, dead),
        maplist(open_term, Open, Unknown),
        ( B == 1 -> post_linear(Relation, Unknown, C, Q0, Q) ; post_negation(Relation, Unknown, C, Q0, Q) )
    ;   Open == []
    ->  ( holds(Relation, C) -> decide(P, B, 1, Q0, Q) ; decide(P, B, 0, Q0, Q) )
    ;   Relation == le
    ->  (   NoMost == 0, Most =< C -> decide(P, B, 1, Q0, Q)
        ;   NoLeast == 0, Least > C -> decide(P, B, 0, Q0, Q)
        ;   Q = Q0
        )
    ;   ( NoLeast == 0, Least > C ; NoMost == 0, Most < C ; in_hole(Open, C) )
    ->  ( Relation == eq -> decide(P, B, 0, Q0, Q) ; decide(P, B, 1, Q0, Q) )
    ;   Q = Q0
    ).

open_term(t(X, A, _, _), X-A).

post_negation(eq, Terms, C) --> post_linear(ne, Terms, C).
post_negation(ne, Terms, C) --> post_linear(eq, Terms, C).
post_negation(le, Terms, C) -->
    { maplist(divided_term(-1), Terms, Negated), Beyond is -C - 1 },
    post_linear(le, Negated, Beyond).

% The domains of one or two terms keep their sum from being C.
in_hole([t(X, A, _, _)|Open], C) :-
    (   Open == []
    ->  solutions(eq, A, C, Needed)
    ;   Open = [t(Y, B, _, _)], abs(A*B) =:= 1,
        domain(Y, DomainY), Sign is -A*B, Offset is A*C,
        image(DomainY, Sign, Offset, Needed)
    ),
    domain(X, Domain),
    \+ overlap(Domain, Needed).

inside(X, Allowed, B, P, Q0, Q) :-
    (   B == 1
    ->  setarg(1, P, dead), restrict(X, Allowed, Q0, Q)
    ;   B == 0
    ->  setarg(1, P, dead), complement(Allowed, Others), restrict(X, Others, Q0, Q)
    ;   domain(X, Domain),
        intersect(Domain, Allowed, Common),
        ( Common == [] -> decide(P, B, 0, Q0, Q) ; Common == Domain -> decide(P, B, 1, Q0, Q) ; Q = Q0 )
    ).

% Z is C just if X is A or Y is B.
either(X, A, Y, B, Z, C, P, Q0, Q) :-
    (   ( X == A ; Y == B ) -> decide(P, Z, C, Q0, Q)
    ;   integer(X), integer(Y) -> Not is 1 - C, decide(P, Z, Not, Q0, Q)
    ;   var(Z) -> Q = Q0
    ;   Z \== C -> NotA is 1 - A, NotB is 1 - B, decide(P, X, NotA, Q0, Q1), assign(Y, NotB, Q1, Q)
    ;   integer(X) -> decide(P, Y, B, Q0, Q)
    ;   integer(Y) -> decide(P, X, A, Q0, Q)
    ;   Q = Q0
    ).

%! zcompare(?Order, ?X, ?Y)
%  Order is <, = or >, as the integer X is less than, equal to or greater than Y.
%  ?- _X #> 5, zcompare(Order, _X, 0).
%  Order = >
zcompare(Order, X, Y) :-
    (   nonvar(Order)
    ->  require_integers([X, Y]),
        impose_order(Order, X, Y)
    ;   integer(X), integer(Y)
    ->  compare(Order, X, Y)
    ;   settle(post(order(Order, X, Y), [X, Y], bounds)),
        ( var(Order) -> freeze(Order, zcompare(Order, X, Y)) ; true )
    ).

impose_order(<, X, Y) :- impose(#<, X, Y).
impose_order(=, X, Y) :- impose(#=, X, Y).
impose_order(>, X, Y) :- impose(#>, X, Y).

order(Order, X, Y, P) -->
    { bounds(X, MinX, MaxX), bounds(Y, MinY, MaxY) },
    (   { X == Y -> Known = (=) ; MaxX < MinY -> Known = (<) ; MinX > MaxY -> Known = (>) }
    ->  retire(P),
        [later(Order = Known)]
    ;   []
    ).
