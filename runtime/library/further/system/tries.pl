% Tries map the variants of terms to values. The handle of a table, from current_table/2, can be read as one too.

:- module('$tries',
    [ trie_new/1, trie_destroy/1, is_trie/1, current_trie/1, trie_insert/2, trie_insert/3, trie_insert/4,
      trie_update/3, trie_lookup/3, trie_delete/3, trie_term/2, trie_gen/2, trie_gen/3, trie_gen_compiled/2,
      trie_gen_compiled/3, trie_property/2
    ]).

%! trie_new(-Trie)
%! trie_destroy(+Trie)
%  Makes an empty trie, or frees one. A trie that nothing refers to is freed by itself.
%  ?- trie_new(_T), trie_destroy(_T), \+ is_trie(_T).
%  true
trie_new(Trie) :- '$collect_tries', '$trie_new'(Trie).
trie_destroy(Trie) :- '$trie_destroy'(Trie).

%! is_trie(@Term)
%! current_trie(?Trie)
%  It is a trie that has not been destroyed. Only is_trie/1 also accepts the handle of a table.
%  ?- trie_new(_T), is_trie(_T), once(current_trie(_T)).
%  true
is_trie(Term) :- ( compound(Term) -> '$current_table'(Term) ; '$is_trie'(Term) ).
current_trie(Trie) :- ( var(Trie) -> '$tries'(Tries), member(Trie, Tries) ; '$is_trie'(Trie) ).

%! trie_insert(+Trie, +Key)
%! trie_insert(+Trie, +Key, +Value)
%! trie_insert(+Trie, +Key, +Value, -Node)
%  Adds Key, and fails if a variant of it is there. It is an error if that has another value, or if only some keys of
%  Trie would have values.
%  ?- trie_new(_T), trie_insert(_T, f(_)), \+ trie_insert(_T, f(_)).
%  true
trie_insert(Trie, Key) :- '$trie_insert'(Trie, Key).
trie_insert(Trie, Key, Value) :- '$trie_insert'(Trie, Key, Value).
trie_insert(Trie, Key, Value, Node) :- '$trie_insert'(Trie, Key, Value, Node).

%! trie_term(+Node, -Key)
%  Key is a copy of what trie_insert/4 added as Node.
%  ?- trie_new(_T), trie_insert(_T, f(a), 1, _Node), trie_term(_Node, Key).
%  Key = f(a)
trie_term(Node, Key) :- '$trie_term'(Node, Key).

%! trie_update(+Trie, +Key, +Value)
%! trie_lookup(+Trie, +Key, -Value)
%! trie_delete(+Trie, +Key, ?Value)
%  Sets, reads or removes the value of the variant of Key.
%  ?- trie_new(_T), trie_update(_T, k, 1), trie_update(_T, k, 2), trie_lookup(_T, k, V), trie_delete(_T, k, _).
%  V = 2
trie_update(Trie, Key, Value) :- '$trie_update'(Trie, Key, Value).
trie_lookup(Trie, Key, Value) :-
    (   compound(Trie)
    ->  once(( '$table_return'(Trie, Return, _, _), Return =@= Key )), Value = true
    ;   '$trie_lookup'(Trie, Key, Value)
    ).
trie_delete(Trie, Key, Value) :- '$trie_delete'(Trie, Key, Value).

%! trie_gen(+Trie, ?Key)
%! trie_gen(+Trie, ?Key, -Value)
%! trie_gen_compiled(+Trie, ?Key)
%! trie_gen_compiled(+Trie, ?Key, -Value)
%  Key unifies with a key of Trie, which has Value. They come in the order of their insertion, and are indexed on what
%  Key has before its first variable. The last two go on with the keys that Trie had at the call, whatever happens to it.
%  ?- trie_new(_T), trie_insert(_T, f(a), 1), trie_insert(_T, g(b), 2), trie_gen(_T, f(X), V).
%  X = a, V = 1
trie_gen(Trie, Key) :- trie_gen(Trie, Key, _).
trie_gen(Trie, Key, Value) :-
    (   compound(Trie)
    ->  '$table_return'(Trie, Key, _, _), Value = true
    ;   '$trie_gen'(Trie, Key, Value)
    ).
trie_gen_compiled(Trie, Key) :- trie_gen_compiled(Trie, Key, _).
trie_gen_compiled(Trie, Key, Value) :-
    copy_term_nat(Key, Pattern),
    findall(Pattern-Found, trie_gen(Trie, Pattern, Found), Pairs),
    member(Key-Value, Pairs).

%! trie_property(?Trie, ?Property)
%  Property is `value_count(N)`, `node_count(N)`, `size(Bytes)` or another count of how Trie is stored and used.
%  ?- trie_new(_T), trie_insert(_T, a), trie_property(_T, value_count(N)).
%  N = 1
trie_property(Trie, Property) :-
    ( var(Trie) -> current_trie(Trie) ; true ),
    ( compound(Trie) -> '$table_statistics'(Trie, Properties) ; '$trie_properties'(Trie, Properties) ),
    ( var(Property) -> member(Property, Properties) ; memberchk(Property, Properties) ).
