% A table is ht(Assoc, Size), changed with setarg/3, so backtracking undoes each change.

:- module(hashtable,
          [ ht_del/3, ht_gen/3, ht_get/3, ht_is_hashtable/1, ht_keys/2, ht_new/1, ht_pairs/2, ht_put/3, ht_put/5,
            ht_put_new/3, ht_size/2, ht_update/4
          ]).

%! ht_new(-Table)
%! ht_put(+Table, +Key, +Value)
%! ht_put_new(+Table, +Key, +Value)
%! ht_get(+Table, +Key, -Value)
%! ht_size(+Table, -Count)
%  Make, change and read a table in place; backtracking undoes a change. ht_put_new/3 fails if Key is there.
%  ?- ht_new(_T), ht_put(_T, a, 1), ht_put(_T, a, 2), ht_get(_T, a, V), ht_size(_T, N).
%  V = 2, N = 1
ht_new(ht(Assoc, 0)) :- empty_assoc(Assoc).
ht_put(Table, Key, Value) :- ht_put(Table, Key, Value, _, _).
ht_put_new(Table, Key, Value) :- \+ ht_get(Table, Key, _), ht_put(Table, Key, Value).
ht_get(ht(Assoc, _), Key, Value) :- get_assoc(Key, Assoc, Value).
ht_size(ht(_, Size), Size).

%! ht_put(+Table, +Key, +Value, +IfNew, -Old)
%! ht_update(+Table, +Key, -Old, +Value)
%! ht_del(+Table, +Key, -Old)
%  Replace or remove a value, and give the old one. For a new Key, Old is IfNew, and the other two fail.
%  ?- ht_new(_T), ht_put(_T, a, 1, 0, First), ht_update(_T, a, Second, 2), ht_del(_T, a, Third).
%  First = 0, Second = 1, Third = 2
ht_put(Table, Key, Value, IfNew, Old) :-
    ( var(Key) -> instantiation_error(Key) ; true ),
    Table = ht(Assoc, _),
    ( get_assoc(Key, Assoc, Found) -> Old = Found, Added = 0 ; Old = IfNew, Added = 1 ),
    put_assoc(Key, Assoc, Value, Changed),
    replace(Table, Changed, Added).

ht_update(Table, Key, Old, Value) :- ht_get(Table, Key, Old), ht_put(Table, Key, Value).

ht_del(Table, Key, Old) :-
    Table = ht(Assoc, _),
    del_assoc(Key, Assoc, Old, Changed),
    replace(Table, Changed, -1).

replace(Table, Assoc, Added) :-
    Table = ht(_, Size),
    NewSize is Size + Added,
    setarg(1, Table, Assoc),
    setarg(2, Table, NewSize).

%! ht_pairs(?Table, ?Pairs)
%! ht_keys(+Table, -Keys)
%! ht_gen(+Table, ?Key, ?Value)
%  Give the contents in the order of the keys; ht_pairs/2 also makes a table.
%  ?- ht_pairs(_T, [b-1,a-2]), ht_keys(_T, Keys).
%  Keys = [a,b]
ht_pairs(Table, Pairs) :-
    (   var(Table)
    ->  must_be(list(pair), Pairs), ht_new(Table), maplist(put_pair(Table), Pairs)
    ;   Table = ht(Assoc, _), assoc_to_list(Assoc, Pairs)
    ).

put_pair(Table, Key-Value) :- ht_put(Table, Key, Value).
ht_keys(ht(Assoc, _), Keys) :- assoc_to_keys(Assoc, Keys).
ht_gen(ht(Assoc, _), Key, Value) :- gen_assoc(Key, Assoc, Value).

%! ht_is_hashtable(@Term)
%  Term is a table.
%  ?- ht_new(_T), ht_is_hashtable(_T), \+ ht_is_hashtable(_).
%  true
ht_is_hashtable(Term) :- nonvar(Term), Term = ht(_, Size), integer(Size).
