% Workers take the list first, and often its head apart from its tail, so that indexing on the first argument
% leaves no choice point at the last element.

:- module(lists,
          [ append/2, append/3, clumped/2, delete/3, flatten/2, intersection/3, is_set/1, last/2, list_to_set/2,
            max_list/2, max_member/2, max_member/3, member/2, min_list/2, min_member/2, min_member/3, nextto/3,
            nth0/3, nth0/4, nth1/3, nth1/4, numlist/3, permutation/2, prefix/2, proper_length/2, reverse/2,
            same_length/2, select/3, select/4, selectchk/3, selectchk/4, subseq/3, subset/2, subtract/3,
            sum_list/2, union/3
          ]).
:- meta_predicate max_member(2, -, +), min_member(2, -, +).

%! member(?Element, ?List)
%  Element occurs in List.
%  ?- member(X, [a,b]).
%  X = a ; X = b
member(X, [Head|Tail]) :- member_from(Tail, Head, X).

member_from(_, X, X).
member_from([Head|Tail], _, X) :- member_from(Tail, Head, X).

%! append(?Front, ?Back, ?List)
%  List is Front followed by Back.
%  ?- append([a], [b,c], L).
%  L = [a,b,c]
append([], List, List).
append([X|Front], Back, [X|List]) :- append(Front, Back, List).

%! append(+Lists, ?List)
%  List is all of Lists, one after another.
%  ?- append([[a],[],[b,c]], L).
%  L = [a,b,c]
append(Lists, List) :-
    require_list(Lists),
    concatenate(Lists, List).

concatenate([], []).
concatenate([Front|Lists], List) :-
    append(Front, Back, List),
    concatenate(Lists, Back).

require_list(List) :- ( is_list(List) -> true ; must_be(list, List) ).

%! prefix(?Front, ?List)
%  List starts with the elements of Front.
%  ?- prefix(P, [a]).
%  P = [] ; P = [a]
prefix(Front, List) :- append(Front, _, List).

%! select(?Element, ?List, ?Rest)
%  Rest is List without one occurrence of Element.
%  ?- select(X, [a,b], R).
%  X = a, R = [b] ; X = b, R = [a]
select(X, [Head|Tail], Rest) :- select_from(Tail, Head, X, Rest).

select_from(Tail, X, X, Tail).
select_from([Next|Tail], Head, X, [Head|Rest]) :- select_from(Tail, Next, X, Rest).

%! selectchk(?Element, +List, ?Rest)
%  Rest is List without the first element that unifies with Element.
%  ?- selectchk(a, [a,b,a], R).
%  R = [b,a]
selectchk(X, List, Rest) :- select(X, List, Rest0), !, Rest = Rest0.

%! select(?Old, ?OldList, ?New, ?NewList)
%  NewList is OldList with New in the place of one occurrence of Old.
%  ?- select(a, [a,b,a], x, L).
%  L = [x,b,a] ; L = [a,b,x]
select(Old, [Head|Tail], New, List) :- replace_from(Tail, Head, Old, New, List).

replace_from(Tail, Old, Old, New, [New|Tail]).
replace_from([Next|Tail], Head, Old, New, [Head|List]) :- replace_from(Tail, Next, Old, New, List).

%! selectchk(?Old, ?OldList, ?New, ?NewList)
%  The first solution of select/4.
%  ?- selectchk(a, [a,b,a], x, L).
%  L = [x,b,a]
selectchk(Old, OldList, New, NewList) :- select(Old, OldList, New, NewList), !.

%! nextto(?X, ?Y, ?List)
%  Y comes right after X in List.
%  ?- nextto(X, Y, [1,2,3]).
%  X = 1, Y = 2 ; X = 2, Y = 3
nextto(X, Y, [X,Y|_]).
nextto(X, Y, [_|Tail]) :- nextto(X, Y, Tail).

%! delete(+List, @Element, -Rest)
%  Rest is List without the elements that unify with Element.
%  ?- delete([a,b,a], a, R).
%  R = [b]
delete([], _, []).
delete([X|Xs], Element, Rest) :-
    (   X \= Element
    ->  Rest = [X|Rest1], delete(Xs, Element, Rest1)
    ;   delete(Xs, Element, Rest)
    ).

