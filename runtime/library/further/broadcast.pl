:- module(broadcast,
          [broadcast/1, broadcast_request/1, listen/2, listen/3, listening/3, unlisten/1, unlisten/2, unlisten/3]).
:- meta_predicate listen(+, 0), listen(+, +, 0), unlisten(+, +, 0).
:- dynamic listener/4.

%! listen(+Template, :Goal)
%! listen(+Listener, +Template, :Goal)
%! listening(?Listener, ?Template, ?Goal)
%  Goal is to be called for each message that unifies with Template. It belongs to Listener, by default its module.
%  ?- listen(me, ping, true), listening(me, Template, Goal).
%  Template = ping, Goal = user:true
listen(Template, Goal) :- strip_module(Goal, Module, _), listen(Module, Template, Goal).

listen(Listener, Template, Qualified) :-
    strip_module(Qualified, Module, Goal),
    ( \+ listener(Template, Listener, Module, Goal) -> asserta(listener(Template, Listener, Module, Goal)) ; true ).

listening(Listener, Template, Module:Goal) :- listener(Template, Listener, Module, Goal).

%! unlisten(+Listener)
%! unlisten(+Listener, +Template)
%! unlisten(+Listener, +Template, :Goal)
%  Removes every entry of listen/3 that unifies with these.
%  ?- listen(me, ping, true), unlisten(me), listening(me, _, _).
%  false
unlisten(Listener) :- unlisten(Listener, _).
unlisten(Listener, Template) :- retractall(listener(Template, Listener, _, _)).

unlisten(Listener, Template, Qualified) :-
    strip_module(Qualified, Module, Goal),
    ( var(Goal) -> unlisten(Listener, Template) ; retractall(listener(Template, Listener, Module, Goal)) ).

%! broadcast(+Message)
%! broadcast_request(?Message)
%  Calls once each goal that listens for Message, the latest first, and succeeds; or has the solutions of all those
%  goals.
%  ?- listen(age(ann, _A), _A = 7), broadcast_request(age(ann, Age)).
%  Age = 7
broadcast(Message) :- forall(listener(Message, _, Module, Goal), ignore(Module:Goal)).

broadcast_request(Message) :- listener(Message, _, Module, Goal), call(Module:Goal).
