% The code for a plan. It has a loop over the candidates for each partner, nested by last calls alone: a loop that ends
% calls the one around it, and the outermost calls the next occurrence. So nothing is left on the stack when a rule that
% removes the active constraint calls its body.
%
% Context is context(Program, Store, Storing). The active constraint's suspension is unbound until something could see
% it in the store, and the goal Storing puts it there.

% Goal does the Steps, and ends in Retry unless the active constraint goes. Name is what its predicates are named after,
% and Bound has the variables with values. Loops has a Suspension-Goal for each partner so far, the latest first, where
% Goal tries its next candidate.
plan_code(Steps, Context, Name, Bound0, Loops, Retry, Goal) -->
    { leading_steps(Steps, Tests, [Step|Later]), term_variables(Bound0-Tests, Bound) },
    step_code(Step, Later, Context, Name, Bound, Loops, Retry, Then),
    { pruning(Later, Bound, Loops, Pruning), append(Tests, Pruning, All), conditional(All, Then, Retry, Goal) }.

leading_steps([Step|Steps], Tests, Rest) :-
    (   Step = test(Test) -> Tests = [Test|More], leading_steps(Steps, More, Rest)
    ;   Step = scheduled(_) -> leading_steps(Steps, Tests, Rest)
    ;   Tests = [], Rest = [Step|Steps]
    ).

% The tests of the guard that can be made before a search, and could not before the last.
pruning(Later, Bound, Loops, Pruning) :-
    (   last(Later, fire(site(_, rule(_, _, Guard, _, _), _)))
    ->  early_tests(Guard, Early),
        include(has_only(Bound), Early, Possible),
        (   Loops = [_-Again|_]
        ->  term_variables(Again, Before), exclude(has_only(Before), Possible, Pruning)
        ;   Pruning = Possible
        )
    ;   Pruning = []
    ).

step_code(fire(Site), [], Context, _, _, Loops, Retry, Goal) -->
    { Context = context(Program, _, _),
      early_storing(Context, [fire(Site)], Loops, Storing),
      conditions(Program, Site, Conditions),
      firing(Context, Site, Loops, Retry, Fire),
      conditional(Conditions, Fire, Retry, Attempt),
      conjunction([Storing, Attempt], Goal)
    }.
step_code(either(First, Second), [], Context, Name, Bound, Loops, Retry, Goal) -->
    { needed(Context, Second, Retry, Bound, Arguments),
      atom_concat(Name, a, FirstName),
      atom_concat(Name, b, SecondName),
      Alternative =.. [SecondName|Arguments]
    },
    [( Alternative :- Body )],
    plan_code(First, Context, FirstName, Bound, Loops, Alternative, Goal),
    plan_code(Second, Context, SecondName, Bound, Loops, Retry, Body).
step_code(partner(Suspension, Shape, Variables, Keys), Later, Context, Name, Bound, Loops, Retry, Goal) -->
    { Context = context(Program, Store, _),
      lookup(Program, Shape, Variables, Keys, Store, Candidates, Lookup),
      needed(Context, Later, Retry, Bound, Arguments),
      atom_concat(Name, ' partner ', Loop),
      maplist(loop_goal(Loop, Arguments), [Candidates, [], [Suspension|Rest], Rest], [Start, Done, Step, Again]),
      early_storing(Context, Later, Loops, Storing),
      ( Storing == true -> Goal = ( Lookup, Start ) ; Goal = ( Lookup, ( Candidates == [] -> Retry ; Storing, Start ) ) )
    },
    [( Done :- Retry ), ( Step :- Suspension = s(_, Removed, _, _, Shape), Inner )],
    plan_code([test(var(Removed))|Later], Context, Loop, Arguments-Suspension-Rest-Shape, [Suspension-Again|Loops], Again,
              Inner).

loop_goal(Loop, Arguments, Candidates, Goal) :- Goal =.. [Loop, Candidates|Arguments].

needed(context(_, Store, _), Steps, Retry, Bound, Arguments) :-
    maplist(step_uses, Steps, Uses),
    shared_variables(Retry-Store-Uses, Bound, Arguments).

step_uses(test(Goal), Goal).
step_uses(scheduled(_), []).
step_uses(partner(_, _, Variables, Keys), Variables-Keys).
step_uses(fire(site(_, rule(_, Heads, Guard, Body, _), _)), Suspensions-Guard-Body) :- maplist(arg(4), Heads, Suspensions).
step_uses(either(First, Second), Uses) :- append(First, Second, Steps), maplist(step_uses, Steps, Uses).

% A history needs the suspension. In debug mode, a guard that looks at the store finds the active constraint there.
early_storing(context(Program, _, Storing), Steps, Loops, Goal) :-
    (   Loops == [], plan_site(Steps, site(_, Rule, GuardKind)),
        ( has_history(Rule) ; GuardKind == unknown, setting(Program, debug) )
    ->  Goal = Storing
    ;   Goal = true
    ).

