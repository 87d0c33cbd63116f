% SLD trees. The search backtracks as Prolog does, so side effects happen in Prolog's order. Each subtree hands up a
% cut: `none`, or Level-Why if the nodes from depth Level down lose their other branches. A branch that a limit stops
% hands up the cuts that it has yet to reach, because the answers behind them might not be Prolog's.

:- module(explain_tree, [sld_tree/3, sld_answer/4, sld_outcome/2, sld_sure_answers/2]).
:- use_module(library(explain/names)).
:- use_module(library(explain/steps)).
:- meta_predicate sld_tree(:, +, -).

%! sld_tree(:Goal, +Options, -Tree)
%  Tree is `sld(Goals, Names, Outcome)`, where Names are the `Name = Variable` of that node. Outcome is a list of
%  `branch(Rule, Unifier, Tree)`, `success(Bindings, Proofs)`, `failure`, `error(Ball)`, `depth_limit`, `node_limit`,
%  or why the node was not tried: `cut`, `aborted` or `undecided`. Options are `depth(30)`, `nodes(500)`,
%  `search(depth)` or `breadth`, `select(left)` or `right`, `occurs_check(false)`, `variable_names(Names)` for Goal,
%  and `sources(Files)` to take the names in clauses from. Import `library(explain/tree)` first.
%  ?- use_module(library(explain/tree)), sld_tree((1 > 2 ; fail), [depth(1)], sld(_, _, [Branch|_])).
%  Branch = branch(left,[],sld([1>2],[],depth_limit))
sld_tree(Module:Goal, Given, Tree) :-
    explain_letters(Goal, Letters),
    append(Given, [depth(30), nodes(500), search(depth), sources([]), variable_names(Letters)], Defaulted),
    maplist(chosen(Defaulted), [depth(Depth), nodes(Nodes), search(Order), sources(Files), variable_names(Query)]),
    maplist(must_be(positive_integer), [Depth, Nodes]),
    must_be(oneof([depth, breadth]), Order),
    explain_source_names(Files, Sources),
    explain_new_names(Goal, [], '', Query, Anonymous),
    append(Query, Anonymous, Names),
    sld_goals(Goal, Module, 0, Goals, Proofs),
    append(Defaulted, [source_names(Sources)], Options),
    Root = root(Goals, Names, aim(all, 0, success(Query, Proofs)), Options),
    Room is Nodes - 1,
    search(Root, Depth, 0, Room, Whole, _),
    (   Order == breadth,
        sld_outcome(Whole, node_limit)
    ->  by_levels(Root, 0-Room, Depth, Room, Tree)
    ;   Tree = Whole
    ).

chosen(Options, Option) :-
    memberchk(Option, Options).

% Nodes down to depth Free are not counted. Below it there is room for Room, of which Left stays unused.
search(root(Goals, Names, Aim, Options), Limit, Free, Room, Tree, Left) :-
    Search = search(Room, Limit, Free, Options),
    grow(at(Goals, Names, 0, Aim, Search), Tree, _),
    arg(1, Search, Left).

% Bisects for the last level that fits whole, and spends what is left on the next.
by_levels(Root, Fits-Left, TooDeep, Room, Tree) :-
    Middle is (Fits + TooDeep) // 2,
    (   Middle =:= Fits
    ->  last_level(Root, TooDeep, Fits, Left, Tree)
    ;   search(Root, Middle, 0, Room, Trial, Unused),
        \+ sld_outcome(Trial, node_limit)
    ->  by_levels(Root, Middle-Unused, TooDeep, Room, Tree)
    ;   by_levels(Root, Fits-Left, Middle, Room, Tree)
    ).

% Above the depth that was asked for, it is the want of nodes that ends a branch.
last_level(root(Goals, Names, Aim, Options), Level, Free, Room, Tree) :-
    memberchk(depth(Depth), Options),
    ( Level < Depth -> Frontier = node_limit ; Frontier = depth_limit ),
    search(root(Goals, Names, Aim, [frontier(Frontier)|Options]), Level, Free, Room, Tree, _).

grow(At, Tree, Cut) :-
    At = at(Goals, _, Depth, aim(Needs, Top, Success), search(_, Limit, _, Options)),
    node(At, Outcome, Tree),
    (   Goals == []
    ->  Outcome = Success,
        ( Needs == all -> Cut = none ; Cut = Top-cut )
    ;   Depth >= Limit
    ->  ( memberchk(frontier(Frontier), Options) -> Outcome = Frontier ; Outcome = depth_limit ),
        pending_cut(At, Cut)
    ;   Highest = highest(none),
        findall(Branch, branch(At, Highest, Branch), Branches),
        ( Branches == [] -> Outcome = failure ; Outcome = Branches ),
        ( Highest = highest(Level-Why), Level < Depth -> Cut = Level-Why ; Cut = none )
    ).

