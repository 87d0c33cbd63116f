% Contracts and counters that are woven into the modules that import this one.
:- module(aspects, [(contract)/1, calls/2, each/2, here/1, op(1150, fx, contract)]).
:- reexport(library(debug), [debug/3, assertion/1]).
:- meta_predicate calls(:, -), each(1, +).
:- module_transparent here/1.
:- dynamic (contract)/3.

contract(Spec) :- throw(error(context_error(nodirective, contract(Spec)), _)).
here(Module) :- context_module(Module).
each(Goal, Items) :- forall(member(Item, Items), call(Goal, Item)).
calls(Module:Indicator, Count) :- term_hash(Module:Indicator, Key), flag(Key, Count, Count).

is_user(Module) :-
    prolog_load_context(module, Module), Module \== aspects,
    current_predicate(Module:calls/2), predicate_property(Module:calls(_, _), imported_from(aspects)).

check(Mode, Type, Value) :- ( Mode == (+) -> must_be(Type, Value) ; true ).
count(Indicator) :- term_hash(Indicator, Key), flag(Key, Count, Count + 1).

renamed(Head, Inner) :- Head =.. [Name|Arguments], atom_concat(Name, '$checked', New), Inner =.. [New|Arguments].
guard(Declared, Value, aspects:check(Mode, Type, Value)) :- Declared =.. [Mode, Type].
conjoin(Goal, Rest, (Rest, Goal)).

system:term_expansion((:- contract Spec), _, [(Head :- Guards, Inner)], _) :-
    is_user(Module),
    Spec =.. [Name|Types], same_length(Types, Values), Head =.. [Name|Values], length(Types, Arity),
    maplist(guard, Types, Values, Checks), foldl(conjoin, Checks, aspects:count(Module:Name/Arity), Guards),
    renamed(Head, Inner), source_location(_, Line), assertz(contract(Module, Head, Line)).
system:term_expansion(Clause, Layout, New, Layout) :-
    is_user(Module),
    ( Clause = (Head :- Body) -> New = (Inner :- Body) ; Clause = (Head => Body) -> New = (Inner => Body) ; Clause = Head, New = Inner ),
    callable(Head), \+ \+ contract(Module, Head, _), renamed(Head, Inner).

system:goal_expansion(show(Variable), format("~w = ~q in ~w~n", [Name, Variable, Module])) :-
    is_user(Module), var(Variable),
    prolog_load_context(variable_names, Names), member(Name = Same, Names), Same == Variable.
system:goal_expansion(table_of(Expression, X, Low, High, Y), Goal) :-
    is_user(_),
    copy_term_nat(Expression-Low-High, Key), variant_sha1(Key, Hash), atom_concat('__aux_table_', Hash, Name),
    Goal =.. [Name, X, Y],
    findall(Goal, ( between(Low, High, X), Y is Expression ), Facts),
    compile_aux_clauses(Facts).
