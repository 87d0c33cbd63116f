:- module(record, [op(1150, fx, record), (record)/1]).

%! record(+Specs)
%  As the directive `:- record point(x:integer=0, y)`, defines `point_x/2`, `point_data/3`, `default_point/1`,
%  `make_point/2`, `is_point/1`, `set_x_of_point/2,3`, `nb_set_x_of_point/2`, `set_point_field/3` and
%  `set_point_fields/3`. Import `library(record)` first.
%  ?- use_module(library(record)), expand_term((:- record(box(size=1))), _Clauses), memberchk(default_box(B), _Clauses).
%  B = box(1)
record(Specs) :- throw(error(context_error(nodirective, record(Specs)), _)).

:- multifile system:term_expansion/2.
system:term_expansion((:- record(Specs)), Clauses) :- record:definitions(Specs, Clauses).

definitions(Specs, Clauses) :-
    comma_list(Specs, List),
    findall(Clause, ( member(Spec, List), definition(Spec, Clause) ), Clauses).

definition(Spec, Clause) :-
    Spec =.. [Name|Declared],
    maplist(field, Declared, Fields, Defaults),
    Default =.. [Name|Defaults],
    length(Fields, Arity),
    functor(Record, Name, Arity),
    (   whole_clause(Name, Default, Record, Fields, Clause)
    ;   % Each kind in turn, so that the clauses of a predicate stay together.
        member(Kind, [get, data, set, setarg, nb_setarg, field]),
        nth1(Index, Fields, Field-Type),
        field_clause(Kind, Name, Record, Index, Field, Type, Clause)
    ).

field(Declared, Field-Type, Default) :-
    ( Declared = (Typed = Default) -> true ; Typed = Declared ),
    ( Typed = Field:Type -> true ; Field = Typed, Type = any ).

whole_clause(Name, Default, _, _, Head) :- goal([default, Name], [Default], Head).
whole_clause(Name, _, Record, Fields, (Head :- nonvar(Term), Term = Record, maplist(record:fits, Fields, Values))) :-
    goal([is, Name], [Term], Head),
    Record =.. [_|Values].
whole_clause(Name, Default, _, _, (Head :- Set)) :-
    goal([make, Name], [Values, Record], Head),
    goal([set, Name, fields], [Values, Default, Record], Set).
whole_clause(Name, _, _, _, (Head :- foldl(Set, Values, Old, New))) :-
    goal([set, Name, fields], [Values, Old, New], Head),
    goal([set, Name, field], [], Set).

fits(_-Type, Value) :- ( var(Value) -> true ; is_of_type(Type, Value) ).

field_clause(get, Name, Record, Index, Field, _, Head) :-
    arg(Index, Record, Value),
    goal([Name, Field], [Record, Value], Head).
field_clause(data, Name, Record, Index, Field, _, Head) :-
    arg(Index, Record, Value),
    goal([Name, data], [Field, Record, Value], Head).
field_clause(set, Name, Record, Index, Field, Type, (Head :- must_be(Type, Value))) :-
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
