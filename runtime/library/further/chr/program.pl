% Compiles the items of a file to clauses. What is known of the whole is
%
%   program(Module, Key, Settings, Layouts, Indexes)
%
% Key names the global variable of the store, the attribute, and the module of its hook. Layouts maps each Name/Arity to
% layout(Slot, Modes, Types, Watched, BagSlot): its place in the store, the positions of the arguments whose variables
% wake it, and its place in their attribute. Indexes is an open list of index(Name/Arity, Positions, Slot).

program_key(program(_, Key, _, _, _), Key).

setting(program(_, _, Settings, _, _), Name) :- memberchk(Name, Settings).

layout(program(_, _, _, Layouts, _), Constraint, Layout) :-
    functor(Constraint, Name, Arity),
    get_assoc(Name/Arity, Layouts, Layout).

index_slot(program(_, _, _, _, Indexes), Indicator, Positions, Slot) :-
    memberchk(index(Indicator, Positions, Slot), Indexes).

program_clauses(Module, Items, Clauses) :-
    include(is_item([declared]), Items, Declarations),
    include(is_item([type, alias]), Items, Definitions),
    include(is_item([rule]), Items, Rules),
    check_program(Declarations, Definitions, Rules),
    (   Declarations = [declared(First, _, _)|_]
    ->  format(atom(Key), 'chr ~w:~w', [Module, First]),
        settings(Items, Settings),
        layouts(Declarations, Rules, Pairs, BagCount),
        list_to_assoc(Pairs, Layouts),
        Program = program(Module, Key, Settings, Layouts, _),
        pairs_keys(Pairs, Indicators),
        foldl(numbered, Rules, Numbered, 1, _),
        phrase(program_code(Program, Indicators, BagCount, Definitions, Numbered), Clauses)
    ;   Clauses = []
    ).

is_item(Kinds, Item) :- functor(Item, Kind, _), memberchk(Kind, Kinds).

numbered(Item, Number-Item, Number, Next) :- Next is Number + 1.

check_program(Declarations, Definitions, Rules) :-
    forall(( append(_, [declared(Indicator, _, _)|Later], Declarations), memberchk(declared(Indicator, _, _), Later) ),
           refuse(declared_twice(Indicator))),
    forall(( member(rule(Place, Heads, _, _, _), Rules), member(head(Constraint, _, _), Heads),
             functor(Constraint, Name, Arity), \+ memberchk(declared(Name/Arity, _, _), Declarations)
           ),
           ( findall(Name/Other, member(declared(Name/Other, _, _), Declarations), Similar),
             refuse(undeclared(Name/Arity, Similar, Place))
           )),
    (   Definitions == [], \+ has_types(Declarations)
    ->  true
    ;   check_definitions(Definitions, Declarations), maplist(check_rule_types(Definitions, Declarations), Rules)
    ).

has_types(Declarations) :- member(declared(_, _, Types), Declarations), member(Type, Types), Type \== any, !.

% The names of the options that are on.
settings(Items, Settings) :-
    (   ( current_prolog_flag(optimise, true) ; current_prolog_flag(generate_debug_info, false) )
    ->  Defaults = [check_guard_bindings]
    ;   Defaults = [check_guard_bindings, debug]
    ),
    foldl(apply_setting, Items, Defaults, Settings).

apply_setting(Item, Old, New) :-
    (   Item = setting(optimize, Level) -> ( Level == off -> New = Old ; delete(Old, debug, New) )
    ;   Item = setting(Option, on) -> New = [Option|Old]
    ;   Item = setting(Option, off) -> delete(Old, Option, New)
    ;   New = Old
    ).

layouts(Declarations, Rules, Pairs, BagCount) :-
    findall(Examined, ( member(Rule, Rules), examined(Rule, Examined) ), Found),
    sort(Found, All),
    foldl(declaration_layout(All), Declarations, Pairs, 3-0, _-BagCount).

