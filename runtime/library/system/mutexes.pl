% Mutexes. With one thread, a lock is always to be had, and is only counted.

:- module('$mutexes',
          [ mutex_create/1, mutex_create/2, mutex_destroy/1, mutex_lock/1, mutex_trylock/1, mutex_unlock/1,
            mutex_unlock_all/0, mutex_property/2
          ]).
:- dynamic locks/2.

%! mutex_create(?Mutex)
%! mutex_create(-Mutex, +Options)
%! mutex_destroy(+Mutex)
%  A mutex is named by an atom, which may be given as `alias(Name)`, or else gets a handle.
%  % differs: the peer runs without threads
%  ?- mutex_create(Mutex, [alias(lock)]), mutex_destroy(Mutex).
%  Mutex = lock
mutex_create(Mutex) :-
    (   var(Mutex) -> flag('$mutex', Number, Number + 1), Mutex = '$mutex'(Number)
    ;   \+ atom(Mutex) -> type_error(mutex, Mutex)
    ;   locks(Mutex, _) -> permission_error(create, mutex, Mutex)
    ;   true
    ),
    nb_setval('$has_mutexes', true),
    assertz(locks(Mutex, 0)).

mutex_create(Mutex, Options) :-
    must_be(var, Mutex),
    must_be(list, Options),
    ( option(alias(Name), Options) -> must_be(atom, Name), Mutex = Name ; true ),
    mutex_create(Mutex).

mutex_destroy(Mutex) :- locks_of(Mutex, _), retractall(locks(Mutex, _)).

locks_of(Mutex, Count) :-
    (   var(Mutex) -> instantiation_error(Mutex)
    ;   \+ ( atom(Mutex) ; Mutex = '$mutex'(Number), integer(Number) ) -> type_error(mutex, Mutex)
    ;   locks(Mutex, Found) -> Count = Found
    ;   existence_error(mutex, Mutex)
    ).

%! mutex_lock(+Mutex)
%! mutex_trylock(+Mutex)
%! mutex_unlock(+Mutex)
%! mutex_unlock_all
%  Locks nest, and each needs its unlock. Locking an atom makes the mutex if need be.
%  % differs: the peer runs without threads
%  ?- mutex_lock(lock), mutex_unlock(lock), mutex_unlock(lock).
%  throws permission_error(unlock,mutex,lock)
mutex_lock(Mutex) :-
    ( atom(Mutex), \+ locks(Mutex, _) -> mutex_create(Mutex) ; true ),
    locks_of(Mutex, Count),
    More is Count + 1,
    set_locks(Mutex, More).

mutex_trylock(Mutex) :- mutex_lock(Mutex).

mutex_unlock(Mutex) :-
    locks_of(Mutex, Count),
    (   Count > 0
    ->  Fewer is Count - 1, set_locks(Mutex, Fewer)
    ;   throw(error(permission_error(unlock, mutex, Mutex), context(system:mutex_unlock/1, 'not locked')))
    ).

mutex_unlock_all :- forall(locks(Mutex, _), set_locks(Mutex, 0)).

set_locks(Mutex, Count) :- retractall(locks(Mutex, _)), assertz(locks(Mutex, Count)).

% with_mutex/2, once the program has a mutex that it could ask about.
locked(Mutex, Goal) :- setup_call_cleanup(mutex_lock(Mutex), once(Goal), mutex_unlock(Mutex)).

%! mutex_property(?Mutex, ?Property)
%  The mutex has an `alias(Name)`, and the `status(unlocked)` or `status(locked(main, Count))`.
%  % differs: the peer runs without threads
%  ?- mutex_lock(lock), with_mutex(lock, mutex_property(lock, status(Status))).
%  Status = locked(main,2)
mutex_property(Mutex, Property) :-
    ( var(Mutex) -> locks(Mutex, Count) ; locks_of(Mutex, Count) ),
    (   atom(Mutex), Property = alias(Mutex)
    ;   Count =:= 0 -> Property = status(unlocked)
    ;   Property = status(locked(main, Count))
    ).
