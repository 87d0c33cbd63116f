:- module(debug, [assertion/1, debug/1, debug/3, debugging/1, debugging/2, nodebug/1, '$debug_topic'/2]).
:- meta_predicate assertion(0), debug(+, +, :).
:- dynamic enabled/2, named/1.

%! assertion(:Goal)
%  Throws an error if Goal fails or throws, unless prolog:assertion_failed/2 succeeds. Goal binds nothing.
%  ?- assertion(1 > 2).
%  throws assertion_error(fail,user:(1>2))
assertion(Goal) :- ( \+ catch(Goal, Ball, violated(Ball, Goal)) -> violated(fail, Goal) ; true ).

violated(Reason, Goal) :-
    (   current_predicate(prolog:assertion_failed/2), prolog:assertion_failed(Reason, Goal)
    ->  true
    ;   throw(error(assertion_error(Reason, Goal), _))
    ).

%! debug(+Topic)
%! nodebug(+Topic)
%! debugging(?Topic)
%! debugging(?Topic, ?Boolean)
%  Turns the messages of Topic on or off, or tests that. With `Topic > Output` they go to a stream or a file.
%  ?- debug(parser), debugging(parser).
%  true
debug(Spec) :-
    destination(Spec, Topic, Output), ignore(Output = user_error),
    retractall(enabled(Topic, Output)), assertz(enabled(Topic, Output)).

nodebug(Spec) :- destination(Spec, Topic, Output), retractall(enabled(Topic, Output)).

destination(Spec, Topic, Output) :-
    ( nonvar(Spec), Spec = (Topic > Output) -> true ; Topic = Spec ),
    ( \+ named(Topic), nonvar(Topic) -> assertz(named(Topic)) ; true ).

debugging(Topic) :- ( ground(Topic) -> once(enabled(Topic, _)) ; distinct(Topic, enabled(Topic, _)) ).
debugging(Topic, Boolean) :- '$debug_topic'(Topic, Outputs), ( Outputs == [] -> Boolean = false ; Boolean = true ).

'$debug_topic'(Topic, Outputs) :- named(Topic), findall(Output, enabled(Topic, Output), Outputs).

%! debug(+Topic, +Format, :Arguments)
%  Writes a line as format/2 does, if Topic is on and prolog:debug_print_hook/3 does not take it.
%  ?- debug(parser, "read ~w", [token]).
%  true
debug(Topic, Format, Arguments) :- ( \+ enabled(Topic, _) -> true ; write_message(Topic, Format, Arguments) ).

write_message(Topic, Format, Qualified) :-
    strip_module(Qualified, Module, Arguments),
    (   current_predicate(prolog:debug_print_hook/3), prolog:debug_print_hook(Topic, Format, Qualified)
    ->  true
    ;   Module:format(string(Text), Format, Arguments),
        forall(distinct(Output, enabled(Topic, Output)), write_line(Output, Text))
    ).

write_line(Output, Text) :-
    (   atom(Output), \+ is_stream(Output)
    ->  setup_call_cleanup(open(Output, append, Stream), write_line(Stream, Text), close(Stream))
    ;   format(Output, '~N% ~w~n', [Text])
    ).
