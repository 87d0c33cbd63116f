% Delimited continuations, and cuts to an ancestor's choice point.

:- module('$continuations',
          [reset/3, shift/1, shift_for_copy/1, call_continuation/1, prolog_current_choice/1, prolog_cut_to/1]).
:- meta_predicate reset(0, ?, -).

%! reset(:Goal, ?Ball, -Continuation)
%! shift(+Ball)
%  Calls Goal. A shift/1 in it returns from the innermost reset/3 whose Ball unifies, and undoes nothing. Continuation is
%  then a goal that does the rest of Goal, and otherwise 0.
%  ?- reset((shift(ask(_X)), Y is _X + 1), ask(2), _Continuation), call(_Continuation).
%  Y = 3
reset(Goal, Ball, Continuation) :- delimited(Goal, prompt(Ball, Continuation)).

% A shift looks for this frame, whose one slot has the prompt. '$choice'/1 has it compiled even for the debugger.
delimited(Goal, Prompt) :- '$choice'(_), call(Goal), returned(Prompt).

returned(prompt(_, 0)).

shift(Ball) :- '$shift'(Ball).

%! shift_for_copy(+Ball)
%  As shift/1, for a continuation that is called elsewhere: a condition in it never cuts the choices from before the shift.
%  ?- findall(_K, reset((shift_for_copy(a), write(b)), a, _K), [_Copy]), _Copy, _Copy.
%  output "bb"
%  true
shift_for_copy(Ball) :- '$shift_for_copy'(Ball).

%! call_continuation(+Frames)
%  What a continuation is a call of.
%  ?- call_continuation([]).
%  true
call_continuation(Frames) :-
    (   Frames == [] -> true
    ;   nonvar(Frames), Frames = [Frame|Later]
    ->  ( Later == [] -> resume(Frame) ; resume(Frame), call_continuation(Later) )
    ;   must_be(list, Frames)
    ).

resume(Frame) :- ( nonvar(Frame), Frame = call(Goal) -> call(Goal) ; '$resume'(Frame, []) ).

% The frame's condition began before choice points that must stay on the stack. So its cut removes only a watcher, whose
% cleanup handler disarms the rest.
resume_watched(Frame, Watched, Mark, Target, Spared) :-
    '$choice'(Level),
    watcher(Mark, '$continuations':committed(IsSuperseded, Target, Level, Spared), IsSuperseded),
    '$resume'(Frame, [Mark-Level|Watched]).

watcher(_, _, _) :- '$choice'(_), '$watch_cleanup', '$await_cut'.
watcher(_, _, _) :- '$unwatch_cleanup', fail.

committed(IsSuperseded, Target, Level, Spared) :- ( var(IsSuperseded) -> '$disarm'(Target, Level, Spared) ; true ).

%! prolog_current_choice(-Choice)
%! prolog_cut_to(+Choice)
%  Choice names the newest choice point, and prolog_cut_to/1 removes all that are newer than it, from any depth of calls.
%  ?- prolog_current_choice(_Choice), member(X, [a,b]), prolog_cut_to(_Choice).
%  X = a
prolog_current_choice(Choice) :- '$choice'(Level), Choice = Level.
prolog_cut_to(Choice) :- '$cut_to'(Choice).
