:- module(pairs,
          [ group_pairs_by_key/2, map_list_to_pairs/3, pairs_keys/2, pairs_keys_values/3, pairs_values/2,
            transpose_pairs/2
          ]).
:- meta_predicate map_list_to_pairs(2, +, -).

%! pairs_keys_values(?Pairs, ?Keys, ?Values)
%  Pairs joins each of Keys to the value in the same place, as Key-Value.
%  ?- pairs_keys_values(P, [a,b], [1,2]).
%  P = [a-1,b-2]
pairs_keys_values(Pairs, Keys, Values) :-
    (   nonvar(Pairs)
    ->  unzip(Pairs, Keys, Values)
    ;   nonvar(Keys)
    ->  zip(Keys, Values, Pairs)
    ;   same_length(Values, Keys), zip(Keys, Values, Pairs)
    ).

unzip([], [], []).
unzip([Key-Value|Pairs], [Key|Keys], [Value|Values]) :- unzip(Pairs, Keys, Values).

zip([], [], []).
zip([Key|Keys], [Value|Values], [Key-Value|Pairs]) :- zip(Keys, Values, Pairs).

%! pairs_keys(?Pairs, ?Keys)
%  Keys has the left side of each pair.
%  ?- pairs_keys([a-1,b-2], K).
%  K = [a,b]
pairs_keys([], []).
pairs_keys([Key-_|Pairs], [Key|Keys]) :- pairs_keys(Pairs, Keys).

%! pairs_values(?Pairs, ?Values)
%  Values has the right side of each pair.
%  ?- pairs_values([a-1,b-2], V).
%  V = [1,2]
pairs_values([], []).
pairs_values([_-Value|Pairs], [Value|Values]) :- pairs_values(Pairs, Values).

%! group_pairs_by_key(+Pairs, -Groups)
%  Groups has one Key-Values pair for each run of Pairs with identical keys.
%  ?- group_pairs_by_key([a-1,a-2,b-3], G).
%  G = [a-[1,2],b-[3]]
group_pairs_by_key([], []).
group_pairs_by_key([Key-Value|Pairs], [Key-[Value|Values]|Groups]) :- group(Pairs, Key, Values, Groups).

group([], _, [], []).
group([Key-Value|Pairs], Current, Values, Groups) :-
    (   Key == Current
    ->  Values = [Value|Values1], group(Pairs, Current, Values1, Groups)
    ;   Values = [], Groups = [Key-[Value|Values1]|Groups1], group(Pairs, Key, Values1, Groups1)
    ).

%! transpose_pairs(+Pairs, -Transposed)
%  Transposed has each pair turned round, sorted by the new keys.
%  ?- transpose_pairs([a-2,b-1], T).
%  T = [1-b,2-a]
transpose_pairs(Pairs, Transposed) :-
    unzip(Pairs, Keys, Values),
    zip(Values, Keys, Turned),
    keysort(Turned, Transposed).

%! map_list_to_pairs(:KeyOf, +List, -Pairs)
%  Pairs has a Key-Element pair for each element of List, with the key that KeyOf gives.
%  ?- map_list_to_pairs(atom_length, [ab,c], P).
%  P = [2-ab,1-c]
map_list_to_pairs(KeyOf, List, Pairs) :- add_keys(List, KeyOf, Pairs).

add_keys([], _, []).
add_keys([X|Xs], KeyOf, [Key-X|Pairs]) :-
    call(KeyOf, X, Key),
    add_keys(Xs, KeyOf, Pairs).
