% The debugger: its modes, spy points and leash. runtime/debugger/tracer.ts puts calls in boxes while it is on.

:- module('$debugger',
          [ trace/0, notrace/0, tracing/0, debug/0, nodebug/0, debugging/0, spy/1, nospy/1, nospyall/0, leash/1,
            visible/1
          ]).
:- dynamic spied/3, unleashed/1, invisible/1, print_depth/1.

:- include(debugger/ports).
:- include(debugger/commands).

%! trace
%! notrace
%! tracing
%  trace/0 shows every port from here on, notrace/0 ends that, and tracing/0 succeeds in between.
%  ?- trace, tracing, notrace.
%  true
trace :- '$set_debug_mode'(creep).

% Boxes cost time and memory, so they stay only for someone who has asked for debug mode.
notrace :-
    ( current_prolog_flag(debug, Flag), memberchk(Flag, [true, on]) -> Mode = leap ; Mode = off ),
    '$set_debug_mode'(Mode).

tracing :- '$debug_mode'(Mode), Mode \== off, Mode \== leap.

%! debug
%! nodebug
%  In debug mode a program runs unseen until it comes to a spy point; nodebug/0 turns the debugger off.
%  ?- debug, nodebug.
%  true
debug :- set_prolog_flag(debug, on), ( tracing -> true ; notrace ).
nodebug :- set_prolog_flag(debug, off), notrace.

%! debugging
%  Prints the mode of the debugger, its leash and its spy points on `user_error`.
debugging :-
    ( tracing -> State = tracing ; '$debug_mode'(off) -> State = off ; State = 'waiting for a spy point' ),
    findall(Port, ( port_set(all, All), member(Port, All), \+ unleashed(Port) ), Leashed),
    inform("The debugger is ~w. It stops at ~w", [State, Leashed]),
    forall(spied(Name, Arity, Module), inform_of("Spy point on ~q", Name, Arity, Module)).

%! spy(+Predicates)
%! nospy(+Predicates)
%! nospyall
%  Tracing starts at any port of a predicate that has a spy point, and spy/1 turns debug mode on. Predicates is
%  `Name`, `Name/Arity` or `Name//Arity`, with or without a module, or a list of these.
%  ?- nospy(append/3), nospyall.
%  true
spy(Predicates) :-
    forall(named(Predicates, Name, Arity, Module), add_spy_points(Name, Arity, Module)),
    debug.

nospy(Predicates) :-
    forall(( named(Predicates, Name, Arity, Module), retract(spied(Name, Arity, Module)) ),
           inform_of("Spy point removed from ~q", Name, Arity, Module)).

nospyall :- retractall(spied(_, _, _)).

% What the name leaves out stays unbound, and matches anything.
named(Spec, Name, Arity, Module) :-
    must_be(nonvar, Spec),
    (   is_list(Spec) -> member(Each, Spec), named(Each, Name, Arity, Module)
    ;   Spec = Home:Plain -> must_be(atom, Home), named(Plain, Name, Arity, Module), ignore(Module = Home)
    ;   Spec = Left/Arity -> must_be(nonneg, Arity), named(Left, Name, Arity, Module)
    ;   Spec = Left//Written -> must_be(nonneg, Written), Arity is Written + 2, named(Left, Name, Arity, Module)
    ;   atom(Spec) -> Name = Spec
    ;   type_error(predicate_indicator, Spec)
    ).

% A predicate that does not exist gets one too, since a directive may come before the clauses.
add_spy_points(Name, Arity, Module) :-
    (   setof(Arity, Module^defined(Name, Arity, Module), Arities)
    ->  forall(member(Arity, Arities), add_spy_point(Name, Arity, Module))
    ;   inform_of("There is no predicate ~q yet", Name, Arity, Module),
        add_spy_point(Name, Arity, Module)
    ).

defined(Name, Arity, Module) :-
    current_predicate(Module:Name/Arity).
defined(Name, Arity, Module) :-
    ignore(Module = user),
    ( var(Arity) -> between(0, 8, Arity) ; true ),
    functor(Head, Name, Arity),
    \+ current_predicate(_:Name/_),
    predicate_property(Module:Head, defined).

add_spy_point(Name, Arity, Module) :-
    retractall(spied(Name, Arity, Module)),
    assertz(spied(Name, Arity, Module)),
    inform_of("Spy point on ~q", Name, Arity, Module).

% The goals of `user`, of libraries and of built-ins are shown without a module.
has_spy_point(Shown) :-
    predicate_of(Shown, Name, Arity, Home),
    spied(Name, Arity, Module),
    (   ignore(Home = user), Module = Home -> true
    ;   var(Home), predicate_property(user:Shown, imported_from(Module))
    ).

predicate_of(Shown, Name, Arity, Module) :-
    ( Shown = Module:Goal -> true ; Goal = Shown ),
    functor(Goal, Name, Arity).

inform_of(Format, Name, Arity, Module) :-
    ( var(Arity) -> Plain = Name ; Plain = Name/Arity ),
    ( var(Module) -> Spec = Plain ; Spec = Module:Plain ),
    inform(Format, [Spec]).

inform(Format, Arguments) :- format(user_error, "% ~@~n", [format(Format, Arguments)]).

%! leash(+Ports)
%! visible(+Ports)
%  Sets the ports at which the debugger waits for a command, or which it shows at all. `+Port` adds one and `-Port`
%  removes one; names without a sign replace the setting. Port is `call`, `exit`, `redo`, `fail`, `exception`, or one
%  of the sets `all`, `full`, `tight`, `half`, `loose` and `none`. Ports may be a list.
%  ?- leash(-all), leash([call, redo]), leash(+all).
%  true
leash(Ports) :- set_ports(Ports, unleashed).
visible(Ports) :- set_ports(Ports, invisible).

% Excluded names the predicate that holds the ports which are not in the setting.
set_ports(Ports, Excluded) :-
    ( is_list(Ports) -> Listed = Ports ; Listed = [Ports] ),
    maplist(port_change, Listed, Changes),
    (   ( memberchk(+_, Listed) ; memberchk(-_, Listed) ) -> true ; change_ports(Excluded, (-)-all) ),
    maplist(change_ports(Excluded), Changes).

port_change(Given, Sign-Set) :-
    ( nonvar(Given), Given =.. [Sign, Set], memberchk(Sign, [+, -]) -> true ; Sign = (+), Set = Given ),
    must_be(atom, Set),
    ( port_set(Set, _) -> true ; domain_error(port, Set) ).

change_ports(Excluded, Sign-Set) :-
    port_set(Set, Ports),
    forall(( member(Port, Ports), Fact =.. [Excluded, Port] ),
           ( retractall(Fact), ( Sign == (-) -> assertz(Fact) ; true ) )).

port_set(all, [call, exit, redo, fail, exception]) :- !.
port_set(full, Ports) :- !, port_set(all, Ports).
port_set(tight, [call, redo, fail, exception]) :- !.
port_set(half, [call, redo]) :- !.
port_set(loose, [call]) :- !.
port_set(none, []) :- !.
port_set(Port, [Port]) :- port_label(Port, _).
