:- module(apply,
          [ convlist/3, exclude/3, foldl/4, foldl/5, foldl/6, foldl/7, include/3, maplist/2, maplist/3, maplist/4,
            maplist/5, maplist/6, maplist/7, partition/4, partition/5, scanl/4, scanl/5, scanl/6, scanl/7
          ]).
:- meta_predicate
    convlist(2, +, -), exclude(1, +, -), include(1, +, -), partition(1, +, -, -), partition(2, +, -, -, -),
    maplist(1, ?), maplist(2, ?, ?), maplist(3, ?, ?, ?), maplist(4, ?, ?, ?, ?), maplist(5, ?, ?, ?, ?, ?),
    maplist(6, ?, ?, ?, ?, ?, ?),
    foldl(3, +, +, -), foldl(4, +, ?, +, -), foldl(5, +, ?, ?, +, -), foldl(6, +, ?, ?, ?, +, -),
    scanl(3, +, +, -), scanl(4, +, ?, +, -), scanl(5, +, ?, ?, +, -), scanl(6, +, ?, ?, ?, +, -).

%! include(:Test, +List, -Passed)
%  Passed has the elements of List for which Test succeeds.
%  ?- include(integer, [1,a,2], L).
%  L = [1,2]
include(Test, List, Passed) :- passing(List, Test, Passed).

passing([], _, []).
passing([X|Xs], Test, Passed) :-
    ( call(Test, X) -> Passed = [X|Rest] ; Passed = Rest ),
    passing(Xs, Test, Rest).

%! exclude(:Test, +List, -Failed)
%  Failed has the elements of List for which Test fails.
%  ?- exclude(integer, [1,a,2], L).
%  L = [a]
exclude(Test, List, Failed) :- failing(List, Test, Failed).

failing([], _, []).
failing([X|Xs], Test, Failed) :-
    ( call(Test, X) -> Failed = Rest ; Failed = [X|Rest] ),
    failing(Xs, Test, Rest).

%! partition(:Test, +List, -Passed, -Failed)
%  Splits List by whether Test succeeds for an element.
%  ?- partition(integer, [1,a,2], I, O).
%  I = [1,2], O = [a]
partition(Test, List, Passed, Failed) :- split(List, Test, Passed, Failed).

split([], _, [], []).
split([X|Xs], Test, Passed, Failed) :-
    (   call(Test, X)
    ->  Passed = [X|Rest], split(Xs, Test, Rest, Failed)
    ;   Failed = [X|Rest], split(Xs, Test, Passed, Rest)
    ).

%! partition(:Compare, +List, -Less, -Equal, -Greater)
%  Splits List by whether Compare gives `<`, `=` or `>` for an element.
%  ?- partition([_X,_O]>>compare(_O,_X,2), [3,2,1], L, E, G).
%  L = [1], E = [2], G = [3]
partition(Compare, List, Less, Equal, Greater) :- split(List, Compare, Less, Equal, Greater).

split([], _, [], [], []).
split([X|Xs], Compare, Less, Equal, Greater) :-
    call(Compare, X, Order),
    (   Order == (<)
    ->  Less = [X|Rest], split(Xs, Compare, Rest, Equal, Greater)
    ;   Order == (=)
    ->  Equal = [X|Rest], split(Xs, Compare, Less, Rest, Greater)
    ;   Order == (>)
    ->  Greater = [X|Rest], split(Xs, Compare, Less, Equal, Rest)
    ;   must_be(oneof([<,=,>]), Order)
    ).

%! convlist(:Goal, +List, -Results)
%  Results has what Goal gives for each element of List for which it succeeds.
%  ?- convlist(succ, [0,4], L).
%  L = [1,5]
convlist(Goal, List, Results) :- convert(List, Goal, Results).

convert([], _, []).
convert([X|Xs], Goal, Results) :-
    ( call(Goal, X, Y) -> Results = [Y|Rest] ; Results = Rest ),
    convert(Xs, Goal, Rest).

%! maplist(:Goal, ?List1)
%! maplist(:Goal, ?List1, ?List2)
%! maplist(:Goal, ?List1, ?List2, ?List3)
%! maplist(:Goal, ?List1, ?List2, ?List3, ?List4)
%! maplist(:Goal, ?List1, ?List2, ?List3, ?List4, ?List5)
%! maplist(:Goal, ?List1, ?List2, ?List3, ?List4, ?List5, ?List6)
%  Goal holds for the first elements of the lists, for their second elements, and so on.
%  ?- maplist(plus, [1,2], [10,20], L).
%  L = [11,22]
maplist(Goal, As) :- map(As, Goal).
maplist(Goal, As, Bs) :- ( var(As), nonvar(Bs) -> map_back(Bs, As, Goal) ; map(As, Bs, Goal) ).
maplist(Goal, As, Bs, Cs) :- map(As, Bs, Cs, Goal).
maplist(Goal, As, Bs, Cs, Ds) :- map(As, Bs, Cs, Ds, Goal).
maplist(Goal, As, Bs, Cs, Ds, Es) :- map(As, Bs, Cs, Ds, Es, Goal).
maplist(Goal, As, Bs, Cs, Ds, Es, Fs) :- map(As, Bs, Cs, Ds, Es, Fs, Goal).

