% The machine keeps no count of depth, so a goal with a depth limit is run clause by clause. The matching clauses of
% each call become one disjunction, in which their cuts work as they stand. Marks is marks(Limit, Deepest).

:- module('$depth', [call_with_depth_limit/3]).
:- meta_predicate call_with_depth_limit(0, +, -).

%! call_with_depth_limit(:Goal, +Limit, -Result)
%  Calls Goal, in which calls deeper than Limit fail. Result is the deepest level reached, or `depth_limit_exceeded`
%  once there are no more solutions and some call was too deep. A built-in or library predicate counts as one level.
%  ?- assertz((loop :- loop)), call_with_depth_limit(loop, 10, Result).
%  Result = depth_limit_exceeded
call_with_depth_limit(Goal, Limit, Result) :-
    must_be(integer, Limit),
    Marks = marks(Limit, 1),
    watched(Goal, user, 1, Marks, Watched),
    (   call(Watched),
        arg(2, Marks, Deepest),
        nb_setarg(2, Marks, 1),
        Result = Deepest
    ;   arg(2, Marks, Deepest), Deepest > Limit,
        Result = depth_limit_exceeded
    ).

watched(Goal, Module, Depth, Marks, Watched) :-
    (   var(Goal)
    ->  Watched = late(Module:Goal, Depth, Marks)
    ;   Goal = Inner:Plain
    ->  watched(Plain, Inner, Depth, Marks, Watched)
    ;   ( Goal == ! ; Goal == true )
    ->  Watched = Goal
    ;   Goal =.. [Name|Parts], is_control(Name, Parts)
    ->  watched_parts(Parts, Module, Depth, Marks, WatchedParts), Watched =.. [Name|WatchedParts]
    ;   Watched = descend(Goal, Module, Depth, Marks)
    ).

is_control(Name, [_, _]) :- memberchk(Name, [',', ;, ->, *->]).
is_control(Name, [_]) :- memberchk(Name, [\+, call, once]).

watched_parts([], _, _, _, []).
watched_parts([Part|Parts], Module, Depth, Marks, [Watched|Others]) :-
    watched(Part, Module, Depth, Marks, Watched),
    watched_parts(Parts, Module, Depth, Marks, Others).

late(Module:Goal, Depth, Marks) :-
    must_be(callable, Goal),
    watched(Goal, Module, Depth, Marks, Watched),
    call(Watched).

descend(Goal, Module, Depth, Marks) :-
    Marks = marks(Limit, Deepest),
    ( Depth > Deepest -> nb_setarg(2, Marks, Depth) ; true ),
    Depth =< Limit,
    ( predicate_property(Module:Goal, imported_from(Home)) -> true ; Home = Module ),
    (   is_programs_own(Home:Goal)
    ->  copy_term_nat(Goal, Head),
        findall(Head-Body, clause(Home:Head, Body), Clauses),
        Deeper is Depth + 1,
        alternatives(Clauses, Goal, Home, Deeper, Marks, Alternatives),
        call(Alternatives)
    ;   call(Module:Goal)
    ).

is_programs_own(Goal) :-
    predicate_property(Goal, interpreted),
    \+ predicate_property(Goal, tabled),
    \+ ( predicate_property(Goal, file(File)), sub_atom(File, 0, _, _, 'library(') ).

alternatives([], _, _, _, _, fail).
alternatives([Head-Body|Clauses], Goal, Module, Depth, Marks, ( Goal = Head, Watched ; Others )) :-
    watched(Body, Module, Depth, Marks, Watched),
    alternatives(Clauses, Goal, Module, Depth, Marks, Others).
