% Utilities for dicts, and for lists of them.

:- module(dicts,
          [ dict_fill/4, dict_keys/2, dict_no_fill/3, dict_same_keys/2, dict_size/2, dicts_join/3, dicts_join/4,
            dicts_same_keys/2, dicts_same_tag/2, dicts_slice/3, dicts_to_compounds/4, dicts_to_same_keys/3,
            get_dict_ex/3, mapdict/2, mapdict/3, mapdict/4
          ]).
:- meta_predicate
    dicts_to_same_keys(+, 3, -), dicts_to_compounds(?, +, 3, ?), mapdict(2, +), mapdict(3, +, -), mapdict(4, +, +, -).

%! dict_size(+Dict, -Count)
%! dict_keys(+Dict, -Keys)
%  Dict has Count keys, whose ordered set is Keys.
%  ?- dict_keys(point{y:2,x:1}, Keys).
%  Keys = [x,y]
dict_size(Dict, Count) :- must_be(dict, Dict), compound_name_arity(Dict, _, Arity), Count is Arity // 2.
dict_keys(Dict, Keys) :- dict_pairs(Dict, _, Pairs), pairs_keys(Pairs, Keys).

%! get_dict_ex(?Key, +Dict, ?Value)
%  As get_dict/3, where a missing key is an error.
%  ?- get_dict_ex(z, point{x:1}, _).
%  throws existence_error(key,z,point{x:1})
get_dict_ex(Key, Dict, Value) :-
    ( nonvar(Key), \+ get_dict(Key, Dict, _) -> existence_error(key, Key, Dict) ; get_dict(Key, Dict, Value) ).

%! dict_same_keys(?Dict1, ?Dict2)
%  The dicts have the same keys. One that is unbound gets them, with unbound values.
%  ?- dict_same_keys(a{x:1}, Dict), Dict = b{x:2}.
%  Dict = b{x:2}
dict_same_keys(Dict1, Dict2) :-
    ( var(Dict1) -> Known = Dict2, Other = Dict1 ; Known = Dict1, Other = Dict2 ),
    must_be(dict, Known),
    ( var(Other) -> true ; must_be(dict, Other) ),
    dict_keys(Known, Keys),
    pairs_keys(Pairs, Keys),
    dict_pairs(Other, _, Pairs).

%! mapdict(:Goal, +Dict)
%! mapdict(:Goal, +Dict, ?Result)
%! mapdict(:Goal, +Dict1, ?Dict2, ?Result)
%  Calls Goal with each key, and with its value in each of the dicts, which have the same keys and tag.
%  ?- mapdict([_,_Old,_New]>>succ(_Old, _New), point{x:1,y:2}, Point).
%  Point = point{x:2,y:3}
mapdict(Goal, Dict) :- entries(Dict, Keys, Values), maplist(Goal, Keys, Values).
mapdict(Goal, Dict, Result) :-
    entries(Dict, Keys, Values), alike(Dict, Result, Results), maplist(Goal, Keys, Values, Results).
mapdict(Goal, Dict1, Dict2, Result) :-
    entries(Dict1, Keys, Values1), alike(Dict1, Dict2, Values2), alike(Dict1, Result, Results),
    maplist(Goal, Keys, Values1, Values2, Results).

entries(Dict, Keys, Values) :- must_be(dict, Dict), dict_pairs(Dict, _, Pairs), pairs_keys_values(Pairs, Keys, Values).

alike(Dict, Other, Values) :- dict_same_keys(Dict, Other), is_dict(Dict, Tag), is_dict(Other, Tag), entries(Other, _, Values).

%! dicts_same_tag(+Dicts, ?Tag)
%! dicts_same_keys(+Dicts, ?Keys)
%  All of Dicts have this Tag, or this ordered set of Keys.
%  ?- dicts_same_keys([a{x:1}, b{x:2}], Keys).
%  Keys = [x]
dicts_same_tag(Dicts, Tag) :- must_be(list, Dicts), maplist(has_tag(Tag), Dicts).
dicts_same_keys(Dicts, Keys) :- must_be(list, Dicts), maplist(has_keys(Keys), Dicts).

has_tag(Tag, Dict) :- is_dict(Dict, Tag).
has_keys(Keys, Dict) :- dict_keys(Dict, Keys).

%! dicts_to_same_keys(+Dicts, :OnEmpty, -Filled)
%! dict_fill(+Filler, +Key, +Dict, -Value)
%! dict_no_fill(+Key, +Dict, -Value)
%  Each of Filled has every key of Dicts. `call(OnEmpty, Key, Dict, Value)` gives a missing value: `dict_fill(Filler)` a
%  copy of Filler, and `dict_no_fill` an error.
%  ?- dicts_to_same_keys([r{x:1}, r{y:2}], dict_fill(null), Filled).
%  Filled = [r{x:1,y:null},r{x:null,y:2}]
dicts_to_same_keys(Dicts, OnEmpty, Filled) :-
    must_be(list, Dicts),
    maplist(dict_keys, Dicts, Sets),
    ord_union(Sets, Keys),
    maplist(filled(Keys, OnEmpty), Dicts, Filled).

