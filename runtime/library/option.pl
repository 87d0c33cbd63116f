% An option is written Name(Value) or Name = Value. A dict may take the place of the list.

:- module(option,
          [dict_options/2, merge_options/3, meta_options/3, option/2, option/3, select_option/3, select_option/4]).
:- meta_predicate meta_options(1, :, -).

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
    is_dict(Options), !,
    Option =.. [Name, _],
    del_dict(Name, Options, Value, Rest),
    Found =.. [Name, Value].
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
merge_options(New, Old, Merged) :-
    ( is_dict(New) ; is_dict(Old) ), !,
    '$option_list'(New, NewList), '$option_list'(Old, OldList),
    merge_options(NewList, OldList, Merged).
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

%! dict_options(?Dict, ?Options)
%  Dict has the values of Options, of which the first with each name counts.
%  ?- dict_options(t{b:2,a:1}, Options).
%  Options = [a(1),b(2)]
dict_options(Dict, Options) :-
    (   nonvar(Dict)
    ->  must_be(dict, Dict), '$option_list'(Dict, Options)
    ;   is_dict(Options)
    ->  Dict = Options
    ;   must_be(list, Options), maplist(option_entry, Options, Pairs), sort(1, @<, Pairs, Firsts),
        dict_pairs(Dict, _, Firsts)
    ).

option_entry(Option, Name-Value) :-
    must_be(nonvar, Option),
    ( ( Option = (Name = Value) ; Option =.. [Name, Value] ) -> true ; domain_error(option, Option) ).

%! meta_options(:IsMeta, :Options, -Qualified)
%  Qualified is Options with the caller's module on the value of each option whose name IsMeta accepts.
%  ?- meta_options(==(goal), m:[goal(run),depth(1)], Options).
%  Options = [goal(m:run),depth(1)]
meta_options(IsMeta, Module:Options, Qualified) :-
    (   is_dict(Options)
    ->  dict_pairs(Options, Tag, _), '$option_list'(Options, List),
        maplist(meta_option(IsMeta, Module), List, Items), dict_create(Qualified, Tag, Items)
    ;   must_be(list, Options), maplist(meta_option(IsMeta, Module), Options, Qualified)
    ).

meta_option(IsMeta, Module, Option, Qualified) :-
    (   Option = (Name = Value), call(IsMeta, Name)
    ->  Qualified = (Name = Module:Value)
    ;   Option =.. [Name, Value], call(IsMeta, Name)
    ->  Qualified =.. [Name, Module:Value]
    ;   Qualified = Option
    ).
