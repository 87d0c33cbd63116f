% Predicates of SWI-Prolog that its manual leaves out, but that programs call all the same.

:- module('$internals',
          [ '$append'/3, '$current_typein_module'/1, '$get_predicate_attribute'/3, '$hide'/1, '$member'/2,
            '$memberchk'/3, '$module'/2, '$set_predicate_attribute'/3, '$set_source_module'/2, '$set_typein_module'/1,
            '$sig_atomic'/1, '$skip_list'/3
          ]).
:- meta_predicate '$get_predicate_attribute'(:, +, -), '$set_predicate_attribute'(:, +, +), '$sig_atomic'(0).

'$append'(Front, Back, List) :- append(Front, Back, List).
'$member'(Element, List) :- member(Element, List).
'$sig_atomic'(Goal) :- once(Goal).

'$memberchk'(Element, List, Tail) :-
    (   var(List) -> Tail = List ; List = [First|Rest], ( Element = First -> Tail = [] ; '$memberchk'(Element, Rest, Tail) ) ).

% A cyclic list ends at the first cell that Brent's method meets again.
'$skip_list'(Length, List, Tail) :- skip_list(List, 0, [], 1, Count, End), Length-Tail = Count-End.

skip_list(List, Count, Mark, Power, Length, Tail) :-
    (   nonvar(List), List = [_|Rest], \+ same_term(List, Mark)
    ->  Next is Count + 1,
        (   Next =:= Power
        ->  Twice is 2 * Power, skip_list(Rest, Next, List, Twice, Length, Tail)
        ;   skip_list(Rest, Next, Mark, Power, Length, Tail)
        )
    ;   Length = Count, Tail = List
    ).

'$current_typein_module'(Module) :- '$query_module'(Module).
'$set_typein_module'(Module) :- module(Module).
'$module'(Old, New) :- '$query_module'(Old), module(New).
'$set_source_module'(Old, New) :- '$current_source_module'(Old), '$set_source_module'(New).

% It only keeps a predicate out of SWI-Prolog's traces.
'$hide'(_).

'$get_predicate_attribute'(Head, Key, Value) :-
    predicate_property(Head, defined),
    (   memberchk(Key, [defined, (dynamic), (multifile), (discontiguous), foreign, iso, system, transparent, tabled, exported])
    ->  ( predicate_property(Head, Key) -> Value = 1 ; Value = 0 )
    ;   ( Key == imported -> Name = imported_from ; Name = Key ),
        Property =.. [Name, Value],
        predicate_property(Head, Property)
    ).

'$set_predicate_attribute'(Spec, Key, Value) :-
    (   memberchk(Key, [trace, hide_childs, system, locked, noprofile, (volatile), non_terminal, (public)])
    ->  true
    ;   memberchk(Key, [(dynamic), (multifile), (discontiguous)]), memberchk(Value, [true, 1])
    ->  strip_module(Spec, Module, Plain),
        ( Plain = _/_ -> Indicator = Plain ; functor(Plain, Name, Arity), Indicator = Name/Arity ),
        call(Key, Module:Indicator)
    ;   '$unsupported_option'('$set_predicate_attribute'/3, Key = Value)
    ).
