% The commands at a leashed port: a key on a terminal, and otherwise a line with the key or the name, and any argument.

command("c", creep, "go to the next port (also Enter and Space)").
command("s", skip, "run this call unseen, up to its Exit or Fail").
command("o", out, "run unseen until control leaves the parent").
command("l", leap, "run unseen up to a spy point").
command("z", zip, "the same, by SICStus's name").
command("r", retry, "go back to the Call port of this goal").
command("f", fail, "go to the Fail port of this goal").
command("u", unify, "at Call: read a term, unify the goal with it, and exit").
command("+", spy, "put a spy point on this predicate").
command("-", nospy, "remove it").
command("g", ancestors, "list the goals that are waiting for this one").
command("<", depth, "read how deep to print terms; 0 is no limit").
command("a", abort, "end the query").
command("n", nodebug, "turn the debugger off and go on").
command("h", help, "list the commands (also ?)").

ask(Port, Box, Order) :-
    print_port(Port, Box),
    write(user_error, ' ? '),
    flush_output(user_error),
    '$port_input'(Input),
    parse_command(Input, Command, Argument),
    ( command(_, Command, _) -> format(user_error, "~w~n", [Command]) ; nl(user_error) ),
    perform(Command, Argument, Port, Box, Result),
    ( Result == ask -> ask(Port, Box, Order) ; Order = Result ).

parse_command(end_of_file, unleash, "").
parse_command(key(Key), Command, "") :-
    ( Key == "\x4\" -> Command = abort ; split_string(Key, "", " \r\n", [Word]), command_named(Word, Command) ).
parse_command(line(Line), Command, Argument) :-
    ( sub_string(Line, Before, 1, After, " ") -> true ; string_length(Line, Before), After = 0 ),
    sub_string(Line, 0, Before, _, Word),
    sub_string(Line, _, After, 0, Argument),
    command_named(Word, Command).

command_named(Word, Command) :-
    (   Word == "" -> Command = creep
    ;   Word == "?" -> Command = help
    ;   command(Key, Command, _), ( Word == Key ; atom_string(Command, Word) ) -> true
    ;   Command = unknown
    ).

% The result is an order for the box, or `ask` to stay at the port.
perform(creep, _, _, _, proceed).
perform(skip, _, Port, box(_, Depth, _, _, _), proceed) :-
    ( leads_in(Port) -> '$set_debug_mode'(Depth) ; true ).
perform(out, _, _, box(_, Depth, _, _, _), proceed) :-
    Outer is max(1, Depth - 1),
    '$set_debug_mode'(Outer).
perform(leap, _, _, _, proceed) :-
    ( spied(_, _, _) -> set_prolog_flag(debug, on) ; true ),
    notrace.
perform(zip, Argument, Port, Box, Result) :- perform(leap, Argument, Port, Box, Result).
perform(retry, _, _, _, retry).
perform(fail, _, _, _, fail).
perform(unify, Argument, Port, _, Result) :-
    (   Port \== call
    ->  inform("Only a goal at its Call port can be unified", []), Result = ask
    ;   read_argument(Argument, "Unify the goal with:", Term)
    ->  Result = unify(Term)
    ;   Result = ask
    ).
perform(spy, _, _, box(_, _, Goal, _, _), ask) :-
    predicate_of(Goal, Name, Arity, Module),
    add_spy_point(Name, Arity, Module),
    debug.
perform(nospy, _, _, box(_, _, Goal, _, _), ask) :-
    predicate_of(Goal, Name, Arity, Module),
    ( var(Module) -> nospy(Name/Arity) ; nospy(Module:Name/Arity) ).
perform(ancestors, _, _, _, ask) :-
    '$running_boxes'(Boxes),
    ( Boxes == [] -> inform("This goal has no ancestors", []) ; maplist(print_ancestor, Boxes) ).
perform(depth, Argument, _, _, ask) :-
    (   read_argument(Argument, "Print depth:", Depth), integer(Depth), Depth >= 0
    ->  retractall(print_depth(_)), assertz(print_depth(Depth))
    ;   inform("The print depth is a whole number, or 0 for no limit", [])
    ).
perform(abort, _, _, _, _) :- abort.
perform(nodebug, _, _, _, proceed) :- nodebug.
perform(help, _, _, _, ask) :-
    forall(command(Key, Name, Meaning), format(user_error, "    ~s  ~w~t~18|~s~n", [Key, Name, Meaning])).
perform(unknown, _, _, _, ask) :- inform("There is no such command; h lists them", []).
% The input has ended, so no one is there to ask.
perform(unleash, _, _, _, proceed) :- leash(-all).

print_ancestor(Box) :- print_box(' ', '', Box), nl(user_error).

read_argument(Given, Prompt, Term) :-
    (   Given == "" -> inform(Prompt, []), read_line_to_string(user_input, Text) ; Text = Given ),
    string(Text),
    \+ split_string(Text, "", " \t", [""]),
    catch(term_string(Term, Text), error(syntax_error(_), _), ( inform("That is not a term", []), fail )).
