:- module(ansi_term, [ansi_format/3, tty_clear/0]).

%! ansi_format(+Attributes, +Format, +Arguments)
%  As format/2. On a terminal it applies `bold`, `faint`, `italic`, `underline`, `fg(Colour)`, `bg(Colour)`,
%  `hfg(Colour)` and `hbg(Colour)`.
%  ?- with_output_to(string(S), ansi_format([bold,fg(red)], "~w!", [stop])).
%  S = "stop!"
ansi_format(Attributes, Format, Arguments) :-
    (   on_terminal
    ->  flatten([Attributes], List),
        convlist(code, List, Codes),
        atomic_list_concat(Codes, ;, Style),
        format("\e[~wm~@\e[0m", [Style, format(Format, Arguments)])
    ;   format(Format, Arguments)
    ).

code(Attribute, Code) :- nth1(Code, [bold, faint, italic, underline], Attribute).
code(Attribute, Code) :-
    member(Attribute-Base, [fg(Colour)-30, bg(Colour)-40, hfg(Colour)-90, hbg(Colour)-100]),
    nth0(Offset, [black, red, green, yellow, blue, magenta, cyan, white], Colour),
    Code is Base + Offset.

%! tty_clear
%  Clears the screen, if the current output is a terminal.
%  % differs: the other system always writes to the terminal
%  ?- with_output_to(string(S), tty_clear).
%  S = ""
tty_clear :- ( on_terminal -> format("\e[H\e[2J") ; true ).

on_terminal :- current_output(Output), stream_property(Output, tty(true)).
