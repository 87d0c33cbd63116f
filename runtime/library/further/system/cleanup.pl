% Cleanup handlers that are told why they run, and goals that run on backtracking.

:- module('$cleanup', [setup_call_catcher_cleanup/4, call_cleanup/3, undo/1]).
:- meta_predicate setup_call_catcher_cleanup(0, 0, ?, 0), call_cleanup(0, ?, 0), undo(0).
:- dynamic undo_goal/2.

%! setup_call_catcher_cleanup(:Setup, :Goal, ?Catcher, :Cleanup)
%! call_cleanup(:Goal, ?Catcher, :Cleanup)
%  As setup_call_cleanup/3, but Cleanup runs only if Catcher unifies with the reason: `exit`, `fail`, `!`,
%  `exception(Ball)`, or `external_exception(Ball)` for a ball thrown after Goal has left a choice point.
%  ?- setup_call_catcher_cleanup(true, member(X, [a,b]), _Why, write(_Why)), !.
%  output "!"
%  X = a
setup_call_catcher_cleanup(Setup, Goal, Catcher, Cleanup) :- once(Setup), call_cleanup(Goal, Catcher, Cleanup).

call_cleanup(Goal, Catcher, Cleanup) :-
    '$require_goal'(Cleanup),
    duplicate_term(where(inside), Where),
    guarded(Goal, '$cleanup':removed(Where, Catcher, Cleanup), Where, Catcher, Cleanup).

removed(where(Place), Catcher, Cleanup) :-
    (   '$ball_of_cleanup'(Ball)
    ->  ( Place == inside -> Catcher = exception(Ball) ; Catcher = external_exception(Ball) )
    ;   Catcher = !
    ),
    call(Cleanup).

% As guarded/2 of system/control.pl: a cut or an exception that removes this choice point runs the second argument.
guarded(Goal, _, Where, Catcher, Cleanup) :-
    '$choice'(Before),
    '$watch_cleanup',
    call(Goal),
    '$choice'(After),
    (   Before == After
    ->  '$unwatch_cleanup', !, ignore((Catcher = exit, call(Cleanup)))
    ;   '$await_cut', ( nb_setarg(1, Where, outside) ; nb_setarg(1, Where, inside), fail )
    ).
guarded(_, _, _, Catcher, Cleanup) :-
    '$unwatch_cleanup',
    ignore((Catcher = fail, call(Cleanup))),
    fail.

%! undo(:Goal)
%  A copy of Goal runs at the first call after backtracking to before this one, even if a cut has come between.
%  ?- ( undo(write(undone)), write('done '), fail ; write(' next') ).
%  output "done undone next"
%  true
undo(Goal) :-
    '$require_goal'(Goal),
    ( nb_current('$undoing', true) -> permission_error(undo, goal, Goal) ; true ),
    copy_term(Goal, Copy, _),
    flag('$undo', Earlier, Earlier + 1),
    Number is Earlier + 1,
    assertz(undo_goal(Number, Copy)),
    b_setval('$undo', Number),
    '$add_undo'(Number).

% All of them run, and the first ball is thrown afterwards.
undone(Numbers) :-
    b_setval('$undoing', true),
    findall(Ball,
            ( member(Number, Numbers), retract(undo_goal(Number, Goal)), catch(( ignore(Goal), fail ), Ball, true) ),
            Balls),
    ( Balls = [First|_] -> throw(First) ; true ).
