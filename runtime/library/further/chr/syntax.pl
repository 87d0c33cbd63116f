% Reads declarations and rules into items, and checks what can be checked of each alone:
%
%   declared(Name/Arity, Modes, Types)
%   type(Type, Constructors), alias(Type, Other)
%   setting(Option, Value)
%   rule(Place, Heads, Guard, Body, Pragmas)
%
% Each of Heads is head(Constraint, Fate, Mark). Fate is `removed` or `kept`, and Mark may be `passive`. They are in the
% order in which they are tried, which has the removed ones first.

constraint_items(Specifiers, Items) :- operands(',', Specifiers, List, []), maplist(constraint_item, List, Items).

operands(Operator, Term) -->
    (   { compound(Term), compound_name_arguments(Term, Operator, [Left, Right]) }
    ->  operands(Operator, Left), operands(Operator, Right)
    ;   [Term]
    ).

constraint_item(Specifier, Item) :-
    (   nonvar(Specifier), Specifier = Plain # Annotation, atom(Annotation), \+ argument_specifier(Annotation, _, _)
    ->  constraint_item(Plain, Item)
    ;   nonvar(Specifier), Specifier = Name/Arity, atom(Name), integer(Arity), Arity >= 0
    ->  length(Modes, Arity),
        maplist(=(?), Modes),
        maplist(argument_specifier, Modes, _, Types),
        Item = declared(Name/Arity, Modes, Types)
    ;   callable(Specifier), Specifier =.. [Name|Arguments], maplist(argument_specifier, Arguments, Modes, Types)
    ->  ( ground(Types) -> true ; refuse(open_type(Specifier)) ),
        length(Modes, Arity),
        Item = declared(Name/Arity, Modes, Types)
    ;   refuse(illegal_declaration(Specifier))
    ).

argument_specifier(Specifier, Mode, Type) :-
    callable(Specifier),
    Specifier =.. [Mode|Rest],
    memberchk(Mode, [+, -, ?]),
    ( Rest == [] -> Type = any ; Rest = [Type] ).

type_item(Definition, Item) :-
    (   nonvar(Definition), Definition = (Type ---> Body)
    ->  operands(;, Body, Constructors, []), Item = type(Type, Constructors)
    ;   nonvar(Definition), Definition = (Type == Body)
    ->  Constructors = [Body], Item = alias(Type, Body)
    ;   Type = Definition, Constructors = [], Item = type(Type, [])
    ),
    (   callable(Type), Type =.. [_|Parameters], term_variables(Type-Constructors, Variables), Variables == Parameters,
        maplist(nonvar, Constructors)
    ->  true
    ;   refuse(illegal_type(Definition))
    ).

option_items(Option, Value, Items) :-
    (   \+ atom(Option) -> refuse(unknown_option(Option))
    ;   option_values(Option, Values)
    ->  ( atom(Value), memberchk(Value, Values) -> true ; refuse(option_value(Option, Value, Values)) ),
        Items = [setting(Option, Value)]
    ;   Option == type_definition, Value = type(Type, Constructors), is_list(Constructors)
    ->  Items = [type(Type, Constructors)]
    ;   only_tunes(Option) -> Items = []
    ;   refuse(unknown_option(Option))
    ).

option_values(check_guard_bindings, [on, off]).
option_values(debug, [on, off]).
option_values(optimize, [full, experimental, off]).

% Options of SWI-Prolog's compiler that change no result.
only_tunes(Option) :-
    memberchk(Option, [line_numbers, mode, store, type_declaration, verbosity]).

rule_item(Term, Line, rule(Place, Heads, Guard, Body, Pragmas)) :-
    ( Term = (Name @ Unnamed) -> Place = named(Name, Line) ; Unnamed = Term, Place = unnamed(Line) ),
    (   nonvar(Unnamed), Unnamed = (Rule pragma Stated)
    ->  operands(',', Stated, Pragmas, [])
    ;   Rule = Unnamed, Pragmas = []
    ),
    ( nonvar(Rule), rule_heads(Rule, Place, Heads, Right) -> true ; refuse(no_rule(Place)) ),
    ( nonvar(Right), Right = '|'(Guard, Body) -> true ; Guard = true, Body = Right ),
    maplist(require_goal(Place), [Guard, Body]),
    foldl(passive_marks(Place, Heads), Pragmas, Marks, []),
    maplist(=(passive), Marks).

rule_heads((Left <=> Right), Place, Heads, Right) :-
    (   nonvar(Left), Left = (Kept \ Removed)
    ->  heads(Removed, removed, Place, Heads, Rest), heads(Kept, kept, Place, Rest, [])
    ;   heads(Left, removed, Place, Heads, [])
    ).
rule_heads((Left ==> Right), Place, Heads, Right) :-
    ( nonvar(Left), Left = (_ \ _) -> refuse(removing_propagation(Place)) ; heads(Left, kept, Place, Heads, []) ).

heads(Conjunction, Fate, Place) --> { operands(',', Conjunction, Terms, []) }, foldl(head(Fate, Place), Terms).

head(Fate, Place, Term) -->
    { ( nonvar(Term), Term = Constraint # Mark -> true ; Constraint = Term ),
      ( callable(Constraint), ( var(Mark) ; Mark == passive ) -> true ; refuse(illegal_head(Term, Place)) )
    },
    [head(Constraint, Fate, Mark)].

require_goal(Place, Goal) :-
    (   var(Goal) -> true
    ;   control(Goal, Parts, _, _) -> maplist(require_goal(Place), Parts)
    ;   callable(Goal) -> true
    ;   refuse(illegal_goal(Goal, Place))
    ).

% A control construct with its goals, and the same construct with others.
control((A, B), [A, B], (C, D), [C, D]).
control((A ; B), [A, B], (C ; D), [C, D]).
control((A -> B), [A, B], (C -> D), [C, D]).
control((A *-> B), [A, B], (C *-> D), [C, D]).
control(\+ A, [A], \+ C, [C]).

passive_marks(Place, Heads, Pragma) -->
    (   { var(Pragma) } -> { refuse(variable_pragma(Place)) }
    ;   { Pragma = passive(Mark) } -> passive_mark(Place, Heads, Mark)
    ;   { Pragma = mpassive(Marks), is_list(Marks) } -> foldl(passive_mark(Place, Heads), Marks)
    ;   { Pragma == no_history } -> []
    ;   { Pragma == already_in_heads ; Pragma = already_in_head(_) }
    ->  { print_message(warning, chr(ignored_pragma(Pragma, Place))) }
    ;   { refuse(unknown_pragma(Pragma, Place)) }
    ).

passive_mark(Place, Heads, Mark) -->
    ( { member(head(_, _, Own), Heads), Own == Mark } -> [Mark] ; { refuse(unknown_identifier(Place)) } ).
