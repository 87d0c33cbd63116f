% The properties of modules, what they inherit from, and calls in the context of another module.

:- module('$modules',
          [ (@)/2, add_import_module/3, default_module/2, delete_import_module/2, export_list/2, import_module/2,
            module_property/2, set_module/1
          ]).
:- meta_predicate @(0, +), set_module(:).

%! module_property(?Module, ?Property)
%  Property is `class(Class)`, `file(File)`, `line_count(Line)`, `exports(Indicators)` or `exported_operators(Ops)`.
%  ?- module_property(user, exports(Indicators)).
%  Indicators = []
module_property(Module, Property) :-
    current_module(Module),
    '$module_properties'(Module, Properties),
    ( var(Property) -> member(Property, Properties) ; memberchk(Property, Properties) ).

%! export_list(+Module, -Indicators)
%  Module exports these predicates.
%  ?- m:export(p/1), export_list(m, Indicators).
%  Indicators = [p/1]
export_list(Module, Indicators) :- module_property(Module, exports(Indicators)).

%! set_module(:Property)
%  With `base(Base)` the module inherits from Base alone, and with `class(Class)` it gets that class.
%  ?- set_module(m:base(system)), import_module(m, Base).
%  Base = system
set_module(Qualified) :-
    strip_module(Qualified, Module, Property),
    must_be(nonvar, Property),
    (   Property = base(Base)
    ->  '$set_module_bases'(Module, [Base])
    ;   Property = class(Class)
    ->  must_be(atom, Class),
        (   memberchk(Class, [user, system, library, debug, test, development, temporary])
        ->  '$set_module_class'(Module, Class)
        ;   domain_error(module_class, Class)
        )
    ;   Property = program_space(_)
    ->  '$unsupported_option'(set_module/1, Property)
    ;   domain_error(module_property, Property)
    ).

%! import_module(+Module, ?Base)
%! default_module(+Module, ?Default)
%  Module inherits predicates, operators and hooks directly from Base. Default is Module or any that it inherits from.
%  ?- default_module(m, Default).
%  Default = m ; Default = user ; Default = system
import_module(Module, Base) :-
    '$module_bases'(Module, Bases),
    ( var(Base) -> member(Base, Bases) ; memberchk(Base, Bases) ).

default_module(Module, Default) :-
    findall(Each, inherits(Module, Each), Found),
    list_to_set(Found, Defaults),
    ( var(Default) -> member(Default, Defaults) ; memberchk(Default, Defaults) ).

inherits(Module, Module).
inherits(Module, Default) :- import_module(Module, Base), inherits(Base, Default).

%! add_import_module(+Module, +Base, +Where)
%! delete_import_module(+Module, +Base)
%  Makes Module inherit from Base, at the `start` or the `end` of the search, or no longer.
%  ?- assertz(base:fact(1)), add_import_module(m, base, start), m:fact(X).
%  X = 1
add_import_module(Module, Base, Where) :-
    must_be(atom, Base),
    must_be(atom, Where),
    '$module_bases'(Module, Old),
    (   memberchk(Base, Old)
    ->  true
    ;   ( Where == start -> New = [Base|Old] ; append(Old, [Base], New) ),
        '$set_module_bases'(Module, New)
    ).

delete_import_module(Module, Base) :-
    must_be(atom, Base),
    '$module_bases'(Module, Old),
    selectchk(Base, Old, New),
    '$set_module_bases'(Module, New).

%! @(:Goal, +Context)
%  Calls Goal with Context as the module of its meta-arguments, while its name is looked up as usual.
%  ?- @(assertz(fact(1)), m), m:fact(X).
%  X = 1
@(Goal, Context) :- must_be(atom, Context), in_context(Goal, user, Context, Placed), call(Placed).

in_context(Qualified, Outer, Context, Placed) :-
    strip_module(Outer:Qualified, Module, Goal),
    (   var(Goal)
    ->  Placed = Context:Goal
    ;   Goal == !
    ->  Placed = !
    ;   construct(Goal, Parts, Placed, PlacedParts)
    ->  maplist(in_context_of(Module, Context), Parts, PlacedParts)
    ;   Placed = '$call_in_context'(Module:Goal, Context)
    ).

in_context_of(Module, Context, Goal, Placed) :- in_context(Goal, Module, Context, Placed).

construct((A, B), [A, B], (C, D), [C, D]).
construct((A ; B), [A, B], (C ; D), [C, D]).
construct((A -> B), [A, B], (C -> D), [C, D]).
construct((A *-> B), [A, B], (C *-> D), [C, D]).
construct(\+ A, [A], \+ B, [B]).
