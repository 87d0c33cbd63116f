% Checks the definitions of types and their use in rules, and makes the code that checks arguments as a program runs.
% Definitions is the list of the type/2 and alias/2 items.

built_in_type(any, _, true).
built_in_type(chr_identifier, _, true).
built_in_type(dense_int, Value, ( integer(Value), Value >= 0 )).
built_in_type(float, Value, float(Value)).
built_in_type(int, Value, integer(Value)).
built_in_type(natural, Value, ( integer(Value), Value >= 0 )).
built_in_type(number, Value, number(Value)).

definition(Definitions, Type, Definition) :-
    member(Stated, Definitions),
    \+ \+ arg(1, Stated, Type),
    copy_term(Stated, Definition),
    arg(1, Definition, Type).

check_definitions(Definitions, Declarations) :-
    forall(( append(_, [First|Later], Definitions), arg(1, First, Type), definition(Later, Type, _) ),
           refuse(type_defined_twice(Type))),
    forall(member(alias(Type, Other), Definitions),
           ( require_type(Definitions, Other), require_acyclic(Definitions, [], Type) )),
    forall(( member(type(_, Constructors), Definitions), member(Constructor, Constructors), compound(Constructor),
             arg(_, Constructor, Type)
           ),
           require_type(Definitions, Type)),
    forall(( member(declared(_, _, Types), Declarations), member(Type, Types) ), require_type(Definitions, Type)).

require_type(Definitions, Type) :-
    (   ( var(Type) ; built_in_type(Type, _, _) ; enumeration(Type, _) ) -> true
    ;   definition(Definitions, Type, _) -> Type =.. [_|Parameters], maplist(require_type(Definitions), Parameters)
    ;   refuse(unknown_type(Type))
    ).

enumeration(chr_enum(Constants), Constants).

require_acyclic(Definitions, Open, Type) :-
    (   nonvar(Type), definition(Definitions, Type, alias(_, Other))
    ->  functor(Type, Name, Arity),
        ( memberchk(Name/Arity, Open) -> refuse(cyclic_alias(Type)) ; true ),
        require_acyclic(Definitions, [Name/Arity|Open], Other)
    ;   true
    ).

unaliased(Definitions, Type, Plain) :-
    (   definition(Definitions, Type, alias(_, Other))
    ->  unaliased(Definitions, Other, Plain)
    ;   enumeration(Type, _)
    ->  Plain = Type
    ;   Type =.. [Name|Parameters], maplist(unaliased(Definitions), Parameters, Plains), Plain =.. [Name|Plains]
    ).

check_rule_types(Definitions, Declarations, rule(Place, Heads, _, Body, _)) :-
    maplist(arg(1), Heads, Constraints),
    operands(',', Body, Goals, []),
    append(Constraints, Goals, Terms),
    foldl(typed_arguments(Definitions, Declarations, Place), Terms, Uses, []),
    forall(( append(_, [Variable-Type|Later], Uses), member(Same-Other, Later), Same == Variable,
             \+ overlap(Type, Other)
           ),
           refuse(type_clash(Type, Other, Place))).

typed_arguments(Definitions, Declarations, Place, Term) -->
    (   { compound(Term), functor(Term, Name, Arity), memberchk(declared(Name/Arity, _, Types), Declarations) }
    ->  { Term =.. [_|Arguments] },
        foldl(typed(Definitions, Term-Place), Arguments, Types)
    ;   []
    ).

% Gives a Variable-Type for each variable in Value that is not of just any type.
typed(Definitions, Term-Place, Value, Stated) -->
    { unaliased(Definitions, Stated, Type) },
    (   { built_in_type(Type, _, true) ; enumeration(Type, _) }
    ->  []
    ;   { var(Value) }
    ->  [Value-Type]
    ;   { built_in_type(Type, Value, Test), call(Test) }
    ->  []
    ;   { definition(Definitions, Type, type(_, Constructors)),
          member(Constructor, Constructors),
          Constructor =.. [Name|Types],
          Value =.. [Name|Arguments],
          same_length(Types, Arguments)
        }
    ->  foldl(typed(Definitions, Term-Place), Arguments, Types)
    ;   { refuse(invalid_functor(Value, Type, Term, Place)) }
    ).

overlap(Type, Other) :-
    (   ( Type == any ; Other == any ; enumeration(Type, _) ; enumeration(Other, _) ) -> true
    ;   built_in_type(Type, _, _), built_in_type(Other, _, _) -> true
    ;   Type =.. [Name|Parameters], Other =.. [Name|Others], maplist(overlap, Parameters, Others)
    ).

% The predicate Checker(Type, Value) raises an error now or when Value is known.
type_check(Checker, Type, Value, Goal) :-
    Check =.. [Checker, Type, Value],
    (   built_in_type(Type, Value, Test)
    ->  ( Test == true -> Goal = true ; Goal = ( Test -> true ; Check ) )
    ;   Goal = Check
    ).

checker_clauses(Module, Checker, Definitions) -->
    { atom_concat(Checker, ' of value', Inner),
      Head =.. [Checker, Type, Value],
      Closure =.. [Checker, Type],
      Call =.. [Inner, Type, Value],
      findall(Clause, value_clause(Inner, Checker, Definitions, Clause), Clauses)
    },
    [( Head :- Type == any -> true ; var(Value) -> '$chr_check_later'(Value, Module:Closure) ; Call )],
    items(Clauses).

value_clause(Inner, Checker, Definitions, (Head :- Body)) :-
    Head =.. [Inner, Type, Value],
    Otherwise = chr:wrong_type(Type, Value),
    (   ( built_in_type(Type, Value, Test) ; enumeration(Type, Constants), Test = memberchk(Value, Constants) ),
        Body = ( Test -> true ; Otherwise )
    ;   member(alias(Type, Other), Definitions),
        Body =.. [Checker, Other, Value]
    ;   member(type(Type, Constructors), Definitions),
        foldl(constructor_case(Checker, Value), Constructors, Body, Otherwise)
    ).

constructor_case(Checker, Value, Constructor, ( Value = Shape -> Checks ; Otherwise ), Otherwise) :-
    Constructor =.. [Name|Types],
    maplist(argument_check(Checker), Types, Arguments, Goals),
    Shape =.. [Name|Arguments],
    conjunction(Goals, Checks).

argument_check(Checker, Type, Argument, Check) :- Check =.. [Checker, Type, Argument].
