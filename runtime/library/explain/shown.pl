% What `wambat explain` shows of trees, unification and models. Its terms are ready to be written in any notation.

:- module(explain_shown, [explain_tree_report/3, explain_as_written/3, explain_unify_report/4, explain_model_report/2]).
:- use_module(library(explain/names)).
:- use_module(library(explain/tree)).
:- use_module(library(explain/unify)).
:- use_module(library(explain/robinson)).
:- use_module(library(explain/model)).

% Shown has '$explain_name'(Name) for each variable. A cyclic term, or one that doubles at every step, is shown only in part.
shown(Names, Term, Shown) :-
    ( acyclic_term(Term) -> Room = 1000 ; Room = 8 ),
    abridged(Term, Short, Room, _),
    explain_new_names(Short, [], '', Names, New),
    append(Names, New, All),
    term_variables(Short, Variables),
    maplist(mark(All), Variables, Marks),
    copy_term_nat(Variables-Short, Marks-Shown).

mark(Names, Variable, '$explain_name'(Name)) :-
    member(Name = Other, Names),
    Other == Variable,
    !.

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

shown_binding(Names, Name = Value, '$explain_name'(Name) = Shown) :-
    shown(Names, Value, Shown).

% Report is tree(Box, Answers, Limits, Balls, Doubtful), the last being the numbers of the answers that lie beyond a
% stopped branch. A box is box(Kind, Terms, Edges), and an edge edge(Rule, Unifier, Box).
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
    findall(Terms, ( member(answer(Bindings, _, _, Last), Answers), shown_answer(Last, Bindings, Terms) ), Shown),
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
view(proof, _, _, answer(Bindings, _, Proofs, Names), box(success, Terms, Edges)) :-
    shown_answer(Names, Bindings, Terms),
    maplist(proof_edge(Names), Proofs, Edges).

single_branch([], Success, Success).
single_branch([step(Rule, Unifier, Goals, Names)|Steps], Success, [branch(Rule, Unifier, sld(Goals, Names, Rest))]) :-
    single_branch(Steps, Success, Rest).

proof_edge(Names, proof(Goal, Rule, Proofs), edge(Rule, [], box(goals, [Shown], Edges))) :-
    shown(Names, Goal, Shown),
    maplist(proof_edge(Names), Proofs, Edges).

box(sld(Goals, Names, Outcome), Box) :-
    maplist(shown(Names), Goals, Terms),
    (   is_list(Outcome)
    ->  maplist(edge, Outcome, Edges),
        Box = box(goals, Terms, Edges)
    ;   leaf(Outcome, Names, Leaf),
        ( Goals == [] -> Box = Leaf ; Box = box(goals, Terms, [edge('', [], Leaf)]) )
    ).

leaf(Outcome, Names, box(Kind, Terms, [])) :-
    functor(Outcome, Kind, _),
    (   Outcome = success(Bindings, _)
    ->  shown_answer(Names, Bindings, Terms)
    ;   Outcome = error(Ball)
    ->  ( Ball = error(Formal, _) -> true ; Formal = Ball ),
        maplist(shown([]), [Formal], Terms)
    ;   Terms = []
    ).

edge(branch(Rule, Unifier, Tree), edge(Label, Terms, Box)) :-
    Tree = sld(_, Names, Outcome),
    ( Outcome = error(_) -> Label = '' ; Label = Rule ),
    maplist(shown_binding(Names), Unifier, Terms),
    box(Tree, Box).

% The bindings, and then the constraints that are left on their variables.
shown_answer(Names0, Bindings, Terms) :-
    exclude(hidden, Bindings, Visible0),
    (   term_attvars(Visible0, [])
    ->  Visible-Names-Constraints = Visible0-Names0-[]
    ;   '$copy_answer'(Visible0-Names0, Visible-Names, Copied),
        % A copy has a constraint once for each variable that it watches.
        list_to_set(Copied, Constraints)
    ),
    explain_bindings(Visible, Bound, Free),
    append(Free, Names, Aliases),
    explain_bindings(Aliases, _, Known0),
    explain_new_names(Constraints, [], '', Known0, New),
    append(Known0, New, Known),
    maplist(shown_binding(Known), Bound, Equations),
    maplist(shown(Known), Constraints, Goals),
    append(Equations, Goals, Terms).

