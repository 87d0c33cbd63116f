% Constraints over whole lists.

% A global constraint shows among the residual goals as it was stated, however many propagators do its work.
state_global(Goal, Xs) :-
    require_integers(Xs),
    event_slot(value, Slot),
    watch(Xs, Slot, p(idle, cheap, stated(Goal))).

%! element(?Index, +Vars, ?Element)
%  Element is at position Index of Vars, counting from 1.
%  ?- element(I, [10,20,30], X), X #> 25.
%  I = 3, X = 30
element(Index, Xs, X) :-
    require_list(Xs),
    require_integers([Index, X|Xs]),
    settle(post(selection(Index, Xs, X), [Index, X|Xs], domain)).

selection(Index, Xs, X, P) -->
    (   { integer(Index) }
    ->  { Index > 0, nth1(Index, Xs, Y) },
        retire(P),
        equate(X, Y)
    ;   { domain(Index, Indexes), domain(X, Domain),
          candidates(Xs, 1, Indexes, Domain, Positions, Intervals),
          union_of(Positions, ForIndex),
          union_of(Intervals, ForX)
        },
        restrict(Index, ForIndex),
        restrict(X, ForX)
    ).

candidates([], _, _, _, [], []).
candidates([X|Xs], Position, Indexes, Wanted, Positions, Intervals) :-
    (   contains(Indexes, Position), domain(X, Domain), overlap(Domain, Wanted)
    ->  Positions = [Position-Position|MorePositions],
        append(Domain, MoreIntervals, Intervals)
    ;   Positions = MorePositions,
        Intervals = MoreIntervals
    ),
    Next is Position + 1,
    candidates(Xs, Next, Indexes, Wanted, MorePositions, MoreIntervals).

%! tuples_in(+Tuples, +Relation)
%  Each list of Tuples is one of the lists of integers in Relation.
%  ?- tuples_in([[X,Y]], [[1,2],[2,3],[3,1]]), X #> Y.
%  X = 3, Y = 1
tuples_in(Tuples, Relation) :-
    require_list(Tuples),
    must_be(list(list(integer)), Relation),
    maplist(tuple_in(Relation), Tuples).

tuple_in(Relation, Tuple) :- require_integers(Tuple), settle(post(rows(Tuple, Relation), Tuple, domain)).

rows(Tuple, Rows0, P) -->
    { maplist(domain, Tuple, Domains), fitting_rows(Rows0, Domains, Rows), Rows = [_|Others] },
    ( { Others == [] } -> retire(P) ; { arg(3, P, Constraint), setarg(2, Constraint, Rows) } ),
    restrict_columns(Tuple, Rows).

fitting_rows([], _, []).
fitting_rows([Row|Rows], Domains, Fitting) :-
    ( fits(Domains, Row) -> Fitting = [Row|Rest] ; Fitting = Rest ),
    fitting_rows(Rows, Domains, Rest).

fits([], []).
fits([Domain|Domains], [N|Row]) :- contains(Domain, N), fits(Domains, Row).

restrict_columns([], _) --> [].
restrict_columns([X|Xs], Rows) -->
    { heads_and_tails(Rows, Column, Rests) },
    { values_domain(Column, Domain) },
    restrict(X, Domain),
    restrict_columns(Xs, Rests).

%! global_cardinality(+Vars, +Pairs)
%! global_cardinality(+Vars, +Pairs, +Options)
%  Each of Vars is a key of Pairs, and Count of them are Key for each Key-Count. With the option cost(Cost, Matrix),
%  which has a row for each variable and a column for each key, Cost is the sum of the entries chosen.
%  ?- global_cardinality([1,X,Y], [1-1,3-N]).
%  X = 3, Y = 3, N = 2
global_cardinality(Xs, Pairs) :- global_cardinality(Xs, Pairs, []).

