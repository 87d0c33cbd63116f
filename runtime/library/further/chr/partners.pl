% How the partners of an active constraint are found: in which order, and where.
% Known is always the list of the rule's variables that have a value by then.

% The order decides which tuple fires first. So it stays as written where SWI-Prolog keeps it, which is in debug mode.
join_order(Program, Known, Partners, Ordered) :-
    (   Partners = [_, _|_], \+ setting(Program, debug)
    ->  foldl(ranked(Program, Known, Partners), Partners, Pairs, 1, _),
        keysort(Pairs, [_-Position|_]),
        nth1(Position, Partners, Best, Others),
        arg(1, Best, Constraint),
        term_variables(Known-Constraint, MoreKnown),
        Ordered = [Best|Later],
        join_order(Program, MoreKnown, Others, Later)
    ;   Ordered = Partners
    ).

% First come the heads that need no search of the whole store, by how much is known of them. Of the rest, it is best to
% have only ground arguments, and then to share many variables with the other heads.
ranked(Program, Known, Partners, Partner, Class-Fewer-Position, Position, Next) :-
    Next is Position + 1,
    arg(1, Partner, Constraint),
    ground_variables(Program, [Partner], Ground),
    term_variables(Constraint, All),
    exclude(is_among(Ground), All, Variables),
    nth1(Position, Partners, _, Others),
    term_variables(Others, Elsewhere),
    (   shared_variables(Ground, Known, Counted), Counted \== [] -> Class = 0
    ;   All == [] -> Class = 1, Counted = []
    ;   shared_variables(Variables, Known, Counted), Counted \== [] -> Class = 2
    ;   Variables == [] -> Class = 3, Counted = []
    ;   shared_variables(Variables, Elsewhere, Counted), Counted \== [] -> Class = 4
    ;   Class = 5, Counted = Variables
    ),
    length(Counted, Count),
    Fewer is -Count.

% A partner must have the variables of Variables, and the arguments of key(Positions, Key, Declared) for its index.
% Declared are those arguments that the modes on both sides declare to be ground, as Position-Argument.
clues(Program, Head, Known, Ground, Variables, key(Positions, Key, Declared)) :-
    layout(Program, Head, layout(_, Modes, _, _, _)),
    Head =.. [_|Arguments],
    findall(Position, ( nth1(Position, Arguments, Argument), has_only(Known, Argument) ), Positions),
    ( Positions == [] -> Key = none ; key(Positions, Head, Key) ),
    convlist(declared_argument(Head, Modes, Ground), Positions, Declared),
    split_by_mode(Modes, Arguments, _, Open),
    shared_variables(Open, Known, Shared),
    exclude(is_among(Ground), Shared, Variables).

declared_argument(Head, Modes, Ground, Position, Position-Argument) :-
    nth1(Position, Modes, +),
    arg(Position, Head, Argument),
    \+ ground(Argument),
    has_only(Ground, Argument).

% Goal finds Candidates through the first variable in Variables, else those for any of the Keys, else all.
lookup(Program, Shape, Variables, Keys, Store, Candidates, Goal) :-
    layout(Program, Shape, layout(Slot, _, _, _, BagSlot)),
    sort(Keys, Distinct),
    exclude(has_wider_key(Distinct), Distinct, Needed),
    (   Needed = [key([], _, _)]
    ->  InStore = ( arg(Slot, Store, Bag), Bag = bag(Candidates, _, _) )
    ;   keyed_lookup(Needed, Program, Shape, Store, Candidates, InStore)
    ),
    (   Variables == []
    ->  Goal = InStore
    ;   program_key(Program, Attribute),
        tests_of(atomic, Variables, AreAtomic),
        foldl(variable_case(Variable), Variables, Choose, '$chr_first_variable'(Variables, Variable)),
        Goal = ( ( AreAtomic -> Variable = none ; Choose ),
                 ( var(Variable) -> '$chr_attached'(Variable, Attribute, BagSlot, Candidates) ; InStore )
               )
    ).

% Another key finds all that this one does.
has_wider_key(Keys, key(Positions, Key, _)) :-
    member(key(Fewer, OtherKey, _), Keys),
    Fewer \== Positions,
    key_arguments(Positions, Key, Arguments),
    key_arguments(Fewer, OtherKey, OtherArguments),
    maplist(is_among(Arguments), OtherArguments).

key_arguments([], _, []).
key_arguments([Position|Positions], Key, [Position-Argument|Arguments]) :-
    ( Positions == [] -> Argument = Key ; Key = [Argument|More] ),
    key_arguments(Positions, More, Arguments).

keyed_lookup([key(Positions, Key, _)|Keys], Program, Shape, Store, Candidates, Goal) :-
    layout(Program, Shape, layout(Slot, _, _, _, _)),
    functor(Shape, Name, Arity),
    index_slot(Program, Name/Arity, Positions, IndexSlot),
    Find = '$chr_keyed'(Store, Slot, IndexSlot, Key, Found),
    (   Keys == []
    ->  Found = Candidates, Goal = Find
    ;   keyed_lookup(Keys, Program, Shape, Store, Others, FindOthers),
        Goal = ( Find, FindOthers, '$chr_newest_first'(Found, Others, Candidates) )
    ).

variable_case(Chosen, Variable, ( var(Variable) -> Chosen = Variable ; Otherwise ), Otherwise).

split_by_mode([], [], [], []).
split_by_mode([Mode|Modes], [Argument|Arguments], Ground, Open) :-
    ( Mode == (+) -> Ground = [Argument|MoreGround], Open = MoreOpen ; Ground = MoreGround, Open = [Argument|MoreOpen] ),
    split_by_mode(Modes, Arguments, MoreGround, MoreOpen).

ground_variables(Program, Heads, Variables) :-
    maplist(ground_arguments(Program), Heads, Arguments),
    term_variables(Arguments, Variables).

ground_arguments(Program, Head, Ground) :-
    arg(1, Head, Constraint),
    layout(Program, Constraint, layout(_, Modes, _, _, _)),
    Constraint =.. [_|Arguments],
    split_by_mode(Modes, Arguments, Ground, _).
