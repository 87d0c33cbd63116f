% The help page of a script.

%! argv_usage(:Kind)
%  Prints the options of opt_type/3 on `user_error`, with the texts of `opt_help(Name, Text)` and the placeholders of
%  `opt_meta(Name, Word)`. Kind is that of print_message/2, and `debug` gives plain text. The names `help(header)`,
%  `help(usage)` and `help(footer)` give the rest of the page.
%  ?- assertz(opt_type(n, count, integer)), argv_usage(silent).
%  true
argv_usage(Qualified) :-
    strip_module(Qualified, Module, Kind),
    phrase(usage_page(Module), Lines),
    (   Kind == silent -> true
    ;   Kind == debug -> print_message_lines(user_error, '', Lines)
    ;   print_message_lines(user_error, kind(Kind), Lines)
    ).

usage_page(Module) -->
    ( help_text(Module, help(header)) -> [nl] ; [] ),
    { script_name(Module, Script) },
    ['Usage: wambat run ~w --'-[Script]],
    ( help_text(Module, help(usage)) -> [] ; [' [options]'] ),
    [nl, nl, 'Options:'],
    { findall(Name, ( default_help_flag(Module, _), Name = help ; Module:opt_type(_, Name, _) ), Repeated),
      list_to_set(Repeated, Names),
      maplist(synopsis(Module), Names, Synopses),
      aggregate_all(max(Length), ( member(Synopsis, Synopses), atom_length(Synopsis, Length) ), Widest),
      Column is min(Widest, 38) + 2
    },
    foldl(option_help(Module, Column), Names, Synopses),
    ( [nl], help_text(Module, help(footer)) -> [] ; [] ).

script_name(Module, Script) :-
    (   predicate_property(Module:opt_type(_, _, _), file(File)) -> file_base_name(File, Script)
    ;   Script = 'FILE'
    ).

% Without loading a library: library(optparse) has an opt_help/2 too.
declared(Module, Fact) :- functor(Fact, Name, Arity), current_predicate(Module:Name/Arity), once(Module:Fact).

help_text(Module, Name) -->
    { declared(Module, opt_help(Name, Help)) },
    ( { is_list(Help) } -> foldl(help_element(Module), Help) ; ['~w'-[Help]] ).

help_element(Module, Element) --> ( { Element = \Rule } -> phrase(Module:Rule) ; [Element] ).

synopsis(Module, Name, Synopsis) :-
    findall(Length-Form,
            ( flag_type(Module, Flag, Name, Type), flag_form(Module, Flag, Name, Type, Length, Form) ),
            Pairs),
    keysort(Pairs, Sorted),
    pairs_values(Sorted, Forms),
    atomic_list_concat(Forms, ', ', Synopsis).

flag_form(Module, Flag, Name, Type, Dashes, Form) :-
    ( atom_length(Flag, 1) -> Dashes = (-), Separator = ' ' ; Dashes = (--), Separator = (=) ),
    (   switch(Type, _) -> Parts = []
    ;   declared(Module, opt_meta(Name, Word)) -> Parts = [Separator, Word]
    ;   placeholder(Type, Word), Parts = [Separator, Word]
    ),
    atomic_list_concat([Dashes, Flag|Parts], Form).

placeholder('|'(First, Second), Word) :- !,
    placeholder(First, Left), placeholder(Second, Right), atomic_list_concat([Left, '|', Right], Word).
placeholder(Type, Word) :- functor(Type, Name, _), upcase_atom(Name, Word).

option_help(Module, Column, Name, Synopsis) -->
    [nl, '~w'-[Synopsis]],
    {   declared(Module, opt_help(Name, Help)) -> true
    ;   Name == help -> Help = "Show this help message and exit"
    ;   Help = ""
    },
    { atom_length(Synopsis, Used), Gap is Column - Used },
    (   { Help == "" } -> []
    ;   ( { Gap > 0 } -> spaces(Gap) ; [nl], spaces(Column) ),
        (   { is_list(Help) } -> help_text(Module, Name)
        ;   { split_string(Help, " \n", " \n", [First|Words]), string_length(First, Length), At is Column + Length },
            ['~w'-[First]], wrapped(Words, At, Column)
        )
    ).

spaces(Count) --> ['~*c'-[Count, 0'\s]].

wrapped([], _, _) --> [].
wrapped([Word|Words], At, Column) -->
    { string_length(Word, Length) },
    (   { At + Length < 79 } -> [' '], { Next is At + Length + 1 }
    ;   [nl], spaces(Column), { Next is Column + Length }
    ),
    ['~w'-[Word]],
    wrapped(Words, Next, Column).
