% The help text: a table of long flags, short flags, values and explanations.

%! opt_help(+Specs, -Text)
%  Text is a table of the options of Specs that have flags.
%  ?- opt_help([[opt(n), shortflags([n]), longflags([lines]), type(integer), default(9), help('how many')]], Text).
%  Text = '--lines  -n  integer=9  how many\n'
opt_help(Specs, Text) :-
    checked_specs(Specs, [], Known),
    convlist(help_row, Known, Rows),
    widest(Flag, ( member(row(Flags, _, _, _), Rows), member(Flag, Flags) ), Long),
    widest(Flags, member(row(_, Flags, _, _), Rows), Short),
    widest(Value, member(row(_, _, Value, _), Rows), Values),
    with_output_to(atom(Text), maplist(write_row(Long, Short, Values), Rows)).

help_row(option(_, Short, Long, Type, Default, Meta, Help), row(LongFlags, ShortText, Value, Help)) :-
    Short-Long \== []-[],
    maplist(atom_concat(--), Long, LongFlags),
    maplist(atom_concat(-), Short, ShortFlags),
    atomic_list_concat(ShortFlags, ',', ShortText),
    ( Meta == '' -> Colon = '' ; Colon = (:) ),
    format(atom(Value), '~w~w~w=~w', [Meta, Colon, Type, Default]).

widest(Text, Goal, Width) :-
    findall(Length, ( call(Goal), atom_length(Text, Length) ), Lengths), max_list([0|Lengths], Width).

write_row(LongWidth, ShortWidth, ValueWidth, row(LongFlags, Short, Value, Help)) :-
    ShortColumn is LongWidth + 2,
    ValueColumn is ShortColumn + ShortWidth + 2,
    HelpColumn is ValueColumn + ValueWidth + 2,
    filled(LongFlags, ', ', LongWidth, FlagLines),
    atomic_list_concat(FlagLines, ',\n', Long),
    (   is_list(Help)
    ->  Lines = Help
    ;   split_string(Help, " ", "", Words), Room is max(40, 80 - HelpColumn), filled(Words, ' ', Room, Lines)
    ),
    Indent is HelpColumn + 2,
    format(atom(Break), '~n~*c', [Indent, 0'\s]),
    atomic_list_concat(Lines, Break, Explanation),
    format('~w~t~*|~w~t~*|~w~t~*|~w~n', [Long, ShortColumn, Short, ValueColumn, Value, HelpColumn, Explanation]).

% Each line has as many of the words as fit in Width, and at least one.
filled([], _, _, []).
filled([Line|Words], Separator, Width, Lines) :-
    (   Words = [Word|Rest], atomic_list_concat([Line, Separator, Word], Longer),
        atom_length(Longer, Length), Length =< Width
    ->  filled([Longer|Rest], Separator, Width, Lines)
    ;   Lines = [Line|Later], filled(Words, Separator, Width, Later)
    ).
