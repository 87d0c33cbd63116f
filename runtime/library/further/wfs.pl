% Why an answer is undefined under the well-founded semantics.

:- module(wfs,
    [ call_delays/2, call_residual_program/2, delays_residual_program/2, answer_residual/2, '$explain_delays'/3,
      op(900, fy, tnot)
    ]).
:- use_module(library(system/table_store)).
:- meta_predicate call_delays(0, :), call_residual_program(0, :), delays_residual_program(:, :), answer_residual(:, :).

%! call_delays(:Goal, -Condition)
%  Goal is true if Condition is: `true`, or a conjunction of undefined answers and of tnot/1 of tabled goals.
%  ?- table(liar/0), assertz((liar :- tnot(liar))), call_delays(liar, Condition).
%  Condition = liar
call_delays(Goal, Module:Condition) :-
    delays_of(Goal, Delays),
    maplist('$delayed_goal'([Module]), Delays, Goals),
    conjunction(Goals, Condition).

delays_of(Goal, Delays) :-
    '$swap_delays'(Outer, []),
    call(Goal),
    '$swap_delays'(Delays, Delays),
    append(Delays, Outer, All),
    '$swap_delays'(_, All).

%! call_residual_program(:Goal, -Program)
%  Calls Goal. Program has a clause for each undefined answer that this solution rests on, and is [] if it is true.
%  ?- table(liar/0), assertz((liar :- tnot(liar))), call_residual_program(liar, [(Head :- tnot(Negated))]).
%  Head = liar, Negated = liar
call_residual_program(Goal, Module:Program) :- delays_of(Goal, Delays), program(Delays, Module, Program).

%! delays_residual_program(:Condition, -Program)
%  As call_residual_program/2, for a Condition that call_delays/2 or answer_residual/2 gave.
%  ?- table(liar/0), assertz((liar :- tnot(liar))), liar, delays_residual_program(liar, [(Head :- _)]).
%  Head = liar
delays_residual_program(Context:Condition, Module:Program) :-
    must_be(acyclic, Condition),
    phrase(condition_delays(Condition, Context), Delays),
    program(Delays, Module, Program).

condition_delays(Condition, _) --> { var(Condition), !, instantiation_error(Condition) }.
condition_delays(true, _) --> !.
condition_delays((A, B), Module) --> !, condition_delays(A, Module), condition_delays(B, Module).
condition_delays((A ; B), Module) --> !, condition_delays(A, Module), condition_delays(B, Module).
condition_delays(Module:Condition, _) --> !, condition_delays(Condition, Module).
condition_delays(tnot(Goal), Module) --> !, ( { '$variant_table'(Module:Goal, Table) } -> answers_of(Table) ; [] ).
condition_delays(Goal, Module) --> ( { undefined_answer(Module:Goal, Delay) } -> [Delay] ; [] ).

answers_of(Table, Delays, Rest) :-
    '$conditional_answers'(Table, Literals),
    foldl(as_delay, Literals, Delays, Rest).

as_delay(Literal, [[Literal|_]|Rest], Rest).

% Its own table is tried before the more general ones.
undefined_answer(Module:Goal, [Literal|Template]) :-
    copy_term_nat(Goal, Copy),
    (   '$variant_table'(Module:Copy, Table), '$table_call'(Table, _:Copy, Template)
    ;   '$table_of'(Module:Copy, Table, Template)
    ),
    '$table_answer'(Table, Template, Literal, _),
    Literal \== 0,
    Copy =@= Goal,
    Copy = Goal.

%! answer_residual(:Goal, -Condition)
%  Goal is an answer in a table, without calling it. Condition is `true`, or a disjunction of its derivations.
%  ?- table(liar/0), assertz((liar :- tnot(liar))), liar, answer_residual(liar, tnot(Negated)).
%  Negated = liar
answer_residual(Context:Goal, Module:Condition) :-
    (   var(Goal)
    ->  current_table(Context:Goal, Table), '$table_call'(Table, _:Goal, Template)
    ;   '$is_tabled'(Context:Goal)
    ->  '$table_of'(Context:Goal, Table, Template)
    ;   permission_error(answer_residual, non_tabled_procedure, Context:Goal)
    ),
    '$table_answer'(Table, Template, Literal, _),
    answer_body(Literal, Template, Module, Condition).

