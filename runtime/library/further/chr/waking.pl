% Which bindings wake which constraints, and the code that does it.

% Binding any other argument cannot make a rule apply.
examined(rule(_, Heads, Guard, _, _), Name/Arity-Position) :-
    operands(',', Guard, Goals, []),
    exclude(subsumes_term(var(_)), Goals, MayTurnTrue),
    term_singletons(Heads-MayTurnTrue, Singletons),
    member(head(Constraint, _, _), Heads),
    compound(Constraint),
    functor(Constraint, Name, Arity),
    arg(Position, Constraint, Argument),
    \+ is_among(Singletons, Argument).

% When two variables are unified, waking the constraints of the one that is bound finds every new match. SWI-Prolog
% also wakes those of the other if it sees a test on the first head that shares an occurrence's fate. This decides
% which constraint is active first, so it is followed.
waking_side(Program, Rules, Constraint, Side) :-
    layout(Program, Constraint, layout(_, Modes, _, _, _)),
    (   active_occurrence(Rules, Constraint, (_-rule(_, Heads, Guard, _, _))-Position),
        nth1(Position, Heads, head(_, Fate, _)),
        memberchk(head(First, Fate, _), Heads),
        compound(First),
        arg(Place, First, Argument),
        \+ nth1(Place, Modes, +),
        ( nonvar(Argument) -> true ; term_variables(Guard, Tested), is_among(Tested, Argument) )
    ->  Side = both
    ;   Side = bound
    ).

waking_clauses(Program, Indicators, Rules) -->
    { maplist(skeleton, Indicators, Constraints, _),
      include(can_wake(Program), Constraints, Wakers),
      maplist(waking_side(Program, Rules), Wakers, Sides),
      program_key(Program, Key),
      helper_goal(Key, store, [Store], Fetch),
      helper_name(Key, 'wake all', Loop),
      maplist(loop_goal(Loop, [Store]), [Woken, [], [Suspension|Rest], Rest], [Start, Done, Step, Again]),
      helper_goal(Key, wake, [Constraint, Suspension, Store], Wake)
    },
    [ ( Key:attr_unify_hook(Bags, Value) :- '$chr_woken'(Bags, Value, Key, Sides, Woken), Fetch, Start ),
      Key:attribute_goals(_, Goals, Goals),
      Done,
      ( Step :- Suspension = s(_, Removed, _, _, Constraint), ( var(Removed) -> Wake ; true ), Again )
    ],
    foldl(waking_clause(Key), Wakers).

can_wake(Program, Constraint) :- layout(Program, Constraint, layout(_, _, _, [_|_], _)).

waking_clause(Key, Constraint) -->
    { Constraint =.. [Name|Arguments],
      length(Arguments, Arity),
      helper_goal(Key, wake, [Constraint, Suspension, Store], Head),
      occurrence_goal(Name/Arity, Arguments, Suspension, Store, 1, First)
    },
    [( Head :- First )].
