:- module(portray_text, [portray_text/1, set_portray_text/2, set_portray_text/3]).
:- dynamic setting/2.
:- multifile is_text_code/1.

setting(enabled, false).
setting(min_length, 3).
setting(ellipsis, 30).

%! portray_text(+Boolean)
%! set_portray_text(+Key, +Value)
%! set_portray_text(+Key, ?Old, +New)
%  While it is `enabled`, print/1 shows a list of at least `min_length` codes as text, and only the ends of one that is
%  longer than `ellipsis`.
%  ?- portray_text(true), print([104,101,121]).
%  output "`hey`"
%  true
portray_text(Boolean) :- set_portray_text(enabled, Boolean).
set_portray_text(Key, Value) :- set_portray_text(Key, _, Value).
set_portray_text(Key, Old, New) :-
    must_be(oneof([enabled, min_length, ellipsis]), Key),
    setting(Key, Old), !,
    ( Key == enabled -> must_be(boolean, New) ; must_be(nonneg, New) ),
    retractall(setting(Key, _)),
    assertz(setting(Key, New)),
    Hook = ( portray(Codes) :- portray_text:show(Codes) ),
    ( Key \== enabled -> true ; ignore(retract(user:Hook)), ( New == true -> assertz(user:Hook) ; true ) ).

show(Codes) :-
    is_list(Codes),
    length(Codes, Length),
    setting(min_length, Least),
    Length >= Least,
    maplist(is_text, Codes),
    setting(ellipsis, Most),
    (   Length > Most
    ->  Before is max(0, Most - 5), After is min(5, Length - Before),
        length(Start, Before), length(End, After), append(Start, Rest, Codes), once(append(_, End, Rest)),
        append([Start, `...`, End], Shown)
    ;   Shown = Codes
    ),
    put_char('`'), maplist(put_escaped, Shown), put_char('`').

is_text(Code) :- integer(Code), ( memberchk(Code, `\t\n\r`) -> true ; between(32, 126, Code) -> true ; once(is_text_code(Code)) ).

put_escaped(Code) :-
    (   nth1(Place, `\t\n\r\\\``, Code) -> nth1(Place, `tnr\\\``, Letter), put_char(\), put_code(Letter) ; put_code(Code) ).
