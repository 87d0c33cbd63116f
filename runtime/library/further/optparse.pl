% Parses a command line by a list of specifications, each of which becomes
% option(Key, ShortFlags, LongFlags, Type, Default, Meta, Help).

:- module(optparse, [opt_arguments/3, opt_help/2, opt_parse/4, opt_parse/5]).
:- multifile parse_type/3.

:- include(optparse/help).

%! opt_parse(+Specs, +Arguments, -Options, -Positional)
%! opt_parse(+Specs, +Arguments, -Options, -Positional, +Settings)
%! opt_arguments(+Specs, -Options, -Positional)
%  Options has `Key(Value)` for each of Specs, from Arguments or the flag `argv`. A specification is a list of
%  `opt(Key)`, `shortflags(List)`, `longflags(List)`, `type(Type)`, `default(Value)`, `meta(Word)` and `help(Text)`. The
%  types are `boolean`, `atom`, `integer`, `float`, `term` and those of `optparse:parse_type/3`. The settings are
%  `output_functor(Name)`, `duplicated_flags(Keep)` and `allow_empty_flag_spec(false)`.
%  ?- opt_parse([[opt(depth), type(integer), shortflags([d])]], ['-d5', file], Options, Rest).
%  Options = [depth(5)], Rest = [file]
opt_arguments(Specs, Options, Positional) :-
    current_prolog_flag(argv, Arguments), opt_parse(Specs, Arguments, Options, Positional).

opt_parse(Specs, Arguments, Options, Positional) :- opt_parse(Specs, Arguments, Options, Positional, []).

opt_parse(Specs, Arguments, Options, Positional, Settings) :-
    must_be(list(atom), Arguments),
    option(output_functor(Functor), Settings, 'OPTION'),
    option(duplicated_flags(Keep), Settings, keeplast),
    must_be(oneof([keepfirst, keeplast, keepall]), Keep),
    checked_specs(Specs, Settings, Known),
    parsed(Arguments, Known, Given, Others),
    convlist(unused_default(Given), Known, Defaults),
    append(Defaults, Given, All),
    kept(Keep, All, Pairs),
    maplist(result(Functor), Pairs, Options),
    Positional = Others.

unused_default(Given, option(Key, _, _, _, Default, _, _), Key-Value) :-
    \+ memberchk(Key-_, Given),
    ( Default == '_' -> true ; Value = Default ).

kept(keepall, Pairs, Pairs).
kept(keepfirst, Pairs, Kept) :- reverse(Pairs, Reversed), kept(keeplast, Reversed, Last), reverse(Last, Kept).
kept(keeplast, Pairs, Kept) :- latest(Pairs, Kept).

latest([], []).
latest([Key-Value|Pairs], Kept) :-
    ( memberchk(Key-_, Pairs) -> Kept = Rest ; Kept = [Key-Value|Rest] ), latest(Pairs, Rest).

result(Functor, Key-Value, Option) :-
    ( Functor == 'OPTION' -> Option =.. [Key, Value] ; Option =.. [Functor, Key, Value] ).

checked_specs(Specs, Settings, Known) :-
    ( ground(Specs) -> true ; refuse(instantiation_error, 'option spec must be ground', []) ),
    must_be(list(list), Specs),
    option(allow_empty_flag_spec(AllowsEmpty), Settings, true),
    maplist(checked_spec(AllowsEmpty), Specs, Known),
    findall(Flag, ( member(Option, Known), has_flag(Option, Flag) ), Flags),
    msort(Flags, Sorted),
    ( nextto(Twice, Twice, Sorted) -> refuse(domain_error(unique_atom, Twice), 'ambiguous flag', []) ; true ).

checked_spec(AllowsEmpty, Spec, option(Key, Short, Long, Type, Default, Meta, Help)) :-
    ( memberchk(opt(Key), Spec) -> true ; refuse(domain_error(unique_atom, Spec), 'opt(id) missing', []) ),
    forall(append(_, [Item|Later], Spec), checked_item(Item, Later, Key)),
    option(shortflags(Short), Spec, []),
    option(longflags(Long), Spec, []),
    option(type(Type), Spec, term),
    option(default(Default), Spec, '_'),
    option(meta(Meta), Spec, ''),
    option(help(Help), Spec, ''),
    must_be(list(atom), Short),
    must_be(list(atom), Long),
    (   member(Flag, Short), \+ atom_length(Flag, 1)
    ->  refuse(domain_error(short_flag, Flag), 'option \'~w\': flag too long to be short', [Key])
    ;   AllowsEmpty == false, Short == [], Long == []
    ->  refuse(domain_error(unique_atom, _), 'no flag specified for option \'~w\'', [Key])
    ;   check_default(Type, Default)
    ).

