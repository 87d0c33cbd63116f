% Control predicates that are built on choice points. '$choice'(Level) names the newest one.

:- module('$control',
          [ (\+)/1, not/1, once/1, ignore/1, forall/2, repeat/0, apply/2, catch/3, catch_with_backtrace/3, findall/3,
            findall/4, setup_call_cleanup/3, call_cleanup/2, between/3, call_with_time_limit/2,
            call_with_inference_limit/3, '$wake'/1
          ]).
:- meta_predicate
    \+(0), not(0), once(0), ignore(0), forall(0, 0), apply(1, +), catch(0, ?, 0), catch_with_backtrace(0, ?, 0),
    findall(?, 0, -), findall(?, 0, -, ?), setup_call_cleanup(0, 0, 0), call_cleanup(0, 0), call_with_time_limit(+, 0),
    call_with_inference_limit(0, +, -).

%! \+(:Goal)
%! not(:Goal)
%  Goal has no solution; not/1 is the same.
%  ?- \+ a = b.
%  true
\+ Goal :- \+ call(Goal).
not(Goal) :- \+ call(Goal).

%! once(:Goal)
%! ignore(:Goal)
%  The first solution of Goal; ignore/1 also succeeds when there is none.
%  ?- once(member(X, [a,b])).
%  X = a
once(Goal) :- call(Goal), !.
ignore(Goal) :- ( call(Goal) -> true ; true ).

%! forall(:Condition, :Action)
%  Action succeeds for every solution of Condition.
%  ?- forall(member(_X, [1,2]), _X > 0).
%  true
forall(Condition, Action) :- \+ ( call(Condition), \+ call(Action) ).

%! repeat
%  Succeeds again on every backtrack.
repeat.
repeat :- repeat.

%! apply(:Goal, +Arguments)
%  Calls Goal with more arguments, given as a list.
%  ?- apply(atom_length, [abc, N]).
%  N = 3
apply(Closure, Extra) :-
    strip_module(Closure, Module, Plain),
    Plain =.. Parts,
    append(Parts, Extra, AllParts),
    Goal =.. AllParts,
    call(Module:Goal).

%! catch(:Goal, ?Catcher, :Recovery)
%! catch_with_backtrace(:Goal, ?Catcher, :Recovery)
%  Calls Goal, or Recovery if Goal throws a ball that unifies with Catcher.
%  ?- catch(atom_length(_, _), error(E, _), true).
%  E = instantiation_error
catch(Goal, Catcher, Recovery) :- catch_goal(Goal, Catcher, Recovery, _).
catch_with_backtrace(Goal, Catcher, Recovery) :- catch_goal(Goal, Catcher, Recovery, _).

% A throw looks for this predicate's choice point with Exited unbound, and backtracks to it.
catch_goal(Goal, _, _, Exited) :-
    '$choice'(Before),
    call(Goal),
    '$choice'(After),
    ( Before == After -> ! ; Exited = true ).
catch_goal(_, Catcher, Recovery, _) :-
    '$catch_ball'(Catcher),
    call(Recovery).

%! findall(?Template, :Goal, -List)
%! findall(?Template, :Goal, -List, ?Tail)
%  List has a copy of Template for each solution of Goal; findall/4 also takes the list's tail.
%  ?- findall(_X, member(_X, [a,b]), L).
%  L = [a,b]
findall(Template, Goal, List) :- findall(Template, Goal, List, []).

findall(Template, Goal, List, Tail) :-
    '$open_bag'(List),
    ( call(Goal), '$add_to_bag'(Template) ; '$close_bag'(List, Tail) ).

%! setup_call_cleanup(:Setup, :Goal, :Cleanup)
%! call_cleanup(:Goal, :Cleanup)
%  Runs Setup, then Goal, and Cleanup as soon as Goal has no more solutions, is cut or throws.
%  ?- setup_call_cleanup(true, X = 1, Done = yes).
%  X = 1, Done = yes
setup_call_cleanup(Setup, Goal, Cleanup) :-
    call(Setup),
    !,
    call_cleanup(Goal, Cleanup).