declaration_layout(Examined, declared(Indicator, Modes, Types), Indicator-Layout, Slot-Bags, Next-MoreBags) :-
    findall(Position, ( member(Indicator-Position, Examined), \+ nth1(Position, Modes, +) ), Watched),
    ( Watched == [] -> MoreBags = Bags ; MoreBags is Bags + 1 ),
    Layout = layout(Slot, Modes, Types, Watched, MoreBags),
    Next is Slot + 1.

program_code(Program, Indicators, BagCount, Definitions, Rules) -->
    { Program = program(Module, Key, _, _, Indexes), length(Indicators, Count), run_time_imports(Imports) },
    [( :- use_module(library(chr), Imports) ), ( :- chr:register_program(Module, Key) )],
    foldl(entry_clause(Program), Indicators),
    foldl(constraint_code(Program, Rules), Indicators),
    { once(length(Indexes, _)), FirstIndex is Count + 3, foldl(unbuilt_index, Indexes, Unbuilt, FirstIndex, _) },
    store_clause(Key, Count, Unbuilt),
    foldl(storage_clauses(Program, BagCount), Indicators),
    ( { BagCount > 0 } -> waking_clauses(Program, Indicators, Rules) ; [] ),
    (   { member(Indicator, Indicators), skeleton(Indicator, Constraint, _), type_checks(Program, Constraint, Checks),
          Checks \== true
        }
    ->  { helper_name(Key, type, Checker) }, checker_clauses(Module, Checker, Definitions)
    ;   []
    ).

% A call of an import is quicker than one that names its module. Compiled files rely on these, and on their meanings.
run_time_imports(Imports) :-
    maplist(private_import,
            [ add/3, attach/5, attached/4, check_later/2, current_store/2, detach/3, drop/2, first_firing/2,
              first_firing/3, first_firing_of_many/2, first_variable/2, index/5, keyed/5, lock/2, newest_first/3,
              unindex/3, unlock/1, woken/5
            ],
            Imports).

private_import(Name/Arity, Name/Arity as Private) :- atom_concat('$chr_', Name, Private).

unbuilt_index(index(_, Positions, Slot), unbuilt(Positions), Slot, Next) :- Next is Slot + 1.

skeleton(Name/Arity, Constraint, Arguments) :- length(Arguments, Arity), Constraint =.. [Name|Arguments].

helper_name(Owner, Role, Name) :-
    (   Owner = Functor/Arity
    ->  atomic_list_concat(['$', Functor, /, Arity, ' ', Role], Name)
    ;   atomic_list_concat(['$', Owner, ' ', Role], Name)
    ).

helper_goal(Owner, Role, Arguments, Goal) :- helper_name(Owner, Role, Name), Goal =.. [Name|Arguments].

occurrence_goal(Indicator, Arguments, Suspension, Store, Number, Goal) :-
    atom_concat('occurrence ', Number, Role),
    append(Arguments, [Suspension, Store], All),
    helper_goal(Indicator, Role, All, Goal).

storing(Indicator, Arguments, Suspension, Store, ( var(Suspension) -> Insert ; true )) :-
    append(Arguments, [Suspension, Store], All),
    helper_goal(Indicator, insert, All, Insert).

entry_clause(Program, Indicator) -->
    { skeleton(Indicator, Constraint, _),
      program_key(Program, Key),
      helper_goal(Key, store, [Store], Fetch),
      activation(Program, Constraint, Store, Activate)
    },
    [( Constraint :- Fetch, Activate )].

activation(Program, Constraint, Store, Goal) :-
    Constraint =.. [Name|Arguments],
    length(Arguments, Arity),
    type_checks(Program, Constraint, Checks),
    occurrence_goal(Name/Arity, Arguments, _, Store, 1, First),
    conjunction([Checks, First], Goal).

type_checks(Program, Constraint, Goal) :-
    layout(Program, Constraint, layout(_, _, Types, _, _)),
    (   setting(Program, debug), \+ maplist(==(any), Types)
    ->  program_key(Program, Key),
        helper_name(Key, type, Checker),
        Constraint =.. [_|Arguments],
        maplist(type_check(Checker), Types, Arguments, Checks),
        conjunction(Checks, Goal)
    ;   Goal = true
    ).

