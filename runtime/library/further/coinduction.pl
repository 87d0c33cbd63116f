:- module(coinduction, [(coinductive)/1, op(1150, fx, coinductive)]).
:- multifile system:term_expansion/2.
:- dynamic declared/3.

%! coinductive(+Indicators)
%  As a directive: a call of one of these predicates also succeeds if it unifies with one of its ancestors.
coinductive(Indicators) :- throw(error(context_error(nodirective, coinductive(Indicators)), _)).

wrappers(Spec, Module) -->
    { must_be(nonvar, Spec) },
    (   { Spec = (First, Rest) ; Spec = [First|Rest] }
    ->  wrappers(First, Module), wrappers(Rest, Module)
    ;   { Spec == [] }
    ->  []
    ;   { Spec = Name/Arity }
    ->  { functor(Head, Name, Arity),
          assertz(declared(Module, Name, Arity)),
          inner(Head, Inner),
          format(atom(Key), '$coinduction ~q', [Module:Name/Arity])
        },
        [ (:- discontiguous(Name/Arity)), (Head :- coinduction:assume(Key, Head, Module:Inner)) ]
    ;   { type_error(predicate_indicator, Spec) }
    ).

inner(Head, Inner) :-
    Head =.. [Name|Arguments],
    atom_concat(Name, ' coinductive', InnerName),
    Inner =.. [InnerName|Arguments].

assume(Key, Head, Inner) :-
    ( nb_current(Key, Known) -> Ancestors = Known ; Ancestors = [] ),
    (   member(Head, Ancestors)
    *-> true
    ;   b_setval(Key, [Head|Ancestors]), call(Inner), b_setval(Key, Ancestors)
    ).

expansion((:- coinductive(Spec)), Module, Clauses) :- !, phrase(wrappers(Spec, Module), Clauses).
expansion((Head :- Body), Module, (Inner :- Body)) :- !, expansion(Head, Module, Inner).
expansion(Head, Module, Inner) :-
    callable(Head),
    functor(Head, Name, Arity),
    once(declared(Module, Name, Arity)),
    inner(Head, Inner).

system:term_expansion(Term, Expanded) :- prolog_load_context(module, Module), expansion(Term, Module, Expanded).
