% all_distinct/1 leaves only values that are part of some solution. It matches each variable to a value of its own,
% along augmenting paths. From a variable it then collects the values of its domain, the values of the variables
% that those are matched to, and so on. If all of them are matched, the variables met need them all (a Hall set), and
% every other variable loses them.
%
% Sets of values are the bits of an integer. A domain with as many values as there are variables is in no Hall set
% that matters, so it stays out of the matching, and may be infinite.

%! all_different(+Vars)
%  No two of Vars are equal. A value is taken from the other domains once a variable has it.
%  ?- [X,Y] ins 1..2, all_different([X,Y]), X = 1.
%  X = 1, Y = 2
all_different(Xs) :-
    state_global(all_different(Xs), Xs),
    settle(post_unique(Xs, Xs)).

%! all_distinct(+Vars)
%  As all_different/1, but takes away every value that is in no solution of this constraint.
%  ?- [_X,_Y] ins 1..2, Z in 1..3, all_distinct([_X,_Y,Z]).
%  Z = 3
all_distinct(Xs) :-
    state_global(all_distinct(Xs), Xs),
    settle(post_distinct(Xs)).

post_distinct(Xs) --> post_unique(Xs, Xs), post(matching(Xs), Xs, domain, costly).

post_unique([], _) --> [].
post_unique([X|Rest], Xs) --> post(unique(X, Xs), [X], value), post_unique(Rest, Xs).

% X occurs once in the list, and if it is an integer the others cannot become it.
unique([], _, _, Q, Q).
unique([Y|Ys], X, Seen, Q0, Q) :-
    (   Y == X -> Seen == unseen, unique(Ys, X, seen, Q0, Q)
    ;   var(Y), integer(X) -> forbid(Y, X, Q0, Q1), unique(Ys, X, Seen, Q1, Q)
    ;   unique(Ys, X, Seen, Q0, Q)
    ).

% Being costly, this runs when the values of fixed variables have left the other domains. One run does all there is
% to do, so it counts as queued meanwhile.
matching(Xs, P, Q0, Q) :-
    unfixed(Xs, Open, 0, Count),
    split_by_size(Open, Count, Nodes, Large),
    (   Nodes == []
    ->  Q = Q0
    ;   numbering(Nodes, Values),
        match_all(Nodes, Values, Nodes, 0, Matched),
        setarg(1, P, queued),
        prune_hall_sets(Nodes, Nodes, Large, Matched, Q0, Q),
        setarg(1, P, idle)
    ).

unfixed([], [], Count, Count).
unfixed([X|Xs], Open, Count0, Count) :-
    (   integer(X)
    ->  unfixed(Xs, Open, Count0, Count)
    ;   Open = [X|Rest],
        Count1 is Count0 + 1,
        unfixed(Xs, Rest, Count1, Count)
    ).

% node(X, Domain, Bits, Match), where Match is one of Bits, or 0.
split_by_size([], _, [], []).
split_by_size([X|Xs], Count, Nodes, Large) :-
    domain(X, Domain),
    size(Domain, Size),
    (   Size < Count
    ->  Nodes = [node(X, Domain, _, 0)|Rest], split_by_size(Xs, Count, Rest, Large)
    ;   Large = [X|Rest], split_by_size(Xs, Count, Nodes, Rest)
    ).

% The values that get a bit each, in order: all between the extremes if those are close.
numbering(Nodes, Values) :-
    Nodes = [node(_, [First-_|_], _, _)|_],
    span(Nodes, First, First, Min, Max),
    ( Max - Min < 30 -> Values = [Min-Max] ; values_among(Nodes, -1, Values) ).

span([], Min, Max, Min, Max).
span([node(_, Domain, _, _)|Nodes], Min0, Max0, Min, Max) :-
    extremes(Domain, Low, High),
    Min1 is min(Min0, Low),
    Max1 is max(Max0, High),
    span(Nodes, Min1, Max1, Min, Max).