checked_item(Item, Later, Key) :-
    functor(Item, Name, Arity),
    functor(Other, Name, Arity),
    (   \+ memberchk(Other, [opt(_), shortflags(_), longflags(_), type(_), default(_), meta(_), help(_)])
    ->  refuse(domain_error(opt_spec, Name), 'unknown opt spec', [])
    ;   memberchk(Other, Later)
    ->  refuse(domain_error(unique_functor, _), 'duplicate spec in option \'~w\'', [Key])
    ;   true
    ).

check_default(Type, Default) :-
    (   ( Type == term ; \+ \+ clause(parse_type(Type, _, _), _) ) -> true
    ;   \+ is_of_type(type, Type) -> existence_error(type, Type)
    ;   Default == '_' -> true
    ;   must_be(Type, Default)
    ).

refuse(Formal, Format, Arguments) :- format(atom(Words), Format, Arguments), throw(error(Formal, context(_, Words))).

has_flag(option(_, Short, Long, _, _, _, _), Flag) :- ( member(Flag, Short) ; member(Flag, Long) ).

flagged(Known, Flag, Key, Type) :-
    Option = option(Key, _, _, Type, _, _, _), member(Option, Known), has_flag(Option, Flag), !.

parsed([], _, [], []).
parsed([Argument|Arguments], Known, Options, Positional) :-
    (   flag_in(Argument, Flag, Attached)
    ->  option_of(Flag, Attached, Known, Option, Arguments, Rest), Options = [Option|Later], Positional = Others
    ;   Rest = Arguments, Options = Later, Positional = [Argument|Others]
    ),
    parsed(Rest, Known, Later, Others).

% Attached is a list of the value that the same argument has, if it has one. A flag starts with a letter.
flag_in(Argument, Flag, Attached) :-
    atom_chars(Argument, [-|Chars]),
    (   Chars = [-, Letter|Letters]
    ->  (   append(Name, [=|Value], [Letter|Letters]) -> attached(Value, Attached)
        ;   Name = [Letter|Letters], Attached = []
        )
    ;   Chars = [Letter|Value], Name = [Letter], ( Value == [] -> Attached = [] ; attached(Value, Attached) )
    ),
    char_type(Letter, csymf),
    ( Chars = [Letter, =|_] -> syntax_error('disallowed: <shortflag>=<value>') ; atom_chars(Flag, Name) ).

attached(Chars, [Text]) :- atom_chars(Text, Chars).

option_of(Flag, Attached, Known, Key-Value) -->
    (   { flagged(Known, Flag, Key, Type) }
    ->  value_text(Attached, Type, Text), { value(Type, Flag, Text, Value) }
    ;   { Attached == [], atom_concat('no-', Positive, Flag), flagged(Known, Positive, Key, boolean) }
    ->  { Value = false }
    ;   { existence_error(commandline_option, Flag) }
    ).

value_text([Text], _, Text) --> [].
value_text([], Type, Text) -->
    (   [Text], { Type \== boolean ; Text == true ; Text == false } -> []
    ;   { Type == boolean -> Text = true ; Text = '' }
    ).

value(Type, Flag, Text, Value) :-
    atom_codes(Text, Codes),
    Error = error(_, _),
    catch(( converted(Type, Codes, Value) -> true ; type_error(flag_value, Type) ),
          Error,
          (   format('~nERROR: flag \'~w\': expected atom parsable as ~w, found \'~w\' ~n', [Flag, Type, Text]),
              throw(Error)
          )).

converted(Type, Codes, Value) :- parse_type(Type, Codes, Value).
converted(boolean, Codes, Value) :- atom_codes(Value, Codes), memberchk(Value, [true, false]).
converted(atom, Codes, Value) :- atom_codes(Value, Codes).
converted(integer, Codes, Value) :- number_codes(Value, Codes), integer(Value).
converted(float, Codes, Value) :- number_codes(Value, Codes), float(Value).
converted(term, Codes, Value) :- atom_codes(Text, Codes), term_to_atom(Value, Text).