constraint_code(Program, Rules, Indicator) -->
    { skeleton(Indicator, Constraint, Arguments),
      findall(Occurrence, active_occurrence(Rules, Constraint, Occurrence), Occurrences),
      maplist(plan(Program, Arguments, Suspension), Occurrences, Plans),
      merged_plans(Plans, Merged),
      storing(Indicator, Arguments, Suspension, Store, Storing),
      GoalOf = occurrence_goal(Indicator, Arguments, Suspension, Store)
    },
    occurrence_clauses(Merged, 1, context(Program, Store, Storing), GoalOf).

active_occurrence(Rules, Constraint, Rule-Position) :-
    member(Rule, Rules),
    Rule = _-rule(_, Heads, _, _, _),
    nth1(Position, Heads, head(Head, _, Mark)),
    subsumes_term(Constraint, Head),
    Mark \== passive.

% After the last comes storing.
occurrence_clauses(Plans, Number, Context, GoalOf) -->
    { call(GoalOf, Number, Head), Head =.. [Name|Bound], arg(3, Context, Storing), Following is Number + 1 },
    [( Head :- Body )],
    (   { Plans = [Last] }
    ->  plan_code(Last, Context, Name, Bound, [], Storing, Body)
    ;   { Plans = [Plan|Later] }
    ->  { call(GoalOf, Following, Next) },
        plan_code(Plan, Context, Name, Bound, [], Next, Body),
        occurrence_clauses(Later, Following, Context, GoalOf)
    ;   { Body = Storing }
    ).

store_clause(Key, Count, Indexes) -->
    { helper_goal(Key, store, [Store], Head),
      length(Bags, Count),
      maplist(=(bag([], 0, 0)), Bags),
      append(Bags, Indexes, Slots),
      Empty =.. [store, 1, Count|Slots]
    },
    [( Head :- '$chr_current_store'(Key, Known) -> Store = Known ; Store = Empty, b_setval(Key, Store) )].

storage_clauses(Program, BagCount, Indicator) -->
    { Program = program(_, Key, _, _, Indexes),
      skeleton(Indicator, Constraint, Arguments),
      layout(Program, Constraint, layout(Slot, _, _, Watched, BagSlot)),
      storing(Indicator, Arguments, Suspension, Store, ( _ -> Insert ; _ )),
      helper_goal(Indicator, remove, [Suspension, Store], Remove),
      include(is_index_of(Indicator), Indexes, Own),
      maplist(index_goals(Constraint, New, Store, Slot), Own, Enters, Leaves),
      (   Watched == []
      ->  Variables = [], Collect = true, Attach = true, Detach = true
      ;   maplist(argument_of(Constraint), Watched, Values),
          tests_of(atomic, Values, AreAtomic),
          Collect = ( AreAtomic -> Variables = [] ; term_variables(Values, Variables) ),
          Attach = ( Variables == [] -> true ; '$chr_attach'(Variables, Key, BagCount, BagSlot, New) ),
          Detach = ( Variables == [] -> true ; '$chr_detach'(Variables, Key, BagSlot) )
      ),
      conjunction([ Collect, arg(1, Store, Id), NextId is Id + 1, setarg(1, Store, NextId),
                    New = s(Id, _, Variables, _, Constraint), Suspension = New, '$chr_add'(Store, Slot, New), Attach
                  | Enters
                  ],
                  Inserting),
      conjunction([Suspension = s(_, true, Variables, _, Constraint), '$chr_drop'(Store, Slot), Detach|Leaves], Removing)
    },
    [( Insert :- Inserting ), ( Remove :- Removing )].

is_index_of(Indicator, index(Indicator, _, _)).

argument_of(Constraint, Position, Argument) :- arg(Position, Constraint, Argument).

index_goals(Constraint, Suspension, Store, Slot, index(_, Positions, IndexSlot),
            '$chr_index'(Store, Slot, IndexSlot, Key, Suspension), '$chr_unindex'(Store, IndexSlot, Key)) :-
    key(Positions, Constraint, Key).
