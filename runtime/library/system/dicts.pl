% The functions on dicts, and what else of them the kernel leaves to Prolog.

:- module('$dicts', [get_dict/5, select_dict/3, '$dict_function'/3, '$each_entry'/3]).

%! get_dict(+Key, +Dict, ?Value, -Result, ?NewValue)
%  Dict has Value under Key, and Result has NewValue in its place.
%  ?- get_dict(x, point{x:1}, X, Point, 2).
%  X = 1, Point = point{x:2}
get_dict(Key, Dict, Value, Result, NewValue) :-
    del_dict(Key, Dict, Value, Rest),
    put_dict(Key, Rest, NewValue, Result).

%! select_dict(+Select, +From, -Rest)
%  As `Select :< From`, where Rest has the other entries of From, and no tag.
%  ?- select_dict(_{x:X}, point{x:1,y:2}, Rest), is_dict(Rest, rest).
%  X = 1, Rest = rest{y:2}
select_dict(Select, From, Rest) :-
    Select :< From,
    dict_pairs(Select, _, Selected),
    dict_pairs(From, _, All),
    unselected(Selected, All, Others),
    dict_pairs(Dict, _, Others),
    Rest = Dict.

unselected([], Pairs, Pairs).
unselected([Key-Value|Selected], [Pair|Pairs], Others) :-
    (   Pair = Key-_
    ->  unselected(Selected, Pairs, Others)
    ;   Others = [Pair|Rest], unselected([Key-Value|Selected], Pairs, Rest)
    ).

% What get_dict/3 does without a key. The last entry leaves no choice point.
'$each_entry'(Key, Dict, Value) :- dict_pairs(Dict, _, Pairs), member(Key-Value, Pairs).

% What ./3 does with paths, unbound keys, methods, and what is no dict.
'$dict_function'(Dict, Function, Value) :-
    (   is_dict(Dict)
    ->  ( compound(Function) -> function(Function, Dict, Value) ; get_dict(Function, Dict, Value) )
    ;   is_list(Dict)
    ->  dict_create(Made, _, Dict), '.'(Made, Function, Value)
    ;   var(Dict)
    ->  '$raise'(instantiation_error, '.'/3)
    ;   '$raise'(type_error(dict, Dict), '.'/3)
    ).

function(get(Path), Dict, Value) :- !, at_path(Path, Dict, Value).
function(get(Path, Default), Dict, Value) :- !, ( at_path(Path, Dict, Found) *-> Value = Found ; Value = Default ).
function(put(Path, Value), Dict, Result) :- !, put_at_path(Path, Dict, Value, Result).
function(Method, Dict, Value) :-
    is_dict(Dict, Module),
    (   atom(Module)
    ->  call(Module:Method, Dict, Value)
    ;   compound_name_arity(Method, Name, Arity), '$raise'(existence_error(function, Name/Arity, Dict), '.'/3)
    ).

at_path(Path, Dict, Value) :-
    (   nonvar(Path), Path = Front/Key
    ->  at_path(Front, Dict, Inner), get_dict(Key, Inner, Value)
    ;   get_dict(Path, Dict, Value)
    ).

put_at_path(Path, Dict, Value, Result) :-
    (   nonvar(Path), Path = Front/Key
    ->  dict_at_path(Front, Dict, Inner), put_dict(Key, Inner, Value, Changed), put_at_path(Front, Dict, Changed, Result)
    ;   put_dict(Path, Dict, Value, Result)
    ).

% An empty dict takes the place of what is missing, or is no dict.
dict_at_path(Path, Dict, Inner) :-
    ( nonvar(Path), Path = Front/Key -> dict_at_path(Front, Dict, Outer) ; Key = Path, Outer = Dict ),
    ( nonvar(Key), get_dict(Key, Outer, Found), is_dict(Found) -> Inner = Found ; Inner = _{} ).