%! nth0(?Index, ?List, ?Element)
%! nth1(?Index, ?List, ?Element)
%  Element stands at Index in List, counting from 0 or from 1.
%  ?- nth0(1, [a,b,c], X), nth1(1, [a,b,c], Y).
%  X = b, Y = a
nth0(Index, List, X) :-
    (   integer(Index), Index >= 0
    ->  element_after(List, Index, X)
    ;   find_index(List, 0, Index, X)
    ).

nth1(Index, List, X) :-
    (   integer(Index), Index > 0
    ->  Skip is Index - 1, element_after(List, Skip, X)
    ;   find_index(List, 1, Index, X)
    ).

find_index(List, Base, Index, X) :-
    (   var(Index)
    ->  List = [Head|Tail], indexed_from(Tail, Head, Base, Index, X)
    ;   must_be(integer, Index), fail
    ).

element_after([Head|Tail], Skip, X) :-
    (   Skip > 0
    ->  Skip1 is Skip - 1, element_after(Tail, Skip1, X)
    ;   X = Head
    ).

indexed_from(_, X, Index, Index, X).
indexed_from([Head|Tail], _, Here, Index, X) :-
    Next is Here + 1,
    indexed_from(Tail, Head, Next, Index, X).

%! nth0(?Index, ?List, ?Element, ?Rest)
%! nth1(?Index, ?List, ?Element, ?Rest)
%  Element stands at Index in List, and Rest holds the other elements.
%  ?- nth0(1, L, x, [a,b]).
%  L = [a,x,b]
nth0(Index, List, X, Rest) :- nth(Index, 0, List, X, Rest).
nth1(Index, List, X, Rest) :- nth(Index, 1, List, X, Rest).

nth(Index, Base, List, X, Rest) :-
    (   integer(Index), Index >= Base
    ->  Skip is Index - Base, select_after(List, Skip, X, Rest)
    ;   var(Index)
    ->  select_indexed(List, Base, Index, X, Rest)
    ;   Base =:= 0
    ->  must_be(nonneg, Index)
    ;   must_be(positive_integer, Index)
    ).

select_after([Head|Tail], Skip, X, Rest) :-
    (   Skip > 0
    ->  Skip1 is Skip - 1, Rest = [Head|Rest1], select_after(Tail, Skip1, X, Rest1)
    ;   X = Head, Rest = Tail
    ).

select_indexed([X|Rest], Index, Index, X, Rest).
select_indexed([Head|Tail], Here, Index, X, [Head|Rest]) :-
    Next is Here + 1,
    select_indexed(Tail, Next, Index, X, Rest).

%! last(?List, ?Last)
%  Last is the final element of List.
%  ?- last([a,b], X).
%  X = b
last([Head|Tail], Last) :- last_from(Tail, Head, Last).

last_from([], Last, Last).
last_from([Head|Tail], _, Last) :- last_from(Tail, Head, Last).

%! proper_length(@List, -Length)
%  List is a complete list of Length elements.
%  ?- proper_length([a|_], N).
%  false
proper_length(List, Length) :- is_list(List), length(List, Count), Length = Count.

%! same_length(?List1, ?List2)
%  The two lists have equally many elements.
%  ?- same_length([a,b], L).
%  L = [_A,_B]
same_length(Xs, Ys) :- ( var(Xs) -> in_step(Ys, Xs) ; in_step(Xs, Ys) ).

in_step([], []).
in_step([_|Xs], [_|Ys]) :- in_step(Xs, Ys).

%! reverse(?List, ?Reversed)
%  Reversed has the elements of List in the opposite order.
%  ?- reverse([a,b,c], L).
%  L = [c,b,a]
reverse(List, Reversed) :-
    (   var(Reversed)
    ->  reverse_onto(List, [], Reversed)
    ;   same_length(List, Reversed), reverse_onto(List, [], Reversed)
    ).

reverse_onto([], Reversed, Reversed).
reverse_onto([X|Xs], Seen, Reversed) :- reverse_onto(Xs, [X|Seen], Reversed).

