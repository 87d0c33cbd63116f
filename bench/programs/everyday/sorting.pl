% setof/3, bagof/3 and the sorting predicates.
% answer: [3960,3830,0-4850,55-7912,97,100]

answer([Distinct, Median, FirstPair, Largest, Groups, Least]) :-
    findall(X, (between(1, 10000, N), X is N * N mod 7919), Numbers),
    setof(X, member(X, Numbers), Set),
    length(Set, Distinct),
    msort(Numbers, Sorted),
    nth1(5000, Sorted, Median),
    findall(Key-X, (member(X, Numbers), Key is X mod 97), Pairs),
    keysort(Pairs, [FirstPair|_]),
    sort(2, @>=, Pairs, [Largest|_]),
    findall(Key, bagof(X, member(Key-X, Pairs), _), Keys),
    length(Keys, Groups),
    length(Some, 1000),
    append(Some, _, Numbers),
    predsort(by_last_digits, Some, [Least|_]).

by_last_digits(Order, A, B) :- KeyA is A mod 100, KeyB is B mod 100, compare(Order, KeyA-A, KeyB-B).
