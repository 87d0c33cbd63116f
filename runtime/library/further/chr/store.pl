% The constraints that wait. Each is a suspension, s(Id, Removed, Variables, History, Constraint): Id rises with time,
% Removed is unbound while it is in the store, and Variables are those that it was attached to.
%
% The rules of a file have one store(NextId, Count, Bag..., Index...), in a global variable that backtracking resets.
% It has a bag for each of the Count constraints that were declared.

:- dynamic known_program/2.

% A file that is loaded again may lay out its store in another way.
register_program(Module, Key) :-
    nb_setval(Key, []),
    ( known_program(Module, Key) -> true ; assertz(known_program(Module, Key)) ).

current_store(Key, Store) :- nb_current(Key, Store), Store \== [].

stored(Module, Constraint) :-
    known_program(Module, Key),
    current_store(Key, Store),
    constraint_slot(Store, Slot),
    arg(Slot, Store, bag(Suspensions, _, _)),
    Suspensions = [s(_, _, _, _, Sample)|_],
    ( var(Constraint) -> true ; functor(Sample, Name, Arity), functor(Constraint, Name, Arity) ),
    member(s(_, Removed, _, _, Found), Suspensions),
    var(Removed),
    Constraint = Found.

constraint_slot(Store, Slot) :- arg(2, Store, Count), Last is Count + 2, between(3, Last, Slot).

% These are not copies, so they share variables with the query.
program_goals(Module-Key) -->
    (   { current_store(Key, Store) }
    ->  { findall(Slot, constraint_slot(Store, Slot), Slots) },
        foldl(slot_goals(Module, Store), Slots)
    ;   []
    ).

slot_goals(Module, Store, Slot) --> { members(Store, Slot, All), living(All, Living) }, foldl(goal_of(Module), Living).

goal_of(Module, s(_, _, _, _, Constraint)) --> [Module:Constraint].

% A bag(Suspensions, Length, Dead) is an argument of its holder, which is unbound until the first is added. A removed
% suspension stays until it comes to the front or half are dead, so removing takes constant time.

members(Holder, Slot, Suspensions) :-
    arg(Slot, Holder, Bag),
    ( var(Bag) -> Suspensions = [] ; Bag = bag(Suspensions, _, _) ).

add(Holder, Slot, Suspension) :-
    arg(Slot, Holder, Bag),
    (   var(Bag)
    ->  Bag = bag([Suspension], 1, 0)
    ;   Bag = bag(Suspensions, Length, Dead),
        Longer is Length + 1,
        setarg(Slot, Holder, bag([Suspension|Suspensions], Longer, Dead))
    ).

% One of its members has just been removed. The counts only say when to sweep, so they may be off.
drop(Holder, Slot) :-
    arg(Slot, Holder, Bag),
    (   var(Bag)
    ->  true
    ;   Bag = bag(Suspensions, Length, Dead),
        MoreDead is Dead + 1,
        trim(Suspensions, Length, MoreDead, Holder, Slot)
    ).

trim([], _, _, Holder, Slot) :- setarg(Slot, Holder, bag([], 0, 0)).
trim([First|Rest], Length, Dead, Holder, Slot) :-
    First = s(_, Removed, _, _, _),
    (   nonvar(Removed)
    ->  Shorter is Length - 1, FewerDead is Dead - 1, trim(Rest, Shorter, FewerDead, Holder, Slot)
    ;   2 * Dead > Length
    ->  living(Rest, Living), fill(Holder, Slot, [First|Living])
    ;   setarg(Slot, Holder, bag([First|Rest], Length, Dead))
    ).

fill(Holder, Slot, Suspensions) :- length(Suspensions, Length), setarg(Slot, Holder, bag(Suspensions, Length, 0)).

living([], []).
living([Suspension|Suspensions], Living) :-
    Suspension = s(_, Removed, _, _, _),
    ( var(Removed) -> Living = [Suspension|More], living(Suspensions, More) ; living(Suspensions, Living) ).

% An index is unbuilt(Positions) while its constraint's bag is short, and then index(Size, Table, Loose, Room, Positions).
% Table has a bag for each hash of the arguments at Positions. Loose are the suspensions in which those were not
% ground: they are candidates for every key, until the index is built again after Room more insertions.

