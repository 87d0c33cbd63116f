% What SICStus's library(lists) has beyond wambat's, or has with other arguments.

:- module(sicstus_lists,
          [ append/5, cons/3, cumlist/4, delete/4, head/2, keys_and_values/3, last/3, prefix/2, proper_prefix/2,
            proper_suffix/2, remove_dups/2, rev/2, same_length/3, scanlist/4, scanlist/5, segment/2, shorter_list/2,
            some/2, somechk/2, sublist/3, sublist/4, sublist/5, subseq0/2, subseq1/2, suffix/2, tail/2, transpose/2
          ]).
:- meta_predicate cumlist(3, ?, ?, ?), scanlist(3, ?, ?, ?), scanlist(4, ?, ?, ?, ?), some(1, ?), somechk(1, ?).

%! rev(+List, ?Reversed)
%! remove_dups(+List, ?Pruned)
%! keys_and_values(?Pairs, ?Keys, ?Values)
%  As reverse/2, sort/2 and pairs_keys_values/3.
%  ?- rev([a,b,a,c], Reversed), remove_dups(Reversed, Pruned).
%  Reversed = [c,a,b,a], Pruned = [a,b,c]
rev(List, Reversed) :- reverse(List, Reversed).
remove_dups(List, Pruned) :- sort(List, Pruned).
keys_and_values(Pairs, Keys, Values) :- pairs_keys_values(Pairs, Keys, Values).

%! prefix(?List, ?Part)
%! proper_prefix(?List, ?Part)
%! suffix(?List, ?Part)
%! proper_suffix(?List, ?Part)
%! segment(?List, ?Part)
%  Part starts List, ends it, or is a stretch of it that is not empty. The whole list comes first.
%  ?- proper_prefix([a,b], Part).
%  Part = [] ; Part = [a]
prefix(List, Part) :- append(Part, _, List).
proper_prefix(List, Part) :- append(Part, [_|_], List).
suffix(List, Part) :- append(_, Part, List).
proper_suffix([_|Rest], Part) :- suffix(Rest, Part).
segment(List, [First|Rest]) :- suffix(List, [First|Later]), prefix(Later, Rest).

%! sublist(+Whole, ?Part, ?Before)
%! sublist(+Whole, ?Part, ?Before, ?Length)
%! sublist(+Whole, ?Part, ?Before, ?Length, ?After)
%  As sub_atom/5, for lists.
%  ?- sublist([a,b,c,d], Part, 1, 2, After).
%  Part = [b,c], After = 1
sublist(Whole, Part, Before) :- sublist(Whole, Part, Before, _, _).
sublist(Whole, Part, Before, Length) :- sublist(Whole, Part, Before, Length, _).
sublist(Whole, Part, Before, Length, After) :-
    split(Whole, _, Before, Rest),
    split(Rest, Part, Length, Back),
    length(Back, After).

split(List, Front, Length, Back) :-
    (   integer(Length)
    ->  Length >= 0, length(Front, Length), append(Front, Back, List)
    ;   append(Front, Back, List), length(Front, Length)
    ).

%! subseq0(+List, ?Subsequence)
%! subseq1(+List, ?Subsequence)
%  Subsequence is List without some of its elements: for subseq1/2, without at least one.
%  ?- subseq1([a,b], Subsequence).
%  Subsequence = [b] ; Subsequence = [] ; Subsequence = [a]
subseq0(List, List).
subseq0(List, Subsequence) :- subseq1(List, Subsequence).

subseq1([_|Rest], Subsequence) :- subseq0(Rest, Subsequence).
subseq1([First|Rest], [First|Subsequence]) :- subseq1(Rest, Subsequence).

%! head(?List, ?Head)
%! tail(?List, ?Tail)
%! cons(?Head, ?Tail, ?List)
%! last(?Front, ?Last, ?List)
%! append(?Prefix, ?Tail1, ?List1, ?Tail2, ?List2)
%  Take a list apart, or put it together. In append/5, Prefix comes before each tail to give each list.
%  ?- last(Front, Last, [a,b,c]).
%  Front = [a,b], Last = c
head([Head|_], Head).
tail([_|Tail], Tail).
cons(Head, Tail, [Head|Tail]).
last(Front, Last, List) :- append(Front, [Last], List).

append([], Tail1, Tail1, Tail2, Tail2).
append([X|Prefix], Tail1, [X|List1], Tail2, [X|List2]) :- append(Prefix, Tail1, List1, Tail2, List2).

%! same_length(?List1, ?List2, ?Length)
%! shorter_list(?Short, ?Long)
%  Compare the lengths of two lists.
%  ?- same_length([a], _List, Length), shorter_list(_List, [a,b]).
%  Length = 1
same_length(List1, List2, Length) :-
    (   nonvar(Length)
    ->  length(List1, Length), length(List2, Length)
    ;   same_length(List1, List2), length(List1, Length)
    ).

shorter_list([], [_|_]).
shorter_list([_|Short], [_|Long]) :- shorter_list(Short, Long).

%! delete(+List, +Element, +Count, -Rest)
%  Rest is List without the first Count elements that unify with Element.
%  ?- delete([a,b,a,a], a, 2, Rest).
%  Rest = [b,a]
delete([], _, _, []).
delete([First|List], Element, Count, Rest) :-
    (   Count =< 0 -> Rest = [First|List]
    ;   First \= Element -> Rest = [First|Others], delete(List, Element, Count, Others)
    ;   Left is Count - 1, delete(List, Element, Left, Rest)
    ).

%! scanlist(:Goal, ?List, ?Start, ?End)
%! scanlist(:Goal, ?List1, ?List2, ?Start, ?End)
%! cumlist(:Goal, ?List, ?Start, ?Values)
%  As foldl/4,5. cumlist/4 gives each value after Start.
%  ?- cumlist(plus, [1,2,3], 0, Values).
%  Values = [1,3,6]
scanlist(Goal, List, Start, End) :- foldl(Goal, List, Start, End).
scanlist(Goal, List1, List2, Start, End) :- foldl(Goal, List1, List2, Start, End).
cumlist(Goal, List, Start, Values) :- scanl(Goal, List, Start, [_|Values]).

%! some(:Goal, ?List)
%! somechk(:Goal, ?List)
%  Goal holds for an element of List. somechk/2 succeeds only once.
%  ?- somechk(integer, [a,1,2]).
%  true
some(Goal, List) :- member(Element, List), call(Goal, Element).
somechk(Goal, List) :- some(Goal, List), !.

%! transpose(?Rows, ?Columns)
%  The lists of lists are each other's transposes.
%  ?- transpose([[a,b],[c,d]], Columns).
%  Columns = [[a,c],[b,d]]
transpose(Rows, Columns) :- ( is_list(Rows) -> columns(Rows, Columns) ; must_be(list, Columns), columns(Columns, Rows) ).

columns([], []).
columns([First|Rows], Columns) :-
    same_length(First, Columns),
    foldl(take_column, Columns, [First|Rows], Left),
    maplist(=([]), Left).

take_column(Column, Rows, Rests) :- maplist(cons, Column, Rests, Rows).
