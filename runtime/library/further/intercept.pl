% Signals, which run a handler and then go on.

:- module(intercept,
          [intercept/3, intercept/4, intercept_all/4, nb_intercept_all/4, send_signal/1, send_silent_signal/1]).
:- meta_predicate
    intercept(0, ?, 0), intercept(0, ?, 1, ?), intercept_all(?, 0, ?, -), nb_intercept_all(?, 0, ?, -).

%! intercept(:Goal, ?Ball, :Handler)
%! intercept(:Goal, ?Ball, :Handler, ?Argument)
%  Calls Goal. A signal from it that unifies with a copy of Ball calls the copy of Handler, with Argument, which is not
%  copied.
%  ?- intercept(send_signal(x), _Signal, =(_Signal), Y).
%  Y = x
intercept(Goal, Ball, Handler) :- within(handler(Ball, Handler, []), Goal).
intercept(Goal, Ball, Handler, Argument) :- within(handler(Ball, Handler, [Argument]), Goal).

within(Handler, Goal) :-
    handlers(Outer), b_setval('$intercept', [Handler|Outer]), call(Goal), b_setval('$intercept', Outer).

handlers(Handlers) :- ( nb_current('$intercept', Found) -> Handlers = Found ; Handlers = [] ).

%! send_signal(+Signal)
%! send_silent_signal(+Signal)
%  Calls the handler of the innermost intercept/3 that takes Signal. If there is none, only the first is an error.
%  ?- send_silent_signal(a), send_signal(b).
%  throws unintercepted_signal(b)
send_signal(Signal) :- sent(Signal, throw(error(unintercepted_signal(Signal), _))).
send_silent_signal(Signal) :- sent(Signal, true).

sent(Signal, Otherwise) :-
    handlers(Handlers),
    (   member(handler(Ball, Handler, Arguments), Handlers), copy_term(Ball-Handler, Signal-Copy)
    ->  ( Arguments = [Argument] -> call(Copy, Argument) ; call(Copy) )
    ;   call(Otherwise)
    ).

%! intercept_all(?Template, :Goal, ?Ball, -List)
%! nb_intercept_all(?Template, :Goal, ?Ball, -List)
%  List has a Template for each signal that Goal has sent on its way to a solution. The second also keeps those that
%  Goal has backtracked over.
%  ?- nb_intercept_all(_X, forall(member(_Y, [a,b]), send_signal(emit(_Y))), emit(_X), List).
%  List = [a,b]
intercept_all(Template, Goal, Ball, List) :- collected(noted(Template), Goal, Ball, List).
nb_intercept_all(Template, Goal, Ball, List) :- collected(kept(Template), Goal, Ball, List).

collected(Collector, Goal, Ball, List) :-
    duplicate_term(items([]), Items),
    within(handler(Ball, intercept:Collector, [Items]), Goal),
    arg(1, Items, Reversed),
    reverse(Reversed, List).

noted(Item, Items) :- arg(1, Items, Earlier), setarg(1, Items, [Item|Earlier]).

kept(Item, Items) :-
    arg(1, Items, Earlier), nb_setarg(1, Items, [Item]), arg(1, Items, Latest), nb_linkarg(2, Latest, Earlier).
