% Puzzle: blocks of numbers separated by blank lines. Find the heaviest block, then the top three.
:- initialization(main, main).

input("1200\n340\n5600\n\n7000\n\n150\n2250\n900\n4100\n\n8000\n25\n\n3300\n3300\n").

groups(Text, Groups) :-
    atomic_list_concat(Blocks, '\n\n', Text),
    maplist(block_numbers, Blocks, Groups).

block_numbers(Block, Numbers) :-
    split_string(Block, "\n", " ", Lines0),
    exclude(==(""), Lines0, Lines),
    maplist([S,N]>>number_string(N,S), Lines, Numbers).

main :-
    input(Text),
    groups(Text, Groups),
    print(Groups), nl,
    maplist(sum_list, Groups, Sums),
    max_list(Sums, Max),
    once(nth1(Index, Sums, Max)),
    format("Part 1: ~d (block ~d)~n", [Max, Index]),
    sort(0, @>=, Sums, [A,B,C|_]),
    Total is A+B+C,
    format("Part 2: ~D~n", Total).
