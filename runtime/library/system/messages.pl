% Messages. A message is a list of lines: `Format-Arguments`, `Format`, `ansi(Style, Format, Arguments)` and `nl`.

:- module('$messages',
          [ print_message/2, print_message_lines/3, message_to_string/2, translate_message//1, '$hooked_text'/3,
            '$offer_message'/4
          ]).

%! print_message(+Kind, +Term)
%  Prints Term on `user_error` as an `error`, a `warning` or another Kind other than `silent`. Term is an error,
%  `format(Format, Arguments)` or what prolog:message//1 describes. If user:message_hook/3 succeeds, it prints nothing.
%  ?- print_message(silent, format("~w", [unseen])).
%  true
print_message(Kind, Term) :-
    must_be(nonvar, Kind),
    message_lines(Term, Lines),
    (   is_hooked(Term, Kind, Lines) -> true
    ;   Kind == silent -> true
    ;   ( Kind == informational ; Kind == banner ), current_prolog_flag(verbose, silent) -> true
    ;   ( kind_property(Kind, stream(Stream)) -> true ; Stream = user_error ),
        print_message_lines(Stream, kind(Kind), Lines)
    ).

is_hooked(Term, Kind, Lines) :-
    member(Hook, [thread_message_hook, message_hook]),
    current_predicate(user:Hook/3),
    call(user:Hook, Term, Kind, Lines).

kind_property(Kind, Property) :- current_predicate(user:message_property/2), user:message_property(Kind, Property).

% For a message of the system. Outcome is the string to print, or `taken`. A fault in a hook must not hide the message.
'$offer_message'(Kind, Term, Words, Outcome) :-
    (   Kind == warning, '$hooked_text'(message, Term, Own) -> Text = Own ; Text = Words ),
    (   catch(is_hooked(Term, Kind, ['~w'-[Text]]), error(Formal, Context), hook_fault(error(Formal, Context)))
    ->  Outcome = taken
    ;   Outcome = Text
    ).

hook_fault(Ball) :-
    message_lines(Ball, Lines),
    print_message_lines(user_error, kind(warning), ['In message_hook/3: '|Lines]),
    fail.

%! print_message_lines(+Stream, +Prefix, +Lines)
%  Prints the lines of a message, each after Prefix, which is a format or `kind(Kind)`.
%  ?- with_output_to(string(S), print_message_lines(current_output, '> ', ['a~w'-[1], nl, b])).
%  S = "> a1\n> b\n"
print_message_lines(Stream, Prefix, Lines) :-
    (   Stream == current_output -> current_output(Output) ; Output = Stream ),
    (   Prefix = kind(Kind) -> kind_prefix(Kind, Start) ; Start = Prefix ),
    (   Lines = [at_same_line|_] -> true ; print_element(Start, Output, '') ),
    print_elements(Lines, Output, Start),
    (   last(Lines, Last), Last == flush -> true ; nl(Output) ).

kind_prefix(Kind, Prefix) :- kind_property(Kind, prefix(Prefix)), !.
kind_prefix(Kind, '~w: '-[Tag]) :- kind_property(Kind, tag(Tag)), !.
kind_prefix(error, 'Error: ') :- !.
kind_prefix(warning, 'Warning: ') :- !.
kind_prefix(help, '') :- !.
kind_prefix(_, '% ').

print_elements([], _, _).
print_elements([Element|Elements], Stream, Prefix) :-
    print_element(Element, Stream, Prefix),
    print_elements(Elements, Stream, Prefix).

print_element(nl, Stream, Prefix) :- !, nl(Stream), print_element(Prefix, Stream, '').
print_element(flush, Stream, _) :- !, flush_output(Stream).
print_element(at_same_line, _, _) :- !.
print_element(begin(_, _), _, _) :- !.
print_element(end(_), _, _) :- !.
print_element(full_stop, Stream, _) :- !, put_char(Stream, '.').
print_element(url(Place), Stream, _) :- !, write(Stream, Place).
print_element(url(_, Label), Stream, _) :- !, write(Stream, Label).
print_element(ansi(_, Format, Arguments, _), Stream, _) :- !, format(Stream, Format, Arguments).
print_element(ansi(_, Format, Arguments), Stream, _) :- !, format(Stream, Format, Arguments).
print_element(Format-Arguments, Stream, _) :- !, format(Stream, Format, Arguments).
print_element(Format, Stream, _) :- format(Stream, Format, []).

%! message_to_string(+Term, -String)
%  String is what print_message/2 would print for Term, without a prefix.
%  ?- message_to_string(error(evaluation_error(zero_divisor), _), S).
%  S = "Arithmetic evaluation error: division by zero"
message_to_string(Term, String) :-
    message_lines(Term, Lines),
    lines_text(Lines, String).

%! translate_message(+Term)//
%  The lines that print_message/2 would print for Term.
%  ?- phrase(prolog:translate_message(format('~w', [a])), Lines).
%  Lines = ['~w'-[a]]
translate_message(Term, Lines, Tail) :- message_lines(Term, Own), append(Own, Tail, Lines).

lines_text(Lines, Text) :-
    with_output_to(string(Text), ( current_output(Stream), print_elements(Lines, Stream, '') )).

message_lines(Term, Lines) :-
    (   var(Term) -> Lines = ['Unknown message: ~p'-[Term]]
    ;   hooked_lines(message, Term, Hooked) -> Lines = Hooked
    ;   Term = format(Format, Arguments) -> Lines = [Format-Arguments]
    ;   Term = debug(Format, Arguments) -> Lines = [Format-Arguments]
    ;   ( Term = error(_, _) ; Term == time_limit_exceeded ) -> '$describe_ball'(Term, Text), Lines = ['~w'-[Text]]
    ;   Lines = ['Unknown message: ~p'-[Term]]
    ).

hooked_lines(Hook, Term, Lines) :-
    current_predicate(prolog:Hook/3),
    call(prolog:Hook, Term, Lines, []).

% For an uncaught ball. A fault in the hook must not hide the ball.
'$hooked_text'(Hook, Term, Text) :-
    catch(( hooked_lines(Hook, Term, Lines), lines_text(Lines, Text) ), _, fail).
