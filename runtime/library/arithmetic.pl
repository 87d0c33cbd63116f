:- module(arithmetic, [arithmetic_function/1]).
:- meta_predicate arithmetic_function(:).
:- dynamic function/3.

%! arithmetic_function(:Indicator)
%  Lets the clauses that are loaded afterwards use Name/Arity in expressions. The predicate with one more argument
%  gives its value.
%  % differs: the other system allows it only as a directive
%  ?- arithmetic_function(twice/1), expand_goal(_X is twice(3) + 1, Goal).
%  Goal = user:twice(3,_A),_B is _A+1
arithmetic_function(Qualified) :-
    strip_module(Qualified, Module, Name/Arity),
    ( function(Name, Arity, Module) -> true ; assertz(function(Name, Arity, Module)) ).

:- multifile system:goal_expansion/2.
system:goal_expansion(Goal, Expanded) :- arithmetic:with_calls(Goal, Expanded).

with_calls(Goal, Expanded) :-
    Goal =.. [Relation, Left, Right],
    memberchk(Relation, [is, =:=, =\=, <, >, =<, >=]),
    foldl(calls, [Left, Right], Sides, Calls, [Plain]),
    Calls = [_, _|_],
    Plain =.. [Relation|Sides],
    comma_list(Expanded, Calls).

calls(Expression, Plain) -->
    (   { callable(Expression) }
    ->  { Expression =.. [Name|Operands], length(Operands, Arity) },
        foldl(calls, Operands, Values),
        (   { function(Name, Arity, Module) }
        ->  foldl(evaluated, Values, Numbers),
            { append(Numbers, [Plain], Arguments), Call =.. [Name|Arguments] },
            [Module:Call]
        ;   { Plain =.. [Name|Values] }
        )
    ;   { Plain = Expression }
    ).

evaluated(Value, Number) -->
    ( { callable(Value), current_arithmetic_function(Value) } -> [Number is Value] ; { Number = Value } ).