plan_site(Steps, Site) :-
    last(Steps, Last),
    ( Last = either(First, Second) -> ( plan_site(First, Site) ; plan_site(Second, Site) ) ; Last = fire(Site) ).

has_history(rule(_, Heads, _, _, Pragmas)) :-
    \+ memberchk(matched(_, removed, _, _), Heads),
    \+ memberchk(no_history, Pragmas).

conditions(Program, site(Active, Rule, GuardKind), Conditions) :-
    Rule = rule(_, Heads, Guard, _, _),
    (   GuardKind \== test, setting(Program, check_guard_bindings)
    ->  term_variables(Heads, HeadVariables),
        shared_variables(Guard, HeadVariables, Shared),
        ground_variables(Program, Heads, Ground),
        exclude(is_among(Ground), Shared, Locked),
        locked_guard(Guard, Locked, Check)
    ;   Check = Guard
    ),
    ( has_history(Rule) -> novelty(Rule, Active, GuardKind, IsNew) ; IsNew = true ),
    ( GuardKind == unknown -> Conditions = [IsNew, Check] ; Conditions = [Check, IsNew] ).

% Constraints without variables are active only once, and the newest of a tuple meets it first. So unless that one may
% have passed it over, their ages do for a history.
novelty(rule(Number, Heads, _, _, _), Active, GuardKind, Goal) :-
    maplist(arg(4), Heads, Suspensions),
    (   Suspensions = [Only] -> Noting = '$chr_first_firing'(Number, Only)
    ;   Suspensions = [Left, Right] -> Noting = '$chr_first_firing'(Number, Left, Right)
    ;   Noting = '$chr_first_firing_of_many'(Number, Suspensions)
    ),
    (   Heads = [_, _|_], ( GuardKind == unknown ; member(matched(_, _, Mark, _), Heads), Mark == passive )
    ->  Goal = Noting
    ;   arg(4, Active, Own),
        exclude(==(Own), Suspensions, Partners),
        maplist(age_and_groundness, [Own|Partners], Reads, [Id|Ids], Tests),
        maplist(is_newer(Id), Ids, Comparisons),
        conjunction(Comparisons, IsNewest),
        conditional(Tests, IsNewest, Noting, Choice),
        append(Reads, [Choice], Goals),
        conjunction(Goals, Goal)
    ).

age_and_groundness(Suspension, Suspension = s(Id, _, Variables, _, _), Id, Variables == []).

is_newer(Id, Other, Id > Other).

firing(context(Program, Store, Storing), site(Active, rule(_, Heads, _, Stated, _), _), Loops, Retry, Goal) :-
    Active = matched(_, Fate, _, Suspension),
    direct_calls(Program, Store, Stated, Body),
    include(is_removed_partner(Suspension), Heads, Partners),
    maplist(removal(Store), Partners, Removals),
    resumption(Loops, Partners, Retry, Resume),
    (   Fate == removed -> removal(Store, Active, Remove), Rest = [( var(Suspension) -> true ; Remove ), Body]
    ;   Body == true -> Rest = [Resume]
    ;   Resume == Storing -> Rest = [Storing, Body]
    ;   Rest = [Storing, Body, Suspension = s(_, Removed, _, _, _), ( var(Removed) -> Resume ; true )]
    ),
    append(Removals, Rest, Goals),
    conjunction(Goals, Goal).

is_removed_partner(Active, matched(_, removed, _, Suspension)) :- Suspension \== Active.

removal(Store, matched(Constraint, _, _, Suspension), Goal) :-
    functor(Constraint, Name, Arity),
    helper_goal(Name/Arity, remove, [Suspension, Store], Goal).

% The search goes on with the next candidate for the outermost partner that the rule removes, or else for the innermost.
% As in SWI-Prolog, an inner loop runs to its end even if a body has removed the partner of an outer one.
resumption([], _, Goal, Goal).
resumption([Suspension-Again|Outer], Removed, Inner, Goal) :-
    (   member(matched(_, _, _, Gone), Removed), Gone == Suspension
    ->  resumption(Outer, Removed, Again, Goal)
    ;   resumption(Outer, Removed, Inner, Goal)
    ).

% A body hands the store on to the constraints of its own program.
direct_calls(Program, Store, Goal, Direct) :-
    (   var(Goal) -> Direct = call(Goal)
    ;   control(Goal, Parts, Direct, DirectParts) -> maplist(direct_calls(Program, Store), Parts, DirectParts)
    ;   layout(Program, Goal, _) -> activation(Program, Goal, Store, Direct)
    ;   Direct = Goal
    ).
