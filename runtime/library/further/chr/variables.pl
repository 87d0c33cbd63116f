% The attributes of the variables in constraints. The one that is named by a program's key has a bag for each constraint
% that can be woken. A bag is sorted by age when its variable is unified, which decides the order of partners as it does
% in SWI-Prolog.

attach([], _, _, _, _).
attach([Variable|Variables], Key, Count, Slot, Suspension) :-
    bags_of(Variable, Key, Count, Bags),
    add(Bags, Slot, Suspension),
    attach(Variables, Key, Count, Slot, Suspension).

bags_of(Variable, Key, Count, Bags) :-
    ( get_attr(Variable, Key, Own) -> Bags = Own ; functor(Bags, bags, Count), put_attr(Variable, Key, Bags) ).

% Attached are the variables that the suspension had when it was stored.
detach(Attached, Key, Slot) :- term_variables(Attached, Variables), detach_each(Variables, Key, Slot).

detach_each([], _, _).
detach_each([Variable|Variables], Key, Slot) :-
    (   get_attr(Variable, Key, Bags)
    ->  drop(Bags, Slot),
        ( members(Bags, Slot, []), are_empty(Bags, 1) -> del_attr(Variable, Key) ; true )
    ;   true
    ),
    detach_each(Variables, Key, Slot).

are_empty(Bags, Slot) :-
    ( members(Bags, Slot, Suspensions) -> Suspensions == [], Next is Slot + 1, are_empty(Bags, Next) ; true ).

attached(Variable, Key, Slot, Suspensions) :-
    ( get_attr(Variable, Key, Bags) -> members(Bags, Slot, Suspensions) ; Suspensions = [] ).

% Variable is `none` if there is none.
first_variable(Term, Variable) :-
    term_variables(Term, Variables),
    ( Variables = [First|_] -> Variable = First ; Variable = none ).

% A variable that had Bags is now Value, whose variables take them over. Woken is by declaration, and then by age.
% Sides says for each bag whether unifying two variables wakes the constraints of `both`, or only of the `bound` one.
woken(Bags, Value, Key, Sides, Woken) :-
    functor(Bags, _, Count),
    (   var(Value)
    ->  inherit(Bags, Key, Count, Value), get_attr(Value, Key, Merged)
    ;   term_variables(Value, Variables), maplist(inherit(Bags, Key, Count), Variables), Merged = Bags
    ),
    oldest_first(Sides, 1, Bags, Merged, Woken).

inherit(Bags, Key, Count, Variable) :- bags_of(Variable, Key, Count, Own), merge_bags(Count, Bags, Own).

merge_bags(Slot, From, Into) :-
    (   Slot =:= 0
    ->  true
    ;   members(From, Slot, Some),
        members(Into, Slot, Others),
        append(Some, Others, All),
        ( All == [] -> true ; living(All, Living), sort(1, @<, Living, Sorted), fill(Into, Slot, Sorted) ),
        Previous is Slot - 1,
        merge_bags(Previous, From, Into)
    ).

oldest_first([], _, _, _, []).
oldest_first([Side|Sides], Slot, Bags, Merged, Woken) :-
    ( Side == both -> members(Merged, Slot, Suspensions) ; members(Bags, Slot, Suspensions) ),
    ( Suspensions == [] -> Woken = More ; sort(1, @<, Suspensions, Sorted), append(Sorted, More, Woken) ),
    Next is Slot + 1,
    oldest_first(Sides, Next, Bags, Merged, More).

% While a guard runs, binding a variable of the heads fails. The lock comes before the other attributes, so that it
% wakes nothing.

:- multifile chr_lock:attr_unify_hook/2, chr_lock:attribute_goals/3.

chr_lock:attr_unify_hook(_, _) :- fail.
chr_lock:attribute_goals(_, Goals, Goals).

lock(Term, Locked) :- term_variables(Term, Variables), lock_each(Variables, Locked).

lock_each([], []).
lock_each([Variable|Variables], Locked) :-
    (   get_attr(Variable, chr_lock, _)
    ->  Locked = More
    ;   ( get_attrs(Variable, Others) -> true ; Others = [] ),
        put_attrs(Variable, att(chr_lock, locked, Others)),
        Locked = [Variable|More]
    ),
    lock_each(Variables, More).

unlock([]).
unlock([Variable|Variables]) :- del_attr(Variable, chr_lock), unlock(Variables).

% The attribute `chr` has the checks of types that wait for a value, as closures.

check_later(Variable, Check) :-
    ( get_attr(Variable, chr, Checks) -> true ; Checks = [] ),
    ( memberchk(Check, Checks) -> true ; put_attr(Variable, chr, [Check|Checks]) ).

attr_unify_hook([], _).
attr_unify_hook([Check|Checks], Value) :- call(Check, Value), attr_unify_hook(Checks, Value).

attribute_goals(_) --> [].

wrong_type(Type, Value) :- throw(error(type_error(Type, Value), context(_, 'CHR Runtime Type Error'))).
