:- module(record, [op(1150, fx, record), current_record/2, current_record_predicate/2, (record)/1]).
:- meta_predicate current_record(?, :), current_record_predicate(?, :).
:- multifile declared/3.

%! record(+Specs)
%  As the directive `:- record point(x:integer=0, y)`, defines `point_x/2`, `point_data/3`, `default_point/1`,
%  `make_point/2,3`, `is_point/1`, `set_x_of_point/2,3`, `nb_set_x_of_point/2`, `set_point_field/3` and
%  `set_point_fields/3,4`. A type is one of must_be/2, or a record of the module. Import `library(record)` first.
%  ?- use_module(library(record)), expand_term((:- record(box(size=1))), _Clauses), memberchk(default_box(B), _Clauses).
%  B = box(1)
record(Specs) :- throw(error(context_error(nodirective, record(Specs)), _)).

:- multifile system:term_expansion/2.
system:term_expansion((:- record(Specs)), Clauses) :- record:definitions(Specs, Clauses).

%! current_record(?Name, :Spec)
%! current_record_predicate(?Name, :Indicator)
%  The module has declared the record Name as Spec, which has defined that predicate.
%  ?- use_module(library(record)), current_record(_, _).
%  false
current_record(Name, Qualified) :- strip_module(Qualified, Module, Spec), declared(Name, Module, Spec).

current_record_predicate(Name, Qualified) :-
    strip_module(Qualified, Module, Indicator),
    declared(Name, Module, Spec),
    findall(Own/Arity,
            (   definition(Module, [], Spec, Clause),
                ( Clause = (Head :- _) -> true ; Head = Clause ),
                functor(Head, Own, Arity)
            ),
            Repeated),
    list_to_set(Repeated, Indicators),
    member(Indicator, Indicators).

definitions(Specs, Clauses) :-
    ( prolog_load_context(module, Module) -> true ; Module = user ),
    comma_list(Specs, List),
    findall(Clause,
            (   member(Spec, List),
                (   functor(Spec, Name, _), Clause = record:declared(Name, Module, Spec)
                ;   definition(Module, List, Spec, Clause)
                )
            ),
            Clauses).

definition(Module, Siblings, Spec, Clause) :-
    Spec =.. [Name|Declared],
    maplist(field(Module, Siblings), Declared, Fields, Defaults),
    Default =.. [Name|Defaults],
    length(Fields, Arity),
    functor(Record, Name, Arity),
    (   whole_clause(Name, Default, Record, Fields, Clause)
    ;   % Each kind in turn, so that the clauses of a predicate stay together.
        member(Kind, [get, data, set, setarg, nb_setarg, field]),
        nth1(Index, Fields, Field-Type),
        field_clause(Kind, Name, Record, Index, Field, Type, Clause)
    ).

field(Module, Siblings, Declared, Field-Type, Default) :-
    ( Declared = (Typed = Default) -> true ; Typed = Declared ),
    ( Typed = Field:Written -> true ; Field = Typed, Written = any ),
    (   atom(Written), \+ is_of_type(type, Written),
        ( declared(Written, Module, _) ; member(Sibling, Siblings), functor(Sibling, Written, _) )
    ->  Type = record(Module:Written)
    ;   Type = Written
    ).

:- multifile error:has_type/2.
error:has_type(record(Module:Name), Term) :- atom_concat(is_, Name, Test), call(Module:Test, Term).

whole_clause(Name, Default, _, _, Head) :- goal([default, Name], [Default], Head).
whole_clause(Name, _, Record, Fields, (Head :- nonvar(Term), Term = Record, maplist(record:fits, Fields, Values))) :-
    goal([is, Name], [Term], Head),
    Record =.. [_|Values].
whole_clause(Name, Default, _, _, (Head :- Set)) :-
    goal([make, Name], [Values, Record], Head),
    goal([set, Name, fields], [Values, Default, Record], Set).
whole_clause(Name, Default, _, _, (Head :- Set)) :-
    goal([make, Name], [Values, Record, Others], Head),
    goal([set, Name, fields], [Values, Default, Record, Others], Set).
whole_clause(Name, _, _, _, Clause) :-
    (   goal([set, Name, fields], [[], Record, Record, []], Clause)
    ;   Clause = (Head :- ( Set -> Others = Later ; Next = Old, Others = [Value|Later] ), Rest),
        goal([set, Name, fields], [[Value|Values], Old, New, Others], Head),
        goal([set, Name, field], [Value, Old, Next], Set),
        goal([set, Name, fields], [Values, Next, New, Later], Rest)
    ).
whole_clause(Name, _, _, _, (Head :- foldl(Set, Values, Old, New))) :-
    goal([set, Name, fields], [Values, Old, New], Head),
    goal([set, Name, field], [], Set).

fits(_-Type, Value) :- is_of_type(Type, Value).

field_clause(get, Name, Record, Index, Field, _, Head) :-
    arg(Index, Record, Value),
    goal([Name, Field], [Record, Value], Head).
field_clause(data, Name, Record, Index, Field, _, Head) :-
    arg(Index, Record, Value),
    goal([Name, data], [Field, Record, Value], Head).
field_clause(set, Name, Record, Index, Field, Type, (Head :- Check)) :-
    ( Type == any -> Check = true ; Check = must_be(Type, Value) ),
    Record =.. [_|Values],
    nth1(Index, Values, _, Others),
    nth1(Index, NewValues, Value, Others),
    New =.. [Name|NewValues],
    goal([set, Field, of, Name], [Value, Record, New], Head).
field_clause(Setter, Name, _, Index, Field, Type, (Head :- must_be(Type, Value), Set)) :-
    memberchk(Setter-Prefix, [setarg-set, nb_setarg-nb_set]),
    goal([Prefix, Field, of, Name], [Value, Record], Head),
    goal([Setter], [Index, Record, Value], Set).
field_clause(field, Name, _, _, Field, _, (Head :- Set)) :-
    goal([Field], [Value], Option),
    goal([set, Name, field], [Option, Old, New], Head),
    goal([set, Field, of, Name], [Value, Old, New], Set).

goal(Words, Arguments, Goal) :- atomic_list_concat(Words, '_', Name), Goal =.. [Name|Arguments].
