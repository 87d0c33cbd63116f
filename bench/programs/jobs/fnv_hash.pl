% Hashes keys with 64-bit FNV-1a.
mix(Code, Hash0, Hash) :-
    Hash is ((Hash0 xor Code) * 0x100000001b3) /\ 0xffffffffffffffff.

hash(Key, Hash) :-
    atom_codes(Key, Codes),
    foldl(mix, Codes, 0xcbf29ce484222325, Hash).

add_key(I, Sum0, Sum) :-
    atom_concat('customer/account/', I, Key),
    hash(Key, Hash),
    Sum is Sum0 xor Hash.

main :-
    numlist(1, 120000, Ids),
    foldl(add_key, Ids, 0, Sum),
    format("~16r~n", [Sum]).
