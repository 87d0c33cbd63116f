% Constraints over the integers.
%
% A constrained variable has a domain and the propagators that watch it. A propagator takes values that cannot be
% part of a solution out of the domains of its variables, which wakes other propagators, until nothing changes. It
% may leave too much, but always fails once its variables have values that break it; labeling does the rest.

:- module(clpfd,
          [ op(760, yfx, #<==>), op(750, xfy, #==>), op(750, yfx, #<==), op(740, yfx, #\/), op(730, yfx, #\),
            op(720, yfx, #/\), op(710, fy, #\), op(700, xfx, #>), op(700, xfx, #<), op(700, xfx, #>=),
            op(700, xfx, #=<), op(700, xfx, #=), op(700, xfx, #\=), op(700, xfx, in), op(700, xfx, ins),
            op(700, xfx, in_set), op(450, xfx, ..),
            (#=)/2, (#\=)/2, (#<)/2, (#>)/2, (#=<)/2, (#>=)/2, (in)/2, (ins)/2,
            (#\)/1, (#\)/2, (#/\)/2, (#\/)/2, (#==>)/2, (#<==)/2, (#<==>)/2,
            all_different/1, all_distinct/1, automaton/3, chain/2, circuit/1, cumulative/1, cumulative/2, disjoint2/1,
            element/3, fd_degree/2, fd_dom/2, fd_inf/2, fd_size/2, fd_sup/2, fd_var/1, global_cardinality/2,
            global_cardinality/3, indomain/1, label/1, labeling/2, lex_chain/1, scalar_product/4, serialized/2, sum/3,
            transpose/2, tuples_in/2, zcompare/3, automaton/8,
            (in_set)/2, empty_fdset/1, empty_interval/2, fd_set/2, fdset_add_element/3, fdset_complement/2,
            fdset_del_element/3, fdset_disjoint/2, fdset_eq/2, fdset_intersect/2, fdset_intersection/3,
            fdset_interval/3, fdset_max/2, fdset_member/2, fdset_min/2, fdset_parts/4, fdset_singleton/2, fdset_size/2,
            fdset_subset/2, fdset_subtract/3, fdset_to_list/2, fdset_to_range/2, fdset_union/2, fdset_union/3,
            is_fdset/1, list_to_fdset/2, range_to_fdset/2
          ]).

:- include(clpfd/domains).
:- include(clpfd/store).
:- include(clpfd/queue).
:- include(clpfd/expressions).
:- include(clpfd/linear).
:- include(clpfd/nonlinear).
:- include(clpfd/reification).
:- include(clpfd/distinct).
:- include(clpfd/globals).
:- include(clpfd/automata).
:- include(clpfd/scheduling).
:- include(clpfd/sets).
:- include(clpfd/labeling).
:- include(clpfd/custom).
:- include(clpfd/monotonic).
:- include(clpfd/residuals).
:- include(clpfd/expansion).

%! #=(?Left, ?Right)
%! #\=(?Left, ?Right)
%! #<(?Left, ?Right)
%! #>(?Left, ?Right)
%! #=<(?Left, ?Right)
%! #>=(?Left, ?Right)
%  The integer expressions are equal; #\=, #<, #>, #=< and #>= are the other comparisons.
%  ?- 7 #= 2*X + 1.
%  X = 3
X #= Y :- state_comparison(#=, X, Y).
X #\= Y :- state_comparison(#\=, X, Y).
X #< Y :- state_comparison(#<, X, Y).
X #> Y :- state_comparison(#>, X, Y).
X #=< Y :- state_comparison(#=<, X, Y).
X #>= Y :- state_comparison(#>=, X, Y).

%! in(?Var, +Domain)
%! ins(+Vars, +Domain)
%  Var, or each of Vars, is in Domain: an integer, Low..High (which may be inf and sup), or a union made with \/.
%  ?- X in 1..2 \/ 5, indomain(X).
%  X = 1 ; X = 2 ; X = 5
X in Range :- [X] ins Range.

Xs ins Range :-
    require_integers(Xs),
    range_domain(Range, Domain),
    restrict_all(Xs, Domain, Queue, End),
    run(Queue, End).

%! #<==>(?P, ?Q)
%! #\(?P)
%! #\(?P, ?Q)
%! #/\(?P, ?Q)
%! #\/(?P, ?Q)
%! #==>(?P, ?Q)
%! #<==(?P, ?Q)
%  P and Q are both true or both false; #\ (not, exclusive or), #/\, #\/, #==> and #<== are the other connectives.
%  ?- X #> 3 #<==> B, X = 5.
%  X = 5, B = 1
P #<==> Q :- state_formula(P #<==> Q, 1).
P #==> Q :- state_formula(P #==> Q, 1).
P #<== Q :- state_formula(P #<== Q, 1).
P #\/ Q :- state_formula(P #\/ Q, 1).
P #/\ Q :- state_formula(P #/\ Q, 1).
P #\ Q :- state_formula(P #\ Q, 1).
#\ P :- state_formula(P, 0).

%! sum(+Vars, +Relation, ?Expression)
%  The sum of Vars stands in Relation, one of the six comparisons, to Expression.
%  ?- [X,Y] ins 0..3, sum([X,Y], #>, 5).
%  X = 3, Y = 3
sum(Xs, Relation, Expression) :-
    require_integers(Xs),
    foldl(add_product(1), Xs, 0, Sum),
    impose_sum(Relation, Sum, Expression).

%! scalar_product(+Coefficients, +Vars, +Relation, ?Expression)
%  The sum of Vars, each times its coefficient, stands in Relation to Expression.
%  ?- [X,Y] ins 0..sup, scalar_product([3,5], [X,Y], #=, 8).
%  X = 1, Y = 1
scalar_product(Coefficients, Xs, Relation, Expression) :-
    must_be(list(integer), Coefficients),
    require_integers(Xs),
    foldl(add_product, Coefficients, Xs, 0, Sum),
    impose_sum(Relation, Sum, Expression).

add_product(A, X, Sum, Sum + A*X).

impose_sum(Relation, Sum, Expression) :-
    require_choice(Relation, [#=, #\=, #<, #>, #=<, #>=], scalar_product_relation),
    impose(Relation, Sum, Expression).

%! chain(+Vars, +Relation)
%  Each of Vars stands in Relation, a comparison other than #\=, to the next.
%  ?- chain([1,X,3], #<).
%  X = 2
chain(Xs, Relation) :-
    require_integers(Xs),
    require_choice(Relation, [#=, #<, #>, #=<, #>=], chain_relation),
    neighbours(Xs, impose(Relation)).

neighbours([], _).
neighbours([X|Xs], Goal) :- ( Xs = [Y|_] -> call(Goal, X, Y), neighbours(Xs, Goal) ; true ).

%! transpose(+Rows, ?Columns)
%  Columns are the columns of a list of lists of one length.
%  ?- transpose([[1,2,3],[4,5,6]], Columns).
%  Columns = [[1,4],[2,5],[3,6]]
transpose(Rows, Columns) :-
    require_list(Rows),
    maplist(require_list, Rows),
    ( Rows = [Row|_] -> columns(Row, Rows, Columns) ; Columns = [] ).

columns([], Rows, []) :- maplist(==([]), Rows).
columns([_|Row], Rows, [Column|Columns]) :-
    heads_and_tails(Rows, Column, Rests),
    columns(Row, Rests, Columns).

heads_and_tails([], [], []).
heads_and_tails([[Head|Tail]|Lists], [Head|Heads], [Tail|Tails]) :- heads_and_tails(Lists, Heads, Tails).

%! fd_var(@Term)
%  Term is a variable that has a domain.
%  ?- _X #> 0, fd_var(_X).
%  true
fd_var(X) :- get_attr(X, clpfd, _).

%! fd_dom(?Var, -Domain)
%! fd_inf(?Var, -Least)
%! fd_sup(?Var, -Greatest)
%! fd_size(?Var, -Size)
%  The domain that Var has now, its bounds and its number of values; inf and sup stand for infinity.
%  ?- _X #> 2, fd_inf(_X, Least), fd_size(_X, Size).
%  Least = 3, Size = sup
fd_dom(X, Range) :- known_domain(X, Domain), domain_range(Domain, Range).
fd_inf(X, Least) :- known_domain(X, [Min-_|_]), bound_name(Min, Least).
fd_sup(X, Greatest) :- known_domain(X, Domain), extremes(Domain, _, Max), bound_name(Max, Greatest).
fd_size(X, Size) :- known_domain(X, Domain), size(Domain, Count), bound_name(Count, Size).

known_domain(X, Domain) :- ( var(X), \+ fd_var(X) -> complement([], Domain) ; domain(X, Domain) ).

%! fd_degree(?Var, -Degree)
%  Degree is the number of propagators that wait on Var.
%  ?- _X #> _, fd_degree(_X, Degree).
%  Degree = 1
fd_degree(X, Degree) :-
    (   get_attr(X, clpfd, State)
    ->  watchers(State, Propagators),
        count_live(Propagators, 0, Degree)
    ;   Degree = 0
    ).

count_live([], Count, Count).
count_live([p(Status, _, Constraint)|Propagators], Count0, Count) :-
    ( ( Status == dead ; Constraint = stated(_) ) -> Count1 = Count0 ; Count1 is Count0 + 1 ),
    count_live(Propagators, Count1, Count).

require_list(List) :- ( is_list(List) -> true ; must_be(list, List) ).

require_integer(X) :- ( ( var(X) ; integer(X) ) -> true ; type_error(integer, X) ).

require_integers(Xs) :- require_list(Xs), require_each_integer(Xs).

require_each_integer([]).
require_each_integer([X|Xs]) :- require_integer(X), require_each_integer(Xs).

require_choice(Atom, Choices, Kind) :-
    (   var(Atom) -> instantiation_error(Atom)
    ;   memberchk(Atom, Choices) -> true
    ;   domain_error(Kind, Atom)
    ).