map([], _).
map([A|As], Goal) :-
    call(Goal, A),
    map(As, Goal).

map([], [], _).
map([A|As], [B|Bs], Goal) :-
    call(Goal, A, B),
    map(As, Bs, Goal).

map([], [], [], _).
map([A|As], [B|Bs], [C|Cs], Goal) :-
    call(Goal, A, B, C),
    map(As, Bs, Cs, Goal).

map([], [], [], [], _).
map([A|As], [B|Bs], [C|Cs], [D|Ds], Goal) :-
    call(Goal, A, B, C, D),
    map(As, Bs, Cs, Ds, Goal).

map([], [], [], [], [], _).
map([A|As], [B|Bs], [C|Cs], [D|Ds], [E|Es], Goal) :-
    call(Goal, A, B, C, D, E),
    map(As, Bs, Cs, Ds, Es, Goal).

map([], [], [], [], [], [], _).
map([A|As], [B|Bs], [C|Cs], [D|Ds], [E|Es], [F|Fs], Goal) :-
    call(Goal, A, B, C, D, E, F),
    map(As, Bs, Cs, Ds, Es, Fs, Goal).

% Indexes on the second list, for when only that one is known.
map_back([], [], _).
map_back([B|Bs], [A|As], Goal) :-
    call(Goal, A, B),
    map_back(Bs, As, Goal).

%! foldl(:Goal, +List1, +Start, -End)
%! foldl(:Goal, +List1, ?List2, +Start, -End)
%! foldl(:Goal, +List1, ?List2, ?List3, +Start, -End)
%! foldl(:Goal, +List1, ?List2, ?List3, ?List4, +Start, -End)
%  Goal takes an element of each list and a state to the next state, from Start to End.
%  ?- foldl(plus, [1,2,3], 0, Sum).
%  Sum = 6
foldl(Goal, As, Start, End) :- fold(As, Goal, Start, End).
foldl(Goal, As, Bs, Start, End) :- fold(As, Bs, Goal, Start, End).
foldl(Goal, As, Bs, Cs, Start, End) :- fold(As, Bs, Cs, Goal, Start, End).
foldl(Goal, As, Bs, Cs, Ds, Start, End) :- fold(As, Bs, Cs, Ds, Goal, Start, End).

fold([], _, End, End).
fold([A|As], Goal, State, End) :-
    call(Goal, A, State, Next),
    fold(As, Goal, Next, End).

fold([], [], _, End, End).
fold([A|As], [B|Bs], Goal, State, End) :-
    call(Goal, A, B, State, Next),
    fold(As, Bs, Goal, Next, End).

fold([], [], [], _, End, End).
fold([A|As], [B|Bs], [C|Cs], Goal, State, End) :-
    call(Goal, A, B, C, State, Next),
    fold(As, Bs, Cs, Goal, Next, End).

fold([], [], [], [], _, End, End).
fold([A|As], [B|Bs], [C|Cs], [D|Ds], Goal, State, End) :-
    call(Goal, A, B, C, D, State, Next),
    fold(As, Bs, Cs, Ds, Goal, Next, End).

%! scanl(:Goal, +List1, +Start, -States)
%! scanl(:Goal, +List1, ?List2, +Start, -States)
%! scanl(:Goal, +List1, ?List2, ?List3, +Start, -States)
%! scanl(:Goal, +List1, ?List2, ?List3, ?List4, +Start, -States)
%  States has Start and every later state of the same fold by foldl.
%  ?- scanl(plus, [1,2,3], 0, Sums).
%  Sums = [0,1,3,6]
scanl(Goal, As, Start, [Start|States]) :- scan(As, Goal, Start, States).
scanl(Goal, As, Bs, Start, [Start|States]) :- scan(As, Bs, Goal, Start, States).
scanl(Goal, As, Bs, Cs, Start, [Start|States]) :- scan(As, Bs, Cs, Goal, Start, States).
scanl(Goal, As, Bs, Cs, Ds, Start, [Start|States]) :- scan(As, Bs, Cs, Ds, Goal, Start, States).

scan([], _, _, []).
scan([A|As], Goal, State, [Next|States]) :-
    call(Goal, A, State, Next),
    scan(As, Goal, Next, States).

scan([], [], _, _, []).
scan([A|As], [B|Bs], Goal, State, [Next|States]) :-
    call(Goal, A, B, State, Next),
    scan(As, Bs, Goal, Next, States).

scan([], [], [], _, _, []).
scan([A|As], [B|Bs], [C|Cs], Goal, State, [Next|States]) :-
    call(Goal, A, B, C, State, Next),
    scan(As, Bs, Cs, Goal, Next, States).

scan([], [], [], [], _, _, []).
scan([A|As], [B|Bs], [C|Cs], [D|Ds], Goal, State, [Next|States]) :-
    call(Goal, A, B, C, D, State, Next),
    scan(As, Bs, Cs, Ds, Goal, Next, States).
