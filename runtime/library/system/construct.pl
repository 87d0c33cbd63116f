% Runs a called control construct that is too large to be worth compiling.

:- module('$construct', ['$run_construct'/2]).

% The construct has been checked, and a variable that stood for a goal is under call/1.
'$run_construct'(Goal, Module) :-
    '$choice'(Level),
    run(Goal, Module, Level).

run((First, Rest), Module, Level) :- !,
    run(First, Module, Level),
    run(Rest, Module, Level).
run((Left ; Right), Module, Level) :- !,
    (   Left = (If -> Then)
    ->  ( '$run_construct'(If, Module) -> run(Then, Module, Level) ; run(Right, Module, Level) )
    ;   Left = (If *-> Then)
    ->  ( '$run_construct'(If, Module) *-> run(Then, Module, Level) ; run(Right, Module, Level) )
    ;   ( run(Left, Module, Level) ; run(Right, Module, Level) )
    ).
run('|'(Left, Right), Module, Level) :- !,
    run((Left ; Right), Module, Level).
run((If -> Then), Module, Level) :- !,
    ( '$run_construct'(If, Module) -> run(Then, Module, Level) ).
run((If *-> Then), Module, Level) :- !,
    '$run_construct'(If, Module),
    run(Then, Module, Level).
run(!, _, Level) :- !,
    '$cut'(Level).
run(Goal, Module, _) :-
    call(Module:Goal).
