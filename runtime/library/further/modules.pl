:- module(modules, [current_temporary_module/1, in_temporary_module/3]).
:- meta_predicate in_temporary_module(?, 0, 0).
:- dynamic spare/1.

%! in_temporary_module(?Module, :Setup, :Goal)
%  Runs Setup once and then Goal in the context of a new module, which is discarded when Goal has finished.
%  ?- in_temporary_module(_M, assertz(_M:p(1)), _M:p(X)), \+ current_module(_M).
%  X = 1
in_temporary_module(Module, Setup, Goal) :-
    setup_call_cleanup(prepare(Module, Cleanup), ( @(Setup, Module) -> @(Goal, Module) ), Cleanup).

%! current_temporary_module(?Module)
%  Module is of a call of in_temporary_module/3 that has not finished.
%  ?- in_temporary_module(_M, true, once(current_temporary_module(_M))), \+ current_temporary_module(user).
%  true
current_temporary_module(Module) :- current_module(Module), module_property(Module, class(temporary)).

% A name is used again, so that a loop of these calls takes no more memory than one.
prepare(Module, Cleanup) :-
    (   var(Module)
    ->  ( retract(spare(Module)) -> true ; repeat, gensym('tmp-', Module), \+ current_module(Module), ! ),
        Cleanup = ( '$discard_module'(Module), assertz(spare(Module)) )
    ;   must_be(atom, Module),
        ( current_predicate(Module:_/_) -> permission_error(create, temporary_module, Module) ; true ),
        Cleanup = '$discard_module'(Module)
    ),
    set_module(Module:class(temporary)).
