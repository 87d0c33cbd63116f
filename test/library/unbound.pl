% Calls every predicate that a library exports with each mixture of unbound, partial and whole arguments.

runaways(Library, Indicators) :-
    findall(Name/Arity, ( trial(Library, Goal), outcome(Library:Goal, runaway), functor(Goal, Name, Arity) ), Found),
    sort(Found, Indicators).

trial(Library, Goal) :-
    use_module(library(Library), []),
    module_property(Library, exports(Exports)),
    sort(Exports, Sorted),
    member(Indicator, Sorted),
    Indicator = Name/Arity,
    functor(Goal, Name, Arity),
    ( predicate_property(Library:Goal, meta_predicate(Declared)) -> true ; functor(Declared, Name, Arity) ),
    Goal =.. [_|Arguments],
    Declared =.. [_|Modes],
    maplist(argument(Library, Arity), Modes, Arguments).

argument(Library, Arity, Mode, Argument) :-
    (   integer(Mode)
    ->  member(Argument, [user:any, _])
    ;   Arity > 4
    ->  ( member(Argument, [_, [a|_]]) ; whole(Library, Argument) )
    ;   ( member(Argument, [_, [a|_], [], 1, a]) ; whole(Library, Argument) )
    ).

whole(Library, Value) :- ( structure(Library, Structure) *-> Value = Structure ; Value = [a, b] ).

structure(assoc, Assoc) :- list_to_assoc([a-1, b-2], Assoc).
structure(rbtrees, Tree) :- list_to_rbtree([a-1, b-2], Tree).
structure(heaps, Heap) :- list_to_heap([1-a, 2-b], Heap).
structure(hashtable, Table) :- ht_pairs(Table, [a-1, b-2]).
structure(nb_set, Set) :- empty_nb_set(Set), add_nb_set(a, Set).
structure(ugraphs, [a-[b], b-[]]).
structure(pairs, [a-1, b-2]).
structure(option, [a(1), b(2)]).

outcome(Goal, Outcome) :-
    (   catch(call_with_inference_limit(Goal, 3000, Result), Ball, true)
    ->  (   nonvar(Ball)
        ->  Outcome = error
        ;   Result == inference_limit_exceeded
        ->  Outcome = runaway
        ;   Outcome = true
        )
    ;   Outcome = false
    ).

any. any(_). any(_, _). any(_, _, _). any(_, _, _, _). any(_, _, _, _, _). any(_, _, _, _, _, _).
