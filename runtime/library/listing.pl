% Finds the predicates and clauses to list, with their declarations.

:- module(listing, [listing/0, listing/1, listing/2, portray_clause/1, portray_clause/2, portray_clause/3]).
:- meta_predicate listing(:), listing(:, +).
:- module_transparent listing/0.
:- include(listing/layout).

%! listing
%! listing(:Spec)
%! listing(:Spec, +Options)
%  Writes the clauses of the module's predicates, or of those named by Spec: Name, Name/Arity, Name//Arity, a head, a
%  clause reference or a list. With `variable_names(generated)`, variables get letters for the names of the source.
%  ?- assertz(likes(ann, _)), listing(likes/2).
%  output ":- dynamic likes/2.\n\nlikes(ann, _).\n\n"
%  true
listing :- context_module(Module), list_module(Module).

list_module(Module) :-
    defined(Module, _, _, Heads),
    forall(member(Head, Heads), list_predicate(Head, Module, source)).

listing(Spec) :- listing(Spec, []).

listing(Qualified, Given) :-
    '$option_list'(Given, Options),
    forall(( member(Option, Options), \+ is_listing_option(Option) ), '$unsupported_option'(listing/2, Option)),
    option(variable_names(Naming), Options, source),
    list(Qualified, Naming).

is_listing_option(Option) :-
    ground(Option),
    memberchk(Option, [variable_names(source), variable_names(generated), source(false)]).

list(Qualified, Naming) :-
    strip_module(Qualified, Module, Spec),
    (   is_list(Spec)
    ->  forall(member(Each, Spec), list(Module:Each, Naming))
    ;   nonvar(Spec), Spec = Any:Plain, var(Any)
    ->  name_arity(Plain, Module, _, Name, Arity),
        forall(in_program(Name, Arity, Home:Head), list_predicate(Home:Head, Home, Naming))
    ;   nonvar(Spec), Spec = '$clause'(_)
    ->  clause(Module:Head, Body, Spec), list_clause((Head :- Body), Module, [])
    ;   name_arity(Spec, Module, Context, Name, Arity),
        named(Context, Name, Arity, Heads),
        (   Heads == [], nonvar(Spec)
        ->  existence_error(procedure, Spec)
        ;   forall(member(Home:Head, Heads),
                   ( ( is_head(Spec) -> Head = Spec ; true ), list_predicate(Home:Head, Context, Naming) ))
        )
    ).

is_head(Spec) :- compound(Spec), Spec \= _/_, Spec \= _//_.

name_arity(Spec, Module, Home, Name, Arity) :-
    (   var(Spec)
    ->  Home = Module
    ;   Spec = Named/Arity
    ->  strip_module(Module:Named, Home, Name)
    ;   Spec = Named//Visible
    ->  strip_module(Module:Named, Home, Name), ( var(Visible) -> true ; Arity is Visible + 2 )
    ;   atom(Spec)
    ->  Home = Module, Name = Spec
    ;   callable(Spec)
    ->  Home = Module, functor(Spec, Name, Arity)
    ;   type_error(predicate_indicator, Spec)
    ).

% What the module defines, or else what it can call, or else what any other of the program's modules defines.
named(Module, Name, Arity, Heads) :-
    (   defined(Module, Name, Arity, Heads), ( Heads \== [] ; var(Name) )
    ->  true
    ;   findall(Module:Head, callable_in(Module, Name, Arity, Head), Heads), Heads \== []
    ->  true
    ;   findall(Head, in_program(Name, Arity, Head), Heads)
    ).

defined(Module, Name, Arity, Heads) :-
    findall(Name/Arity-(Module:Head),
            (   current_predicate(Name, Module:Head),
                functor(Head, Name, Arity),
                \+ predicate_property(Module:Head, imported_from(_))
            ),
            Pairs),
    sort(1, @<, Pairs, Sorted),
    pairs_values(Sorted, Heads).

% The libraries are looked up by name and arity, and none has a predicate of more arguments than this.
callable_in(Module, Name, Arity, Head) :-
    (   var(Arity)
    ->  setof(Each, ( between(0, 12, Each) ; current_predicate(Module:Name/Each) ), Arities), member(Arity, Arities)
    ;   true
    ),
    functor(Head, Name, Arity),
    current_predicate(Name, Module:Head).

