:- include(prices).

price(Item, Cents) :- list_price(Item, Full), discount(Item, Off), Cents is Full - Off.
hash_length(N) :- variant_sha1(a, Hash), atom_length(Hash, N).
