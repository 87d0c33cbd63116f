% Rearranges short lists with the list library.
shuffle(I, Result) :-
    numlist(1, 20, List),
    Place is I mod 20 + 1,
    nth1(Place, List, Chosen),
    selectchk(Chosen, List, Rest),
    reverse(Rest, Reversed),
    append(Reversed, [Chosen], Moved),
    subtract(Moved, [2, 3, 5, 7], Kept),
    flatten([Kept, [[Chosen], Rest]], Flat),
    list_to_set(Flat, Set),
    last(Set, Last),
    sumlist(Kept, Sum),
    max_member(Max, Rest),
    once(nth0(Index, Set, 11)),
    Result is Last + Sum + Max + Index.

main :-
    aggregate_all(sum(Result), (between(1, 27000, I), shuffle(I, Result)), Sum),
    writeln(Sum).
