% Operators that hold for a while.

:- module(prolog_operator, [pop_operators/0, pop_operators/1, push_op/3, push_operators/1, push_operators/2]).
:- meta_predicate push_op(+, +, :), push_operators(:), push_operators(:, -).
:- dynamic pushed/1.

%! push_operators(:Operators)
%! push_op(+Priority, +Type, :Name)
%! pop_operators
%  Define a list of `op(Priority, Type, Name)`, and then single ones, until pop_operators/0 puts back what was before.
%  ?- push_operators([op(200, xfx, likes)]), current_op(P, _, likes), pop_operators, \+ current_op(_, _, likes).
%  P = 200
push_operators(Operators) :- push_operators(Operators, Undo), asserta(pushed(Undo)).

push_op(Priority, Type, Qualified) :-
    strip_module(Qualified, Module, Name),
    push_operators(Module:[op(Priority, Type, Name)], Undo),
    ( retract(pushed(Earlier)) -> append(Undo, Earlier, All) ; All = Undo ),
    asserta(pushed(All)).

pop_operators :- once(retract(pushed(Undo))), pop_operators(Undo).

%! push_operators(:Operators, -Undo)
%! pop_operators(+Undo)
%  As above, but the caller keeps the list of what was before.
%  ?- push_operators([op(200, xfx, +)], Undo), pop_operators(Undo).
%  Undo = [op(500,yfx,user:(+))]
push_operators(Qualified, Undo) :-
    strip_module(Qualified, Module, Operators),
    must_be(list, Operators),
    foldl(define(Module), Operators, [], Undo).

define(Module0, op(Priority, Type, Written), Undo0, Undo) :-
    strip_module(Module0:Written, Module, Names),
    ( is_list(Names) -> List = Names ; List = [Names] ),
    foldl(define_one(Priority, Type, Module), List, Undo0, Undo).

define_one(Priority, Type, Module0, Written, Undo, [Old|Undo]) :-
    strip_module(Module0:Written, Module, Name),
    (   current_op(OldPriority, OldType, Module:Name), is_same_kind(Type, OldType)
    ->  Old = op(OldPriority, OldType, Module:Name)
    ;   Old = op(0, Type, Module:Name)
    ),
    op(Priority, Type, Module:Name).

is_same_kind(First, Second) :-
    member(Kind, [[fx, fy], [xf, yf], [xfx, xfy, yfx]]), memberchk(First, Kind), memberchk(Second, Kind).

pop_operators(Undo) :- must_be(list, Undo), maplist(restore, Undo).

restore(op(Priority, Type, Name)) :- op(Priority, Type, Name).