node(at(Goals, Names, _, _, _), Outcome, sld(Terms, Names, Outcome)) :-
    maplist(arg(1), Goals, Terms).

pending_cut(at(Goals, _, _, aim(Needs, Top, _), _), Cut) :-
    findall(Level-undecided,
            (   Needs == first,
                Level = Top
            ;   member(goal(Goal, _, Level, _), Goals),
                sld_may_cut(Goal)
            ),
            Cuts),
    ( msort(Cuts, [Cut|_]) -> true ; Cut = none ).

raise(Highest, Cut) :-
    (   Cut = Level-_,
        \+ ( Highest = highest(Known-_), Known =< Level )
    ->  nb_setarg(1, Highest, Cut)
    ;   true
    ).

branch(At, Highest, Branch) :-
    At = at(Goals, _, _, _, search(_, _, _, Options)),
    selected(Options, Goals, Before, Goal, After),
    Goal = goal(Term, _, Barrier, _),
    (   sld_condition(Term, Condition, Needs, Proved, Failed)
    ->  subproof(At, Goal, Condition, Needs, Subtree, Cut),
        (   Branch = branch(subproof, [], Subtree)
        ;   Cut = _-aborted
        ->  raise(Highest, Cut),
            fail
        ;   each_way(verdict(Subtree, Needs, Goal, Proved, Failed), At, Before-Goal-After, Highest, Branch)
        )
    ;   arg(3, At, Depth),
        each_way(sld_step(Goal, Depth, Options), At, Before-Goal-After, Highest, Branch),
        ( Term == ! -> raise(Highest, Barrier-cut) ; true )
    ).

% Ways that a cut removed are still listed, unless finding them would run code.
each_way(Ways, At, Selection, Highest, Branch) :-
    call(Ways, Rule, Next, New, Open),
    (   room(At)
    ->  follow(Next, Rule, New, At, Selection, Highest, Followed),
        (   Open == true,
            Highest = highest(_-Why)
        ->  !,
            member(Branch, [Followed, branch(more, [], sld([], [], Why))])
        ;   Branch = Followed
        )
    ;   !,
        Branch = branch(more, [], sld([], [], Why)),
        (   Highest = highest(_-Why)
        ->  true
        ;   Why = node_limit,
            pending_cut(At, Cut),
            raise(Highest, Cut)
        )
    ).

selected(Options, Goals, Before, Goal, After) :-
    (   memberchk(select(right), Options)
    ->  once(append(Before, [Goal], Goals)),
        After = [],
        arg(1, Goal, Term),
        must_be_pure(Term)
    ;   Goals = [Goal|After],
        Before = []
    ).

must_be_pure(Goal) :-
    (   (   Goal == !
        ;   sld_condition(Goal, Condition, _, _, _),
            \+ ground(Condition)
        )
    ->  throw(error(domain_error(pure_goal, Goal), context(_, 'its meaning needs the leftmost goal to be selected')))
    ;   true
    ).

room(at(_, _, Depth, _, Search)) :-
    Search = search(Room, _, Free, _),
    (   Depth < Free
    ->  true
    ;   Room > 0,
        Less is Room - 1,
        nb_setarg(1, Search, Less)
    ).

follow(leaf(Outcome), Rule, _, At, _, Highest, branch(Rule, [], sld([], [], Outcome))) :-
    (   Outcome = error(_)
    ->  Cut = (-1)-aborted
    ;   Outcome == undecided
    ->  pending_cut(At, Cut)
    ;   Cut = none
    ),
    raise(Highest, Cut).
follow(body(Body, Module, Barrier, Known), Rule, New, At, Before-Goal-After, Highest, Branch) :-
    At = at(_, Names0, Depth, Aim, Search),
    Goal = goal(Term, _, _, proof(Term, Rule, Proofs)),
    sld_goals(Body, Module, Barrier, Added, Awaited),
    append(Known, Awaited, Proofs),
    append([Before, Added, After], Goals),
    Step is Depth + 1,
    step_names(Term, Step, Names0, New, Unifier, Names),
    Branch = branch(Rule, Unifier, Tree),
    Child = at(Goals, Names, Step, Aim, Search),
    (   Highest = highest(_-Why)
    ->  node(Child, Why, Tree)
    ;   grow(Child, Tree, Cut),
        raise(Highest, Cut)
    ).

