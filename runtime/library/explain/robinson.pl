% Robinson's unification algorithm. A problem is a list of sets, and the terms of each set are to become equal.

:- module(explain_robinson, [robinson_steps/3]).
:- use_module(library(explain/unify)).

% Each of Steps is step(Disagreement, Binding, Sets, Substitution). Result is mgu(Substitution), clash(Disagreement) or
% occurs(Disagreement). No variable of Sets is bound.
robinson_steps(Sets, Steps, Result) :-
    steps(Sets, [], Steps, Result).

steps(Sets, Substitution, Steps, Result) :-
    (   first_disagreement(Sets, Terms)
    ->  (   binding(Terms, Binding)
        ->  apply_substitution([Binding], Sets, Instances),
            compose_substitutions(Substitution, [Binding], Composed),
            Steps = [step(Terms, Binding, Instances, Composed)|Later],
            steps(Instances, Composed, Later, Result)
        ;   Steps = [],
            ( include(var, Terms, [_|_]) -> Result = occurs(Terms) ; Result = clash(Terms) )
        )
    ;   Steps = [],
        Result = mgu(Substitution)
    ).

% The subterms at the leftmost place where the terms of a set do not all have the same symbol.
first_disagreement([Set|Sets], Terms) :-
    list_to_set(Set, Different),
    (   Different = [_]
    ->  first_disagreement(Sets, Terms)
    ;   maplist(arguments(_, _), Different, Rows)
    ->  columns(Rows, Columns),
        first_disagreement(Columns, Terms)
    ;   Terms = Different
    ).

arguments(Name, Arity, Term, Arguments) :-
    compound(Term),
    compound_name_arity(Term, Name, Arity),
    compound_name_arguments(Term, Name, Arguments).

columns(Rows, Columns) :-
    (   maplist(first_and_rest, Rows, Column, Rests)
    ->  Columns = [Column|Others],
        columns(Rests, Others)
    ;   Columns = []
    ).

first_and_rest([First|Rest], First, Rest).

binding(Terms, Variable = Term) :-
    member(Variable, Terms),
    var(Variable),
    member(Term, Terms),
    Term \== Variable,
    \+ \+ unify_with_occurs_check(Variable, Term).
