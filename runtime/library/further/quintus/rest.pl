:- module(quintus_rest,
          [ acos/2, asin/2, atan/2, atan2/3, atom_char/2, log10/2, midstring/3, midstring/4, midstring/5, midstring/6,
            no_style_check/1, on_exception/3, prolog_flag/2, raise_exception/1, skip_line/0, skip_line/1,
            stream_position/3, unix/1
          ]).
:- meta_predicate on_exception(?, 0, 0).

%! acos(+Number, -Result)
%! asin(+Number, -Result)
%! atan(+Number, -Result)
%! atan2(+Y, +X, -Result)
%! log10(+Number, -Result)
%  Result is the value of the arithmetic function.
%  ?- log10(100, L), atan2(0, 1, A).
%  L = 2.0, A = 0.0
acos(X, Y) :- Y is acos(X).
asin(X, Y) :- Y is asin(X).
atan(X, Y) :- Y is atan(X).
atan2(Y, X, Z) :- Z is atan2(Y, X).
log10(X, Y) :- Y is log10(X).

%! on_exception(?Catcher, :Goal, :Recovery)
%! raise_exception(+Ball)
%! atom_char(?Char, ?Code)
%! prolog_flag(?Flag, ?Value)
%! no_style_check(+Check)
%  Quintus Prolog's names for catch/3, throw/1, char_code/2, current_prolog_flag/2 and style_check/1. The checks are
%  `single_var`, `discontiguous`, `multiple` and `all`.
%  ?- on_exception(Ball, raise_exception(up), true).
%  Ball = up
on_exception(Catcher, Goal, Recovery) :- catch(Goal, Catcher, Recovery).
raise_exception(Ball) :- throw(Ball).
atom_char(Char, Code) :- char_code(Char, Code).
prolog_flag(Flag, Value) :- current_prolog_flag(Flag, Value).

no_style_check(Check) :-
    must_be(oneof([single_var, discontiguous, multiple, all]), Check),
    forall((   member(Name-Style, [single_var-singleton, (discontiguous)-(discontiguous)]),
               memberchk(Check, [Name, all])
           ),
           style_check(-Style)).

%! skip_line
%! skip_line(+Stream)
%! stream_position(+Stream, -Old, +New)
%  Read past the end of the line; give the position of a stream and go to another.
%  ?- open_string("a\nb", _S), skip_line(_S), get_char(_S, Char).
%  Char = b
skip_line :- skip(0'\n).
skip_line(Stream) :- skip(Stream, 0'\n).

stream_position(Stream, Old, New) :-
    stream_property(Stream, position(Old)),
    ( New == Old -> true ; set_stream_position(Stream, New) ).

%! midstring(?Whole, ?Middle, ?Fringes)
%! midstring(?Whole, ?Middle, ?Fringes, ?Before)
%! midstring(?Whole, ?Middle, ?Fringes, ?Before, ?Length)
%! midstring(?Whole, ?Middle, ?Fringes, ?Before, ?Length, ?After)
%  As sub_atom/5, where Fringes is Whole without Middle. Whole may be made from the other two.
%  ?- midstring(abcde, Middle, Fringes, 1, 2).
%  Middle = bc, Fringes = ade
midstring(Whole, Middle, Fringes) :- midstring(Whole, Middle, Fringes, _, _, _).
midstring(Whole, Middle, Fringes, Before) :- midstring(Whole, Middle, Fringes, Before, _, _).
midstring(Whole, Middle, Fringes, Before, Length) :- midstring(Whole, Middle, Fringes, Before, Length, _).

midstring(Whole, Middle, Fringes, Before, Length, After) :-
    (   var(Whole)
    ->  atom_length(Middle, Length), sub_atom(Fringes, Before, 0, After, _),
        fringes(Fringes, Before, After, Front, Back), atomic_list_concat([Front, Middle, Back], Whole)
    ;   sub_atom(Whole, Before, Length, After, Middle),
        fringes(Whole, Before, After, Front, Back), atom_concat(Front, Back, Fringes)
    ).

fringes(Text, Before, After, Front, Back) :- sub_atom(Text, 0, Before, _, Front), sub_atom(Text, _, After, 0, Back).

%! unix(+Request)
%  Does `system(Command)`, `system(Command, Status)`, the same with `shell`, `cd`, `cd(Directory)`, `access(File, 0)`,
%  `args(Arguments)`, or `argv(Arguments)`, in which numbers are converted.
%  ?- unix(access('.', 0)).
%  true
unix(Request) :- must_be(nonvar, Request), request(Request).

request(system(Command)) :- shell(Command).
request(system(Command, Status)) :- shell(Command, Status).
request(shell(Command)) :- shell(Command).
request(shell(Command, Status)) :- shell(Command, Status).
request(cd) :- request(cd(~)).
request(cd(Written)) :- expand_file_name(Written, [Directory]), chdir(Directory).
request(access(File, 0)) :- access_file(File, read).
request(args(Arguments)) :- current_prolog_flag(argv, Arguments).
request(argv(Arguments)) :- current_prolog_flag(argv, Texts), maplist(argument_value, Texts, Arguments).

argument_value(Text, Value) :- ( atom_number(Text, Number) -> Value = Number ; Value = Text ).
