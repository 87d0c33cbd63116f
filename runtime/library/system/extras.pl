% Small built-ins of SWI-Prolog that follow from others.

:- module('$extras',
          [ copy_predicate_clauses/2, copy_term/4, copy_term_nat/4, dcg_translate_rule/4, get_string_code/3,
            is_most_general_term/1, notrace/1, rule/2, rule/3, term_hash/4
          ]).
:- meta_predicate copy_predicate_clauses(:, :), notrace(0), rule(:, -), rule(:, -, -).

%! rule(:Head, -Rule)
%! rule(:Head, -Rule, -Reference)
%  Rule is a whole clause or `=>` rule whose head unifies with Head, which stays unbound.
%  ?- assertz((p(_X) :- q(_X))), rule(p(1), Rule).
%  Rule = p(_A):-q(_A)
rule(Head, Rule) :- rule(Head, Rule, _).
rule(Qualified, Rule, Reference) :-
    (   nonvar(Reference)
    ->  '$clause_term'(Reference, Rule)
    ;   strip_module(Qualified, Module, Head),
        must_be(callable, Head),
        functor(Head, Name, Arity),
        functor(Any, Name, Arity),
        clause(Module:Any, _, Reference),
        '$clause_term'(Reference, Found),
        \+ \+ head_of(Found, Head),
        Rule = Found
    ).

head_of(Rule, Head) :-
    (   ( Rule = (Own :- _) ; Rule = (Own, _ => _) ; Rule = (Own => _) ) -> Own = Head ; Rule = Head ).

%! copy_predicate_clauses(:From, :To)
%  Adds the clauses of one predicate to another of the same arity, which is dynamic or new.
%  ?- assertz(p(1)), copy_predicate_clauses(p/1, q/1), q(X).
%  X = 1
copy_predicate_clauses(From, To) :-
    general_head(From, Source:Original),
    general_head(To, Target:Copy),
    Original =.. [_|Arguments],
    ( Copy =.. [_|Arguments] -> true ; domain_error(equal_arity, To) ),
    (   predicate_property(Source:Original, implementation_module(Home)), predicate_property(Home:Original, defined)
    ->  true
    ;   existence_error(procedure, From)
    ),
    ( current_predicate(_, Target:Copy) -> true ; dynamic(To) ),
    forall(clause(Home:Original, Body),
           ( ( Home == Target ; Body == true ) -> assertz(Target:(Copy :- Body)) ; assertz(Target:(Copy :- Home:Body)) )).

general_head(Indicator, Module:Head) :-
    strip_module(Indicator, Outer, Plain),
    (   nonvar(Plain), ( Plain = Named/Arity ; Plain = Named//Visible, Arity is Visible + 2 )
    ->  strip_module(Outer:Named, Module, Name), functor(Head, Name, Arity)
    ;   must_be(nonvar, Plain), type_error(predicate_indicator, Plain)
    ).

%! copy_term(+Variables, +Term, -NewVariables, -Copy)
%  Renames only the variables of Variables in Term. copy_term_nat/4 leaves their attributes behind.
%  ?- copy_term([X], f(X, Y), [1], Copy).
%  X = _A, Y = _B, Copy = f(1,_B)
copy_term(Variables, Term, NewVariables, Copy) :-
    term_variables(Variables, Renamed),
    (   term_attvars(Renamed, [])
    ->  copy_term_nat(Variables, Term, NewVariables, Copy)
    ;   maplist(attributes_or_none, Renamed, Attributes),
        copy_term_nat(Renamed, Variables-Term-Attributes, New, Made-Copied-NewAttributes),
        maplist(restore_attributes, New, NewAttributes),
        NewVariables-Copy = Made-Copied
    ).

attributes_or_none(Variable, Attributes) :- ( get_attrs(Variable, Own) -> Attributes = Own ; Attributes = [] ).
restore_attributes(Variable, Attributes) :- ( Attributes == [] -> true ; put_attrs(Variable, Attributes) ).

%! copy_term_nat(+Variables, +Term, -NewVariables, -Copy)
%  As copy_term/4, without attributes on the new variables.
copy_term_nat(Variables, Term, NewVariables, Copy) :-
    term_variables(Variables, Renamed),
    term_variables(Renamed-Term, All),
    append(Renamed, Shared, All),
    copy_term_nat(Shared-Variables-Term, Shared-Made-Copied),
    NewVariables-Copy = Made-Copied.

%! is_most_general_term(@Term)
%  Term is an atom, or a compound or a list of different variables.
%  ?- is_most_general_term(p(_, _)), \+ is_most_general_term(p(_X, _X)).
%  true
is_most_general_term(Term) :-
    (   atom(Term)
    ->  true
    ;   compound(Term),
        ( Term = [_|_] -> is_list(Term), Parts = Term ; compound_name_arguments(Term, _, Parts) ),
        term_variables(Parts, Variables),
        Variables == Parts,
        term_attvars(Parts, [])
    ).

%! term_hash(+Term, +Depth, +Range, -Hash)
%  Hash is below Range, and depends only on the top Depth levels of Term. It stays unbound if they have a variable.
%  ?- term_hash(f(a), 1, 100, _H), term_hash(f(_), 1, 100, _H), integer(_H).
%  true
term_hash(Term, Depth, Range, Hash) :-
    must_be(nonneg, Depth),
    must_be(positive_integer, Range),
    top_levels(Depth, Term, Top),
    term_hash(Top, Whole),
    ( var(Whole) -> true ; Hash is Whole mod Range ).

top_levels(Depth, Term, Top) :-
    (   Depth =:= 0
    ->  Top = []
    ;   compound(Term)
    ->  Below is Depth - 1,
        compound_name_arguments(Term, Name, Arguments),
        maplist(top_levels(Below), Arguments, Tops),
        Top = [Name|Tops]
    ;   Top = Term
    ).

%! get_string_code(+Index, +String, -Code)
%  As string_code/3, but an Index outside the string is an error.
%  ?- get_string_code(2, "ab", Code).
%  Code = 98
get_string_code(Index, String, Code) :-
    '$must_be'(integer, Index, get_string_code/3),
    string_length(String, Length),
    (   between(1, Length, Index)
    ->  string_code(Index, String, Code)
    ;   '$raise'(domain_error(range(1, Length), Index), get_string_code/3)
    ).

%! dcg_translate_rule(+Rule, ?Layout, -Clause, -NewLayout)
%  As dcg_translate_rule/2. NewLayout stays unbound.
%  ?- dcg_translate_rule((a --> b), _, Clause, _).
%  Clause = a(_A,_B):-b(_A,_B)
dcg_translate_rule(Rule, _, Clause, _) :- dcg_translate_rule(Rule, Clause).

%! notrace(:Goal)
%  As once/1, and the tracer shows nothing of it.
%  ?- notrace(member(X, [a,b])).
%  X = a
notrace(Goal) :- ( tracing -> setup_call_cleanup(notrace, once(Goal), trace) ; once(Goal) ).
