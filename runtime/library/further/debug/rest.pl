:- module(debug_rest, [debug_message_context/1, list_debug_topics/0, list_debug_topics/1]).

%! list_debug_topics
%! list_debug_topics(+Options)
%  Writes the topics that debug/1 and nodebug/1 have named, and where the messages of each go. Options is a text to
%  search for, or a list of `search(Text)`, `active(Boolean)` and `output(Destination)`.
%  ?- list_debug_topics([active(true)]).
%  true
list_debug_topics :- list_debug_topics([]).

list_debug_topics(Given) :-
    ( is_list(Given) -> Options = Given ; Options = [search(Given)] ),
    format(user_error, '~N% Debug Topic~30|Activated To~n', []),
    forall(( '$debug_topic'(Topic, Outputs), forall(member(Option, Options), is_listed(Option, Topic, Outputs)) ),
           (   Outputs == [] -> format(user_error, '% ~p ~30|-~n', [Topic])
           ;   format(user_error, '% ~p ~30|~p~n', [Topic, Outputs])
           )).

is_listed(search(Text), Topic, _) :- !, format(atom(Name), '~p', [Topic]), sub_atom_icasechk(Name, _, Text).
is_listed(active(IsActive), _, Outputs) :- !, ( Outputs == [] -> IsActive == false ; IsActive == true ).
is_listed(output(Output), _, Outputs) :- !, memberchk(Output, Outputs).
is_listed(_, _, _).

%! debug_message_context(+Change)
%  Adds `+Item` to the flag `message_context`, or removes `-Item`.
%  ?- debug_message_context(-time).
%  true
debug_message_context(Change) :-
    must_be(nonvar, Change),
    current_prolog_flag(message_context, Old),
    (   Change = +Item -> union(Old, [Item], New)
    ;   Change = -Item -> subtract(Old, [Item], New)
    ;   type_error(debug_message_context, Change)
    ),
    set_prolog_flag(message_context, New).
