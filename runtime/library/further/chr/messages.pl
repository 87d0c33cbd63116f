% The words for the compiler's errors, which are error(chr_error(Fault), _), and for its warnings.

:- multifile prolog:error_message//1, prolog:message//1.

prolog:error_message(chr_error(Fault)) --> ['CHR: '], chr:words(Fault).
prolog:message(chr(Warning)) --> ['CHR: '], chr:words(Warning).

refuse(Fault) :-
    copy_term_nat(Fault, Shown),
    numbervars(Shown, 0, _, [singletons(true)]),
    throw(error(chr_error(Shown), _)).

words(illegal_declaration(Specifier)) -->
    ['~q declares no constraint. Write Name/Arity, or modes and types as in name(+int, ?).'-[Specifier]].
words(open_type(Specifier)) --> ['A type in the declaration ~q has a variable'-[Specifier]].
words(declared_twice(Indicator)) --> ['The constraint ~q is declared more than once'-[Indicator]].
words(undeclared(Indicator, Similar, Place)) -->
    ['Undeclared constraint ~q in a head of '-[Indicator]], place(Place),
    (   { Similar = [Other|_] }
    ->  ['. There is ~q.'-[Other]]
    ;   ['. Declare it with :- chr_constraint ~q.'-[Indicator]]
    ).
words(illegal_type(Definition)) -->
    ['~q defines no type. Its parameters must be distinct variables, and the only ones in it.'-[Definition]].
words(type_defined_twice(Type)) --> ['The type ~q is defined more than once'-[Type]].
words(unknown_type(Type)) --> ['The type ~q is not defined'-[Type]].
words(cyclic_alias(Type)) --> ['The type ~q is an alias of itself'-[Type]].
words(type_clash(Type, Other, Place)) --> ['Type clash: a variable is both ~q and ~q in '-[Type, Other]], place(Place).
words(invalid_functor(Value, Type, Term, Place)) -->
    ['~q is not of the type ~q, in ~q of '-[Value, Type, Term]], place(Place).
words(unknown_option(Option)) --> ['There is no option ~q'-[Option]].
words(option_value(Option, Value, Values)) --> ['The option ~q takes one of ~q, not ~q'-[Option, Values, Value]].
words(no_rule(Place)) --> ['There is no <=> or ==> in '], place(Place).
words(removing_propagation(Place)) --> ['Heads that are parted by \\ need <=>, not ==>, in '], place(Place).
words(illegal_head(Head, Place)) --> ['~q cannot be a head, in '-[Head]], place(Place).
words(illegal_goal(Goal, Place)) --> ['~q is no goal, in '-[Goal]], place(Place).
words(variable_pragma(Place)) --> ['A pragma is a variable in '], place(Place).
words(unknown_pragma(Pragma, Place)) --> ['Unknown pragma ~q in '-[Pragma]], place(Place).
words(unknown_identifier(Place)) --> ['The identifier of a pragma passive/1 marks no head in '], place(Place).
words(unsupported(Indicator)) --> ['~q is not supported'-[Indicator]].
words(ignored_pragma(Pragma, Place)) --> ['The pragma ~q has no effect in '-[Pragma]], place(Place).
words(ignored(Indicator)) --> ['The old declaration ~q has no effect'-[Indicator]].
words(deprecated(Old, New)) --> ['~q is deprecated: use the directive ~q'-[Old, New]].
words(no_tracer(Indicator)) --> ['~q is not supported: rules cannot be traced'-[Indicator]].

place(named(Name, Line)) --> ['the rule ~q at ~w'-[Name, Line]].
place(unnamed(Line)) --> ['the rule at ~w'-[Line]].
