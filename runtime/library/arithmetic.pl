:- module(arithmetic, [arithmetic_function/1, arithmetic_expression_value/2]).
:- meta_predicate arithmetic_function(:), arithmetic_expression_value(:, -).
:- dynamic function/3.

%! arithmetic_function(:Indicator)
%  Lets the clauses that are loaded afterwards use Name/Arity in expressions. The predicate with one more argument
%  gives its value.
%  % differs: the other system allows it only as a directive
%  ?- arithmetic_function(twice/1), expand_goal(_X is twice(3) + 1, Goal).
%  Goal = user:twice(3,_A),_B is _A+1
arithmetic_function(Qualified) :-
    strip_module(Qualified, Module, Indicator),
    ( Indicator = Name/Arity -> must_be(atom, Name), must_be(nonneg, Arity) ; type_error(predicate_indicator, Indicator) ),
    ( function(Name, Arity, Module) -> true ; assertz(function(Name, Arity, Module)) ).

%! arithmetic_expression_value(:Expression, -Value)
%  As is/2, but Expression may use the functions of arithmetic_function/1, whose predicates get their arguments as they
%  stand. It fails for anything else that is no function.
%  ?- arithmetic_expression_value(2 ** 3 + 1r2, Value).
%  Value = 17r2
arithmetic_expression_value(Qualified, Value) :-
    strip_module(Qualified, Module, Expression),
    value(Module, Expression, Value).

value(Module, Expression, Value) :-
    (   ( var(Expression) ; number(Expression) )
    ->  Value is Expression
    ;   callable(Expression),
        Expression =.. [Name|Operands],
        length(Operands, Arity),
        (   home(Name, Arity, Module, Home)
        ->  call(Home:Expression, Value)
        ;   Expression = roundtoward(_, _)
        ->  phrase(calls(Module, Expression, Plain), Calls), maplist(call, Calls), Value is Plain
        ;   current_arithmetic_function(Expression),
            maplist(value(Module), Operands, Numbers),
            Plain =.. [Name|Numbers],
            Value is Plain
        )
    ).

% A module's own function comes before that of any other.
home(Name, Arity, Module, Home) :- ( function(Name, Arity, Module) -> Home = Module ; function(Name, Arity, Home) -> true ).

:- multifile system:goal_expansion/2.
system:goal_expansion(Goal, Expanded) :- arithmetic:with_calls(Goal, Expanded).

with_calls(Goal, Expanded) :-
    Goal =.. [Relation, Left, Right],
    memberchk(Relation, [is, =:=, =\=, <, >, =<, >=]),
    ( prolog_load_context(module, Module) -> true ; Module = user ),
    foldl(calls(Module), [Left, Right], Sides, Calls, [Plain]),
    Calls = [_, _|_],
    Plain =.. [Relation|Sides],
    comma_list(Expanded, Calls).

calls(Module, Expression, Plain) -->
    (   { callable(Expression) }
    ->  { Expression =.. [Name|Operands], length(Operands, Arity) },
        foldl(calls(Module), Operands, Values),
        (   { home(Name, Arity, Module, Home) }
        ->  foldl(evaluated, Values, Numbers),
            { append(Numbers, [Plain], Arguments), Call =.. [Name|Arguments] },
            [Home:Call]
        ;   { Plain =.. [Name|Values] }
        )
    ;   { Plain = Expression }
    ).

evaluated(Value, Number) -->
    ( { callable(Value), current_arithmetic_function(Value) } -> [Number is Value] ; { Number = Value } ).