%! permutation(?List, ?Permutation)
%  Permutation has the elements of List in any order.
%  ?- permutation([1,2], P).
%  P = [1,2] ; P = [2,1]
permutation(Xs, Ys) :-
    (   is_list(Xs), var(Ys)
    ->  true
    ;   must_be(list_or_partial_list, Xs), must_be(list_or_partial_list, Ys)
    ),
    same_length(Xs, Ys),
    arrange(Xs, Ys).

arrange([], []).
arrange([Head|Tail], [Y|Ys]) :-
    select_from(Tail, Head, Y, Rest),
    arrange(Rest, Ys).

%! flatten(+Nested, -Flat)
%  Flat has the leaves of the lists within lists of Nested.
%  ?- flatten([a,[b,[c]],[]], L).
%  L = [a,b,c]
flatten(Nested, Flat) :- leaves(Nested, Leaves, []), Flat = Leaves.

leaves(Term, Leaves, Tail) :-
    (   var(Term)
    ->  Leaves = [Term|Tail]
    ;   Term = [First|Others]
    ->  leaves(First, Leaves, Middle), leaves(Others, Middle, Tail)
    ;   Term == []
    ->  Leaves = Tail
    ;   Leaves = [Term|Tail]
    ).

%! clumped(+Items, -Pairs)
%  Pairs has an Item-Count pair for each run of identical Items.
%  ?- clumped([a,a,b,a], P).
%  P = [a-2,b-1,a-1]
clumped([], []).
clumped([X|Xs], Pairs) :- count_run(Xs, X, 1, Pairs).

count_run([], Item, Count, [Item-Count]).
count_run([X|Xs], Item, Count, Pairs) :-
    (   X == Item
    ->  Count1 is Count + 1, count_run(Xs, Item, Count1, Pairs)
    ;   Pairs = [Item-Count|Pairs1], count_run(Xs, X, 1, Pairs1)
    ).

%! subseq(?List, ?Taken, ?Left)
%  List is an interleaving of Taken and Left.
%  % differs: added to SWI-Prolog after 9.0
%  ?- subseq([a,b,c], [a,c], Left).
%  Left = [b]
subseq([], [], []).
subseq([X|Xs], Taken, [X|Left]) :- subseq(Xs, Taken, Left).
subseq([X|Xs], [X|Taken], Left) :- subseq(Xs, Taken, Left).

%! max_member(-Max, +List)
%! min_member(-Min, +List)
%  The largest or smallest element of List in the standard order of terms.
%  ?- max_member(X, [1,f(a),b]).
%  X = f(a)
max_member(Max, [X|Xs]) :- require_list(Xs), largest_term(Xs, X, Max).
min_member(Min, [X|Xs]) :- require_list(Xs), smallest_term(Xs, X, Min).

largest_term([], Max, Max).
largest_term([X|Xs], Best, Max) :- ( X @> Best -> largest_term(Xs, X, Max) ; largest_term(Xs, Best, Max) ).

smallest_term([], Min, Min).
smallest_term([X|Xs], Best, Min) :- ( X @< Best -> smallest_term(Xs, X, Min) ; smallest_term(Xs, Best, Min) ).

%! max_member(:AtMost, -Max, +List)
%! min_member(:AtMost, -Min, +List)
%  The largest or smallest element of List, where AtMost compares two elements as `@=<` does.
%  ?- max_member(=<, X, [1,3.0,2]).
%  X = 3.0
max_member(AtMost, Max, [X|Xs]) :- require_list(Xs), foldl(larger(AtMost), Xs, X, Max).
min_member(AtMost, Min, [X|Xs]) :- require_list(Xs), foldl(smaller(AtMost), Xs, X, Min).

larger(AtMost, X, Best, Max) :- ( call(AtMost, X, Best) -> Max = Best ; Max = X ).
smaller(AtMost, X, Best, Min) :- ( call(AtMost, Best, X) -> Min = Best ; Min = X ).

%! sum_list(+Numbers, -Sum)
%  Sum is the total of Numbers.
%  ?- sum_list([1,2,3.5], S).
%  S = 6.5
sum_list(Numbers, Sum) :- ( var(Numbers) -> instantiation_error(Numbers) ; sum_from(Numbers, 0, Sum) ).

