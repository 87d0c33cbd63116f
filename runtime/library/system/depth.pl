% The machine keeps no count of depth, so a goal with a depth limit is interpreted. Marks is marks(Limit, Deepest).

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
    (   called(Goal, user, 1, Marks),
        arg(2, Marks, Deepest),
        nb_setarg(2, Marks, 1),
        Result = Deepest
    ;   arg(2, Marks, Deepest), Deepest > Limit,
        Result = depth_limit_exceeded
    ).

called(Goal, Module, Depth, Marks) :-
    ( var(Goal) -> must_be(callable, Goal) ; true ),
    fixed(Goal, Body),
    opaque(Body, Module, Depth, Marks).

% A goal that is unbound when its body is called cannot cut that body later.
fixed(Goal, Fixed) :- var(Goal), !, Fixed = call(Goal).
fixed(Module:A, Module:X) :- !, fixed(A, X).
fixed((A, B), (X, Y)) :- !, fixed(A, X), fixed(B, Y).
fixed((A ; B), (X ; Y)) :- !, fixed(A, X), fixed(B, Y).
fixed((A -> B), (X -> Y)) :- !, fixed(A, X), fixed(B, Y).
fixed((A *-> B), (X *-> Y)) :- !, fixed(A, X), fixed(B, Y).
fixed(Goal, Goal).

opaque(Body, Module, Depth, Marks) :-
    solve(Body, Module, Depth, Marks, Rest),
    ( Rest = cut(Later) -> !, opaque(Later, Module, Depth, Marks) ; true ).

% Runs a body up to its first cut. Rest is `done`, or cut(Later) for the caller to cut and go on with Later.
solve(Goal, _, _, _, _) :- var(Goal), !, must_be(callable, Goal).
solve(true, _, _, _, done) :- !.
solve(!, _, _, _, cut(true)) :- !.
solve((A, B), Module, Depth, Marks, Rest) :-
    !,
    solve(A, Module, Depth, Marks, First),
    ( First = cut(Later) -> Rest = cut((Later, B)) ; solve(B, Module, Depth, Marks, Rest) ).
solve((A ; B), Module, Depth, Marks, Rest) :-
    !,
    (   nonvar(A), A = (If -> Then)
    ->  ( opaque(If, Module, Depth, Marks) -> Branch = Then ; Branch = B )
    ;   nonvar(A), A = (If *-> Then)
    ->  ( opaque(If, Module, Depth, Marks) *-> Branch = Then ; Branch = B )
    ;   ( Branch = A ; Branch = B )
    ),
    solve(Branch, Module, Depth, Marks, Rest).
solve((If -> Then), Module, Depth, Marks, Rest) :-
    !,
    ( opaque(If, Module, Depth, Marks) -> solve(Then, Module, Depth, Marks, Rest) ).
solve((If *-> Then), Module, Depth, Marks, Rest) :-
    !,
    opaque(If, Module, Depth, Marks),
    solve(Then, Module, Depth, Marks, Rest).
solve(Module:Goal, _, Depth, Marks, Rest) :-
    !,
    solve(Goal, Module, Depth, Marks, Inner),
    ( Inner = cut(Later) -> Rest = cut(Module:Later) ; Rest = done ).
solve(\+ Goal, Module, Depth, Marks, done) :- !, \+ called(Goal, Module, Depth, Marks).
solve(once(Goal), Module, Depth, Marks, done) :- !, called(Goal, Module, Depth, Marks), !.
solve(call(Goal), Module, Depth, Marks, done) :- !, called(Goal, Module, Depth, Marks).
solve(Goal, Module, Depth, Marks, done) :-
    Marks = marks(Limit, Deepest),
    ( Depth > Deepest -> nb_setarg(2, Marks, Depth) ; true ),
    Depth =< Limit,
    ( '$program_home'(Module, Goal, Home) -> Deeper is Depth + 1, resolve(Goal, Home, Deeper, Marks) ; call(Module:Goal) ).

resolve(Goal, Module, Depth, Marks) :-
    clause(Module:Goal, Body),
    solve(Body, Module, Depth, Marks, Rest),
    ( Rest = cut(Later) -> !, opaque(Later, Module, Depth, Marks) ; true ).
