:- module(solution_sequences,
          [call_nth/2, distinct/1, distinct/2, group_by/4, limit/2, offset/2, order_by/2, reduced/1, reduced/3]).
:- meta_predicate
    call_nth(0, ?), distinct(0), distinct(?, 0), group_by(?, ?, 0, -), limit(+, 0), offset(+, 0), order_by(+, 0),
    reduced(0), reduced(?, 0, +).

%! distinct(:Goal)
%! distinct(?Witness, :Goal)
%  The solutions of Goal in which Witness, by default Goal itself, is not a variant of an earlier one.
%  ?- distinct(X, member(X, [b,a,b])).
%  X = b ; X = a
distinct(Goal) :- term_variables(Goal, Witness), distinct(Witness, Goal).

distinct(Witness, Goal) :-
    empty_nb_set(Seen),
    call(Goal),
    add_nb_set(Witness, Seen, true).

%! reduced(:Goal)
%! reduced(?Witness, :Goal, +Options)
%  As distinct, but forgets what it has seen after `size_limit(N)` solutions, by default 10,000.
%  ?- reduced(member(X, [a,a])).
%  X = a
reduced(Goal) :- term_variables(Goal, Witness), reduced(Witness, Goal, []).

reduced(Witness, Goal, Options) :-
    option(size_limit(Limit), Options, 10000),
    empty_nb_set(Empty),
    State = seen(_),
    nb_setarg(1, State, Empty),
    call(Goal),
    arg(1, State, Seen),
    add_nb_set(Witness, Seen, true),
    size_nb_set(Seen, Size),
    ( Size > Limit -> nb_setarg(1, State, Empty) ; true ).

%! call_nth(:Goal, ?Nth)
%  The Nth solution of Goal, counting from 1.
%  ?- call_nth(member(X, [a,b,c]), 2).
%  X = b
call_nth(Goal, Nth) :-
    (   var(Nth)
    ->  numbered(Goal, Nth)
    ;   must_be(integer, Nth), Nth > 0
    ->  numbered(Goal, Nth), !
    ;   domain_error(not_less_than_one, Nth)
    ).

numbered(Goal, Nth) :-
    State = count(0),
    call(Goal),
    arg(1, State, Before),
    Count is Before + 1,
    nb_setarg(1, State, Count),
    Nth = Count.

%! limit(+Count, :Goal)
%  The first Count solutions of Goal, or all if Count is `infinite`.
%  ?- limit(2, between(1, inf, X)).
%  X = 1 ; X = 2
limit(Count, Goal) :-
    (   Count == infinite
    ->  call(Goal)
    ;   Count > 0, numbered(Goal, Nth), ( Nth >= Count -> ! ; true )
    ).

%! offset(+Count, :Goal)
%  The solutions of Goal after the first Count.
%  ?- offset(2, member(X, [a,b,c])).
%  X = c
offset(Count, Goal) :-
    (   Count >= 0
    ->  numbered(Goal, Nth), Nth > Count
    ;   domain_error(not_less_than_zero, Count)
    ).

%! order_by(+Orders, :Goal)
%  The solutions of Goal, sorted by a list of `asc(Term)` and `desc(Term)`.
%  ?- order_by([desc(X)], member(X, [1,3,2])).
%  X = 3 ; X = 2 ; X = 1
order_by(Orders, Goal) :-
    must_be(list, Orders),
    ( Orders == [] -> domain_error(non_empty_list, Orders) ; true ),
    maplist(sort_key, Orders, Directions, Keys),
    term_variables(Goal, Variables),
    Row =.. [row, Variables|Keys],
    findall(Row, Goal, Rows),
    sort_rows(Directions, 2, Rows, Sorted),
    member(Row, Sorted).

sort_key(Order, Direction, Key) :-
    (   var(Order)
    ->  instantiation_error(Order)
    ;   Order = asc(Key)
    ->  Direction = (@=<)
    ;   Order = desc(Key)
    ->  Direction = (@>=)
    ;   domain_error(order_specifier, Order)
    ).

% Sorting is stable, so the least significant key goes first.
sort_rows([], _, Rows, Rows).
sort_rows([Direction|Directions], Column, Rows, Sorted) :-
    Next is Column + 1,
    sort_rows(Directions, Next, Rows, Rows1),
    sort(Column, Direction, Rows1, Sorted).

%! group_by(+By, +Template, :Goal, -Bag)
%  Bag has the instances of Template for one binding of By, as with bagof/3 when only By is free.
%  ?- group_by(K, _V, member(K-_V, [a-1,b-2,a-3]), Vs).
%  K = a, Vs = [1,3] ; K = b, Vs = [2]
group_by(By, Template, Goal, Bag) :-
    term_variables(By, Free),
    term_variables(Free-Goal, All),
    append(Free, Bound, All),
    bagof(Template, Bound^call(Goal), Bag).
