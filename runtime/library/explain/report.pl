% Trees, unification and models as text. The command uses explain/shown; this stays for programs that import it.

:- module(explain_report, [explain_tree_report/3, explain_unify_report/5, explain_model_report/2]).
:- use_module(library(explain/names)).
:- use_module(library(explain/tree)).
:- use_module(library(explain/unify)).
:- use_module(library(explain/model)).

% A cyclic term, or one that doubles at every step, is shown only in part.
text(Names, Priority, Term, Text) :-
    ( acyclic_term(Term) -> Room = 1000 ; Room = 8 ),
    abridged(Term, Short, Room, _),
    explain_new_names(Short, [], '', Names, New),
    append(Names, New, All),
    format(atom(Text), '~W', [Short, [quoted(true), priority(Priority), variable_names(All)]]).

abridged(Term, Short, Room0, Room) :-
    (   \+ compound(Term)
    ->  Short-Room = Term-Room0
    ;   Room0 =:= 0
    ->  Short-Room = '...'-0
    ;   Term =.. [Name|Arguments],
        Room1 is Room0 - 1,
        foldl(abridged, Arguments, Shorts, Room1, Room),
        Short =.. [Name|Shorts]
    ).

equation_text(Names, Left = Right, Text) :-
    text(Names, 699, Left, Side),
    binding_text(Names, Side = Right, Text).

binding_text(Names, Name = Value, Text) :-
    text(Names, 699, Value, Side),
    atomic_list_concat([Name, ' = ', Side], Text).

% Report is tree(Box, Answers, Limits, Balls, Doubtful), the last being the numbers of the answers that lie beyond a
% stopped branch. A box is box(Kind, Texts, Edges), and an edge edge(Rule, Unifier, Box).
% Options are those of sld_tree/3, and view(View-N) to draw the `derivation` or the `proof` of answer N.
explain_tree_report(Goal, Options, tree(Box, Shown, Limits, Balls, Doubtful)) :-
    sld_tree(user:Goal, Options, Tree),
    Tree = sld(Goals, Names, _),
    findall(Length-answer(Bindings, Steps, Proofs, Last),
            (   sld_answer(Tree, Bindings, Steps, Proofs),
                length(Steps, Length),
                ( last(Steps, step(_, _, _, Last)) -> true ; Last = Names )
            ),
            Found),
    foldl(numbered, Found, Numbered, 1, _),
    ( memberchk(search(breadth), Options) -> keysort(Numbered, Ordered) ; Ordered = Numbered ),
    pairs_values(Ordered, Placed),
    pairs_keys_values(Placed, Places, Answers),
    sld_sure_answers(Tree, Sure),
    findall(Nth, ( nth1(Nth, Places, Place), Place > Sure ), Doubtful),
    findall(Texts, ( member(answer(Bindings, _, _, Last), Answers), answer_texts(Last, Bindings, Texts) ), Shown),
    include(reached(Tree), [depth_limit, node_limit], Limits),
    findall(Ball, sld_outcome(Tree, error(Ball)), Balls),
    (   memberchk(view(View-Number), Options),
        nth1(Number, Answers, Answer)
    ->  view(View, Goals, Names, Answer, Box)
    ;   box(Tree, Box)
    ).

numbered(Length-Answer, Length-(Place-Answer), Place, Next) :-
    Next is Place + 1.

reached(Tree, Limit) :-
    once(sld_outcome(Tree, Limit)).

view(derivation, Goals, Names, answer(Bindings, Steps, Proofs, _), Box) :-
    single_branch(Steps, success(Bindings, Proofs), Outcome),
    box(sld(Goals, Names, Outcome), Box).
view(proof, _, _, answer(Bindings, _, Proofs, Names), box(success, Texts, Edges)) :-
    answer_texts(Names, Bindings, Texts),
    maplist(proof_edge(Names), Proofs, Edges).

single_branch([], Success, Success).
single_branch([step(Rule, Unifier, Goals, Names)|Steps], Success, [branch(Rule, Unifier, sld(Goals, Names, Rest))]) :-
    single_branch(Steps, Success, Rest).

proof_edge(Names, proof(Goal, Rule, Proofs), edge(Label, [], box(goals, [Text], Edges))) :-
    rule_text(Rule, Label),
    text(Names, 999, Goal, Text),
    maplist(proof_edge(Names), Proofs, Edges).

