% The simplex method over bounded variables. A variable is one term, changed in place:
%
%     v(Id, Row, Low, High, Value, Class, Owner, Notes)
%
% Row defines it by the parameters, or is `parameter`, or `unused` for a parameter that is in no row yet. A bound is
% `none` or b(Number, Kind), where Kind is weak or strict. Owner and Notes are for the users of the tableau.
%
% Variables that constraints connect share a class, c(FirstId, LastId, Members, Bounded). Ids mean something only
% within it, so a copy of a class is as good as the original. The values of Bounded and of the parameters are always
% a solution, with strict bounds taken as weak. A direction is 1 or -1.

new_class(c(1, 0, [], [])).

new_variable(Class, Row, Owner, V) :-
    Class = c(_, Last, Members, _),
    Id is Last + 1,
    zero(Zero),
    V = v(Id, Row, none, none, Zero, Class, Owner, []),
    setarg(2, Class, Id),
    setarg(3, Class, [V|Members]).

% The smaller class gets new ids, which keep their order.
join(A, B, Class) :-
    A = c(FirstA, LastA, _, _),
    B = c(FirstB, LastB, _, _),
    (   same_term(A, B)
    ->  Class = A
    ;   LastA - FirstA >= LastB - FirstB
    ->  Offset is LastA + 1 - FirstB, Last is LastB + Offset, setarg(2, A, Last), absorb(B, Offset, A), Class = A
    ;   Offset is FirstB - 1 - LastA, First is FirstA + Offset, setarg(1, B, First), absorb(A, Offset, B), Class = B
    ).

absorb(c(_, _, Members, Bounded), Offset, Class) :-
    Class = c(_, _, OwnMembers, OwnBounded),
    renumber(Members, Offset, Class),
    append(Members, OwnMembers, AllMembers),
    append(Bounded, OwnBounded, AllBounded),
    setarg(3, Class, AllMembers),
    setarg(4, Class, AllBounded).

renumber([], _, _).
renumber([V|Vs], Offset, Class) :-
    arg(1, V, Old),
    Id is Old + Offset,
    setarg(1, V, Id),
    setarg(6, V, Class),
    renumber(Vs, Offset, Class).

own_row(V, Row) :-
    arg(2, V, Definition),
    ( atom(Definition) -> zero(Zero), one(One), Row = row(Zero, [t(V, One)]) ; Row = Definition ).

is_free(v(_, _, none, none, _, _, _, _)).

% The bound that keeps a variable from falling back against a direction: for 1, the lower one.
bound_slot(Direction, Slot) :- ( Direction > 0 -> Slot = 3 ; Slot = 4 ).

% From now on the value of V is kept up to date.
enlist(V, Value) :-
    setarg(5, V, Value),
    arg(6, V, Class),
    arg(4, Class, Bounded),
    setarg(4, Class, [V|Bounded]).

% How far a variable can move in a direction: a number, or `none` if no bound stops it.
room(v(_, _, Low, High, Value, _, _, _), Direction, Room) :-
    (   Direction > 0
    ->  ( High = b(Limit, _) -> difference(Limit, Value, Room) ; Room = none )
    ;   ( Low = b(Limit, _) -> difference(Value, Limit, Room) ; Room = none )
    ).

can_move(V, Direction) :- room(V, Direction, Room), ( Room == none -> true ; Room > 0 ).

is_off_bounds(V) :- can_move(V, 1), can_move(V, -1).

% The parameter Entering takes the place of Leaving among the defined variables.
pivot(Leaving, Entering, Definition) :-
    Leaving = v(_, row(C, Terms), _, _, _, Class, _, _),
    minus_one(K),
    add_scaled([t(Leaving, K)], 1, Terms, Equation),
    solved_for(Entering, row(C, Equation), Definition),
    setarg(2, Leaving, parameter),
    arg(1, Entering, Id),
    arg(3, Class, Members),
    substitute(Members, Id, Definition),
    setarg(2, Entering, Definition).

substitute([], _, _).
substitute([V|Vs], Id, Definition) :-
    arg(2, V, Row0),
    ( replaced(Row0, Id, Definition, Row) -> setarg(2, V, Row) ; true ),
    substitute(Vs, Id, Definition).

% Raises the value of a row as far as Target, which is `none` or at least its present value. The result is
% beyond(Row) if it could rise further, or else top(Row, Value); Row is the same sum, over the new parameters.
climb(Row, Target, Class, Result) :- row_value(Row, Value), climb(Row, Value, Target, Class, 0, Result).

