% What an active constraint does at each of its occurrences, as a list of steps:
%
%   test(Goal)
%   scheduled(Goal)                                      no code: it only keeps plans from being merged
%   partner(Suspension, Shape, Variables, Keys)          a loop over candidates, which are found as lookup/7 says
%   fire(Site)                                           last: the guard, the history, and the rule's effect
%   either(Plan, Plan)                                   last: one, and then the other
%
% A Site is site(Active, Rule, GuardKind). The heads of its rule are matched(Constraint, Fate, Mark, Suspension).

plan(Program, Arguments, Suspension, Stated-Position, Plan) :-
    copy_term(Stated, Number-rule(_, Heads, Guard, Body, Pragmas)),
    maplist(matched, Heads, Matched),
    nth1(Position, Matched, Active, Others),
    Active = matched(Constraint, _, _, Suspension),
    Constraint =.. [_|Patterns],
    matches(Patterns, Arguments, [], Known, Plan, Searches),
    term_variables(Heads, HeadVariables),
    guard_kind(Guard, HeadVariables, GuardKind),
    join_order(Program, Known, Others, Partners),
    ( setting(Program, debug) -> Early = [] ; early_tests(Guard, Early) ),
    Site = site(Active, rule(Number, Matched, Guard, Body, Pragmas), GuardKind),
    searches(Partners, Program, [Active], Known, Early, Searches, [fire(Site)]).

matched(head(Constraint, Fate, Mark), matched(Constraint, Fate, Mark, _)).

searches([], _, _, _, _) --> [].
searches([Partner|Partners], Program, Earlier, Known, Early) -->
    { Partner = matched(Constraint, _, _, Suspension),
      partition(has_only(Known), Early, Due, Later),
      ground_variables(Program, Earlier, Ground),
      clues(Program, Constraint, Known, Ground, Variables, Key),
      Constraint =.. [Name|Patterns],
      same_length(Patterns, Values),
      Shape =.. [Name|Values]
    },
    foldl(scheduled, Due),
    [partner(Suspension, Shape, Variables, [Key])],
    matches(Patterns, Values, Known, MoreKnown),
    foldl(distinctness(Partner), Earlier),
    searches(Partners, Program, [Partner|Earlier], MoreKnown, Later).

scheduled(Goal) --> [scheduled(Goal)].

% The tests by which Values are instances of Patterns. A new variable of a pattern becomes the value itself.
matches([], [], Known, Known) --> [].
matches([Pattern|Patterns], [Value|Values], Known0, Known) -->
    (   { var(Pattern), \+ is_among(Known0, Pattern) }
    ->  { Pattern = Value, Known1 = [Value|Known0] }
    ;   { var(Pattern) ; ground(Pattern) }
    ->  [test(Value == Pattern)], { Known1 = Known0 }
    ;   { compound_name_arguments(Pattern, Name, Parts),
          same_length(Parts, Arguments),
          compound_name_arguments(Shape, Name, Arguments)
        },
        [test(nonvar(Value)), test(Value = Shape)],
        matches(Parts, Arguments, Known0, Known1)
    ),
    matches(Patterns, Values, Known1, Known).

distinctness(matched(Constraint, _, _, Suspension), matched(Other, _, _, OtherSuspension)) -->
    ( { same_functor(Constraint, Other) } -> [test(Suspension \== OtherSuspension)] ; [] ).

same_functor(Term, Other) :- functor(Term, Name, Arity), functor(Other, Name, Arity).

% Neighbouring occurrences that remove the active constraint share the steps with which they start, as in SWI-Prolog.
% Where that includes a partner, each candidate is tried with all of the rules before the next is: programs rely on it.
merged_plans([], []).
merged_plans([Plan|Plans], Merged) :-
    (   Plans = [Next|Later], removes_active(Plan), removes_active(Next), shared_start(Plan, Next, Both)
    ->  merged_plans([Both|Later], Merged)
    ;   Merged = [Plan|More], merged_plans(Plans, More)
    ).

removes_active(Plan) :- last(Plan, Last), ( Last = fire(site(Active, _, _)) -> arg(2, Active, removed) ; true ).

shared_start([Step|Steps], [Other|Others], [Shared|Rest]) :-
    shared_step(Step, Other, Shared),
    ( shared_start(Steps, Others, Rest) -> true ; Rest = [either(Steps, Others)] ).

shared_step(test(Goal), test(Other), test(Goal)) :-
    (   Goal = (Value = Shape)
    ->  Other = (OtherValue = OtherShape), Value == OtherValue, Shape = OtherShape
    ;   Goal == Other
    ).
shared_step(scheduled(Goal), scheduled(Other), scheduled(Goal)) :- Goal == Other.
shared_step(partner(Suspension, Shape, Variables, Keys), partner(Suspension, Shape, Others, [Key]),
            partner(Suspension, Shape, Variables, [Key|Keys])) :-
    Variables == Others,
    Keys = [key(_, _, Declared)|_],
    arg(3, Key, OtherDeclared),
    Declared == OtherDeclared.