call_cleanup(Goal, Cleanup) :-
    '$require_goal'(Cleanup),
    guarded(Goal, Cleanup).

% A cut or an exception that removes this predicate's choice point runs the second argument.
guarded(Goal, Cleanup) :-
    '$choice'(Before),
    '$watch_cleanup',
    call(Goal),
    '$choice'(After),
    (   Before == After
    ->  '$unwatch_cleanup', !, ignore(Cleanup)
    ;   '$await_cut'
    ).
guarded(_, Cleanup) :-
    '$unwatch_cleanup',
    ignore(Cleanup),
    fail.

%! between(+Low, +High, ?Value)
%  Value is an integer from Low to High, which may be `inf`.
%  ?- between(1, 3, X).
%  X = 1 ; X = 2 ; X = 3
between(Low, High, Value) :-
    (   integer(Low), integer(High), var(Value)
    ->  Low =< High, count_up(Low, High, Value)
    ;   require_integer(Low),
        ( ( High == inf ; High == infinite ) -> true ; require_integer(High) ),
        (   var(Value)
        ->  count_up(Low, Value)
        ;   require_integer(Value), Low =< Value, ( atom(High) -> true ; Value =< High )
        )
    ).

count_up(High, High, Value) :- !, Value = High.
count_up(Low, _, Low).
count_up(Low, High, Value) :- Next is Low + 1, count_up(Next, High, Value).

count_up(Low, Low).
count_up(Low, Value) :- Next is Low + 1, count_up(Next, Value).

require_integer(Term) :-
    (   integer(Term) -> true
    ;   var(Term) -> throw(error(instantiation_error, context(system:between/3, _)))
    ;   throw(error(type_error(integer, Term), context(system:between/3, _)))
    ).

%! call_with_time_limit(+Seconds, :Goal)
%  Calls Goal once, and throws `time_limit_exceeded` if that takes too long.
%  ?- catch(call_with_time_limit(0.01, (repeat, fail)), Ball, true).
%  Ball = time_limit_exceeded
call_with_time_limit(Seconds, Goal) :-
    '$choice'(Level),
    (   '$choice'(Own), '$limit_time'(Own, Seconds), call(Goal)
    ->  '$remove_limits_above'(Level)
    ;   '$remove_limits_above'(Level), fail
    ).

%! call_with_inference_limit(:Goal, +Limit, -Result)
%  Calls Goal; Result is `!` after its last solution, `true` after another, or `inference_limit_exceeded`.
%  ?- call_with_inference_limit((repeat, fail), 1000, R).
%  R = inference_limit_exceeded
call_with_inference_limit(Goal, Limit, Result) :-
    '$choice'(Level),
    Ball = inference_limit_exceeded(Level),
    catch(limited(Goal, Limit, Ball, Outcome), Ball, Outcome = inference_limit_exceeded),
    Result = Outcome.

% Each solution has the whole limit.
limited(Goal, Limit, Ball, Outcome) :-
    '$choice'(Before),
    Outside is Before - 1,
    '$limit_inferences'(Before, Limit, Ball),
    call(Goal),
    '$choice'(After),
    '$remove_limits_above'(Outside),
    (   Before == After
    ->  !, Outcome = !
    ;   ( Outcome = true ; '$limit_inferences'(Before, Limit, Ball), fail )
    ).
limited(_, _, _, _) :-
    '$choice'(Level),
    '$remove_limits_above'(Level),
    fail.

% The machine calls this with the attributes and the value of each attributed variable that was bound.
'$wake'([]).
'$wake'([Attributes-Value|Woken]) :-
    call_hooks(Attributes, Value),
    '$wake'(Woken).

call_hooks([], _).
call_hooks(att(Module, Attribute, More), Value) :-
    call(Module:attr_unify_hook, Attribute, Value),
    call_hooks(More, Value).