% The union of the domains of the nodes that are not matched outside Set.
values_among(Nodes, Set, Values) :- foldl(add_values(Set), Nodes, [], Intervals), union_of(Intervals, Values).

add_values(Set, node(_, Domain, _, Match), Rest, Intervals) :-
    ( Match /\ Set =:= Match -> append(Domain, Rest, Intervals) ; Intervals = Rest ).

bits([], _, _, Bits, Bits).
bits([Low-High|Intervals], Values, Base, Bits0, Bits) :-
    Values = [From-To|Later],
    (   Low > To
    ->  Next is Base + To - From + 1,
        bits([Low-High|Intervals], Later, Next, Bits0, Bits)
    ;   Bits1 is Bits0 \/ ((2 << (High - Low)) - 1) << (Base + Low - From),
        bits(Intervals, Values, Base, Bits1, Bits)
    ).

match_all([], _, _, Matched, Matched).
match_all([Node|Rest], Values, Nodes, Matched0, Matched) :-
    Node = node(_, Domain, Bits, _),
    bits(Domain, Values, 0, 0, Bits),
    augment(Node, Nodes, Matched0, 0, _, Taken),
    Taken =\= 0,
    Matched1 is Matched0 \/ Taken,
    match_all(Rest, Values, Nodes, Matched1, Matched).

% Finds another value for Node. Taken is the free value at the end of the path, or 0 if there is no path.
augment(Node, Nodes, Matched, Seen0, Seen, Taken) :-
    Node = node(_, _, Bits, _),
    Free is Bits /\ \ Matched,
    (   Free =\= 0
    ->  Taken is Free /\ -Free,
        setarg(4, Node, Taken),
        Seen = Seen0
    ;   Wanted is Bits /\ \ Seen0,
        Seen1 is Seen0 \/ Bits,
        displace(Nodes, Wanted, Node, Nodes, Matched, Seen1, Seen, Taken)
    ).

displace([], _, _, _, _, Seen, Seen, 0).
displace([Owner|Owners], Wanted, Node, Nodes, Matched, Seen0, Seen, Taken) :-
    Owner = node(_, _, _, Match),
    ( Match /\ Wanted =:= 0 -> Found = 0, Seen1 = Seen0 ; augment(Owner, Nodes, Matched, Seen0, Seen1, Found) ),
    (   Found == 0
    ->  displace(Owners, Wanted, Node, Nodes, Matched, Seen1, Seen, Taken)
    ;   setarg(4, Node, Match),
        Seen = Seen1,
        Taken = Found
    ).

prune_hall_sets([], _, _, _, Q, Q).
prune_hall_sets([node(_, _, Bits, _)|Rest], Nodes, Large, Matched, Q0, Q) :-
    (   hall_set(Nodes, Matched, Bits, Set),
        rivals(Nodes, Set, Large, Rivals),
        Rivals \== []
    ->  values_among(Nodes, Set, Values),
        complement(Values, Others),
        restrict_all(Rivals, Others, Q0, Q1)
    ;   Q1 = Q0
    ),
    prune_hall_sets(Rest, Nodes, Large, Matched, Q1, Q).

hall_set(Nodes, Matched, Set0, Set) :-
    Set0 /\ \ Matched =:= 0,
    widen(Nodes, Set0, Set1),
    ( Set1 =:= Set0 -> Set = Set1 ; hall_set(Nodes, Matched, Set1, Set) ).

widen([], Set, Set).
widen([node(_, _, Bits, Match)|Nodes], Set0, Set) :-
    ( Match /\ Set0 =:= 0 -> widen(Nodes, Set0, Set) ; Set1 is Set0 \/ Bits, widen(Nodes, Set1, Set) ).

rivals([], _, Large, Large).
rivals([node(X, _, Bits, Match)|Nodes], Set, Large, Rivals) :-
    ( Match /\ Set =:= 0, Bits /\ Set =\= 0 -> Rivals = [X|Rest] ; Rivals = Rest ),
    rivals(Nodes, Set, Large, Rest).
