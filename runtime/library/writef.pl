:- module(writef, [swritef/2, swritef/3, writef/1, writef/2]).

%! writef(+Format)
%! writef(+Format, +Arguments)
%  Writes Format, where `%w`, `%d`, `%p`, `%q`, `%s`, `%n` and `%r` take Arguments, `%8l`, `%8r` and `%8c` align one
%  in that many columns, and `\n` and `\l` start a line.
%  ?- writef('%w is%4r\n', [x, 12]).
%  output "x is  12\n"
%  true
writef(Format) :- writef(Format, []).
writef(Format, Arguments) :- text_to_string(Format, Text), string_chars(Text, Chars), emit(Chars, Arguments).

%! swritef(-String, +Format)
%! swritef(-String, +Format, +Arguments)
%  String is what writef would write.
%  ?- swritef(S, '%w-%w', [a, b]).
%  S = "a-b"
swritef(String, Format) :- swritef(String, Format, []).
swritef(String, Format, Arguments) :- with_output_to(string(String), writef(Format, Arguments)).

emit([], _).
emit([Char|Chars], Arguments) :-
    (   Char == '%', directive(Chars, Rest, Arguments, Others, Goal)
    ->  call(Goal), emit(Rest, Others)
    ;   Char == (\), escape(Chars, Rest, Escaped)
    ->  put_char(Escaped), emit(Rest, Arguments)
    ;   put_char(Char), emit(Chars, Arguments)
    ).

directive([f|Rest], Rest, Arguments, Arguments, flush_output).
directive([r|Rest], Rest, [X, Times|Others], Others, forall(between(1, Times, _), write(X))).
directive([Letter|Rest], Rest, [X|Others], Others, format(Format, [X])) :- term_format(Letter, Format).
directive(Chars, Rest, [X|Others], Others, align(Side, Width, X)) :-
    decimal(Chars, Width, [Letter|Rest]),
    downcase_atom(Letter, Side),
    memberchk(Side, [l, r, c]).

term_format(w, '~w').
term_format(q, '~q').
term_format(d, '~k').
term_format(p, '~p').
term_format(t, '~p').
term_format(s, '~s').
term_format(n, '~c').

% An item that fills its column still gets a space on each padded side.
align(Side, Width, X) :-
    format(string(Text), '~w', [X]),
    string_length(Text, Length),
    ( Side == c -> Least = 2 ; Least = 1 ),
    Room is max(Least, Width - Length),
    ( Side == l -> Before = 0 ; Side == r -> Before = Room ; Before is (Room + 1) // 2 ),
    tab(Before),
    write(Text),
    tab(Room - Before).

escape([Letter|Rest], Rest, Char) :- memberchk(Letter-Char, [n-'\n', l-'\n', r-'\r', t-'\t', (\)-(\), '%'-'%']).
escape(Chars, Rest, Char) :- decimal(Chars, Code, Rest), char_code(Char, Code).

% One to three digits, the most first.
decimal(Chars, Number, Rest) :-
    member(Digits, [[_, _, _], [_, _], [_]]),
    append(Digits, Rest, Chars),
    forall(member(Digit, Digits), char_type(Digit, digit(_))),
    number_chars(Number, Digits).
