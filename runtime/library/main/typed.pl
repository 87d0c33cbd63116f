% Parses a command line by the opt_type/3 of a module.

typed_options([], _, _, [], []).
typed_options([Argument|Arguments], Module, Mixes, Positional, Options) :-
    (   Argument == (--)
    ->  Positional = Arguments, Options = []
    ;   atom_concat(--, Long, Argument)
    ->  typed_long(Long, Module, Arguments, Rest, Option),
        Options = [Option|Later],
        typed_options(Rest, Module, Mixes, Positional, Later)
    ;   atom(Argument), atom_chars(Argument, [-, Letter|Letters])
    ->  typed_short([Letter|Letters], Module, Arguments, Rest, Options, Later),
        typed_options(Rest, Module, Mixes, Positional, Later)
    ;   Mixes == false
    ->  Positional = [Argument|Arguments], Options = []
    ;   Positional = [Argument|Later], typed_options(Arguments, Module, Mixes, Later, Options)
    ).

typed_long(Text, Module, Arguments, Rest, Option) :-
    (   split_at_equals(Text, Written, Given)
    ->  underscored(Written, Flag),
        required_flag(Module, Flag, Name, Type),
        converted(Type, Text, Given, Value), Rest = Arguments
    ;   underscored(Text, Flag),
        (   \+ flag_type(Module, Flag, _, _),
            ( atom_concat(no_, Positive, Flag) ; atom_concat(no, Positive, Flag) ),
            flag_type(Module, Positive, Name, Type), switch(Type, Default)
        ->  ( Default == true -> Value = false ; Value = true ), Rest = Arguments
        ;   required_flag(Module, Flag, Name, Type),
            ( switch(Type, Value) -> Rest = Arguments ; next_value(Arguments, Flag, Type, Rest, Value) )
        )
    ),
    Option =.. [Name, Value].

% The first letter that takes a value takes the rest of the word, or else the next argument.
typed_short([], _, Arguments, Arguments, Options, Options).
typed_short([Flag|Letters], Module, Arguments, Rest, [Option|Options], Later) :-
    required_flag(Module, Flag, Name, Type),
    Option =.. [Name, Value],
    (   switch(Type, Value)
    ->  typed_short(Letters, Module, Arguments, Rest, Options, Later)
    ;   Letters == []
    ->  next_value(Arguments, Flag, Type, Rest, Value), Options = Later
    ;   atom_chars(Given, Letters), converted(Type, Flag, Given, Value), Rest = Arguments, Options = Later
    ).

flag_type(Module, Flag, Name, Type) :- Module:opt_type(Flag, Name, Type).
flag_type(Module, Flag, help, boolean) :- default_help_flag(Module, Flag).

default_help_flag(Module, Flag) :-
    has_default_help(Module), member(Flag, [h, ?, help]), \+ Module:opt_type(Flag, _, _).

has_default_help(Module) :- \+ Module:opt_type(_, help, boolean).

required_flag(Module, Flag, Name, Type) :-
    ( flag_type(Module, Flag, Name, Type) -> true ; option_error(unknown_option(Module:Flag)) ).

switch(boolean, true).
switch(boolean(Default), Default).

next_value([], Flag, Type, _, _) :- option_error(missing_value(Flag, Type)).
next_value([Given|Rest], Flag, Type, Rest, Value) :- atom_string(Text, Given), converted(Type, Flag, Text, Value).

converted(Type, Flag, Text, Value) :-
    (   conversion(Type, Text, Found) -> Value = Found
    ;   Type = file(Access) -> option_error(access_file(Text, Access))
    ;   option_error(value_type(Flag, Type, Text))
    ).

conversion('|'(First, Second), Text, Value) :- !, ( conversion(First, Text, Value) ; conversion(Second, Text, Value) ).
conversion((First ; Second), Text, Value) :- !, conversion('|'(First, Second), Text, Value).
conversion(boolean, Text, Value) :- !,
    downcase_atom(Text, Word),
    memberchk(Word-Value, [true-true, on-true, yes-true, '1'-true, false-false, off-false, no-false, '0'-false]).
conversion(boolean(_), Text, Value) :- !, conversion(boolean, Text, Value).
conversion(number, Text, Value) :- !, atom_number(Text, Value).
conversion(integer, Text, Value) :- !, atom_number(Text, Value), integer(Value).
conversion(float, Text, Value) :- !, atom_number(Text, Number), Value is float(Number).
conversion(nonneg, Text, Value) :- !, conversion(integer, Text, Value), Value >= 0.
conversion(natural, Text, Value) :- !, conversion(integer, Text, Value), Value >= 1.
conversion(between(Low, High), Text, Value) :- !,
    ( ( float(Low) ; float(High) ) -> conversion(float, Text, Value) ; conversion(integer, Text, Value) ),
    Value >= Low, Value =< High.
conversion(atom, Text, Value) :- !, Value = Text.
conversion(oneof(Words), Text, Value) :- !, memberchk(Text, Words), Value = Text.
conversion(string, Text, Value) :- !, atom_string(Text, Value).
conversion(file, Text, Value) :- !, Value = Text.
conversion(file(Access), Text, Value) :- !, ( Text == (-) -> true ; access_file(Text, Access) ), Value = Text.
conversion(term, Text, Value) :- !, term_to_atom(Value, Text).
conversion(term(Options), Text, Value) :- !,
    term_string(Term, Text, Options),
    ( option(variable_names(Bindings), Options) -> Value = Term-Bindings ; Value = Term ).
conversion(Type, _, _) :- domain_error(opt_type, Type).

option_error(Fault) :- throw(error(opt_error(Fault), _)).