filled(Keys, OnEmpty, Dict, Filled) :-
    maplist(value_or_filler(Dict, OnEmpty), Keys, Values),
    pairs_keys_values(Pairs, Keys, Values),
    put_dict(Pairs, Dict, Filled).

value_or_filler(Dict, OnEmpty, Key, Value) :-
    ( get_dict(Key, Dict, Found) -> Value = Found ; call(OnEmpty, Key, Dict, Value) ).

dict_fill(Filler, _, _, Value) :- copy_term(Filler, Value).
dict_no_fill(Key, Dict, Value) :- get_dict_ex(Key, Dict, Value).

%! dicts_join(+Key, +Dicts, -Joined)
%! dicts_join(+Key, +Dicts1, +Dicts2, -Joined)
%  Merges the dicts that have the same value for Key: all those of one list, or one of each list. It fails if they
%  disagree on another key.
%  ?- dicts_join(x, [r{x:1,y:2}, r{x:2}, r{x:1,z:3}], Joined).
%  Joined = [r{x:1,y:2,z:3},r{x:2}]
dicts_join(Key, Dicts, Joined) :-
    by_value(Key, Dicts, Pairs), group_pairs_by_key(Pairs, Groups), maplist(join_group, Groups, Joined).

dicts_join(Key, Dicts1, Dicts2, Joined) :-
    by_value(Key, Dicts1, Pairs1), by_value(Key, Dicts2, Pairs2), join_sorted(Pairs1, Pairs2, Joined).

by_value(Key, Dicts, Sorted) :-
    must_be(list, Dicts), must_be(nonvar, Key),
    map_list_to_pairs(get_dict_ex(Key), Dicts, Pairs),
    keysort(Pairs, Sorted).

join_group(_-[First|Others], Joined) :- foldl(join, Others, First, Joined).

join(Dict1, Dict2, Joined) :- Dict1 >:< Dict2, put_dict(Dict1, Dict2, Joined).

join_sorted([Value1-Dict1|Pairs1], [Value2-Dict2|Pairs2], [Dict|Joined]) :- !,
    (   Value1 == Value2 -> join(Dict1, Dict2, Dict), join_sorted(Pairs1, Pairs2, Joined)
    ;   Value1 @< Value2 -> Dict = Dict1, join_sorted(Pairs1, [Value2-Dict2|Pairs2], Joined)
    ;   Dict = Dict2, join_sorted([Value1-Dict1|Pairs1], Pairs2, Joined)
    ).
join_sorted(Pairs1, Pairs2, Joined) :- append(Pairs1, Pairs2, Pairs), pairs_values(Pairs, Joined).

%! dicts_slice(+Keys, +Dicts, -Sliced)
%  Each of Sliced has only the entries for Keys.
%  ?- dicts_slice([x,z], [r{x:1,y:2}], Sliced).
%  Sliced = [r{x:1}]
dicts_slice(Keys, Dicts, Sliced) :- sort(Keys, Set), must_be(list, Dicts), maplist(slice(Set), Dicts, Sliced).

slice(Keys, Dict, Sliced) :- convlist(entry(Dict), Keys, Pairs), is_dict(Dict, Tag), dict_pairs(Sliced, Tag, Pairs).

entry(Dict, Key, Key-Value) :- get_dict(Key, Dict, Value).

%! dicts_to_compounds(?Dicts, +Keys, :OnEmpty, ?Compounds)
%  Each of Compounds has the values for Keys as its arguments, and the tag as its name, or else `row`.
%  ?- dicts_to_compounds([_{x:1}, p{x:2,y:3}], [x,y], dict_fill(null), Compounds).
%  Compounds = [row(1,null),p(2,3)]
dicts_to_compounds(Dicts, Keys, OnEmpty, Compounds) :-
    must_be(list, Keys),
    ( is_list(Compounds) -> true ; must_be(list, Dicts) ),
    maplist(dict_compound(Keys, OnEmpty), Dicts, Compounds).

dict_compound(Keys, OnEmpty, Dict, Compound) :-
    (   is_dict(Dict, Tag)
    ->  ( var(Tag) -> Name = row ; Name = Tag ),
        maplist(value_or_filler(Dict, OnEmpty), Keys, Values),
        compound_name_arguments(Compound, Name, Values)
    ;   compound_name_arguments(Compound, Tag, Values), pairs_keys_values(Pairs, Keys, Values), dict_pairs(Dict, Tag, Pairs)
    ).
