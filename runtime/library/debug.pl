:- module(debug, [assertion/1, debug/1, debug/3, debugging/1, nodebug/1]).
:- meta_predicate assertion(0).
:- dynamic enabled/1.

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
%  Turns the messages of Topic on or off, or tests that they are on.
%  ?- debug(parser), debugging(parser).
%  true
debug(Topic) :- nodebug(Topic), assertz(enabled(Topic)).
nodebug(Topic) :- retractall(enabled(Topic)).
debugging(Topic) :- enabled(Topic).

%! debug(+Topic, +Format, +Arguments)
%  Writes a line to `user_error` as format/2 does, if Topic is on.
%  ?- debug(parser, "read ~w", [token]).
%  true
debug(Topic, Format, Arguments) :-
    (   \+ enabled(Topic)
    ->  true
    ;   format(string(Text), Format, Arguments), format(user_error, '~N% ~w~n', [Text])
    ).
