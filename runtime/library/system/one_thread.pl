% The predicates of threads that keep their meaning when there is only one.

:- module('$one_thread', [thread_self/1, with_mutex/2, (thread_local)/1]).
:- meta_predicate with_mutex(+, 0), thread_local(:).

%! thread_self(-Thread)
%! with_mutex(+Mutex, :Goal)
%! thread_local(+Indicators)
%  The one thread is `main`, so with_mutex/2 is once/1 and thread_local/1 is dynamic/1.
%  ?- with_mutex(lock, thread_self(Thread)).
%  Thread = main
thread_self(main).
with_mutex(_, Goal) :- once(Goal).
thread_local(Indicators) :- dynamic(Indicators).
