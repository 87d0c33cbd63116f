% Pairing heaps. A heap is heap(Tree, Size), and a tree is `nil` or t(Key, Priority, Subtrees) with the smallest
% priority at its root. Adding melds two trees in constant time; removing the root melds its subtrees in pairs.

:- module(heaps,
          [ add_to_heap/4, delete_from_heap/4, empty_heap/1, get_from_heap/4, heap_size/2, heap_to_list/2, is_heap/1,
            list_to_heap/2, merge_heaps/3, min_of_heap/3, min_of_heap/5, singleton_heap/3
          ]).

%! empty_heap(?Heap)
%! singleton_heap(?Heap, ?Priority, ?Key)
%  Heap has no entry, or just the one.
%  ?- singleton_heap(_H, 1, a), heap_to_list(_H, L).
%  L = [1-a]
empty_heap(heap(nil, 0)).
singleton_heap(heap(t(Key, Priority, []), 1), Priority, Key).

%! heap_size(+Heap, -Size)
%  Heap has Size entries.
%  ?- list_to_heap([2-b,1-a], _H), heap_size(_H, N).
%  N = 2
heap_size(heap(_, Size), Size).

%! add_to_heap(+Heap, +Priority, ?Key, -NewHeap)
%  NewHeap is Heap with Key at Priority.
%  ?- empty_heap(_H), add_to_heap(_H, 1, a, _I), heap_to_list(_I, L).
%  L = [1-a]
add_to_heap(heap(Tree, Size), Priority, Key, heap(NewTree, NewSize)) :-
    NewSize is Size + 1,
    meld(Tree, t(Key, Priority, []), NewTree).

%! get_from_heap(+Heap, ?Priority, ?Key, -NewHeap)
%  Key has the smallest Priority in Heap, in the standard order, and NewHeap has the other entries.
%  ?- list_to_heap([2-b,1-a], _H), get_from_heap(_H, P, K, _).
%  P = 1, K = a
get_from_heap(heap(t(Key, Priority, Subtrees), Size), Priority, Key, heap(Tree, NewSize)) :-
    NewSize is Size - 1,
    meld_pairs(Subtrees, Tree).

%! merge_heaps(+Heap1, +Heap2, -Heap)
%  Heap has the entries of both.
%  ?- list_to_heap([2-b], _H), list_to_heap([1-a], _I), merge_heaps(_H, _I, _J), heap_to_list(_J, L).
%  L = [1-a,2-b]
merge_heaps(heap(Tree1, Size1), heap(Tree2, Size2), heap(Tree, Size)) :-
    Size is Size1 + Size2,
    meld(Tree1, Tree2, Tree).

meld(nil, Tree, Tree).
meld(t(Key1, Priority1, Subtrees1), Tree2, Tree) :-
    (   Tree2 = t(Key2, Priority2, Subtrees2), Priority2 @=< Priority1
    ->  Tree = t(Key2, Priority2, [t(Key1, Priority1, Subtrees1)|Subtrees2])
    ;   Tree2 == nil
    ->  Tree = t(Key1, Priority1, Subtrees1)
    ;   Tree = t(Key1, Priority1, [Tree2|Subtrees1])
    ).

meld_pairs([], nil).
meld_pairs([First|Trees], Tree) :-
    (   Trees = [Second|Others]
    ->  meld(First, Second, Pair), meld_pairs(Others, Rest), meld(Pair, Rest, Tree)
    ;   Tree = First
    ).

%! min_of_heap(+Heap, ?Priority, ?Key)
%! min_of_heap(+Heap, ?Priority1, ?Key1, ?Priority2, ?Key2)
%  The entry, or the two entries, with the smallest priority.
%  ?- list_to_heap([2-b,1-a], _H), min_of_heap(_H, P, K).
%  P = 1, K = a
min_of_heap(heap(t(Key, Priority, _), _), Priority, Key).

min_of_heap(Heap, Priority1, Key1, Priority2, Key2) :-
    get_from_heap(Heap, Priority1, Key1, Rest),
    min_of_heap(Rest, Priority2, Key2).

%! delete_from_heap(+Heap, ?Priority, +Key, -NewHeap)
%  NewHeap is Heap without the first entry for Key, which takes linear time to find.
%  ?- list_to_heap([2-b,1-a], _H), delete_from_heap(_H, P, b, _I), heap_to_list(_I, L).
%  P = 2, L = [1-a]
delete_from_heap(Heap, Priority, Key, NewHeap) :-
    get_from_heap(Heap, P, K, Rest),
    (   P = Priority, K = Key
    ->  NewHeap = Rest
    ;   delete_from_heap(Rest, Priority, Key, Rest1), add_to_heap(Rest1, P, K, NewHeap)
    ).

%! list_to_heap(+Pairs, -Heap)
%! heap_to_list(+Heap, -Pairs)
%  Converts between a heap and its Priority-Key pairs, which come out in ascending order.
%  ?- list_to_heap([2-b,1-a], _H), heap_to_list(_H, L).
%  L = [1-a,2-b]
list_to_heap(Pairs, Heap) :- is_list(Pairs), empty_heap(Empty), add_pairs(Pairs, Empty, Heap).

heap_to_list(Heap, Pairs) :-
    (   get_from_heap(Heap, Priority, Key, Rest)
    ->  Pairs = [Priority-Key|Later], heap_to_list(Rest, Later)
    ;   empty_heap(Heap), Pairs = []
    ).

add_pairs([], Heap, Heap).
add_pairs([Priority-Key|Pairs], Heap0, Heap) :- add_to_heap(Heap0, Priority, Key, Heap1), add_pairs(Pairs, Heap1, Heap).

%! is_heap(@Term)
%  Term is a valid heap.
%  ?- is_heap([1-a]).
%  false
is_heap(Term) :-
    nonvar(Term),
    Term = heap(Tree, Size),
    integer(Size),
    ( Tree == nil -> Size =:= 0 ; Size > 0, is_tree(Tree, _) ).

is_tree(Tree, Priority) :-
    nonvar(Tree),
    Tree = t(_, Priority, Subtrees),
    is_list(Subtrees),
    forall(member(Subtree, Subtrees), (is_tree(Subtree, Below), Priority @=< Below)).
