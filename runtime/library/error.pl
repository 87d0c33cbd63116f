:- module(error,
          [ current_type/3, domain_error/2, existence_error/2, existence_error/3, instantiation_error/1, is_of_type/2,
            must_be/2, permission_error/3, representation_error/1, resource_error/1, syntax_error/1, type_error/2,
            uninstantiation_error/1
          ]).
:- multifile has_type/2.

%! type_error(+Type, +Culprit)
%! domain_error(+Domain, +Culprit)
%! existence_error(+Kind, +Culprit)
%! existence_error(+Kind, +Culprit, +Place)
%! permission_error(+Action, +Kind, +Culprit)
%! instantiation_error(@Culprit)
%! uninstantiation_error(+Culprit)
%! representation_error(+Limit)
%! resource_error(+Resource)
%! syntax_error(+Cause)
%  Throws the `error/2` term of that name.
%  ?- type_error(integer, a).
%  throws type_error(integer,a)
type_error(Type, Culprit) :- raise(type_error(Type, Culprit)).
domain_error(Domain, Culprit) :- raise(domain_error(Domain, Culprit)).
existence_error(Kind, Culprit) :- raise(existence_error(Kind, Culprit)).
existence_error(Kind, Culprit, Place) :- raise(existence_error(Kind, Culprit, Place)).
permission_error(Action, Kind, Culprit) :- raise(permission_error(Action, Kind, Culprit)).
instantiation_error(_) :- raise(instantiation_error).
uninstantiation_error(Culprit) :- raise(uninstantiation_error(Culprit)).
representation_error(Limit) :- raise(representation_error(Limit)).
resource_error(Resource) :- raise(resource_error(Resource)).
syntax_error(Cause) :- raise(syntax_error(Cause)).

raise(Formal) :- throw(error(Formal, _)).

%! must_be(+Type, @Term)
%  Throws the fitting error unless Term is of Type, in the sense of is_of_type/2.
%  ?- must_be(positive_integer, 0).
%  throws type_error(positive_integer,0)
must_be(Type, Term) :-
    % The commonest checks pass without a choice point.
    (   Type == atom, atom(Term) -> true
    ;   Type == integer, integer(Term) -> true
    ;   Type == nonneg, integer(Term), Term >= 0 -> true
    ;   Type == positive_integer, integer(Term), Term > 0 -> true
    ;   Type == number, number(Term) -> true
    ;   Type == callable, callable(Term) -> true
    ;   is_of_type(Type, Term) -> true
    ;   reject(Type, Term)
    ).

%! is_of_type(+Type, @Term)
%  Term is of Type: the name of a type test, `any`, `boolean`, `char`, `chars`, `code`, `codes`, `text`, `nonneg`,
%  `positive_integer`, `negative_integer`, `between(Low, High)`, `oneof(List)`, `pair`, `list`, `list(Type)`,
%  `list_or_partial_list`, `dict`, `stream`, `encoding`, or one that a clause for `error:has_type/2` adds.
%  ?- is_of_type(list(integer), [1,2]).
%  true
is_of_type(Type, Term) :- ( var(Type) -> instantiation_error(Type) ; has_type(Type, Term) -> true ).

%! current_type(?Type, ?Term, -Test)
%  Type is one of is_of_type/2, and Test is the goal that checks Term.
%  % differs: the other system has each type twice
%  ?- current_type(atom, Term, Test).
%  Term = _A, Test = atom(_A)
current_type(Type, Term, Test) :- clause(has_type(Type, Term), Test).

reject(Type, _) :- \+ common_type(Type), \+ clause(has_type(Type, _), _), !, existence_error(type, Type).
reject(var, Term) :- !, uninstantiation_error(Term).
reject(Type, Term) :- list_type(Type, Name, Element), !, reject_list(Term, Name, Element).
reject(Type, Term) :- ( var(Term) ; needs_ground(Type), \+ ground(Term) ), !, instantiation_error(Term).
reject(acyclic, Term) :- !, domain_error(acyclic_term, Term).
reject(cyclic, Term) :- !, domain_error(cyclic_term, Term).
reject(Type, Term) :- type_error(Type, Term).

% Known without a search of the clauses, which leaves the kernel.
common_type(atom).
common_type(integer).
common_type(nonneg).
common_type(positive_integer).
common_type(number).
common_type(callable).

needs_ground(ground).
needs_ground(text).
needs_ground(string).
needs_ground(stream).
needs_ground(oneof(_)).

list_type(list, list, any).
list_type(proper_list, list, any).
list_type(list_or_partial_list, list, any).
list_type(list(Element), list(Element), Element).
list_type(chars, list(char), char).
list_type(codes, list(code), code).

reject_list(Term, Name, Element) :-
    (   is_list(Term)
    ->  maplist(must_be(Element), Term)
    ;   has_type(list_or_partial_list, Term)
    ->  instantiation_error(Term)
    ;   type_error(Name, Term)
    ).

has_type(any, _).
has_type(atom, X) :- atom(X).
has_type(symbol, X) :- atom(X).
has_type(atomic, X) :- atomic(X).
has_type(constant, X) :- atomic(X).
has_type(callable, X) :- callable(X).
has_type(compound, X) :- compound(X).
has_type(dict, X) :- is_dict(X).
has_type(var, X) :- var(X).
has_type(nonvar, X) :- nonvar(X).
has_type(ground, X) :- ground(X).
has_type(acyclic, X) :- acyclic_term(X).
has_type(cyclic, X) :- \+ acyclic_term(X).
has_type(number, X) :- number(X).
has_type(float, X) :- float(X).
has_type(integer, X) :- integer(X).
has_type(rational, X) :- rational(X).
has_type(nonneg, X) :- integer(X), X >= 0.
has_type(positive_integer, X) :- integer(X), X > 0.
has_type(negative_integer, X) :- integer(X), X < 0.
has_type(between(Low, High), X) :-
    ( integer(Low), ( integer(High) ; High == inf ; High == infinite ) -> integer(X) ; number(X) ),
    X >= Low,
    ( High == infinite -> true ; X =< High ).
has_type(boolean, X) :- ( X == true ; X == false ).
has_type(bool, X) :- has_type(boolean, X).
has_type(oneof(List), X) :- ground(X), memberchk(X, List).
has_type(pair, X) :- nonvar(X), X = _-_.
has_type(char, X) :- atom(X), atom_length(X, 1).
has_type(code, X) :- integer(X), X >= 0, X =< 0x10ffff.
has_type(chars, X) :- has_type(list(char), X).
has_type(codes, X) :- has_type(list(code), X).
has_type(string, X) :- string(X).
has_type(text, X) :- ( atom(X) ; string(X) ; has_type(chars, X) ; has_type(codes, X) ).
has_type(type, X) :- nonvar(X), \+ \+ clause(has_type(X, _), _).
has_type(stream, X) :- is_stream(X).
has_type(encoding, X) :-
    atom(X), memberchk(X, [octet, ascii, iso_latin_1, text, utf8, unicode_be, unicode_le, utf16be, utf16le, wchar_t]).
has_type(list, X) :- is_list(X).
has_type(proper_list, X) :- is_list(X).
has_type(list(Type), X) :- is_list(X), all_of_type(X, Type).
has_type(list_or_partial_list, X) :- \+ \+ catch(length(X, _), error(_, _), fail).

all_of_type([], _).
all_of_type([X|Xs], Type) :- is_of_type(Type, X), all_of_type(Xs, Type).
