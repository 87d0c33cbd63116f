% Converts between the classical form of JSON and the compound terms that a program declares for its objects.

:- module(json_convert, [op(1150, fx, json_object), (json_object)/1, json_to_prolog/2, prolog_to_json/2]).
:- use_module(library(http/json), [is_json_term/1]).
:- meta_predicate prolog_to_json(:, -), json_to_prolog(+, :).

% Fields are f(Name, Type, Default, Argument): by name in the first, and as declared in the second.
:- multifile current_json_object/3, declared_fields/3.

%! json_object(+Declarations)
%  As the directive `:- json_object point(x:integer, y:integer=0) + [type=point]`, declares the term for an object. A
%  type is one of must_be/2, `Name/Arity` of another object, `list(Type)` or `(Type|Type)`, where `null` lets the field
%  be absent. What follows `+` are fields with fixed values.
%  ?- json_object(point(x, y)).
%  throws context_error(nodirective,(json_object point(x,y)))
json_object(Declarations) :- throw(error(context_error(nodirective, json_object(Declarations)), _)).

declarations(Declared, Module) -->
    { must_be(callable, Declared) },
    (   { Declared = (First, Rest) } -> declarations(First, Module), declarations(Rest, Module)
    ;   { Declared = Other:Plain } -> declarations(Plain, Other)
    ;   { Declared = Record + Fixed } -> declaration(Record, Fixed, Module)
    ;   declaration(Declared, [], Module)
    ).

declaration(Record, Fixed, Module) -->
    { Record =.. [Name|Specs],
      maplist(field, Specs, Arguments, Own),
      Term =.. [Name|Arguments],
      maplist(fixed_field, Fixed, Added),
      append(Own, Added, Fields),
      sort(1, @=<, Fields, ByName)
    },
    [json_convert:current_json_object(Term, Module, ByName), json_convert:declared_fields(Term, Module, Fields)].

field(Spec, Argument, f(Name, Type, Default, Argument)) :-
    ( Spec = (Typed = Given) -> Default = Given ; Typed = Spec, Default = '$no-default$' ),
    ( Typed = Name:Type -> true ; Name = Typed, Type = any ),
    must_be(atom, Name).

fixed_field(Pair, f(Name, oneof([Value]), _, Value)) :-
    ( ( Pair = (Name = Value) ; Pair = Name-Value ; Pair =.. [Name, Value] ) -> true ; type_error(pair, Pair) ).

% Those of the module come before those of user.
object(Module, Term, Fields) :- ( Home = Module ; Module \== user, Home = user ), declared_fields(Term, Home, Fields).

%! prolog_to_json(:Term, -JSON)
%  JSON is Term with `json(Pairs)` in place of each declared object whose fields have their types.
%  ?- prolog_to_json([1, a, @(null)], JSON).
%  JSON = [1,a,@(null)]
prolog_to_json(Module:Term, JSON) :- require_finite(Term), to_json(Module, Term, Made), JSON = Made.

require_finite(Term) :- ( acyclic_term(Term) -> true ; type_error(acyclic_term, Term) ).

to_json(Module, Term, JSON) :-
    (   var(Term) -> instantiation_error(Term)
    ;   is_list(Term) -> maplist(to_json(Module), Term, JSON)
    ;   object_to_json(Module, Term, Object) -> JSON = Object
    ;   is_json_term(Term) -> JSON = Term
    ;   type_error(json_term, Term)
    ).

object_to_json(Module, Term, json(Pairs)) :-
    callable(Term), object(Module, Term, Fields), foldl(field_to_json(Module), Fields, Pairs, []).

field_to_json(Module, f(Name, Type, _, Value), Pairs, Rest) :-
    (   may_be_absent(Type), ( var(Value) ; Value == null )
    ->  Pairs = Rest
    ;   value_to_json(Type, Module, Value, JSON) -> Pairs = [Name=JSON|Rest]
    ).

may_be_absent(null).
may_be_absent('|'(Either, Or)) :- ( may_be_absent(Either) -> true ; may_be_absent(Or) ).

