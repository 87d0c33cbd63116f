% The goals that stand for the constraints on a variable. A propagator is marked as it is shown, so that its other
% variables do not show it again; the caller undoes that by backtracking.

attribute_goals(X) -->
    { get_attr(X, clpfd, State), arg(3, State, Domain), watchers(State, Propagators) },
    (   { complement(Domain, []), member(p(Status, _, Constraint), Propagators), Status \== dead,
          goal_of(Constraint, _)
        }
    ->  []
    ;   { domain_range(Domain, Range) },
        [clpfd:(X in Range)]
    ),
    residual_goals(Propagators).

residual_goals([]) --> [].
residual_goals([P|Propagators]) -->
    (   { P = p(Status, _, Constraint), Status \== dead, Status \== shown, goal_of(Constraint, Goal) }
    ->  { setarg(1, P, shown) },
        ( { Constraint = custom(_) } -> [Goal] ; { marked_goal(Goal, Marked) }, [clpfd:Marked] )
    ;   []
    ),
    residual_goals(Propagators).

goal_of(stated(Goal), Goal).
goal_of(custom(Goal), Goal).
goal_of(differ(X, Y, C), X #\= Right) :- var(X), var(Y), X \== Y, sum_term(Y, C, Right).
goal_of(apart(X, Y, C), abs(X - Y) #\= C) :- var(X), var(Y).
goal_of(below(X, Y, C), Goal) :- ( C == 0 -> Goal = ( Y #>= X ) ; Goal = ( X #=< Y + C ) ).
goal_of(offset(X, Sign, Y, C), Goal) :-
    (   Sign < 0 -> Goal = ( X + Y #= C )
    ;   C > 0 -> Goal = ( Y + C #= X )
    ;   K is -C, Goal = ( X + K #= Y )
    ).
goal_of(linear(Relation, Terms, C0), Goal) :-
    survey(Terms, C0, Open, C, _, _, _, _),
    foldl(add_to_side, Open, 0-0, Positive-Negative),
    K is -C,
    (   Positive == 0 -> Left = K, Right = Negative
    ;   ( Negative == 0 ; C >= 0 ) -> Left = Positive, sum_term(Negative, C, Right)
    ;   Left = Positive + K, Right = Negative
    ),
    once(comparison(Name, Relation, 1, 0, _)),
    (   ( integer(Left) ; Relation == eq, C == 0, var(Left), compound(Right) )
    ->  ( Relation == le -> Goal = ( Right #>= Left ) ; Goal =.. [Name, Right, Left] )
    ;   Goal =.. [Name, Left, Right]
    ).
goal_of(result(Operation, Z), Goal) :-
    (   Operation = X * Y, X == Y -> Goal = ( X^2 #= Z )
    ;   functor(Operation, Name, _), memberchk(Name, [abs, min, max]) -> Goal = ( Z #= Operation )
    ;   Goal = ( Operation #= Z )
    ).
goal_of(reified(Linear, B), Goal #<==> B) :-
    goal_of(Linear, Stated),
    ( Stated = ( Left #=< Right ), var(Right) -> Goal = ( Right #>= Left ) ; Goal = Stated ).
goal_of(inside(X, Domain, B), X in Range #<==> B) :- domain_range(Domain, Range).
goal_of(either(X, IfX, Y, IfY, B, Then), Goal) :-
    once(connective(Formula, X, IfX, Y, IfY, Then)),
    ( B == 1 -> Goal = Formula ; Goal = ( Formula #<==> B ) ).
goal_of(order(Order, X, Y), zcompare(Order, X, Y)) :- var(Order).
goal_of(selection(Index, Xs, X), element(Index, Xs, X)).
goal_of(rows(Tuple, Rows), tuples_in([Tuple], Rows)).
goal_of(lexical(Xs, Ys), lex_chain([Xs, Ys])).

add_to_side(t(X, A, _, _), Left0-Right0, Left-Right) :-
    B is abs(A),
    ( B == 1 -> Term = X ; Term = B*X ),
    ( A > 0 -> sum_term(Left0, Term, Left), Right = Right0 ; sum_term(Right0, Term, Right), Left = Left0 ).

sum_term(X, Y, Sum) :- ( X == 0 -> Sum = Y ; Y == 0 -> Sum = X ; Sum = X + Y ).
