:- module(strings_rest,
          [dedent_lines/3, indent_lines/3, indent_lines/4, interpolate_string/4, split_lines/2, string/4]).
:- meta_predicate indent_lines(1, +, +, -), interpolate_string(:, -, +, +).

%! split_lines(+String, -Lines)
%  Lines are those of String, as string_lines/2 gives them.
%  % differs: SWI-Prolog 9.0.4 does not have it yet
%  ?- split_lines("a\nb", Lines).
%  Lines = ["a","b"]
split_lines(String, Lines) :- must_be(text, String), string_lines(String, Lines).

%! indent_lines(+Prefix, +Text, -Indented)
%! indent_lines(:Filter, +Prefix, +Text, -Indented)
%  Puts Prefix before each line that is not blank, or for which Filter succeeds.
%  ?- indent_lines("> ", "a\n\nb\n", Text).
%  Text = "> a\n\n> b\n"
indent_lines(Prefix, Text, Indented) :- indent_lines(has_text, Prefix, Text, Indented).

indent_lines(Filter, Prefix, Text, Indented) :-
    string_lines(Text, Lines),
    maplist(indented(Filter, Prefix), Lines, New),
    ( string_concat(_, "\n", Text) -> string_lines(Joined, New) ; atomics_to_string(New, "\n", Joined) ),
    Indented = Joined.

has_text(Line) :- \+ split_string(Line, "", " \t\r", [""]).

indented(Filter, Prefix, Line, New) :- ( call(Filter, Line) -> string_concat(Prefix, Line, New) ; New = Line ).

%! dedent_lines(+Text, -Dedented, +Options)
%  Takes away the indentation that all lines share, other than blank ones. It is made of `chars(Text)`, by default
%  spaces and tabs. With `tab(Width)` a tab counts as the spaces up to its column.
%  ?- dedent_lines("  a\n   b\n", Text, []).
%  Text = "a\n b\n"
dedent_lines(Text, Dedented, Options) :-
    option(chars(Given), Options, " \t"),
    text_to_string(Given, Set), string_chars(Set, Blanks),
    option(tab(Tab), Options, 0), must_be(nonneg, Tab),
    split_string(Text, "\n", "", Strings),
    maplist(string_chars, Strings, Lines),
    convlist(indentation(Blanks, Tab), Lines, Margins),
    ( Margins = [First|Others] -> foldl(common_start, Others, First, Shared) ; Shared = [] ),
    length(Shared, Width),
    maplist(dedented(Width, Tab), Lines, New),
    atomics_to_string(New, "\n", Dedented).

% Fails for a blank line.
indentation(Blanks, Tab, Line, Margin) :- margin(Line, Blanks, Tab, 0, Margin).

margin([Char|Chars], Blanks, Tab, Column, Margin) :-
    (   memberchk(Char, Blanks)
    ->  shown(Char, Tab, Column, Shown, Next), append(Shown, Rest, Margin), margin(Chars, Blanks, Tab, Next, Rest)
    ;   Margin = []
    ).

shown(Char, Tab, Column, Shown, Next) :-
    (   Char == '\t', Tab > 0
    ->  Count is Tab - Column mod Tab, length(Shown, Count), maplist(=(' '), Shown), Next is Column + Count
    ;   Shown = [Char], Next is Column + 1
    ).

common_start(First, Second, Common) :-
    (   First = [Char|Rest1], Second = [Char|Rest2] -> Common = [Char|Rest], common_start(Rest1, Rest2, Rest)
    ;   Common = []
    ).

dedented(Width, Tab, Line, String) :- from_column(Line, 0, Width, Tab, Chars), string_chars(String, Chars).

from_column(Line, Column, Width, Tab, Chars) :-
    (   Column < Width, Line = [Char|Rest]
    ->  shown(Char, Tab, Column, _, Next), from_column(Rest, Next, Width, Tab, Chars)
    ;   Excess is max(0, Column - Width), length(Spaces, Excess), maplist(=(' '), Spaces), append(Spaces, Line, Chars)
    ).

