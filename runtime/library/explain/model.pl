% The least Herbrand model, by semi-naive iteration of the immediate-consequence operator.

:- module(explain_model, [least_model_rounds/4]).
:- use_module(library(explain/herbrand)).

% derived(FirstArgument, Atom, Round); the first argument is there to be indexed.
:- dynamic derived/3.

%! least_model_rounds(+Clauses, +Options, -Rounds, -End)
%  Rounds lists the atoms that each round of the immediate-consequence operator adds for the definite Clauses. End is
%  `fixpoint`, `step_limit` or `atom_limit`, and Options are `steps(20)` and `atoms(5000)`. If the Herbrand universe is
%  infinite, an atom with variables stands for all its ground instances. Import `library(explain/model)` first.
%  ?- use_module(library(explain/model)), least_model_rounds([n(0), (n(s(_X)) :- n(_X))], [steps(2)], Rounds, End).
%  Rounds = [[n(0)],[n(s(0))]], End = step_limit
least_model_rounds(Clauses, Given, Rounds, End) :-
    append(Given, [steps(20), atoms(5000)], Options),
    memberchk(steps(Steps), Options),
    memberchk(atoms(Room), Options),
    maplist(definite, Clauses, Rules),
    findall(Literals, ( member(rule(Head, Body, _), Rules), maplist(positive, [Head|Body], Literals) ), Matrix),
    herbrand_signature(Matrix, Signature),
    call_cleanup(rounds(1, Steps, Room, Rules-Signature, Rounds, End), retractall(derived(_, _, _))).

positive(Atom, +Atom).

definite(Clause, rule(Head, Body, Clause)) :-
    ( Clause = (Head :- Conjunction) -> true ; Head = Clause, Conjunction = true ),
    must_be(callable, Head),
    atoms(Conjunction, Clause, Body, []).

atoms(Goal, Clause, Atoms, Tail) :-
    (   Goal == true
    ->  Atoms = Tail
    ;   nonvar(Goal),
        Goal = (First, Second)
    ->  atoms(First, Clause, Atoms, Middle),
        atoms(Second, Clause, Middle, Tail)
    ;   callable(Goal),
        (   interpreted(Goal, _)
        ;   \+ predicate_property(user:Goal, built_in),
            \+ predicate_property(user:Goal, imported_from(_))
        )
    ->  Atoms = [Goal|Tail]
    ;   throw(error(domain_error(definite_clause, Clause), context(least_model_rounds/4, Goal)))
    ).

% These built-ins are fixed relations, which can be looked up once Input is ground.
interpreted(_ = _, []).
interpreted(fail, []).
interpreted(false, []).
interpreted(_ is Input, Input).
interpreted(Goal, Goal) :-
    functor(Goal, Name, 2),
    memberchk(Name, [<, >, =<, >=, =:=, =\=, \=, ==, \==, @<, @>, @=<, @>=]).

rounds(Round, Steps, Room, Program, Rounds, End) :-
    Enough is Room + 1,
    findall(Atom, limit(Enough, new_atom(Program, Round, Atom)), Found),
    length(Found, Count),
    (   Count =:= 0
    ->  Rounds-End = []-fixpoint
    ;   Round > Steps
    ->  Rounds-End = []-step_limit
    ;   Count > Room
    ->  Rounds-End = []-atom_limit
    ;   msort(Found, Atoms),
        Rounds = [Atoms|Later],
        Next is Round + 1,
        Left is Room - Count,
        rounds(Next, Steps, Left, Program, Later, End)
    ).

new_atom(Rules-Signature, Round, Head) :-
    member(Rule, Rules),
    copy_term(Rule, rule(Head, Body, _)),
    arg(3, Rule, Clause),
    Last is Round - 1,
    holds(Body, Clause, Last, 0),
    ground_if_finite(Signature, Head),
    \+ ( copy_term(Head, Frozen), numbervars(Frozen, 0, _), known(Frozen, _) ),
    key(Head, Key),
    assertz(derived(Key, Head, Round)).

% A body can give something new only if one of its atoms comes from the last round. A built-in waits for its input.
holds([], _, Last, Last).
holds([First|Others], Clause, Last, Newest0) :-
    (   select(Goal, [First|Others], Goals),
        ( interpreted(Goal, Input) -> ground(Input) ; true )
    ->  true
    ;   throw(error(domain_error(range_restricted_clause, Clause), context(least_model_rounds/4, First)))
    ),
    (   interpreted(Goal, _)
    ->  call(Goal),
        Round = 0
    ;   ( Goals == [], Newest0 < Last -> Round = Last ; true ),
        known(Goal, Round),
        Round =< Last
    ),
    acyclic_term(Goal),
    Newest is max(Newest0, Round),
    holds(Goals, Clause, Last, Newest).

ground_if_finite(Signature, Atom) :-
    (   Signature = signature(_, [])
    ->  term_variables(Atom, Variables),
        maplist(herbrand_term(Signature, 0), Variables)
    ;   true
    ).

known(Atom, Round) :-
    key(Atom, Key),
    derived(Key, Atom, Round).

key(Atom, Key) :-
    ( compound(Atom) -> arg(1, Atom, Key) ; Key = Atom ).
