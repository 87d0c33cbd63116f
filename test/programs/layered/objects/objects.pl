% An object layer by expansion: each object becomes a module, and messages become calls where the receiver is known.
:- module(objects, [(::)/2, (::)/1, new/2, current_object/1, responds/2, op(600, xfy, ::), op(600, fy, ::), op(200, fy, ^^)]).
:- use_module(library(error)).
:- use_module(library(lists), [append/3 as joined, member/2]).
:- multifile object/2, method/3.
:- dynamic object/2, method/3, compiling/1, sent/1.
:- volatile compiling/1.
:- create_prolog_flag(objects_static, true, [type(boolean), keep(true)]).

:- if((current_prolog_flag(dialect, swi), current_prolog_flag(version_data, swi(Major, _, _, _)), Major >= 7)).
backend(swi).
:- elif(current_prolog_flag(dialect, gprolog)).
backend(gnu).
:- else.
backend(other) :- syntax error here.
:- endif.

:- if(\+ current_predicate(system:nb_setval/2)).
:- initialization(throw(no_global_variables)).
:- endif.

:- if((exists_source(library(assoc)), \+ exists_source(library(no_such_library)), current_prolog_flag(bounded, false))).
:- use_module(library(assoc)).
:- endif.

home(Object, Module) :- atom_concat('object ', Object, Module).
current_object(Object) :- object(Object, _).

ancestor(Object, Object).
ancestor(Object, Ancestor) :- object(Object, Parents), member(Parent, Parents), ancestor(Parent, Ancestor).

responds(Object, Name/Arity) :- distinct(Name/Arity, (ancestor(Object, Owner), method(Owner, Name, Arity))).

with_self(Message, Self, Goal) :- Message =.. Parts, joined(Parts, [Self], All), Goal =.. All.

lookup(Start, Self, Message, Module:Goal) :-
    functor(Message, Name, Arity),
    ancestor(Start, Owner), method(Owner, Name, Arity), !,
    home(Owner, Module), with_self(Message, Self, Goal).

Object::Message :- must_be(atom, Object), send(Object, Object, Message).
::Message :- throw(error(context_error(no_self, Message), _)).

send(Start, Self, Message) :- ( lookup(Start, Self, Message, Goal) -> call(Goal) ; existence_error(method, Self::Message) ).
super(Owner, Self, Message) :- object(Owner, Parents), member(Parent, Parents), lookup(Parent, Self, Message, Goal), !, Goal.

new(Object, Parents) :- gensym(instance_, Object), assertz(object(Object, Parents)).

body(Goal, _, _, Goal) :- var(Goal), !.
body(::Message, _, Self, objects:send(Self, Self, Message)) :- !.
body(^^Message, Owner, Self, objects:super(Owner, Self, Message)) :- !.
body(self(Self), _, Self, true) :- !.
body(Goal, Owner, Self, New) :-
    predicate_property(system:Goal, meta_predicate(Spec)), !,
    Goal =.. [Name|Arguments], Spec =.. [_|Modes],
    maplist(argument(Owner, Self), Modes, Arguments, Others),
    New =.. [Name|Others].
body(Goal, _, _, Goal).

argument(Owner, Self, Mode, Argument, New) :- ( ( Mode == 0 ; Mode == ^ ) -> body(Argument, Owner, Self, New) ; New = Argument ).

expansion((:- object(Object)), Clauses) :- expansion((:- object(Object, extends([]))), Clauses).
expansion((:- object(Object, extends(Parents))), [objects:object(Object, Parents)]) :-
    asserta(compiling(Object)),
    home(Object, Module),
    set_module(Module:base(user)).
expansion((:- end_object), []) :- retract(compiling(_)).
expansion(end_of_file, _) :-
    retract(compiling(Object)),
    prolog_load_context(source, File), file_base_name(File, Base),
    print_message(warning, objects(unclosed(Object, Base))),
    fail.
expansion((Head --> Body), Clauses) :- compiling(_), dcg_translate_rule((Head --> Body), Clause), expansion(Clause, Clauses).
expansion(Clause, Clauses) :-
    compiling(Object), Clause \= (:- _), Clause \== end_of_file,
    ( Clause = (Head :- Body) -> true ; Head = Clause, Body = true ),
    functor(Head, Name, Arity), home(Object, Module),
    with_self(Head, Self, NewHead), body(Body, Object, Self, Placed), expand_goal(Placed, NewBody),
    (   method(Object, Name, Arity) -> Clauses = [Module:(NewHead :- NewBody)]
    ;   Longer is Arity + 1,
        Clauses = [(:- discontiguous(Module:Name/Longer)), objects:method(Object, Name, Arity), Module:(NewHead :- NewBody)]
    ).

:- multifile prolog:message//1.
prolog:message(objects(unclosed(Object, File))) --> ['~w: ~q has no end'-[File, Object]].

:- multifile system:term_expansion/2, user:goal_expansion/2.
:- dynamic system:term_expansion/2, user:goal_expansion/2.
user:goal_expansion(Object::Message, Goal) :-
    current_prolog_flag(objects_static, true), atom(Object), callable(Message), lookup(Object, Object, Message, Goal).
system:term_expansion(Term, Clauses) :- prolog_load_context(module, user), objects:expansion(Term, Clauses), !.