in_program(Name, Arity, Head) :-
    module_property(Module, class(Class)),
    Class \== library,
    Class \== system,
    defined(Module, Name, Arity, Heads),
    member(Head, Heads).

list_predicate(Module:Head, Context, Naming) :-
    predicate_property(Module:Head, implementation_module(Home)),
    ( Home == Context -> Prefix = [] ; Prefix = [Home] ),
    (   predicate_property(Module:Head, foreign)
    ->  functor(Head, Name, Arity), format('%   Foreign: ~q~n', [Home:Name/Arity])
    ;   findall(Kind-Subject, declaration(Module:Head, Kind, Subject), Declarations),
        forall(member(Kind-Subject, Declarations), list_declaration(Kind, Prefix, Subject)),
        ( Declarations == [] -> true ; nl ),
        forall(named_clause(Module:Head, Clause, Names),
               (   prefixed(Prefix, Clause, Shown),
                   ( Naming == source -> list_clause(Shown, Module, Names) ; list_clause(Shown, Module, []) )
               ))
    ),
    nl.

% A '$VAR' term in a stored clause is data, and must read back as that.
list_clause(Clause, Module, Names) :-
    current_output(Stream),
    write_clause(Stream, Clause, [module(Module), variable_names(Names), numbervars(false)]).

prefixed([], Clause, Clause).
prefixed([Home], Clause, Shown) :-
    ( clause_head(Clause, Head, Shown, Home:Head) -> true ; Shown = Home:Clause ).

clause_head((Head :- Body), Head, (New :- Body), New).
clause_head((Head, Guard => Body), Head, (New, Guard => Body), New).
clause_head((Head => Body), Head, (New => Body), New).

named_clause(Module:Head, Clause, Names) :-
    (   '$source_clauses'(Module:Head, Clauses)
    ->  member(Clause-Names, Clauses), ( clause_head(Clause, Own, _, _) -> Own = Head ; Clause = Head )
    ;   clause(Module:Head, Body), Clause = (Head :- Body), Names = []
    ).

declaration(Module:Head, Kind, Name/Arity) :-
    functor(Head, Name, Arity),
    member(Kind, [(dynamic), (multifile)]),
    once(predicate_property(Module:Head, Kind)).
declaration(Module:Head, Kind, Subject) :-
    (   predicate_property(Module:Head, meta_predicate(Subject))
    ->  Kind = (meta_predicate)
    ;   predicate_property(Module:Head, transparent)
    ->  Kind = (module_transparent), functor(Head, Name, Arity), Subject = Name/Arity
    ).

list_declaration(Kind, Prefix, Subject) :-
    ( Prefix = [Home] -> ( Subject = Name/Arity -> Shown = Home:Name/Arity ; Shown = Home:Subject ) ; Shown = Subject ),
    format(atom(Text), '~W', [Shown, [quoted(true), priority(999)]]),
    (   current_op(_, fx, Kind), sub_atom(Text, _, 1, 0, Last), \+ char_type(Last, prolog_symbol)
    ->  format(':- ~w ~w.~n', [Kind, Text])
    ;   format(':- ~w(~w).~n', [Kind, Text])
    ).

%! portray_clause(@Clause)
%! portray_clause(+Stream, @Clause)
%! portray_clause(+Stream, @Clause, +Options)
%  Writes Clause as source text, with a goal on each line, letters for variables and `_` for those used once. The
%  options are `indent(Columns)`, `module(Module)` for its meta-predicates, and those of write_term/2.
%  ?- portray_clause((p(_X, _) :- q(_X), r)).
%  output "p(A, _) :-\n    q(A),\n    r.\n"
%  true
portray_clause(Clause) :- current_output(Stream), write_clause(Stream, Clause, []).
portray_clause(Stream, Clause) :- write_clause(Stream, Clause, []).
portray_clause(Stream, Clause, Given) :- '$option_list'(Given, Options), write_clause(Stream, Clause, Options).