hidden(Name = _) :-
    sub_atom(Name, 0, 1, _, '_').

% Some module has Name/Arity with as many clauses as Written, and with the same ones if they could have changed.
explain_as_written(Name, Arity, Written) :-
    functor(Head, Name, Arity),
    length(Written, Count),
    current_module(Module),
    current_predicate(Module:Name/Arity),
    predicate_property(Module:Head, number_of_clauses(Count)),
    (   predicate_property(Module:Head, dynamic)
    ->  findall((Head :- Body), clause(Module:Head, Body), Clauses),
        maplist(=@=, Clauses, Written)
    ;   true
    ).

% Report is unify(Problem, Steps, Kind, Result). Sets lists the sets of terms that are to become equal, and the report has
% an equation as such a set too. A step is step(Rule, Equation, Disagreement, Pending, Solved).
explain_unify_report(Algorithm, Sets, Written, unify(Problem, Shown, Kind, Result)) :-
    explain_new_names(Sets, [], '', Written, Anonymous),
    append(Written, Anonymous, Names),
    unification(Algorithm, Sets, Start, Steps, Outcome),
    maplist(shown_set(Names), Start, Problem),
    maplist(shown_step(Names), Steps, Shown),
    Outcome =.. [Kind, Reason],
    ( Kind == mgu -> maplist(shown_set(Names), Reason, Result) ; shown_set(Names, Reason, Result) ).

unification(robinson, Sets, Sets, Steps, Outcome) :-
    robinson_steps(Sets, Found, Outcome),
    maplist(robinson_step, Found, Steps).
unification(rules, Sets, Equations, Steps, Outcome) :-
    foldl(equations, Sets, Equations, []),
    explain_unify:solve(Equations, [], Found, Outcome),
    maplist(rule_step, Found, Steps).

robinson_step(step(Terms, Binding, Sets, Solved), step(bind, Binding, Terms, Sets, Solved)).

rule_step(step(Rule, Equation, Pending, Solved), step(Rule, Equation, [], Pending, Solved)).

equations([_], Tail, Tail).
equations([Left, Right|Terms], [Left = Right|Equations], Tail) :-
    equations([Right|Terms], Equations, Tail).

shown_step(Names, step(Rule, Equation, Terms, Pending, Solved), step(Rule, Taken, Disagreement, Left, Done)) :-
    maplist(shown_set(Names), [Equation, Terms], [Taken, Disagreement]),
    maplist(maplist(shown_set(Names)), [Pending, Solved], [Left, Done]).

shown_set(Names, Set, Shown) :-
    ( Set = (Left = Right) -> Terms = [Left, Right] ; Terms = Set ),
    maplist(shown(Names), Terms, Shown).

% Report is model(Rounds, End) for the clauses of module user, or refused(Wanted, Clause, Predicate).
explain_model_report(Options, Report) :-
    findall(Clause, user_clause(Clause), Clauses),
    catch(( least_model_rounds(Clauses, Options, Rounds, End),
            maplist(maplist(lettered), Rounds, Terms),
            Report = model(Terms, End)
          ),
          error(domain_error(Wanted, Culprit), context(least_model_rounds/4, Goal)),
          refusal(Wanted, Culprit, Goal, Report)).

user_clause((Head :- Body)) :-
    current_predicate(user:Name/Arity),
    functor(Head, Name, Arity),
    \+ ( member(Property, [built_in, imported_from(_), multifile]), predicate_property(user:Head, Property) ),
    clause(user:Head, Body).

lettered(Term, Shown) :-
    explain_letters(Term, Names),
    shown(Names, Term, Shown).

refusal(Wanted, Clause, Goal, refused(Wanted, Shown, Name/Arity)) :-
    lettered(Clause, Shown),
    functor(Goal, Name, Arity).
