% The Herbrand universe and expansion of a set of clauses. A clause is a list of literals, +Atom or -Atom.

:- module(explain_herbrand,
          [herbrand_signature/2, herbrand_term/3, herbrand_level/2, herbrand_instance/4, herbrand_expansion/3]).

%! herbrand_signature(+Clauses, -Signature)
%  Signature is `signature(Constants, Functions)` for Clauses, which are lists of `+Atom` and `-Atom`. If they have no
%  constant, it has `a`. Import `library(explain/herbrand)` first.
%  ?- use_module(library(explain/herbrand)), herbrand_signature([[+p(f(_))]], Signature).
%  Signature = signature([a],[f/1])
herbrand_signature(Clauses, signature(Constants, Functions)) :-
    findall(Name/Arity,
            ( member(Clause, Clauses),
              member(Literal, Clause),
              arg(1, Literal, Atom),
              part(Atom, Term),
              functor(Term, Name, Arity)
            ),
            Found),
    sort(Found, Symbols),
    findall(Constant, member(Constant/0, Symbols), Written),
    ( Written == [] -> Constants = [a] ; Constants = Written ),
    exclude(constant, Symbols, Functions).

constant(_/0).

part(Term, Part) :-
    compound(Term),
    arg(_, Term, Argument),
    nonvar(Argument),
    ( Part = Argument ; part(Argument, Part) ).

%! herbrand_term(+Signature, +Depth, -Term)
%  Gives each ground term with at most Depth nested function symbols. Import `library(explain/herbrand)` first.
%  ?- use_module(library(explain/herbrand)), herbrand_term(signature([a], [f/1]), 1, Term).
%  Term = a ; Term = f(a)
herbrand_term(Signature, Depth, Term) :-
    Signature = signature(Constants, Functions),
    (   member(Term, Constants)
    ;   Depth > 0,
        Lower is Depth - 1,
        member(Name/Arity, Functions),
        length(Arguments, Arity),
        Term =.. [Name|Arguments],
        maplist(herbrand_term(Signature, Lower), Arguments)
    ).

%! herbrand_level(+Clauses, -Level)
%  Counts from 0 through the levels of the Herbrand expansion that add instances; there is one, or no end of them.
%  Import `library(explain/herbrand)` first.
%  ?- use_module(library(explain/herbrand)), herbrand_level([[+p(_, a)]], Level).
%  Level = 0
herbrand_level(Clauses, Level) :-
    (   ( ground(Clauses) ; herbrand_signature(Clauses, signature(_, [])) )
    ->  Level = 0
    ;   between(0, inf, Level)
    ).

%! herbrand_instance(+Clauses, +Level, -Number, -Instance)
%  Instance is a ground instance of the clause at position Number, in which the deepest term put for a variable has
%  Level nested function symbols. Import `library(explain/herbrand)` first.
%  ?- use_module(library(explain/herbrand)), herbrand_instance([[+p(a)], [-p(f(_))]], 1, Number, Instance).
%  Number = 2, Instance = [-p(f(f(a)))]
herbrand_instance(Clauses, Level, Number, Instance) :-
    herbrand_signature(Clauses, Signature),
    nth1(Number, Clauses, Clause),
    copy_term(Clause, Instance),
    term_variables(Instance, Variables),
    maplist(herbrand_term(Signature, Level), Variables),
    ( Level =:= 0 -> true ; once(( member(Term, Variables), reaches(Level, Term) )) ).

reaches(Level, Term) :-
    (   Level =:= 0
    ->  true
    ;   compound(Term),
        Lower is Level - 1,
        arg(_, Term, Argument),
        reaches(Lower, Argument)
    ).

%! herbrand_expansion(+Clauses, +Count, -Instances)
%  Instances are the first Count ground instances of Clauses, level by level, each as `Number-Instance`.
%  Import `library(explain/herbrand)` first.
%  ?- use_module(library(explain/herbrand)), herbrand_expansion([[-p(f(_))]], 2, Instances).
%  Instances = [1-[-p(f(a))],1-[-p(f(f(a)))]]
herbrand_expansion(Clauses, Count, Instances) :-
    findall(Number-Instance,
            limit(Count, ( herbrand_level(Clauses, Level), herbrand_instance(Clauses, Level, Number, Instance) )),
            Instances).
