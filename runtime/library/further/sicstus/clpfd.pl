% SICStus's spellings of finite domain constraints, in terms of library(clpfd).

:- module(sicstus_clpfd,
          [ op(760, yfx, #<=>), op(750, xfy, #=>), op(750, yfx, #<=),
            (#<=>)/2, (#=>)/2, (#<=)/2, (#\/)/2, (#/\)/2, (#\)/1, (#\)/2, (in)/2, all_different/2, all_distinct/2,
            assignment/2, count/4, domain/3, fd_max/2, fd_min/2, labeling/2, maximize/2, maximum/2, minimize/2,
            minimum/2, (table)/2
          ]).
:- use_module(library(clpfd), except([(#\/)/2, (#/\)/2, (#\)/1, (#\)/2, (in)/2, labeling/2])).
:- meta_predicate maximize(0, ?), minimize(0, ?).

%! domain(+Vars, +Min, +Max)
%! ?Var in +Range
%! fd_min(?Var, -Min)
%! fd_max(?Var, -Max)
%  State and give bounds. A range may also have `{1,3}`, `/\` and `\`.
%  ?- domain([X], 2, 5), X in {1,3,7}.
%  X = 3
domain(Xs, Min, Max) :- Xs ins Min..Max.
X in Range :- must_be(acyclic, Range), range(Range, Plain), clpfd:(X in Plain).
fd_min(X, Min) :- fd_inf(X, Min).
fd_max(X, Max) :- fd_sup(X, Max).

range(Range, Plain) :-
    (   var(Range) -> Plain = Range
    ;   Range = {Values}
    ->  comma_list(Values, List), must_be(list(integer), List), list_to_fdset(List, Set), fdset_to_range(Set, Plain)
    ;   Range = Left \/ Right -> range(Left, PlainLeft), range(Right, PlainRight), Plain = PlainLeft \/ PlainRight
    ;   Range = Left /\ Right -> set(Left, A), set(Right, B), fdset_intersection(A, B, Set), fdset_to_range(Set, Plain)
    ;   Range = \ Others -> set(Others, A), fdset_complement(A, Set), fdset_to_range(Set, Plain)
    ;   Plain = Range
    ).

set(Range, Set) :- range(Range, Plain), range_to_fdset(Plain, Set).

%! ?P #<=> ?Q
%! ?P #=> ?Q
%! ?P #<= ?Q
%  Equivalence and implication, which may also stand inside the other connectives.
%  ?- X #> 2 #<=> B, X = 3.
%  X = 3, B = 1
P #<=> Q :- post(P #<=> Q).
P #=> Q :- post(P #=> Q).
P #<= Q :- post(P #<= Q).
P #\/ Q :- post(P #\/ Q).
P #/\ Q :- post(P #/\ Q).
P #\ Q :- post(P #\ Q).
#\ P :- post(#\ P).

post(Formula) :- must_be(acyclic, Formula), respelled(Formula, Plain), clpfd:Plain.

respelled(Term, Plain) :-
    (   \+ compound(Term)
    ->  Plain = Term
    ;   Term = (X in Range)
    ->  range(Range, PlainRange), Plain = (X in PlainRange)
    ;   Term =.. [Name|Arguments],
        ( spelling(Name, Ours) -> true ; Ours = Name ),
        maplist(respelled, Arguments, PlainArguments),
        Plain =.. [Ours|PlainArguments]
    ).

spelling(#<=>, #<==>).
spelling(#=>, #==>).
spelling(#<=, #<==).
spelling(/, //).

% `/` divides integers. It is respelled only in clauses, so that the comparisons stay those that library(clpfd) compiles.
respelled_comparison(Goal, Plain) :-
    functor(Goal, Name, 2),
    memberchk(Name, [#=, #\=, #<, #>, #=<, #>=]),
    prolog_load_context(dialect, sicstus),
    respelled(Goal, Plain).

:- multifile system:goal_expansion/2.
system:goal_expansion(Goal, Plain) :- sicstus_clpfd:respelled_comparison(Goal, Plain).

%! labeling(+Options, +Vars)
%  As in library(clpfd), and with `first_fail`, `most_constrained`, `smallest`, `largest` and `all`. With
%  `minimize(Cost)` or `maximize(Gain)` it gives one best solution.
%  ?- domain([X,Y], 0, 3), X + Y #= 4, labeling([first_fail, maximize(X)], [X,Y]).
%  X = 3, Y = 1
labeling(Options, Xs) :-
    must_be(list(nonvar), Options),
    foldl(labeling_option, Options, Plain, []),
    (   ( memberchk(min(_), Plain) ; memberchk(max(_), Plain) )
    ->  once(clpfd:labeling(Plain, Xs))
    ;   clpfd:labeling(Plain, Xs)
    ).

labeling_option(Option) -->
    ( { memberchk(Option, [all, satisfy]) } -> [] ; { option_spelling(Option, Ours) } -> [Ours] ; [Option] ).

option_spelling(input_order, leftmost).
option_spelling(first_fail, ff).
option_spelling(most_constrained, ffc).
option_spelling(smallest, min).
option_spelling(largest, max).
option_spelling(minimize(Cost), min(Cost)).
option_spelling(maximize(Gain), max(Gain)).

%! minimize(:Goal, ?Cost)
%! maximize(:Goal, ?Gain)
%  Gives one best solution of Goal, which must bind Cost, by starting it again with ever tighter bounds.
%  ?- X in 2..5, maximize(indomain(X), X).
%  X = 5
minimize(Goal, Cost) :- optimum(Goal, Cost, #<).
maximize(Goal, Gain) :- optimum(Goal, Gain, #>).

optimum(Goal, Value, Better) :-
    first_value(Goal, Value, First),
    improved(Goal, Value, Better, First, Best),
    Value = Best,
    once(Goal).

improved(Goal, Value, Better, Known, Best) :-
    (   first_value(( call(Better, Value, Known), Goal ), Value, Next)
    ->  improved(Goal, Value, Better, Next, Best)
    ;   Best = Known
    ).

first_value(Goal, Value, First) :- findall(Value, ( once(Goal), must_be(integer, Value) ), [First]).

%! count(+Value, +Vars, +Comparison, ?Count)
%! minimum(?Min, +Vars)
%! maximum(?Max, +Vars)
%  Relate how many of Vars are Value to Count, and give the least and the greatest of Vars.
%  ?- count(1, [1,X,2], #=, 2), maximum(Max, [X,2]).
%  X = 1, Max = 2
count(Value, Xs, Comparison, Count) :-
    must_be(list, Xs),
    maplist(is_value(Value), Xs, Truths),
    sum(Truths, Comparison, Count).

is_value(Value, X, Truth) :- X #= Value #<==> Truth.

minimum(Min, Xs) :- extreme(min, Xs, Min).
maximum(Max, Xs) :- extreme(max, Xs, Max).

extreme(Function, Xs, Extreme) :-
    must_be(list, Xs),
    Xs = [First|Rest],
    foldl(applied(Function), Rest, First, Expression),
    Extreme #= Expression.

applied(Function, X, Y, Expression) :- Expression =.. [Function, X, Y].

%! all_different(+Vars, +Options)
%! all_distinct(+Vars, +Options)
%! table(+Tuples, +Relation)
%! assignment(+Vars, +Inverse)
%  The options `consistency(_)` and `on(_)` only tune the propagation, and have no effect. table/2 is tuples_in/2.
%  In assignment/2, the lists are permutations of 1 to N, and each other's inverses.
%  ?- assignment([2,3,1], Inverse).
%  Inverse = [3,1,2]
all_different(Xs, Options) :- require_tuning(Options), all_different(Xs).
all_distinct(Xs, Options) :- require_tuning(Options), all_distinct(Xs).
table(Tuples, Relation) :- tuples_in(Tuples, Relation).

require_tuning(Options) :-
    must_be(list(nonvar), Options),
    (   member(Option, Options), Option \= consistency(_), Option \= on(_)
    ->  domain_error(all_different_option, Option)
    ;   true
    ).

assignment(Xs, Inverse) :-
    ( is_list(Xs) -> true ; must_be(list, Inverse) ),
    once(same_length(Xs, Inverse)),
    all_distinct_places(Xs),
    all_distinct_places(Inverse),
    foldl(placed_in(Inverse), Xs, 1, _).

all_distinct_places(Xs) :- length(Xs, Count), domain(Xs, 1, Count), all_distinct(Xs).

placed_in(Inverse, X, Place, Next) :- element(X, Inverse, Place), Next is Place + 1.