box(sld(Goals, Names, Outcome), Box) :-
    maplist(text(Names, 999), Goals, Texts),
    (   is_list(Outcome)
    ->  maplist(edge, Outcome, Edges),
        Box = box(goals, Texts, Edges)
    ;   leaf(Outcome, Names, Leaf),
        ( Goals == [] -> Box = Leaf ; Box = box(goals, Texts, [edge('', [], Leaf)]) )
    ).

leaf(Outcome, Names, box(Kind, Texts, [])) :-
    functor(Outcome, Kind, _),
    (   Outcome = success(Bindings, _)
    ->  answer_texts(Names, Bindings, Texts)
    ;   Outcome = error(Ball)
    ->  ( Ball = error(Formal, _) -> true ; Formal = Ball ),
        maplist(text([], 999), [Formal], Texts)
    ;   Texts = []
    ).

edge(branch(Rule, Unifier, Tree), edge(Label, Texts, Box)) :-
    Tree = sld(_, Names, Outcome),
    ( Outcome = error(_) -> Label = '' ; rule_text(Rule, Label) ),
    maplist(binding_text(Names), Unifier, Texts),
    box(Tree, Box).

rule_text(Rule, Text) :-
    (   Rule = clause(Indicator, Number)
    ->  format(atom(Text), '~q #~d', [Indicator, Number])
    ;   Text = Rule
    ).

answer_texts(Names, Bindings, Texts) :-
    exclude(hidden, Bindings, Visible),
    explain_bindings(Visible, Bound, Free),
    append(Free, Names, Aliases),
    explain_bindings(Aliases, _, Known),
    maplist(binding_text(Known), Bound, Texts).

hidden(Name = _) :-
    sub_atom(Name, 0, 1, _, '_').

% Report is unify(Problem, Steps, Kind, Equations): step(Rule, Equation, Pending, Solved) for each rule, and the result.
explain_unify_report(Left, LeftNames, Right, RightNames, unify(Problem, Shown, Kind, Texts)) :-
    exclude(shared(LeftNames), RightNames, Added),
    append(LeftNames, Added, Written),
    explain_new_names(Left-Right, [], '', Written, Anonymous),
    append(Written, Anonymous, Names),
    equation_text(Names, Left = Right, Problem),
    unification_steps(Left, Right, Steps, Result),
    maplist(step_text(Names), Steps, Shown),
    Result =.. [Kind, Reason],
    ( Kind == mgu -> Equations = Reason ; Equations = [Reason] ),
    maplist(equation_text(Names), Equations, Texts).

shared(Names, Name) :-
    memberchk(Name, Names).

step_text(Names, step(Rule, Equation, Pending, Solved), step(Rule, Text, PendingTexts, SolvedTexts)) :-
    equation_text(Names, Equation, Text),
    maplist(equation_text(Names), Pending, PendingTexts),
    maplist(equation_text(Names), Solved, SolvedTexts).

% Report is model(Rounds, End) for the clauses of module user, or refused(Wanted, Clause, Predicate).
explain_model_report(Options, Report) :-
    findall(Clause, user_clause(Clause), Clauses),
    catch(( least_model_rounds(Clauses, Options, Rounds, End),
            maplist(maplist(lettered), Rounds, Texts),
            Report = model(Texts, End)
          ),
          error(domain_error(Wanted, Culprit), context(least_model_rounds/4, Goal)),
          refusal(Wanted, Culprit, Goal, Report)).

user_clause((Head :- Body)) :-
    current_predicate(user:Name/Arity),
    functor(Head, Name, Arity),
    \+ ( member(Property, [built_in, imported_from(_), multifile]), predicate_property(user:Head, Property) ),
    clause(user:Head, Body).

lettered(Term, Text) :-
    explain_letters(Term, Names),
    text(Names, 999, Term, Text).

refusal(Wanted, (Head :- Body), Goal, refused(Wanted, Clause, Predicate)) :-
    explain_letters(Head-Body, Names),
    maplist(text(Names, 1199), [Head, Body], Sides),
    atomic_list_concat(Sides, ' :- ', Clause),
    functor(Goal, Name, Arity),
    text([], 999, Name/Arity, Predicate).