subproof(At, goal(_, Module, _, _), Condition, Needs, Tree, Cut) :-
    At = at(_, Names, Depth, _, Search),
    Top is Depth + 1,
    sld_goals(Condition, Module, Top, Goals, Proofs),
    term_variables(Condition, Variables),
    include(names_one_of(Variables), Names, Bindings),
    (   room(At)
    ->  grow(at(Goals, Names, Top, aim(Needs, Top, success(Bindings, Proofs)), Search), Tree, Cut)
    ;   node(at(Goals, Names, _, _, _), node_limit, Tree),
        Cut = none
    ).

names_one_of(Variables, _ = Variable) :-
    member(Other, Variables),
    Other == Variable.

% What follows a subproof. Its root shares its variables with the goal, and its answers are copies.
verdict(Subtree, Needs, goal(_, Module, Barrier, _), Proved, Failed, Rule, Next, [], false) :-
    Subtree = sld(_, Names, _),
    (   sld_answer(Subtree, Bindings, _, Proofs),
        maplist(chosen(Names), Bindings),
        Proved = Rule-Body
    ;   ( Needs == all -> true ; \+ sld_answer(Subtree, _, _, _) ),
        (   path(Subtree, _, Outcome),
            memberchk(Outcome, [depth_limit, node_limit, undecided])
        ->  Rule = more
        ;   \+ sld_answer(Subtree, _, _, _),
            Failed = Rule-Body,
            Proofs = []
        )
    ),
    (   Rule == more
    ->  Next = leaf(undecided)
    ;   Body == fail
    ->  Next = leaf(failure)
    ;   Next = body(Body, Module, Barrier, Proofs)
    ).

% The steps from the root to a leaf outside any subproof.
path(sld(_, _, Outcome), Steps, Leaf) :-
    (   is_list(Outcome)
    ->  member(branch(Rule, Unifier, Tree), Outcome),
        Rule \== subproof,
        Tree = sld(Goals, Names, _),
        Steps = [step(Rule, Unifier, Goals, Names)|Later],
        path(Tree, Later, Leaf)
    ;   Steps = [],
        Leaf = Outcome
    ).

%! sld_answer(+Tree, -Bindings, -Derivation, -Proofs)
%  Gives the answers of an SLD tree from left to right. Derivation is a list of `step(Rule, Unifier, Goals, Names)`, and
%  Proofs has a `proof(Goal, Rule, Proofs)` for each goal of the query. Import `library(explain/tree)` first.
%  ?- use_module(library(explain/tree)), sld_tree((_X = a ; _X = b), [], _Tree), sld_answer(_Tree, Bindings, _, _).
%  Bindings = ['X'=a] ; Bindings = ['X'=b]
sld_answer(Tree, Bindings, Derivation, Proofs) :-
    path(Tree, Derivation, success(Bindings, Proofs)).

%! sld_outcome(+Tree, ?Outcome)
%  Outcome is that of a leaf of an SLD tree or of its subproofs. Import `library(explain/tree)` first.
%  ?- use_module(library(explain/tree)), sld_tree((! ; true), [], _Tree), sld_outcome(_Tree, Outcome).
%  Outcome = success([],[proof((!;true),left,[proof(!,cut,[])])]) ; Outcome = cut
sld_outcome(sld(_, _, Outcome), Leaf) :-
    (   is_list(Outcome)
    ->  member(branch(_, _, Tree), Outcome),
        sld_outcome(Tree, Leaf)
    ;   Leaf = Outcome
    ).

%! sld_sure_answers(+Tree, -Count)
%  Count answers lie to the left of every branch that a limit stopped. Such a branch may be infinite, and a depth-first
%  search then never reaches the others. Import `library(explain/tree)` first.
%  ?- use_module(library(explain/tree)), sld_tree((true ; (true ; true) ; true), [depth(2)], _T), sld_sure_answers(_T, N).
%  N = 1
sld_sure_answers(Tree, Count) :-
    findall(Event, event(Tree, Event), Events),
    once(( append(Sure, Rest, Events), Rest \= [answer|_] )),
    length(Sure, Count).

event(sld(_, _, Outcome), Event) :-
    (   is_list(Outcome)
    ->  member(branch(Rule, _, Tree), Outcome),
        event(Tree, Event),
        Rule-Event \== subproof-answer
    ;   Outcome = success(_, _)
    ->  Event = answer
    ;   memberchk(Outcome, [depth_limit, node_limit]),
        Event = limit
    ).

% After the step that resolved Term with a clause whose names are New: the names that it bound, and those still free.
step_names(Term, Step, Names0, New, Unifier, Names) :-
    append(Names0, New, Named),
    explain_new_names(Term, [], Step, Named, Fresh),
    append(Named, Fresh, All),
    explain_bindings(All, Unifier, Names).