answer_body(Literal, Template, Module, Body) :-
    '$answer_conditions'(Literal, Template, [Module, system], Conditions),
    maplist(conjunction, Conditions, Conjunctions),
    ( Conjunctions == [] -> Body = true ; joined(Conjunctions, ;, Body) ).

conjunction([], true).
conjunction([Goal|Goals], Conjunction) :- joined([Goal|Goals], ',', Conjunction).

joined([Goal|Goals], Name, Term) :-
    ( Goals == [] -> Term = Goal ; Term =.. [Name, Goal, Rest], joined(Goals, Name, Rest) ).

% Depth first. One answer may be in several tables, so the trie has the heads as well as the literals that were seen.
program(Delays, Module, Program) :-
    (   Delays == []
    ->  Program = []
    ;   trie_new(Seen), clauses(Delays, Module, Seen, Clauses), trie_destroy(Seen),
        maplist(as_seen_from(Module), Clauses, Program)
    ).

% What Module imports needs no qualifier.
as_seen_from(Module, Term, Seen) :-
    (   Term = Home:Goal
    ->  ( predicate_property(Module:Goal, imported_from(Home)) -> Seen = Goal ; Seen = Term )
    ;   Term =.. [Name|Parts], length(Parts, Arity), memberchk(Name/Arity, [(:-)/2, (',')/2, (;)/2, (tnot)/1])
    ->  maplist(as_seen_from(Module), Parts, SeenParts), Seen =.. [Name|SeenParts]
    ;   Seen = Term
    ).

clauses([], _, _, []).
clauses([Delay|Delays], Module, Seen, Clauses) :-
    Delay = [Literal|_],
    (   trie_insert(Seen, Literal)
    ->  '$literal'(Literal, Meaning), expand(Meaning, Delay, Module, Seen, Clauses, Rest, Pending, Delays)
    ;   Clauses = Rest, Pending = Delays
    ),
    clauses(Pending, Module, Seen, Rest).

expand(negation(Table), _, _, _, Clauses, Clauses) --> !, answers_of(Table).
expand(answer(_, Template), [Literal|Used], Module, Seen, Clauses, Rest) -->
    !,
    { ignore(( Used =@= Template, Used = Template )), '$delayed_goal'([Module, system], [Literal|Template], Head) },
    (   { Head \== undefined, copy_term_nat(Head, Key), trie_insert(Seen, Key) }
    ->  { answer_body(Literal, Template, Module, Body), Clauses = [(Head :- Body)|Rest] },
        { '$derivations'(Literal, Derivations) },
        derivation_delays(Derivations, Template)
    ;   { Clauses = Rest }
    ).
expand(Name, _, _, Seen, Clauses, Rest) -->
    { Name \== undefined, trie_insert(Seen, Name) -> Clauses = [(Name :- tnot(Name))|Rest] ; Clauses = Rest }.

derivation_delays([], _, Rest, Rest).
derivation_delays([Template-Delays|Derivations], Template, All, Rest) :-
    append(Delays, Later, All),
    derivation_delays(Derivations, Template, Later, Rest).

% For the toplevel: the condition of the answer that has just been found, and the text of its residual program.
'$explain_delays'(Module, Condition, Text) :-
    (   current_prolog_flag(toplevel_list_wfs_residual_program, false)
    ->  Condition = undefined, Text = ""
    ;   '$swap_delays'(Delays, Delays),
        maplist('$delayed_goal'([Module, system]), Delays, Goals),
        conjunction(Goals, Condition),
        program(Delays, Module, Program),
        with_output_to(string(Text), forall(member(Clause, Program), portray_clause(Clause)))
    ).