sum_from([], Sum, Sum).
sum_from([X|Xs], Sum0, Sum) :- Sum1 is Sum0 + X, sum_from(Xs, Sum1, Sum).

%! max_list(+Numbers, -Max)
%! min_list(+Numbers, -Min)
%  The largest or smallest of Numbers, which must not be empty.
%  ?- max_list([1,3,2], X).
%  X = 3
max_list([X|Xs], Max) :- require_list(Xs), max_from(Xs, X, Max).
min_list([X|Xs], Min) :- require_list(Xs), min_from(Xs, X, Min).

max_from([], Max, Max).
max_from([X|Xs], Max0, Max) :- Max1 is max(Max0, X), max_from(Xs, Max1, Max).

min_from([], Min, Min).
min_from([X|Xs], Min0, Min) :- Min1 is min(Min0, X), min_from(Xs, Min1, Min).

%! numlist(+Low, +High, -List)
%  List has the integers from Low to High, and the call fails if there are none.
%  ?- numlist(1, 3, L).
%  L = [1,2,3]
numlist(Low, High, List) :-
    (   integer(Low), integer(High)
    ->  Low =< High, count_up(Low, High, List)
    ;   must_be(integer, Low), must_be(integer, High)
    ).

count_up(Low, High, [Low|List]) :-
    (   Low < High
    ->  Next is Low + 1, count_up(Next, High, List)
    ;   List = []
    ).

%! is_set(@List)
%  List is a complete list in which no two elements are identical.
%  ?- is_set([a,b,a]).
%  false
is_set(List) :- is_list(List), sort(List, Set), in_step(List, Set).

%! list_to_set(+List, -Set)
%  Set is List with only the first of any identical elements.
%  ?- list_to_set([b,a,b], S).
%  S = [b,a]
list_to_set(List, Set) :-
    require_list(List),
    with_marks(List, Marked),
    sort(1, @<, Marked, Firsts),
    mark(Firsts),
    only_marked(Marked, Set).

with_marks([], []).
with_marks([X|Xs], [X-_|Marked]) :- with_marks(Xs, Marked).

mark([]).
mark([_-first|Marked]) :- mark(Marked).

only_marked([], []).
only_marked([X-Mark|Marked], Set) :-
    (   var(Mark)
    ->  only_marked(Marked, Set)
    ;   Set = [X|Set1], only_marked(Marked, Set1)
    ).

%! intersection(+List1, +List2, -Common)
%  Common has the elements of List1 that unify with one of List2.
%  ?- intersection([a,b,c], [c,a], L).
%  L = [a,c]
intersection(Xs, Ys, Common) :- require_list(Xs), present(Xs, Ys, Common).

present([], _, []).
present([X|Xs], Ys, Common) :-
    (   memberchk(X, Ys)
    ->  Common = [X|Common1], present(Xs, Ys, Common1)
    ;   present(Xs, Ys, Common)
    ).

%! union(+List1, +List2, -Union)
%  Union has the elements of List1 that unify with none of List2, and then List2.
%  ?- union([a,b], [b,c], L).
%  L = [a,b,c]
union(Xs, Ys, Union) :- require_list(Xs), absent_onto(Xs, Ys, Ys, Union).

%! subtract(+List, +Unwanted, -Rest)
%  Rest has the elements of List that unify with none of Unwanted.
%  ?- subtract([a,b,c], [b], L).
%  L = [a,c]
subtract(Xs, Unwanted, Rest) :- require_list(Xs), absent_onto(Xs, Unwanted, [], Rest).

absent_onto([], _, Tail, Tail).
absent_onto([X|Xs], Ys, Tail, Absent) :-
    (   memberchk(X, Ys)
    ->  absent_onto(Xs, Ys, Tail, Absent)
    ;   Absent = [X|Absent1], absent_onto(Xs, Ys, Tail, Absent1)
    ).

%! subset(+Part, +List)
%  Each element of Part unifies with one of List.
%  ?- subset([c,a], [a,b,c]).
%  true
subset(Xs, List) :- require_list(Xs), all_present(Xs, List).

all_present([], _).
all_present([X|Xs], List) :- memberchk(X, List), all_present(Xs, List).
