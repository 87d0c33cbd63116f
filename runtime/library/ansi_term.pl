:- module(ansi_term, [ansi_format/3, tty_clear/0]).

%! ansi_format(+Attributes, +Format, +Arguments)
%  As format/2. On a terminal it applies `bold`, `faint`, `italic`, `underline`, `negative`, `crossed_out` and the
%  like, `fg(Colour)`, `bg(Colour)`, `hfg(Colour)`, `hbg(Colour)`, `fg8(Number)`, `bg8(Number)`, `fg(R,G,B)` and `bg(R,G,B)`.
%  ?- with_output_to(string(S), ansi_format([bold,fg(red)], "~w!", [stop])).
%  S = "stop!"
ansi_format(Attributes, Format, Arguments) :-
    (   on_terminal, current_prolog_flag(color_term, true)
    ->  flatten([Attributes], List),
        convlist(known_code, List, Codes),
        atomic_list_concat(Codes, ;, Style),
        format("\e[~wm~@\e[0m", [Style, format(Format, Arguments)])
    ;   format(Format, Arguments)
    ).

known_code(Attribute, Code) :-
    ( code(Attribute, Code) -> true ; '$unsupported_option'(ansi_format/3, Attribute), fail ).

code(Attribute, Code) :-
    nth0(Code, [reset, bold, faint, italic, underline, blink(slow), blink(rapid), negative, conceal, crossed_out],
         Attribute).
code(fg(default), 39).
code(bg(default), 49).
code(fg8(Number), Code) :- integer(Number), atomic_list_concat([38, 5, Number], ;, Code).
code(bg8(Number), Code) :- integer(Number), atomic_list_concat([48, 5, Number], ;, Code).
code(fg(Red, Green, Blue), Code) :- atomic_list_concat([38, 2, Red, Green, Blue], ;, Code).
code(bg(Red, Green, Blue), Code) :- atomic_list_concat([48, 2, Red, Green, Blue], ;, Code).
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
