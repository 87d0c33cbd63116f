:- module(yall,
          [ (>>)/2, (>>)/3, (>>)/4, (>>)/5, (>>)/6, (>>)/7, (>>)/8, (>>)/9,
            (/)/2, (/)/3, (/)/4, (/)/5, (/)/6, (/)/7, (/)/8, (/)/9,
            (\)/2, (\)/3, (\)/4, (\)/5, (^)/3, (^)/4, (^)/5, (^)/6, is_lambda/1, lambda_calls/2, lambda_calls/3
          ]).
:- meta_predicate
    >>(?, :), >>(?, :, ?), >>(?, :, ?, ?), >>(?, :, ?, ?, ?), >>(?, :, ?, ?, ?, ?),
    >>(?, :, ?, ?, ?, ?, ?), >>(?, :, ?, ?, ?, ?, ?, ?), >>(?, :, ?, ?, ?, ?, ?, ?, ?),
    /(?, 0), /(?, 1, ?), /(?, 2, ?, ?), /(?, 3, ?, ?, ?), /(?, 4, ?, ?, ?, ?),
    /(?, 5, ?, ?, ?, ?, ?), /(?, 6, ?, ?, ?, ?, ?, ?), /(?, 7, ?, ?, ?, ?, ?, ?, ?),
    \(1, ?), \(2, ?, ?), \(3, ?, ?, ?), \(4, ?, ?, ?, ?),
    ^(?, 0, ?), ^(?, 1, ?, ?), ^(?, 2, ?, ?, ?), ^(?, 3, ?, ?, ?, ?).

%! >>(+Parameters, :Body, ?Argument...)
%  Calls a copy of Body with up to seven arguments: the first ones bind the list Parameters and any others are
%  added to Body, while writing `{X,Y}/Parameters` keeps X and Y from being copied.
%  ?- maplist([_X,_Y]>>(_Y is _X*2), [1,2], L).
%  L = [2,4]
>>(Parameters, Body) :- call_lambda(Parameters, Body, []).
>>(Parameters, Body, A) :- call_lambda(Parameters, Body, [A]).
>>(Parameters, Body, A, B) :- call_lambda(Parameters, Body, [A,B]).
>>(Parameters, Body, A, B, C) :- call_lambda(Parameters, Body, [A,B,C]).
>>(Parameters, Body, A, B, C, D) :- call_lambda(Parameters, Body, [A,B,C,D]).
>>(Parameters, Body, A, B, C, D, E) :- call_lambda(Parameters, Body, [A,B,C,D,E]).
>>(Parameters, Body, A, B, C, D, E, F) :- call_lambda(Parameters, Body, [A,B,C,D,E,F]).
>>(Parameters, Body, A, B, C, D, E, F, G) :- call_lambda(Parameters, Body, [A,B,C,D,E,F,G]).

call_lambda(Head, Body, Arguments) :-
    (   nonvar(Head), Head = Free/Parameters
    ->  copy_sharing(Free, Parameters-Body, Formals-Goal)
    ;   copy_term_nat(Head-Body, Formals-Goal)
    ),
    (   bind(Formals, Arguments, Extra)
    ->  ( Extra == [] -> call(Goal) ; apply(Goal, Extra) )
    ;   must_be(list, Formals),
        length(Formals, Wanted),
        length(Arguments, Given),
        Wanted > Given,
        domain_error(lambda_parameters, Head>>Body)
    ).

bind(Formals, Arguments, Extra) :-
    nonvar(Formals),
    (   Formals = [Formal|Formals1]
    ->  Arguments = [Formal|Arguments1], bind(Formals1, Arguments1, Extra)
    ;   Formals == [], Extra = Arguments
    ).

copy_sharing(Free, Term, Copy) :-
    (   var(Free)
    ->  instantiation_error(Free)
    ;   is_free(Free)
    ->  copy_term_nat(Free-Term, Free-Copy)
    ;   type_error(lambda_free, Free)
    ).

is_free({}).
is_free({_}).

