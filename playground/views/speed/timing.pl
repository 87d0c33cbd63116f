% Runs the visitor's goal and times it, all inside the engine. It builds on the query box's toplevel.pl.
:- module('$timing', []).
% The program may define any name, and must not change what these clauses call.
:- set_module(base(system)).
:- dynamic goal/1.

% The program's output never leaves the thread.
silence :-
    open_null_stream(Null),
    set_stream(Null, alias(user_output)),
    set_stream(Null, alias(user_error)),
    set_output(Null).

% The goal becomes a clause, so that it is compiled as the program is.
prepare(Text) :-
    term_string(Written, Text, [variable_names(Names), module(user)]),
    user:expand_goal(Written, Goal),
    assertz((goal(Names) :- user:Goal)).

% Answer is as the query box shows it, and so may be cut short. Digest tells two answers apart even then.
first_answer(Seconds, Answer, Digest) :-
    get_time(Start),
    (   goal(Names)
    ->  get_time(End),
        digest(Names, Digest),
        playground:answer_text(Names, true, Answer)
    ;   get_time(End),
        Digest = none,
        Answer = false
    ),
    Seconds is End - Start.

digest(Names, Digest) :-
    exclude(playground:is_hidden, Names, Shown),
    copy_term(Shown, Plain, Goals),
    numbervars(Plain-Goals, 0, _),
    term_hash(Plain-Goals, Digest).

repeated(Count, Seconds) :-
    get_time(Start),
    run(Count),
    get_time(End),
    Seconds is End - Start.

run(Count) :-
    between(1, Count, _),
    \+ goal(_),
    fail.
run(_).
