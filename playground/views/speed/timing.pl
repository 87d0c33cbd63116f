% Runs the visitor's goal and times it, all inside the engine.
:- module('$timing', []).
% The program may define any name, and must not change what these clauses call.
:- set_module(base(system)).
:- dynamic goal/1.

% The goal becomes a clause, so that it is compiled as the program is. Its output never leaves the thread.
prepare(Text) :-
    term_string(Written, Text, [variable_names(Names), module(user)]),
    user:expand_goal(Written, Goal),
    shown(Names, Shown),
    assertz((goal(Shown) :- user:Goal)),
    open_null_stream(Null),
    set_stream(Null, alias(user_output)),
    set_stream(Null, alias(user_error)),
    set_output(Null).

shown([], []).
shown([Name=Value|Names], Shown) :-
    (   sub_atom(Name, 0, 1, _, '_')
    ->  Shown = Rest
    ;   Shown = [Name=Value|Rest]
    ),
    shown(Names, Rest).

first_answer(Seconds, Answer) :-
    get_time(Start),
    (   goal(Bindings)
    ->  get_time(End),
        answer_text(Bindings, Answer)
    ;   get_time(End),
        Answer = false
    ),
    Seconds is End - Start.

% Variables get letters, so that the answers of two engines can be compared as text.
answer_text([], true) :- !.
answer_text(Bindings, Text) :-
    copy_term(Bindings, Plain, Goals),
    numbervars(Plain-Goals, 0, _),
    with_output_to(atom(Text), write_parts(Plain, Goals, '')).

write_parts([Name=Value|Bindings], Goals, Gap) :-
    format('~w~w = ', [Gap, Name]),
    write_value(Value),
    write_parts(Bindings, Goals, ', ').
write_parts([], [Goal|Goals], Gap) :-
    write(Gap),
    write_value(Goal),
    write_parts([], Goals, ', ').
write_parts([], [], _).

write_value(Value) :-
    write_term(Value, [quoted(true), numbervars(true), priority(699), spacing(next_argument), module(user)]).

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
