% The box model. runtime/debugger/boxes.ts describes a box. A port gives an order: `proceed`, `retry`, `fail` or
% `unify(Term)`. A box that exits without a choice point is gone, so backtracking shows neither Redo nor Fail for it.

call_port(Box) :-
    port(call, Box, Order),
    obey(Order, Box).

obey(proceed, Box) :- run('$open_box'(Box), Box).
obey(unify(Term), Box) :- arg(3, Box, Goal), run(Goal = Term, Box).
obey(retry, Box) :- call_port(Box).
obey(fail, Box) :- port(fail, Box, Order), Order == retry, call_port(Box).

run(Goal, Box) :-
    answer(Goal, Box, MayHaveMore),
    ( var(MayHaveMore) -> ! ; true ).
run(_, Box) :-
    arg(5, Box, Order),
    nb_setarg(5, Box, fail),
    obey(Order, Box).

% The catch says whether a choice point is left. Comparing levels would go wrong when tabling resumes this clause.
answer(Goal, Box, MayHaveMore) :-
    '$control':catch_goal(Goal, Ball, true, MayHaveMore),
    (   nonvar(Ball)
    ->  port(exception(Ball), Box, Order), ( Order == proceed -> '$throw_on'(Ball) ; true )
    ;   var(MayHaveMore)
    ->  port(exit(last), Box, Order)
    ;   ( port(exit(more), Box, Order) ; port(redo, Box, Order), Order \== proceed )
    ),
    ( Order == proceed -> true ; !, nb_setarg(5, Box, Order), fail ).

port(Port, Box, Order) :-
    Box = box(_, Depth, Goal, _, _),
    ( leads_in(Port) -> Next = Depth ; Next is Depth - 1 ),
    '$pass_port'(Next, Mode),
    (   is_watched(Mode, Depth, Goal)
    ->  '$set_debug_mode'(creep), visit(Port, Box, Order)
    ;   Order = proceed
    ).

leads_in(call).
leads_in(redo).

is_watched(creep, _, _).
is_watched(leap, _, Goal) :- has_spy_point(Goal).
is_watched(Deepest, Depth, _) :- integer(Deepest), Depth =< Deepest.

visit(Port, Box, Order) :-
    functor(Port, Name, _),
    (   invisible(Name)
    ->  Order = proceed
    ;   announce_ball(Port),
        ( unleashed(Name) -> print_port(Port, Box), nl(user_error), Order = proceed ; ask(Port, Box, Order) )
    ).

% Once for a run of Exception ports.
announce_ball(Port) :-
    (   Port = exception(Ball), \+ nb_current('$last_port', exception)
    ->  shown(Ball, Text), inform("Raised ~s", [Text])
    ;   true
    ),
    functor(Port, Name, _),
    nb_setval('$last_port', Name).

print_port(Port, Box) :-
    functor(Port, Name, _),
    port_label(Name, Label),
    ( Port == exit(more) -> Choice = (?) ; Choice = ' ' ),
    print_box(Choice, Label, Box).

print_box(Choice, Label, box(Invocation, Depth, Goal, _, _)) :-
    ( has_spy_point(Goal) -> Spy = (+) ; Spy = ' ' ),
    shown(Goal, Text),
    format(string(Line), "~w~w~t~d~7| ~t~d~5+  ~w~s", [Spy, Choice, Invocation, Depth, Label, Text]),
    write(user_error, Line).

port_label(call, 'Call: ').
port_label(exit, 'Exit: ').
port_label(redo, 'Redo: ').
port_label(fail, 'Fail: ').
port_label(exception, 'Exception: ').

% A variable keeps its name until backtracking goes past the line that first showed it.
shown(Term, Text) :-
    ( nb_current('$variable_names', Known) -> true ; Known = [] ),
    ( print_depth(Depth) -> true ; Depth = 10 ),
    '$goal_text'(Term, Depth, Known, Names, Text),
    b_setval('$variable_names', Names).
