:- module(random,
          [ maybe/0, maybe/1, maybe/2, random/1, random/3, random_between/3, random_member/2, random_numlist/4,
            random_perm2/4, random_permutation/2, random_select/3, random_subseq/3, randseq/3, randset/3,
            getrand/1, setrand/1
          ]).

%! getrand(-State)
%! setrand(+State)
%  Gives the state of the generator, or goes back to it. The state rand(A, B, C), of three integers, is a seed.
%  ?- getrand(_State), random(_X), setrand(_State), random(_X).
%  true
getrand(State) :- random_property(state(State)).
setrand(State) :-
    (   nonvar(State), State = rand(A, B, C)
    ->  Seed is A << 30 + B << 15 + C, set_random(seed(Seed))
    ;   set_random(state(State))
    ).

%! random(-Float)
%  Float lies strictly between 0 and 1.
%  ?- random(_X), _X > 0, _X < 1.
%  true
random(Float) :- Float is random_float.

%! random_between(+Low, +High, -Integer)
%  Integer lies from Low to High, both included.
%  ?- random_between(3, 3, X).
%  X = 3
random_between(Low, High, Integer) :-
    (   integer(Low), integer(High)
    ->  Low =< High, Integer is Low + random(High - Low + 1)
    ;   must_be(integer, Low), must_be(integer, High)
    ).

%! random(+Low, +High, -Number)
%  Number lies from Low to just below High, and is an integer if both of them are.
%  ?- random(3, 4, X).
%  X = 3
random(Low, High, Number) :-
    (   integer(Low), integer(High)
    ->  Number is Low + random(High - Low)
    ;   must_be(number, Low), must_be(number, High), Number is Low + (High - Low) * random_float
    ).

%! maybe
%! maybe(+Probability)
%! maybe(+K, +N)
%  Succeeds half of the time, with Probability, or K times in N.
%  ?- maybe(1.0).
%  true
maybe :- random(2) =:= 0.
maybe(Probability) :- must_be(between(0.0, 1.0), Probability), random_float < Probability.
maybe(K, N) :-
    must_be(nonneg, K),
    must_be(nonneg, N),
    ( K =< N -> random(N) < K ; domain_error(not_less_than_zero, N - K) ).

%! random_member(-Element, +List)
%  Element is any one element of List.
%  ?- random_member(X, [a,a]).
%  X = a
random_member(X, List) :- random_index(List, 0, Index), nth0(Index, List, X).

%! random_select(?Element, ?List, ?Rest)
%  Takes Element from a random place in List, or puts it at a random place in Rest.
%  ?- random_select(X, [a], R).
%  X = a, R = []
random_select(X, List, Rest) :-
    ( is_list(Rest), \+ is_list(List) -> random_index(Rest, 1, Index) ; random_index(List, 0, Index) ),
    nth0(Index, List, X, Rest).

random_index(List, Extra, Index) :-
    must_be(list, List),
    length(List, Length),
    Length + Extra > 0,
    Index is random(Length + Extra).

%! random_permutation(?List, ?Shuffled)
%  Shuffled has the elements of List in a random order.
%  ?- random_permutation([c,a,b], _P), msort(_P, L).
%  L = [a,b,c]
random_permutation(List, Shuffled) :-
    (   is_list(Shuffled), \+ is_list(List)
    ->  shuffle(Shuffled, List)
    ;   must_be(list, List), shuffle(List, Shuffled)
    ).

shuffle(List, Shuffled) :-
    random_keys(List, Pairs),
    keysort(Pairs, Sorted),
    pairs_values(Sorted, Shuffled).

random_keys([], []).
random_keys([X|Xs], [Key-X|Pairs]) :- Key is random_float, random_keys(Xs, Pairs).

%! random_perm2(?A, ?B, ?X, ?Y)
%  X and Y are A and B in a random order.
%  ?- random_perm2(1, 2, _X, _Y), Sum is _X + _Y.
%  Sum = 3
random_perm2(A, B, X, Y) :- ( maybe -> X = A, Y = B ; X = B, Y = A ).

%! random_subseq(+List, -Taken, -Left)
%  Each element of List goes to Taken or to Left with equal chance.
%  ?- random_subseq([a], _T, _L), append(_T, _L, All).
%  All = [a]
random_subseq(List, Taken, Left) :- must_be(list, List), partition(by_chance(0.5), List, Taken, Left).

by_chance(Probability, _) :- random_float < Probability.

%! random_numlist(+Probability, +Low, +High, -List)
%  List has each integer from Low to High with Probability.
%  ?- random_numlist(1.0, 1, 3, L).
%  L = [1,2,3]
random_numlist(Probability, Low, High, List) :- findall(X, (between(Low, High, X), maybe(Probability)), List).

%! randset(+Count, +Max, -Set)
%! randseq(+Count, +Max, -List)
%  Count different integers from 1 to Max, in ascending or in random order.
%  ?- randset(3, 3, S).
%  S = [1,2,3]
randset(Count, Max, Set) :-
    must_be(nonneg, Count),
    Count =< Max,
    First is Max - Count + 1,
    empty_assoc(None),
    sample(First, Max, None, Chosen),
    assoc_to_keys(Chosen, Set).

randseq(Count, Max, List) :- randset(Count, Max, Set), shuffle(Set, List).

% Floyd's sampling: one draw for each element, however dense the set is.
sample(Top, Max, Chosen0, Chosen) :-
    (   Top > Max
    ->  Chosen = Chosen0
    ;   Drawn is random(Top) + 1,
        ( get_assoc(Drawn, Chosen0, _) -> New = Top ; New = Drawn ),
        put_assoc(New, Chosen0, true, Chosen1),
        Next is Top + 1,
        sample(Next, Max, Chosen1, Chosen)
    ).
