% The predicates of threads that keep their meaning when there is only one.

:- module('$one_thread',
          [ concurrent_forall/2, concurrent_forall/3, concurrent_maplist/2, concurrent_maplist/3, concurrent_maplist/4,
            thread_self/1, with_mutex/2, (thread_local)/1
          ]).
:- meta_predicate
    with_mutex(+, 0), thread_local(:), concurrent_forall(0, 0), concurrent_forall(0, 0, +), concurrent_maplist(1, +),
    concurrent_maplist(2, +, ?), concurrent_maplist(3, +, ?, ?).

%! thread_self(-Thread)
%! with_mutex(+Mutex, :Goal)
%! thread_local(+Indicators)
%  The one thread is `main`, so with_mutex/2 is once/1 and thread_local/1 is dynamic/1.
%  ?- with_mutex(lock, thread_self(Thread)).
%  Thread = main
thread_self(main).
with_mutex(Mutex, Goal) :- ( nb_current('$has_mutexes', true) -> '$mutexes':locked(Mutex, Goal) ; once(Goal) ).
thread_local(Indicators) :- dynamic(Indicators).

%! concurrent_maplist(:Goal, +List)
%! concurrent_maplist(:Goal, +List, ?List2)
%! concurrent_maplist(:Goal, +List, ?List2, ?List3)
%! concurrent_forall(:Condition, :Action)
%! concurrent_forall(:Condition, :Action, +Options)
%  These are forall/2 and the first solution of maplist/2,3,4: the goals run one after another.
%  % differs: the peer runs without threads
%  ?- concurrent_maplist(succ, [1,2], L).
%  L = [2,3]
concurrent_maplist(Goal, Xs) :- once(maplist(Goal, Xs)).
concurrent_maplist(Goal, Xs, Ys) :- once(maplist(Goal, Xs, Ys)).
concurrent_maplist(Goal, Xs, Ys, Zs) :- once(maplist(Goal, Xs, Ys, Zs)).
concurrent_forall(Condition, Action) :- forall(Condition, Action).
concurrent_forall(Condition, Action, _) :- forall(Condition, Action).
