% Engines: goals that run on stacks of their own, and give their answers one at a time when they are asked.

:- module('$engines',
    [ engine_create/3, engine_create/4, engine_next/2, engine_next_reified/2, engine_yield/1, engine_post/2,
      engine_post/3, engine_fetch/1, engine_self/1, engine_destroy/1, is_engine/1, current_engine/1
    ]).
:- meta_predicate engine_create(?, 0, ?), engine_create(?, 0, -, +).

%! engine_create(+Template, :Goal, ?Engine)
%! engine_create(+Template, :Goal, -Engine, +Options)
%  Makes an engine whose answers are copies of Template. An atom as Engine, or the option `alias(Name)`, names it. One
%  without a name is destroyed once nothing refers to it.
%  ?- engine_create(_X, member(_X, [a,b]), _E), engine_next(_E, First), engine_next(_E, Second).
%  First = a, Second = b
engine_create(Template, Goal, Engine) :-
    ( atom(Engine) -> engine_create(Template, Goal, _, [alias(Engine)]) ; engine_create(Template, Goal, Engine, []) ).

engine_create(Template, Goal, Engine, Options) :-
    must_be(list, Options),
    ( var(Engine) -> true ; '$raise'(uninstantiation_error(Engine), engine_create/4) ),
    forall(member(Option, Options), check_option(Option)),
    '$collect_engines',
    '$engine_create'(Template-Goal, Handle),
    ( memberchk(alias(Alias), Options) -> '$engine_alias'(Handle, Alias), Engine = Alias ; Engine = Handle ).

check_option(Option) :-
    (   Option = alias(Alias)
    ->  '$must_be'(atom, Alias, engine_create/4),
        ( '$is_engine'(Alias) -> '$raise'(permission_error(create, engine, Alias), engine_create/4) ; true )
    ;   '$unsupported_option'(engine_create/4, Option)
    ).

run(_-Goal) :- call(Goal).

must_be_engine(Engine, Caller) :-
    (   '$is_engine'(Engine) -> true
    ;   var(Engine) -> '$raise'(instantiation_error, Caller)
    ;   atom(Engine) -> '$raise'(existence_error(engine, Engine), Caller)
    ;   '$raise'(type_error(engine, Engine), Caller)
    ).

%! engine_next(+Engine, -Term)
%! engine_next_reified(+Engine, -Reply)
%  Term is its next answer, or the next term that it yields. Reply is `the(Term)`, `no` or `exception(Ball)`. Once it
%  has failed or thrown, it cannot be asked again.
%  ?- engine_create(_X, _X = 1, _E), engine_next_reified(_E, A), engine_next_reified(_E, B).
%  A = the(1), B = no
engine_next(Engine, Term) :- must_be_engine(Engine, engine_next/2), '$engine_next'(Engine, Term).

engine_next_reified(Engine, Reply) :-
    (   catch(engine_next(Engine, Term), Ball, true)
    ->  ( var(Ball) -> Reply = the(Term) ; Reply = exception(Ball) )
    ;   Reply = no
    ).

%! engine_yield(+Term)
%  Within an engine, gives a copy of Term to its client, and goes on when that asks again.
%  ?- engine_create(end, forall(member(_X, [1,2]), engine_yield(_X)), _E), engine_next(_E, A), engine_next(_E, B).
%  A = 1, B = 2
engine_yield(Term) :-
    ( '$engine_yield'(Term) -> true ; '$raise'(permission_error(yield, engine, Term), engine_yield/1) ).

%! engine_post(+Engine, +Term)
%! engine_post(+Engine, +Term, -Reply)
%! engine_fetch(-Term)
%  Leaves one term for the engine to fetch. With Reply, it then calls engine_next/2.
%  ?- engine_create(_Y, (engine_fetch(_X), _Y is 2*_X), _E), engine_post(_E, 21, Reply).
%  Reply = 42
engine_post(Engine, Term) :-
    must_be_engine(Engine, engine_post/2),
    ( '$engine_post'(Engine, Term) -> true ; '$raise'(permission_error(post_to, engine, Engine), engine_post/2) ).

engine_post(Engine, Term, Reply) :- engine_post(Engine, Term), engine_next(Engine, Reply).

engine_fetch(Term) :-
    (   '$engine_fetch'(Posted)
    ->  Term = Posted
    ;   ( engine_self(Self) -> true ; Self = main ),
        '$raise'(existence_error(term, delivery, Self), engine_fetch/1)
    ).

%! engine_self(-Engine)
%! is_engine(@Term)
%! current_engine(?Engine)
%! engine_destroy(+Engine)
%  The engine that is running, if any; one that exists; and the end of one, which runs its cleanup handlers.
%  ?- engine_create(_X, engine_self(_X), me), engine_next(me, Self), engine_destroy(me), \+ is_engine(me).
%  Self = me
engine_self(Engine) :- '$engine_self'(Engine).
is_engine(Term) :- '$is_engine'(Term).
current_engine(Engine) :- ( var(Engine) -> '$engines'(Engines), member(Engine, Engines) ; '$is_engine'(Engine) ).

engine_destroy(Engine) :-
    must_be_engine(Engine, engine_destroy/1),
    ( '$engine_destroy'(Engine) -> true ; '$raise'(permission_error(destroy, engine, Engine), engine_destroy/1) ).