% Zero if Key is not ground. An integer is its own hash, which keeps neighbours together in memory.
bucket(Key, Size, Bucket) :-
    (   integer(Key)
    ->  Bucket is Key mod Size + 1
    ;   term_hash(Key, Hash), ( var(Hash) -> Bucket = 0 ; Bucket is Hash mod Size + 1 )
    ).

% The candidates for Key, the newest first. The rule tests each of them.
keyed(Store, Slot, IndexSlot, Key, Suspensions) :-
    arg(IndexSlot, Store, Index),
    (   Index = index(Size, Table, Loose, _, _), bucket(Key, Size, Bucket), arg(Bucket, Table, Bag)
    ->  ( var(Bag) -> Hashed = [] ; Bag = bag(Hashed, _, _) ),
        ( Loose == [] -> Suspensions = Hashed ; newest_first(Hashed, Loose, Suspensions) )
    ;   arg(Slot, Store, Bag), Bag = bag(Suspensions, _, _)
    ).

% The union of two lists that have that order.
newest_first([], Suspensions, Suspensions).
newest_first([First|Rest], Others, Merged) :-
    (   Others = [Other|Later], Other = s(OtherId, _, _, _, _), First = s(Id, _, _, _, _), OtherId >= Id
    ->  Merged = [Other|More],
        ( OtherId > Id -> newest_first([First|Rest], Later, More) ; newest_first(Rest, Later, More) )
    ;   Others == []
    ->  Merged = [First|Rest]
    ;   Merged = [First|More], newest_first(Rest, Others, More)
    ).

% The suspension has just been added to the bag at Slot. An index is built here and not when it is first asked, since
% backtracking would then undo the work after every question.
index(Store, Slot, IndexSlot, Key, Suspension) :-
    arg(IndexSlot, Store, Index),
    arg(Slot, Store, Bag),
    Bag = bag(All, Length, _),
    (   Index = index(Size, Table, Loose, Room, Positions)
    ->  (   Length =< Size, Room > 0
        ->  enter(Key, Suspension, Size, Table, Loose, MoreLoose),
            ( MoreLoose == [] -> true ; Less is Room - 1, setarg(3, Index, MoreLoose), setarg(4, Index, Less) )
        ;   build_index(Store, IndexSlot, Positions, All, Length)
        )
    ;   Length > 8, ground(Key)
    ->  Index = unbuilt(Positions), build_index(Store, IndexSlot, Positions, All, Length)
    ;   true
    ).

enter(Key, Suspension, Size, Table, Loose, MoreLoose) :-
    bucket(Key, Size, Bucket),
    ( Bucket == 0 -> MoreLoose = [Suspension|Loose] ; MoreLoose = Loose, add(Table, Bucket, Suspension) ).

build_index(Store, IndexSlot, Positions, All, Length) :-
    % It has no factor up to 7, so that keys at regular steps are spread too.
    Size is 210 * (Length // 52) + 59,
    functor(Table, table, Size),
    reverse(All, OldestFirst),
    enter_all(OldestFirst, Positions, Size, Table, [], Loose),
    setarg(IndexSlot, Store, index(Size, Table, Loose, Size, Positions)).

enter_all([], _, _, _, Loose, Loose).
enter_all([Suspension|Suspensions], Positions, Size, Table, Loose0, Loose) :-
    Suspension = s(_, Removed, _, _, Constraint),
    (   var(Removed)
    ->  key(Positions, Constraint, Key), enter(Key, Suspension, Size, Table, Loose0, Loose1)
    ;   Loose1 = Loose0
    ),
    enter_all(Suspensions, Positions, Size, Table, Loose1, Loose).

key([Position|Positions], Constraint, Key) :-
    arg(Position, Constraint, Argument),
    ( Positions == [] -> Key = Argument ; Key = [Argument|More], key(Positions, Constraint, More) ).

unindex(Store, IndexSlot, Key) :-
    arg(IndexSlot, Store, Index),
    ( Index = index(Size, Table, _, _, _), bucket(Key, Size, Bucket), Bucket > 0 -> drop(Table, Bucket) ; true ).
