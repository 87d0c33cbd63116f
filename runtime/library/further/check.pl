% Looks through the loaded program. `wambat check` finds more, from its text.

:- module(check,
    [check/0, list_undefined/0, list_trivial_fails/0, list_redefined/0, list_void_declarations/0, list_strings/0,
     list_rationals/0]).

%! check
%  Looks for undefined predicates, goals that cannot succeed, redefinitions and declarations without clauses.
check :- list_undefined, list_trivial_fails, list_redefined, list_void_declarations.

%! list_undefined
%  Warns of each predicate that a clause of the program calls and that nothing defines or asserts, with its callers and
%  the nearest name or arity.
list_undefined :- '$list_undefined'.

%! list_trivial_fails
%  Warns of each goal that unifies with no head of the static predicate that it calls.
list_trivial_fails :-
    forall(( own_clause(Module, Head, Body), called(Body, Goal), cannot_match(Module:Goal) ),
           warn(Module:Head, "calls ~W, which matches no clause", Goal)).

called(Body, Goal) :-
    callable(Body),
    (   control(Body, Parts) -> member(Part, Parts), called(Part, Goal) ; Goal = Body ).

control((A, B), [A, B]).
control((A ; B), [A, B]).
control((A -> B), [A, B]).
control((A *-> B), [A, B]).
control(\+ A, [A]).

cannot_match(Module:Goal) :-
    Goal \= _:_,
    own_predicate(Module, Goal),
    \+ may_change(Module:Goal),
    % The arguments of a meta-predicate get their module on the way.
    \+ predicate_property(Module:Goal, meta_predicate(_)),
    \+ predicate_property(Module:Goal, ssu),
    \+ clause(Module:Goal, _).

%! list_redefined
%  Warns of each predicate that a module defines although `user` does.
list_redefined :-
    forall(( own_predicate(Module, Head), Module \== user, own_predicate(user, Head) ),
           warn(Module:Head, "hides the one of ~W", user)).

%! list_void_declarations
%  Warns of each static predicate that is declared and has no clause.
list_void_declarations :-
    forall(( own_predicate(Module, Head), \+ may_change(Module:Head), \+ clause(Module:Head, _) ),
           warn(Module:Head, "is declared, but has no ~W", clauses)).

%! list_strings
%! list_rationals
%  Warns of each string, or each rational number that is no integer, in the program's clauses.
list_strings :- list_constants(string, "has the string ~W").
list_rationals :- list_constants(is_fraction, "has the rational number ~W").

is_fraction(Term) :- rational(Term), \+ integer(Term).

list_constants(Test, Format) :-
    forall(( own_clause(Module, Head, Body), sub_term(Term, Head-Body), call(Test, Term) ),
           warn(Module:Head, Format, Term)).

own_predicate(Module, Head) :-
    current_module(Module),
    module_property(Module, class(user)),
    ( nonvar(Head) -> functor(Head, Name, Arity) ; true ),
    current_predicate(Module:Name/Arity),
    functor(Head, Name, Arity),
    predicate_property(Module:Head, implementation_module(Module)).

own_clause(Module, Head, Body) :- own_predicate(Module, Head), clause(Module:Head, Body).

may_change(Goal) :- ( predicate_property(Goal, dynamic) -> true ; predicate_property(Goal, multifile) ).

warn(Module:Head, Format, Term) :-
    functor(Head, Name, Arity),
    ( Module == user -> Indicator = Name/Arity ; Indicator = Module:Name/Arity ),
    copy_term(Term, Shown),
    term_variables(Shown, Variables),
    maplist(=('$VAR'('_')), Variables),
    format(string(Text), Format, [Shown, [quoted(true), numbervars(true), spacing(next_argument)]]),
    print_message(warning, format("~q ~s", [Indicator, Text])).
