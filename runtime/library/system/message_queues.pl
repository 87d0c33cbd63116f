% Message queues, of which the one thread is both ends. Only an alarm can change a queue during a wait.

:- module('$message_queues',
          [ message_queue_create/1, message_queue_create/2, message_queue_destroy/1, message_queue_property/2,
            message_queue_set/2, thread_send_message/2, thread_send_message/3, thread_get_message/1,
            thread_get_message/2, thread_get_message/3, thread_peek_message/1, thread_peek_message/2,
            thread_property/2, is_thread/1
          ]).
:- dynamic queue/3, message/3.

% queue(Queue, Size, MaxSize), where a MaxSize of 0 is no limit, and message(Queue, Term, Attributes).
queue(main, 0, 0).

%! message_queue_create(?Queue)
%! message_queue_create(-Queue, +Options)
%! message_queue_destroy(+Queue)
%  A queue is named by an atom, or else gets a handle. The options are `alias(Name)` and `max_size(Count)`. The thread
%  has the queue `main`.
%  % differs: the peer runs without threads
%  ?- message_queue_create(Queue, [alias(jobs)]), message_queue_destroy(Queue).
%  Queue = jobs
message_queue_create(Queue) :-
    (   var(Queue) -> flag('$message_queue', Number, Number + 1), Queue = '$message_queue'(Number)
    ;   \+ atom(Queue) -> type_error(message_queue, Queue)
    ;   queue(Queue, _, _) -> permission_error(create, message_queue, Queue)
    ;   true
    ),
    assertz(queue(Queue, 0, 0)).

message_queue_create(Queue, Options) :-
    must_be(var, Queue),
    must_be(list, Options),
    option(max_size(Max), Options, 0),
    must_be(nonneg, Max),
    ( option(alias(Name), Options) -> must_be(atom, Name), Queue = Name ; true ),
    message_queue_create(Queue),
    message_queue_set(Queue, max_size(Max)).

message_queue_destroy(Queue) :-
    sizes(Queue, _, _),
    ( Queue == main -> permission_error(destroy, message_queue, Queue) ; true ),
    retractall(queue(Queue, _, _)),
    retractall(message(Queue, _, _)).

sizes(Queue, Size, Max) :-
    (   var(Queue) -> instantiation_error(Queue)
    ;   \+ ( atom(Queue) ; Queue = '$message_queue'(Number), integer(Number) ) -> type_error(message_queue, Queue)
    ;   queue(Queue, Size, Max) -> true
    ;   existence_error(message_queue, Queue)
    ).

resize(Queue, Change) :- retract(queue(Queue, Old, Max)), !, Size is Old + Change, assertz(queue(Queue, Size, Max)).

%! message_queue_property(?Queue, ?Property)
%! message_queue_set(+Queue, +Property)
%  A queue has a `size(Count)`, and may have an `alias(Name)` and a `max_size(Count)`. Only the last can be set.
%  % differs: the peer runs without threads
%  ?- thread_send_message(main, hello), message_queue_property(main, size(Size)).
%  Size = 1
message_queue_property(Queue, Property) :-
    ( var(Queue) -> queue(Queue, Size, Max), Queue \== main ; sizes(Queue, Size, Max) ),
    (   atom(Queue), Property = alias(Queue)
    ;   Property = size(Size)
    ;   Max > 0, Property = max_size(Max)
    ).

message_queue_set(Queue, Property) :-
    sizes(Queue, Size, _),
    ( Property = max_size(Max) -> must_be(nonneg, Max) ; domain_error(message_queue_property, Property) ),
    retractall(queue(Queue, _, _)),
    assertz(queue(Queue, Size, Max)).

%! thread_send_message(+Queue, +Term)
%! thread_send_message(+Queue, +Term, +Options)
%! thread_get_message(?Term)
%! thread_get_message(+Queue, ?Term)
%! thread_get_message(+Queue, ?Term, +Options)
%  Add a copy of Term, and take the oldest message that unifies. With `timeout(Seconds)` or `deadline(Time)` they wait
%  that long for room or a message, and then fail. Without, a wait could never end, and is an error.
%  % differs: the peer runs without threads
%  ?- thread_send_message(main, a(1)), thread_send_message(main, b(2)), thread_get_message(b(X)).
%  X = 2
thread_send_message(Queue, Term) :- thread_send_message(Queue, Term, []).
thread_send_message(Queue, Term, Options) :-
    awaited(has_room(Queue), Queue, Options, 'it is full, and there is no other thread to take a message'),
    copy_term(Term, Plain, Attributes),
    assertz(message(Queue, Plain, Attributes)),
    resize(Queue, 1).

has_room(Queue) :- sizes(Queue, Size, Max), ( Max =:= 0 -> true ; Size < Max ).

thread_get_message(Term) :- thread_get_message(main, Term, []).
thread_get_message(Queue, Term) :- thread_get_message(Queue, Term, []).
thread_get_message(Queue, Term, Options) :-
    awaited(oldest(Queue, Term, Reference), Queue, Options,
            'it has no such message, and there is no other thread to send one'),
    erase(Reference),
    resize(Queue, -1).

oldest(Queue, Term, Reference) :-
    sizes(Queue, _, _),
    clause(message(Queue, Term, Attributes), true, Reference),
    maplist(call, Attributes),
    !.

awaited(Goal, Queue, Options, Reason) :-
    must_be(list, Options),
    (   Options \== [], get_time(Now), aggregate_all(min(Time), deadline(Options, Now, Time), Deadline), Deadline < inf
    ->  Deadline >= Now, polled(Goal, Deadline)
    ;   call(Goal)
    ->  true
    ;   throw(error(permission_error(wait_on, message_queue, Queue), context(_, Reason)))
    ).

deadline(Options, Now, Time) :- option(timeout(Seconds), Options), Seconds \== infinite, Time is Now + Seconds.
deadline(Options, _, Time) :- option(deadline(Given), Options), Time is Given.

polled(Goal, Deadline) :-
    (   call(Goal) -> true
    ;   get_time(Now), Now < Deadline, Pause is min(0.01, Deadline - Now), sleep(Pause), polled(Goal, Deadline)
    ).

%! thread_peek_message(?Term)
%! thread_peek_message(+Queue, ?Term)
%  The oldest message that unifies, which stays in the queue. Fails if there is none.
%  % differs: the peer runs without threads
%  ?- thread_peek_message(_).
%  false
thread_peek_message(Term) :- oldest(main, Term, _).
thread_peek_message(Queue, Term) :- oldest(Queue, Term, _).

%! thread_property(?Thread, ?Property)
%! is_thread(@Term)
%  The one thread has `id(1)`, `alias(main)`, `status(running)`, `detached(false)` and `engine(false)`.
%  % differs: the peer runs without threads
%  ?- thread_property(Thread, status(Status)).
%  Thread = main, Status = running
thread_property(Thread, Property) :-
    ( var(Thread) -> Thread = main ; is_thread(Thread) -> true ; existence_error(thread, Thread) ),
    Properties = [id(1), alias(main), status(running), detached(false), engine(false)],
    ( var(Property) -> member(Property, Properties) ; memberchk(Property, Properties) ).

is_thread(Term) :- ( Term == main -> true ; Term == 1 ).
