:- module(ansi_term, [ansi_format/3, tty_clear/0]).

%! ansi_format(+Attributes, +Format, +Arguments)
%  As format/2. On a terminal it applies `bold`, `faint`, `italic`, `underline`, `negative`, `crossed_out` and the
%  like, `fg(Colour)`, `bg(Colour)`, `hfg(Colour)`, `hbg(Colour)`, `fg8(Number)`, `bg8(Number)`, `fg(R,G,B)` and
%  `bg(R,G,B)`. A colour may be `'#RRGGBB'`. Attributes may be a class such as `warning`, or one of
%  prolog:console_color/2.
%  ?- with_output_to(string(S), ansi_format([bold,fg(red)], "~w!", [stop])).
%  S = "stop!"
ansi_format(Attributes, Format, Arguments) :-
    (   on_terminal, current_prolog_flag(color_term, true)
    ->  ( class(Attributes, Concrete) -> true ; Concrete = Attributes ),
        flatten([Concrete], List),
        convlist(known_code, List, Codes),
        atomic_list_concat(Codes, ;, Style),
        format("\e[~wm~@\e[0m", [Style, format(Format, Arguments)])
    ;   format(Format, Arguments)
    ).

class(Class, Attributes) :- current_predicate(prolog:console_color/2), prolog:console_color(Class, Attributes).
class(message(Kind), Attributes) :- class(Kind, Attributes).
class(Class, Attributes) :-
    memberchk(Class-Attributes,
              [ code-fg(blue), comment-fg(green), informational-fg(green), warning-fg(red), var-fg(red),
                error-[bold, fg(red)], truth(true)-bold, truth(false)-[bold, fg(red)]
              ]).

known_code(Attribute, Code) :-
    ( code(Attribute, Code) -> true ; '$unsupported_option'(ansi_format/3, Attribute), fail ).

code(Attribute, Code) :-
    nth0(Code, [reset, bold, faint, italic, underline, blink(slow), blink(rapid), negative, conceal, crossed_out],
         Attribute).
code(Attribute, Code) :-
    memberchk(Attribute-Code,
              [ fraktur-20, underline(double)-21, intensity(normal)-22, (-underline)-24, (-blink)-25, (-negative)-27,
                (-conceal)-28, (-crossed_out)-29, fg(default)-39, bg(default)-49, framed-51, encircled-52, overlined-53,
                (-framed)-54, (-overlined)-55
              ]).
code(font(Number), Code) :- integer(Number), between(0, 9, Number), Code is 10 + Number.
code(fg8(Colour), Code) :- colour_number(Colour, Number), atomic_list_concat([38, 5, Number], ;, Code).
code(bg8(Colour), Code) :- colour_number(Colour, Number), atomic_list_concat([48, 5, Number], ;, Code).
code(fg(Red, Green, Blue), Code) :- atomic_list_concat([38, 2, Red, Green, Blue], ;, Code).
code(bg(Red, Green, Blue), Code) :- atomic_list_concat([48, 2, Red, Green, Blue], ;, Code).
code(Attribute, Code) :-
    member(Attribute-Base, [fg(Colour)-30, bg(Colour)-40, hfg(Colour)-90, hbg(Colour)-100]),
    atom(Colour), colour_number(Colour, Offset),
    Code is Base + Offset.
code(Attribute, Code) :-
    Attribute =.. [Layer, Colour], atom(Colour), atom_chars(Colour, [#|Digits]),
    (   Digits = [R, G, B] -> Pairs = [[R, R], [G, G], [B, B]]
    ;   Pairs = [[_, _], [_, _], [_, _]], append(Pairs, Digits)
    ),
    maplist(byte, Pairs, Parts),
    Direct =.. [Layer|Parts],
    code(Direct, Code).

byte([High, Low], Byte) :-
    char_type(High, xdigit(Sixteens)), char_type(Low, xdigit(Ones)), Byte is 16 * Sixteens + Ones.

colour_number(Colour, Number) :-
    (   integer(Colour) -> Number = Colour
    ;   Colour = h(Plain) -> colour_number(Plain, Dark), Number is Dark + 8
    ;   nth0(Number, [black, red, green, yellow, blue, magenta, cyan, white], Colour)
    ).

%! tty_clear
%  Clears the screen, if the current output is a terminal.
%  % differs: the other system always writes to the terminal
%  ?- with_output_to(string(S), tty_clear).
%  S = ""
tty_clear :- ( on_terminal -> format("\e[H\e[2J") ; true ).

on_terminal :- current_output(Output), stream_property(Output, tty(true)).
