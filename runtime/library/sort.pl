:- module(sort, [predsort/3]).
:- meta_predicate predsort(3, +, -).

%! predsort(:Compare, +List, -Sorted)
%  Sorts List by `call(Compare, Order, X, Y)`, which gives `<`, `>`, or `=` to keep only the earlier element.
%  ?- predsort([_O,_X,_Y]>>compare(_O,_Y,_X), [1,3,2,3], L).
%  L = [3,2,1]
predsort(Compare, List, Sorted) :-
    ( is_list(List) -> length(List, Count) ; must_be(list, List) ),
    ( Count =:= 0 -> Result = [] ; sort_front(List, Count, Compare, Result, _) ),
    Sorted = Result.

sort_front(List, Count, Compare, Sorted, Rest) :-
    (   Count =:= 1
    ->  List = [X|Rest], Sorted = [X]
    ;   Half is Count >> 1,
        Others is Count - Half,
        sort_front(List, Half, Compare, Left, Middle),
        sort_front(Middle, Others, Compare, Right, Rest),
        merge(Left, Right, Compare, Sorted)
    ).

merge(Left, Right, Compare, Merged) :-
    (   Left == []
    ->  Merged = Right
    ;   Right == []
    ->  Merged = Left
    ;   Left = [X|Xs],
        Right = [Y|Ys],
        call(Compare, Order, X, Y),
        (   Order = (<)
        ->  !, Merged = [X|Rest], merge(Xs, Right, Compare, Rest)
        ;   Order = (>)
        ->  !, Merged = [Y|Rest], merge(Left, Ys, Compare, Rest)
        ;   Order = (=), !, Merged = [X|Rest], merge(Xs, Ys, Compare, Rest)
        )
    ).