global_cardinality(Xs, Pairs, Options) :-
    require_integers(Xs),
    require_list(Pairs),
    require_list(Options),
    maplist(key_and_count, Pairs, Keys, Counts),
    ( is_set(Keys) -> true ; domain_error(gcc_unique_key_pairs, Pairs) ),
    append(Xs, Counts, All),
    state_global(global_cardinality(Xs, Pairs), All),
    values_domain(Keys, Domain),
    settle(restrict_all(Xs, Domain)),
    maplist(count_key(Xs), Keys, Counts),
    length(Xs, Length),
    sum(Counts, #=, Length),
    (   memberchk(cost(Cost, Matrix), Options)
    ->  must_be(list(list(integer)), Matrix),
        maplist(entry_cost(Keys), Xs, Matrix, Costs),
        sum(Costs, #=, Cost)
    ;   true
    ).

key_and_count(Pair, Key, Count) :- ( Pair = Key-Count -> must_be(integer, Key) ; domain_error(gcc_pair, Pair) ).

count_key(Xs, Key, Count) :- settle(post(occurrences(Xs, Key, Count), [Count|Xs], domain)).

entry_cost(Keys, X, Row, Cost) :- element(Column, Keys, X), element(Column, Row, Cost).

occurrences(Xs, Key, Count, P) -->
    { tally(Xs, Key, Open, 0, Sure), length(Open, Unsure), Most is Sure + Unsure },
    within(Count, Sure, Most),
    (   { Count == Sure }
    ->  retire(P), { complement([Key-Key], Others) }, restrict_all(Open, Others)
    ;   { Count == Most }
    ->  retire(P), restrict_all(Open, [Key-Key])
    ;   []
    ).

% How many are Key, and which may yet be.
tally([], _, [], Sure, Sure).
tally([X|Xs], Key, Open, Sure0, Sure) :-
    ( X == Key -> Sure1 is Sure0 + 1 ; Sure1 = Sure0 ),
    ( var(X), domain(X, Domain), contains(Domain, Key) -> Open = [X|Rest] ; Open = Rest ),
    tally(Xs, Key, Rest, Sure1, Sure).

%! circuit(+Vars)
%  Going from each position of Vars to the position that is its value makes one round through them all.
%  ?- circuit([2,X,Y]).
%  X = 3, Y = 1
circuit(Xs) :-
    state_global(circuit(Xs), Xs),
    length(Xs, Length),
    Xs ins 1..Length,
    Successors =.. [successors|Xs],
    settle(post(tour(Successors, Length), Xs, value)),
    settle(post_distinct(Xs)).

tour(0, _, _) --> !.
tour(Start, Successors, Length) -->
    follow(Start, Start, Successors, Length),
    { Previous is Start - 1 },
    tour(Previous, Successors, Length).

% The path from Start may return there only with the last of the steps that are left.
follow(Node, Start, Successors, Left, Q0, Q) :-
    arg(Node, Successors, Next),
    (   Left =:= 1
    ->  assign(Next, Start, Q0, Q)
    ;   integer(Next)
    ->  Next =\= Start, Next > 0, Fewer is Left - 1,
        follow(Next, Start, Successors, Fewer, Q0, Q)
    ;   forbid(Next, Start, Q0, Q)
    ).

%! lex_chain(+Lists)
%  Lists, all of one length, are in lexicographic order; neighbours may be equal.
%  ?- X in 0..1, lex_chain([[0,5],[X,4]]).
%  X = 1
lex_chain(Lists) :-
    require_list(Lists),
    maplist(require_integers, Lists),
    neighbours(Lists, lexically_ordered).

lexically_ordered(Xs, Ys) :-
    same_length(Xs, Ys),
    append(Xs, Ys, All),
    settle(post(lexical(Xs, Ys), All, bounds)).

lexical([], [], P) --> retire(P).
lexical([X|Xs], [Y|Ys], P) -->
    (   { X == Y }
    ->  lexical(Xs, Ys, P)
    ;   { bounds(X, MinX, MaxX), bounds(Y, MinY, MaxY) },
        (   { MaxX < MinY }
        ->  retire(P)
        ;   { surely_after(Xs, Ys) }
        ->  retire(P), post_linear(le, [X-1, Y - -1], -1)
        ;   at_most(X, MaxY), at_least(Y, MinX)
        )
    ).

surely_after([X|Xs], [Y|Ys]) :-
    bounds(X, Min, _),
    bounds(Y, _, Max),
    ( Min > Max -> true ; Min =:= Max, surely_after(Xs, Ys) ).
