% Runs in the engine. It makes text of each answer there, so that no large term ever reaches the page.
:- module(playground, []).
% A program may have its own partition/4 or member/2, which these clauses must not call.
:- set_module(base(system)).
:- dynamic postponed/1.

% The debugger cannot wait for a key here, so `trace, Goal` prints every port.
:- leash(-all).

% A directive cannot wait for input, so the goals of initialization/1,2 are run after loading, as queries are.
:- multifile system:term_expansion/2.
system:term_expansion((:- Directive), (:- assertz(playground:postponed(Module:Goal)))) :-
    nonvar(Directive),
    ( Directive = initialization(Goal) ; Directive = initialization(Goal, When), When == main ),
    prolog_load_context(module, Module).

initialise :-
    forall(retract(postponed(Goal)),
           ( Goal -> true ; print_message(warning, format("The initialization goal ~q failed", [Goal])) )).

% Kind is more, last, or none after the last answer. So the answers end without either only if the program halts.
answer(Query, Kind, Text) :-
    notrace,
    term_string(Written, Query, [variable_names(Names), module(user)]),
    expand_goal(Written, Goal),
    (   call_cleanup(solve(Goal, Truth), ( notrace, Kind = last )),
        ( tracing -> notrace, trace_on_redo ; true ),
        ( var(Kind) -> Kind = more ; true ),
        findall(Made, once(answer_text(Names, Truth, Made)), [Text])
    ;   notrace,
        Kind = none
    ).

% In a clause that has `trace` in it, the debugger would show the `fail`.
trace_on_redo :- ( true ; start_tracing, fail ).
start_tracing :- trace.

% The page hands over library(wfs) only to a program whose answers can be undefined.
solve(Goal, Truth) :- current_predicate(wfs:call_delays/2), !, wfs:call_delays(user:Goal, Truth).
solve(Goal, true) :- user:Goal.

answer_text(Names, Truth, Text) :-
    '$copy_answer'(Names, Copy, Constraints),
    partition(is_hidden, Copy, Hidden, Shown),
    without_cycles(Shown-Constraints, Bindings-Goals, Cycles),
    reverse(Bindings, LastFirst),
    foldl(name_variable, LastFirst, [], OfShown),
    foldl(name_variable, Hidden, OfShown, Given),
    term_variables(Bindings-Goals-Cycles, Variables),
    name_the_rest(Variables, 0, Given, Named),
    exclude(is_own_name(Named), Bindings, Bound),
    maplist(binding_text(Named), Bound, First),
    maplist(cycle_text(Named), Cycles, Second),
    maplist(term_text(Named, 999), Goals, Third),
    ( Truth == true -> Last = [] ; Last = [undefined] ),
    append([First, Second, Third, Last], Parts),
    ( Parts == [] -> Whole = true ; atomic_list_concat(Parts, ',\n', Whole) ),
    clipped(Whole, Text).

is_hidden(Name = _) :- sub_atom(Name, 0, _, _, '_').

without_cycles(Term, Term, []) :- acyclic_term(Term), !.
without_cycles(Term, Skeleton, Cycles) :-
    term_factorized(Term, Skeleton, Shared),
    % What is only shared goes back in its place.
    exclude([Variable = Value]>>unify_with_occurs_check(Variable, Value), Shared, Cycles).

name_of(Variable, Named, Name) :- member(Name = Other, Named), Other == Variable, !.

name_variable(Name = Value, Named, [Name = Value|Named]) :- var(Value), \+ name_of(Value, Named, _), !.
name_variable(_, Named, Named).

% Beyond a few dozen, a variable is written with its number.
name_the_rest([Variable|Variables], Count, Given, Named) :-
    Count < 52,
    !,
    format(atom(Name), '_~W', ['$VAR'(Count), [numbervars(true)]]),
    Next is Count + 1,
    (   name_of(Variable, Given, _) -> name_the_rest(Variables, Count, Given, Named)
    ;   memberchk(Name = _, Given) -> name_the_rest([Variable|Variables], Next, Given, Named)
    ;   name_the_rest(Variables, Next, [Name = Variable|Given], Named)
    ).
name_the_rest(_, _, Named, Named).

is_own_name(Named, Name = Value) :- var(Value), name_of(Value, Named, Name).

binding_text(Named, Name = Value, Text) :- term_text(Named, 699, Value, Right), atomic_list_concat([Name, ' = ', Right], Text).

cycle_text(Named, Variable = Value, Text) :- term_text(Named, 699, Variable, Name), binding_text(Named, Name = Value, Text).

longest(10000).

term_text(Named, Priority, Term, Text) :-
    Options = [quoted(true), numbervars(true), portray(true), spacing(next_argument), priority(Priority),
               variable_names(Named), module(user)],
    longest(Longest),
    (   member(Depth, [0, 100, 20, 8]),
        write_length(Term, _, [max_length(Longest), max_depth(Depth)|Options])
    ->  true
    ;   Depth = 3
    ),
    format(string(Whole), '~W', [Term, [max_depth(Depth)|Options]]),
    clipped(Whole, Text).

clipped(Whole, Text) :-
    longest(Longest),
    ( sub_atom(Whole, 0, Longest, After, Start), After > 0 -> atom_concat(Start, ' …', Text) ; atom_string(Text, Whole) ).
