% An option is written Name(Value) or Name = Value.

:- module(option, [merge_options/3, option/2, option/3, select_option/3, select_option/4]).

%! option(?Option, +Options)
%! option(?Option, +Options, +Default)
%  Option is the first in Options with its name, or else has the value Default.
%  ?- option(depth(D), [width(2)], 10).
%  D = 10
option(Option, Options) :- find(Option, Options, Found, _), Option = Found.
option(Option, Options, Default) :- select_option(Option, Options, _, Default).

%! select_option(?Option, +Options, -Rest)
%! select_option(?Option, +Options, -Rest, +Default)
%  As option, where Rest has the other options.
%  ?- select_option(a(X), [a(1),b(2)], Rest).
%  X = 1, Rest = [b(2)]
select_option(Option, Options, Rest) :- find(Option, Options, Found, Rest), Option = Found.

select_option(Option, Options, Rest, Default) :-
    (   find(Option, Options, Found, Others)
    ->  Option = Found, Rest = Others
    ;   arg(1, Option, Default), Rest = Options
    ).

find(Option, Options, Found, Rest) :-
    functor(Option, Name, Arity),
    functor(Found, Name, Arity),
    must_be(list, Options),
    (   selectchk(Found, Options, Others)
    ->  Rest = Others
    ;   Arity =:= 1, arg(1, Found, Value), selectchk(Name = Value, Options, Rest)
    ).

%! merge_options(+New, +Old, -Merged)
%  Merged has the options of New, and those of Old with other names.
%  ?- merge_options([a(1)], [a(2),b(3)], M).
%  M = [a(1),b(3)]
merge_options([], Old, Merged) :- !, Merged = Old.
merge_options(New, [], Merged) :- !, Merged = New.
merge_options(New, Old, Merged) :-
    append(New, Old, All),
    maplist(named_option, All, Pairs),
    sort(1, @<, Pairs, Sorted),
    pairs_values(Sorted, Merged).

named_option(Written, Name-Option) :-
    (   Written = (Name = Value)
    ->  Option =.. [Name, Value]
    ;   Option = Written, functor(Option, Name, _)
    ).
