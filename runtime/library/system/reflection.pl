% What a program can ask about its terms and clauses, beyond the built-ins of ISO.

:- module('$reflection', [blob/2, functor/4, nth_clause/3]).
:- meta_predicate nth_clause(:, ?, ?).

%! nth_clause(:Head, ?Number, ?Reference)
%  Reference is that of the clause with this Number, from 1, in the predicate of Head.
%  ?- assertz(p(a)), assertz(p(b)), nth_clause(p(_), 2, _Reference), clause(Head, true, _Reference).
%  Head = p(b)
nth_clause(Qualified, Number, Reference) :-
    strip_module(Qualified, Module, Head),
    ( var(Head) -> clause(Module:Known, _, Reference) ; Known = Head ),
    strip_module(Module:Known, Home, Plain),
    functor(Plain, Name, Arity),
    functor(Head, Name, Arity),
    functor(Any, Name, Arity),
    findall(Each, clause(Home:Any, _, Each), References),
    nth1(Number, References, Reference).

%! functor(?Term, ?Name, ?Arity, ?Type)
%  As functor/3, where Type is `compound`, `atom` or `atomic`.
%  ?- functor(f(x), Name, Arity, Type).
%  Name = f, Arity = 1, Type = compound
functor(Term, Name, Arity, Type) :-
    (   ( compound(Term) ; var(Term), Type == compound )
    ->  compound_name_arity(Term, Name, Arity)
    ;   functor(Term, Name, Arity)
    ),
    ( compound(Term) -> Type = compound ; atom(Term) -> Type = atom ; Type = atomic ).

%! blob(@Term, ?Type)
%  The only blobs are atoms, whose Type is `text`.
%  ?- blob(a, Type).
%  Type = text
blob(Term, text) :- atom(Term).