value_to_json(any, Module, Value, JSON) :- !, to_json(Module, Value, JSON).
value_to_json(boolean, _, Value, JSON) :- !, prolog_bool_to_json(Value, JSON).
value_to_json('|'(Either, Or), Module, Value, JSON) :- !,
    ( value_to_json(Either, Module, Value, JSON) -> true ; value_to_json(Or, Module, Value, JSON) ).
value_to_json(Type, Module, Value, JSON) :-
    (   is_list_type(Type) -> is_list(Value), to_json(Module, Value, JSON)
    ;   object_type(Type, Module, Term) -> subsumes_term(Term, Value), object_to_json(Module, Value, JSON)
    ;   is_of_type(Type, Value), JSON = Value
    ).

% As in SWI-Prolog, the items are converted as they are, whatever their type.
is_list_type(list).
is_list_type(list(_)).

object_type(Name/Arity, _, Term) :- !, functor(Term, Name, Arity).
object_type(Name, Module, Term) :-
    atom(Name), \+ is_of_type(type, Name), object(Module, Term, _), functor(Term, Name, _).

prolog_bool_to_json(Value, JSON) :-
    must_be(nonvar, Value),
    (   memberchk(Value, [true, on, 1, @(true)]) -> JSON = @(true)
    ;   memberchk(Value, [false, fail, off, 0, @(false)]) -> JSON = @(false)
    ).

%! json_to_prolog(+JSON, :Term)
%  Term is JSON with a declared term in place of each object that has its fields. Of several terms, the one that
%  takes the most of its fields is chosen.
%  ?- json_to_prolog([json([undeclared=1])], Term).
%  Term = [json([undeclared=1])]
json_to_prolog(JSON, Module:Term) :- require_finite(JSON), from_json(Module, JSON, Made), Term = Made.

from_json(Module, JSON, Term) :-
    (   var(JSON) -> instantiation_error(JSON)
    ;   is_list(JSON) -> maplist(from_json(Module), JSON, Term)
    ;   JSON = json(Pairs)
    ->  must_be(list, Pairs),
        % The values are converted once, however many declarations are tried.
        maplist(pair_from_json(Module), Pairs, Converted),
        ( best_object(Module, Converted, Object) -> Term = Object ; Term = json(Converted) )
    ;   Term = JSON
    ).

pair_from_json(Module, Name=JSON, Name=Value) :- from_json(Module, JSON, Value).

% That is the one with the most fields that are given, then with the fewest that are not, then the last.
best_object(Module, Pairs, Term) :-
    ( Home = Module ; Module \== user, Home = user ),
    findall(Merit-(Any-Own), ( declared_fields(Any, Home, Own), merit(Module, Pairs, Own, Merit) ), Fitting),
    keysort(Fitting, Ranked),
    last(Ranked, _-(Term-Fields)),
    fills(Module, Pairs, Fields).

merit(Module, Pairs, Fields, Given-Lacking) :-
    \+ \+ fills(Module, Pairs, Fields),
    include(is_given(Pairs), Fields, Found),
    length(Found, Given), length(Fields, All), Lacking is Given - All.

is_given(Pairs, f(Name, _, _, _)) :- memberchk(Name=_, Pairs).

fills(Module, Pairs, Fields) :- maplist(fill(Module, Pairs), Fields).

fill(Module, Pairs, f(Name, Type, Default, Value)) :-
    (   memberchk(Name=Given, Pairs) -> typed_value(Type, Module, Given, Value)
    ;   may_be_absent(Type) -> true
    ;   Default \== '$no-default$', Value = Default
    ).

typed_value(any, _, Value, Value) :- !.
typed_value(boolean, _, Given, Value) :- !, Given = @(Value), is_of_type(boolean, Value).
typed_value('|'(Either, Or), Module, Given, Value) :- !,
    ( typed_value(Either, Module, Given, Value) -> true ; typed_value(Or, Module, Given, Value) ).
typed_value(Type, Module, Value, Value) :-
    (   is_list_type(Type) -> is_list(Value)
    ;   object_type(Type, Module, Term) -> subsumes_term(Term, Value)
    ;   is_of_type(Type, Value)
    ).

:- multifile system:term_expansion/2.
system:term_expansion((:- json_object(Declared)), Clauses) :-
    prolog_load_context(module, Module),
    phrase(json_convert:declarations(Declared, Module), Clauses).
