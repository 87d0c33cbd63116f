:- module(main, [argv_options/3, main/0]).

%! main
%  Calls `user:main/1` with the command-line arguments, which suits `:- initialization(main, main)`.
%  ?- assertz((main(_Arguments) :- is_list(_Arguments))), main.
%  true
main :- current_prolog_flag(argv, Arguments), user:main(Arguments).

%! argv_options(+Arguments, -Positional, -Options)
%  Takes `--name=value`, `--name` and `--no-name` out of Arguments, up to `--`, as Name(Value) terms.
%  ?- argv_options(['--max-depth=3', '--v', file], P, O).
%  P = [file], O = [max_depth(3),v(true)]
argv_options([], [], []).
argv_options([Argument|Arguments], Positional, Options) :-
    (   Argument == (--)
    ->  Positional = Arguments, Options = []
    ;   atom_concat(--, Long, Argument)
    ->  long_option(Long, Option), Options = [Option|Later], argv_options(Arguments, Positional, Later)
    ;   Positional = [Argument|Later], argv_options(Arguments, Later, Options)
    ).

long_option(Text, Option) :-
    (   sub_atom(Text, Before, 1, After, =)
    ->  sub_atom(Text, 0, Before, _, Name),
        sub_atom(Text, _, After, 0, Written),
        ( atom_number(Written, Value) -> true ; Value = Written ),
        named(Value, Name, Option)
    ;   atom_concat('no-', Name, Text)
    ->  named(false, Name, Option)
    ;   named(true, Text, Option)
    ).

named(Value, Written, Option) :-
    atomic_list_concat(Words, -, Written),
    atomic_list_concat(Words, '_', Name),
    Option =.. [Name, Value].