%! interpolate_string(:Template, -String, +Map, +Options)
%  Replaces each `{Name}` and `{Name,Default}` by the value of `Name = Value` in Map, where Name is that of a variable.
%  With `goals(true)`, `{@Goal}` is replaced by the output of Goal, whose variables have their values in Map too.
%  ?- interpolate_string("Dear {To}, {Greeting,hello}", Text, ['To'=ann], []).
%  Text = "Dear ann, hello"
interpolate_string(Qualified, String, Map, Options) :-
    strip_module(Qualified, Module, Template),
    must_be(list, Map),
    option(goals(RunsGoals), Options, false),
    text_to_string(Template, Text),
    split_string(Text, "{", "", [Start|Pieces]),
    with_output_to(string(String), ( write(Start), write_pieces(Pieces, Map, RunsGoals, Module) )).

% Each piece has followed an opening brace.
write_pieces([], _, _, _).
write_pieces([Piece|Pieces], Map, RunsGoals, Module) :-
    (   RunsGoals == true, string_concat("@", Start, Piece), goal_in([Start|Pieces], Goal, Names, After, Rest)
    ->  maplist(bind(Map), Names), once(Module:Goal), write(After)
    ;   variable_in(Piece, Name, Defaults, After)
    ->  ( ( memberchk(Name = Value, Map) ; Defaults = [Value] ) -> true ; existence_error(template_var, Name) ),
        write(Value), write(After), Rest = Pieces
    ;   write('{'), write(Piece), Rest = Pieces
    ),
    write_pieces(Rest, Map, RunsGoals, Module).

bind(Map, Binding) :- ignore(memberchk(Binding, Map)).

around(Text, Mark, Before, After) :-
    sub_string(Text, Length, 1, Left, Mark),
    sub_string(Text, 0, Length, _, Before),
    sub_string(Text, _, Left, 0, After).

variable_in(Piece, Name, Defaults, After) :-
    once(around(Piece, "}", Inside, After)),
    ( around(Inside, ",", Written, Default) -> Defaults = [Default] ; Written = Inside, Defaults = [] ),
    string_chars(Written, [First|Chars]),
    ( First == '_' -> true ; char_type(First, upper) ),
    forall(member(Char, Chars), char_type(Char, csym)),
    atom_string(Name, Written).

% The goal ends at the first closing brace before which it can be read.
goal_in([Text|Pieces], Goal, Names, After, Rest) :-
    (   around(Text, "}", Inside, After),
        catch(term_string(Goal, Inside, [variable_names(Names)]), error(syntax_error(_), _), fail)
    ->  Rest = Pieces
    ;   Pieces = [Next|Later], atomics_to_string([Text, "{", Next], Longer),
        goal_in([Longer|Later], Goal, Names, After, Rest)
    ).

%! string(+Content, +Arguments, +Names, -Result)
%  The quasi quotation `{|string(To)||Dear {To}|}`. Text that starts with a newline loses its common indentation, and
%  with arguments it is a function that fills them in.
%  ?- term_string(S, "{|string||\n  | a\n  | b|}").
%  S = "a\nb"
string(Content, Arguments, Names, Result) :-
    must_be(list(var), Arguments),
    with_quasi_quotation_input(Content, Stream, read_string(Stream, _, Whole)),
    ( string_concat("\n", Lines, Whole) -> dedent_lines(Lines, Text, [chars(" \t|"), tab(8)]) ; Text = Whole ),
    (   Arguments == []
    ->  Result = Text
    ;   include(is_argument(Arguments), Names, Map),
        dict_pairs(Template, strings_rest, [map-Map, text-Text]),
        compound_name_arguments(Call, exec, []),
        Result =.. ['$dot', Template, Call]
    ).

is_argument(Arguments, _ = Variable) :- member(Argument, Arguments), Argument == Variable, !.

% The method `exec()` of such a template.
exec(Template, String) :- get_dict(text, Template, Text), get_dict(map, Template, Map), interpolate_string(Text, String, Map, []).
