% The reports of explain/shown, with Prolog text in the place of each term.

:- module(explain_report, [explain_tree_report/3, explain_unify_report/5, explain_model_report/2]).
:- use_module(library(explain/shown), []).

text(Priority, Shown, Text) :-
    unmarked(Shown, Term, [], Names),
    format(atom(Text), '~W', [Term, [quoted(true), priority(Priority), variable_names(Names)]]).

unmarked(Shown, Term, Names0, Names) :-
    (   Shown = '$explain_name'(Name)
    ->  ( memberchk(Name = Term, Names0) -> Names = Names0 ; Names = [Name = Term|Names0] )
    ;   compound(Shown)
    ->  compound_name_arguments(Shown, Functor, Arguments),
        foldl(unmarked, Arguments, Terms, Names0, Names),
        compound_name_arguments(Term, Functor, Terms)
    ;   Term-Names = Shown-Names0
    ).

joined(Priority, Between, Sides, Text) :-
    maplist(text(Priority), Sides, Texts),
    atomic_list_concat(Texts, Between, Text).

equation_text(Sides, Text) :- joined(699, ' = ', Sides, Text).
binding_text(Part, Text) :- ( Part = (Left = Right) -> equation_text([Left, Right], Text) ; text(999, Part, Text) ).

explain_tree_report(Goal, Options, tree(Box, Texts, Limits, Balls, Doubtful)) :-
    explain_shown:explain_tree_report(Goal, Options, tree(Shown, Answers, Limits, Balls, Doubtful)),
    box_text(Shown, Box),
    maplist(maplist(binding_text), Answers, Texts).

box_text(box(Kind, Terms, Edges), box(Kind, Texts, EdgeTexts)) :-
    ( Kind == success -> maplist(binding_text, Terms, Texts) ; maplist(text(999), Terms, Texts) ),
    maplist(edge_text, Edges, EdgeTexts).

edge_text(edge(Rule, Unifier, Box), edge(Label, Texts, BoxText)) :-
    ( Rule = clause(Indicator, Number) -> format(atom(Label), '~q #~d', [Indicator, Number]) ; Label = Rule ),
    maplist(binding_text, Unifier, Texts),
    box_text(Box, BoxText).

explain_unify_report(Left, LeftNames, Right, RightNames, unify(Problem, StepTexts, Kind, Texts)) :-
    exclude(shared(LeftNames), RightNames, Added),
    append(LeftNames, Added, Written),
    explain_shown:explain_unify_report(rules, [[Left, Right]], Written, unify([Sides], Steps, Kind, Result)),
    equation_text(Sides, Problem),
    maplist(step_text, Steps, StepTexts),
    ( Kind == mgu -> Equations = Result ; Equations = [Result] ),
    maplist(equation_text, Equations, Texts).

shared(Names, Name) :- memberchk(Name, Names).

step_text(step(Rule, Equation, _, Pending, Solved), step(Rule, Text, PendingTexts, SolvedTexts)) :-
    equation_text(Equation, Text),
    maplist(maplist(equation_text), [Pending, Solved], [PendingTexts, SolvedTexts]).

explain_model_report(Options, Report) :-
    explain_shown:explain_model_report(Options, Shown),
    model_text(Shown, Report).

model_text(model(Rounds, End), model(Texts, End)) :- maplist(maplist(text(999)), Rounds, Texts).
model_text(refused(Wanted, (Head :- Body), Indicator), refused(Wanted, Clause, Predicate)) :-
    joined(1199, ' :- ', [Head, Body], Clause),
    text(999, Indicator, Predicate).
