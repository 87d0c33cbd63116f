:- module(main, [argv_options/3, argv_options/4, argv_usage/1, cli_parse_debug_options/2, main/0]).
:- meta_predicate argv_options(:, -, -), argv_options(:, -, -, +), argv_usage(:).

:- include(main/typed).
:- include(main/usage).

%! main
%  Calls `user:main/1` with the command-line arguments, which suits `:- initialization(main, main)`.
%  ?- assertz((main(_Arguments) :- is_list(_Arguments))), main.
%  true
main :- current_prolog_flag(argv, Arguments), user:main(Arguments).

%! argv_options(:Arguments, -Positional, -Options)
%  Takes the options out of Arguments, up to `--`, as Name(Value) terms. If the module defines `opt_type(Flag, Name,
%  Type)`, that says [which there are](options.md#command-line-options), and a wrong one ends the program with a
%  message. Otherwise they are `--name=value`, `--name` and `--no-name`.
%  ?- argv_options(['--max-depth=3', '--v', file], P, O).
%  P = [file], O = [max_depth(3),v(true)]
argv_options(Qualified, Positional, Options) :-
    strip_module(Qualified, Module, Arguments),
    (   current_predicate(Module:opt_type/3)
    ->  argv_options(Qualified, Positional, Options, [on_error(halt(1))])
    ;   untyped_options(Arguments, Positional, Options)
    ).

%! argv_options(:Arguments, -Positional, -Options, +Settings)
%  As argv_options/3 with opt_type/3, but a wrong option is an exception unless Settings has `on_error(halt(Status))`.
%  With `options_after_arguments(false)`, the first positional argument ends the options.
%  ?- assertz(opt_type(n, count, integer)), argv_options(['-n3', file], P, O, []).
%  P = [file], O = [count(3)]
argv_options(Qualified, Positional, Options, Settings) :-
    strip_module(Qualified, Module, Arguments),
    must_be(list(atomic), Arguments),
    option(options_after_arguments(Mixes), Settings, true),
    Parse = typed_options(Arguments, Module, Mixes, Others, Found),
    (   option(on_error(Action), Settings)
    ->  (   Action = halt(Status)
        ->  Error = error(_, _), catch(Parse, Error, ( print_message(error, Error), halt(Status) ))
        ;   '$unsupported_option'(argv_options/4, on_error(Action)), call(Parse)
        )
    ;   call(Parse)
    ),
    (   has_default_help(Module), memberchk(help(true), Found) -> argv_usage(Module:debug), halt(0) ; true ),
    Positional = Others,
    Options = Found.

%! cli_parse_debug_options(+Options, -Rest)
%  Acts on the options `debug(Topic)` and `spy(Predicate)`, whose arguments are text, and leaves the rest.
%  ?- cli_parse_debug_options([debug('http(_)'), count(3)], Rest).
%  Rest = [count(3)]
cli_parse_debug_options(Options, Rest) :- exclude(debug_option, Options, Rest).

debug_option(debug(Text)) :- term_to_atom(Topic, Text), debug(Topic).
debug_option(spy(Text)) :- term_to_atom(Predicate, Text), spy(Predicate).
debug_option(gspy(Text)) :- '$unsupported_option'(cli_parse_debug_options/2, gspy(Text)).
debug_option(interactive(true)) :- '$unsupported_option'(cli_parse_debug_options/2, interactive(true)).

untyped_options([], [], []).
untyped_options([Argument|Arguments], Positional, Options) :-
    (   Argument == (--)
    ->  Positional = Arguments, Options = []
    ;   atom_concat(--, Long, Argument)
    ->  long_option(Long, Option), Options = [Option|Later], untyped_options(Arguments, Positional, Later)
    ;   Positional = [Argument|Later], untyped_options(Arguments, Later, Options)
    ).

long_option(Text, Option) :-
    (   split_at_equals(Text, Name, Written)
    ->  ( atom_number(Written, Value) -> true ; Value = Written ),
        named(Value, Name, Option)
    ;   atom_concat('no-', Name, Text)
    ->  named(false, Name, Option)
    ;   named(true, Text, Option)
    ).

split_at_equals(Text, Name, Value) :-
    sub_atom(Text, Before, 1, After, =), !,
    sub_atom(Text, 0, Before, _, Name),
    sub_atom(Text, _, After, 0, Value).

named(Value, Written, Option) :- underscored(Written, Name), Option =.. [Name, Value].

underscored(Written, Name) :- atomic_list_concat(Words, -, Written), atomic_list_concat(Words, '_', Name).