climb(Row, Value, Target, Class, Stalls, Result) :-
    Row = row(_, Terms),
    ( Stalls > 24 -> Rule = lowest_id ; Rule = steepest ),
    (   entering(Rule, Terms, t(V, K))
    ->  ( K > 0 -> Direction = 1 ; Direction = -1 ),
        Rate is abs(K),
        arg(1, V, Id),
        arg(4, Class, Bounded),
        column(Bounded, Id, Direction, Column),
        room(V, Direction, Room),
        ( Room == none -> Own = none ; Own = block(Room, V, Direction) ),
        first_block(Column, Rule, Own, Block),
        (   Block = block(Step, Blocker, Side),
            add_product(Value, Rate, Step, Next),
            ( Target == none -> true ; difference(Next, Target, Excess), Excess =< 0 )
        ->  move(V, Direction, Column, Step),
            rest_at_bound(Blocker, Side),
            (   same_term(Blocker, V)
            ->  NewRow = Row
            ;   pivot(Blocker, V, Definition), replaced(Row, Id, Definition, NewRow)
            ),
            ( Step > 0 -> NewStalls = 0 ; NewStalls is Stalls + 1 ),
            climb(NewRow, Next, Target, Class, NewStalls, Result)
        ;   Result = beyond(Row),
            (   Target == none
            ->  true
            ;   difference(Target, Value, Gap), quotient(Gap, Rate, Step), move(V, Direction, Column, Step)
            )
        )
    ;   row_value(Row, Top),
        Result = top(Row, Top)
    ).

% The rule lowest_id is Bland's: slow, but it cannot go round in circles where steps have no length.
entering(Rule, [Term|Terms], Chosen) :-
    Term = t(V, K),
    (   can_move(V, K)
    ->  ( Rule == steepest -> Rate is abs(K), steepest(Terms, Term, Rate, Chosen) ; Chosen = Term )
    ;   entering(Rule, Terms, Chosen)
    ).

steepest([], Chosen, _, Chosen).
steepest([Term|Terms], Best, Highest, Chosen) :-
    Term = t(V, K),
    (   can_move(V, K), Rate is abs(K), Rate > Highest
    ->  steepest(Terms, Term, Rate, Chosen)
    ;   steepest(Terms, Best, Highest, Chosen)
    ).

% The variables that follow a parameter as it moves in a direction, with their rates.
column([], _, _, []).
column([V|Vs], Id, Direction, Column) :-
    arg(2, V, Row),
    (   Row = row(_, Terms), coefficient(Terms, Id, K)
    ->  ( Direction > 0 -> Rate = K ; Rate is -K ),
        Column = [t(V, Rate)|Rest]
    ;   Column = Rest
    ),
    column(Vs, Id, Direction, Rest).

% A block is block(Step, Variable, Rate): after that step the variable is at a bound.
first_block([], _, Block, Block).
first_block([t(V, Rate)|Column], Rule, Block0, Block) :-
    room(V, Rate, Room),
    (   Room == none
    ->  Block1 = Block0
    ;   ( Room > 0 -> Speed is abs(Rate), quotient(Room, Speed, Step) ; zero(Step) ),
        ( blocks_sooner(Block0, Rule, Step, V, Rate) -> Block1 = block(Step, V, Rate) ; Block1 = Block0 )
    ),
    first_block(Column, Rule, Block1, Block).

% Among equals, a large rate keeps the errors of floats small.
blocks_sooner(none, _, _, _, _).
blocks_sooner(block(Least, Other, OtherRate), Rule, Step, V, Rate) :-
    (   Step =\= Least -> Step < Least
    ;   Rule == steepest -> abs(Rate) >= abs(OtherRate)
    ;   arg(1, V, Id), arg(1, Other, OtherId), Id < OtherId
    ).

move(V, Direction, Column, Step) :- ( Step =:= 0 -> true ; advance([t(V, Direction)|Column], Step) ).

advance([], _).
advance([t(V, Rate)|Column], Step) :-
    arg(5, V, Old),
    add_product(Old, Rate, Step, Value),
    setarg(5, V, Value),
    advance(Column, Step).

rest_at_bound(V, Rate) :- ( Rate > 0 -> arg(4, V, b(Value, _)) ; arg(3, V, b(Value, _)) ), setarg(5, V, Value).

% Moves V in a direction until it is at Limit. The result is that of climb/4, or `past` if V was beyond it already.
% Fails if V cannot get there.
reach(V, Direction, Limit, Result) :-
    V = v(_, _, _, _, Value, Class, _, _),
    difference(Value, Limit, Lead),
    (   Lead * Direction > 0
    ->  Result = past
    ;   own_row(V, Own),
        signed(Own, Direction, Row),
        Target is Direction * Limit,
        climb_to(Row, Target, Class, Result),
        setarg(5, V, Limit)
    ).

climb_to(Row, Target, Class, Result) :-
    climb(Row, Target, Class, Result),
    ( Result = top(_, Top) -> difference(Top, Target, Excess), Excess >= 0 ; true ).

% V has reached a new bound. It takes the place of the parameter that stopped between its own, so that the solution
% is a vertex again.
anchor(V) :-
    arg(2, V, Row),
    ( Row = row(_, Terms), last_such(Terms, is_off_bounds, Parameter) -> pivot(V, Parameter, _) ; true ).
