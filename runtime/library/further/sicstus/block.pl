% Each condition of a block declaration becomes a clause before the predicate's own, which suspends the call. A call
% that is woken starts again, and so meets every condition afresh.

:- use_module(library(system/coroutines), []).

%! block(+Conditions)
%  As a directive before the clauses, such as `:- block merge(-,?,-), merge(?,-,-).`: a call waits while, in any of the
%  conditions, all the arguments that are marked `-` are unbound.
%  ?- open_string(':- block p(-). p(1).', _S), load_files(text, [stream(_S), dialect(sicstus)]),
%     p(_X), frozen(_X, Goal).
%  Goal = user:p(_A)
block(Conditions) :-
    throw(error(permission_error(call, declaration, block(Conditions)), context((block)/1, 'it must be a directive'))).

system:term_expansion((:- Directive), Clauses) :-
    nonvar(Directive),
    Directive = block(Conditions),
    prolog_load_context(dialect, sicstus),
    prolog_load_context(module, Module),
    sicstus:guards(Conditions, Module, Clauses, []).

guards(Conditions, Module) -->
    (   { var(Conditions) } -> { instantiation_error(Conditions) }
    ;   { Conditions = (First, Rest) ; Conditions = [First|Rest] } -> guards(First, Module), guards(Rest, Module)
    ;   { Conditions == [] } -> []
    ;   { Conditions = Inner:Plain } -> { must_be(atom, Inner) }, guards(Plain, Inner)
    ;   guard(Conditions, Module)
    ).

% Declarations often stand together at the top of a file, apart from the clauses.
guard(Condition, Module) -->
    {   must_be(compound, Condition),
        Condition =.. [Name|Modes],
        must_be(list(oneof([-, ?, +])), Modes),
        watched(Modes, Arguments, Watched, Tests, (!, sicstus:suspend(Watched, Module:Head))),
        ( Watched == [] -> domain_error(block_condition, Condition) ; true ),
        Head =.. [Name|Arguments],
        length(Modes, Arity),
        (   has_own_clauses(Module, Name, Arity)
        ->  throw(error(permission_error(block, procedure, Name/Arity),
                        context(_, 'the declaration must come before the clauses')))
        ;   true
        )
    },
    [(:- discontiguous(Module:Name/Arity)), Module:(Head :- Tests)].

watched([], [], [], Last, Last).
watched([Mode|Modes], [Argument|Arguments], Watched, Tests, Last) :-
    ( Mode == (-) -> Watched = [Argument|Others], Tests = (var(Argument), Later) ; Watched = Others, Tests = Later ),
    watched(Modes, Arguments, Others, Later, Last).

has_own_clauses(Module, Name, Arity) :-
    '$defines'(Module, Name, Arity),
    functor(Head, Name, Arity),
    prolog_load_context(source, Source),
    source_file(Module:Head, Source),
    catch(clause(Module:Head, Body), error(permission_error(_, _, _), _), fail),
    \+ ( sub_term(Goal, Body), subsumes_term(sicstus:suspend(_, _), Goal) ).

suspend(Watched, Goal) :- sort(Watched, Distinct), '$coroutines':suspend(Distinct, blocked(Goal)).