%! /(+Free, :Goal, ?Argument...)
%  Calls a copy of Goal, with up to seven more arguments, that shares only the variables in `{...}` with it.
%  ?- {X}/member(X-Y, [1-a]).
%  X = 1, Y = _A
/(Free, Goal) :- copy_sharing(Free, Goal, Copy), call(Copy).
/(Free, Goal, A) :- copy_sharing(Free, Goal, Copy), call(Copy, A).
/(Free, Goal, A, B) :- copy_sharing(Free, Goal, Copy), call(Copy, A, B).
/(Free, Goal, A, B, C) :- copy_sharing(Free, Goal, Copy), call(Copy, A, B, C).
/(Free, Goal, A, B, C, D) :- copy_sharing(Free, Goal, Copy), call(Copy, A, B, C, D).
/(Free, Goal, A, B, C, D, E) :- copy_sharing(Free, Goal, Copy), call(Copy, A, B, C, D, E).
/(Free, Goal, A, B, C, D, E, F) :- copy_sharing(Free, Goal, Copy), call(Copy, A, B, C, D, E, F).
/(Free, Goal, A, B, C, D, E, F, G) :- copy_sharing(Free, Goal, Copy), call(Copy, A, B, C, D, E, F, G).

%! \(:Lambda, ?Argument...)
%! ^(?Parameter, :Body, ?Argument...)
%  `\X^Y^Body` calls a copy of Body with X and Y bound to the first of up to four arguments.
%  % differs: SWI-Prolog has this notation in an add-on
%  ?- maplist(\_X^_Y^(_Y is _X+1), [1,2], L).
%  L = [2,3]
\(Lambda, A) :- copy_term_nat(Lambda, Copy), call(Copy, A).
\(Lambda, A, B) :- copy_term_nat(Lambda, Copy), call(Copy, A, B).
\(Lambda, A, B, C) :- copy_term_nat(Lambda, Copy), call(Copy, A, B, C).
\(Lambda, A, B, C, D) :- copy_term_nat(Lambda, Copy), call(Copy, A, B, C, D).

^(A, Body, A) :- call(Body).
^(A, Body, A, B) :- call(Body, B).
^(A, Body, A, B, C) :- call(Body, B, C).
^(A, Body, A, B, C, D) :- call(Body, B, C, D).

%! is_lambda(@Term)
%  Term is a well-formed lambda expression with `>>`.
%  ?- is_lambda([_X]>>true).
%  true
is_lambda(Term) :-
    nonvar(Term),
    Term = (Head>>Body),
    (   nonvar(Head), Head = Free/Parameters
    ->  nonvar(Free), is_free(Free)
    ;   Parameters = Head
    ),
    is_list(Parameters),
    ( var(Body) -> true ; callable(Body) ).

%! lambda_calls(+Lambda, -Goal)
%! lambda_calls(+Lambda, +Arguments, -Goal)
%  Goal is what Lambda calls when it is given Arguments, which is a list or their number.
%  ?- lambda_calls([_X]>>succ(_X), [1,2], Goal).
%  Goal = succ(1,2)
lambda_calls(Lambda, Goal) :- lambda_calls(Lambda, [], Goal).
lambda_calls(Lambda, Arguments, Goal) :-
    ( integer(Arguments) -> length(Further, Arguments) ; must_be(list, Arguments), Further = Arguments ),
    compound(Lambda),
    Lambda =.. [Name, Head, Body|Given],
    append(Given, Further, All),
    (   Name == (>>)
    ->  ( nonvar(Head), Head = Free/Parameters -> true ; Free = {}, Parameters = Head ),
        copy_sharing(Free, Parameters-Body, Formals-Copy),
        ( bind(Formals, All, Extra) -> true ; domain_error(lambda_parameters, Head>>Body) )
    ;   Name == (/), copy_sharing(Head, Body, Copy), Extra = All
    ),
    extended(Copy, Extra, Goal).

extended(Body, Extra, Goal) :-
    (   Extra == [] -> Goal = Body
    ;   nonvar(Body), Body = Module:Plain -> Goal = Module:Inner, extended(Plain, Extra, Inner)
    ;   Body =.. Parts, append(Parts, Extra, All), Goal =.. All
    ).
