:- module(aggregate,
          [ aggregate/3, aggregate/4, aggregate_all/3, aggregate_all/4, foreach/2, free_variables/4,
            '$foreach_instances'/3
          ]).
:- meta_predicate
    aggregate(?, ^, -), aggregate(?, ?, ^, -), aggregate_all(?, 0, -), aggregate_all(?, ?, 0, -), foreach(0, 0).

%! aggregate_all(+Spec, :Goal, -Result)
%  Result sums up all solutions of Goal, where Spec is `count`, `sum(X)`, `max(X)`, `min(X)`, `max(X, Witness)`,
%  `min(X, Witness)`, `bag(X)`, `set(X)` or a compound term of these.
%  ?- aggregate_all(r(count, max(_X)), member(_X, [1,3,2]), R).
%  R = r(3,3)
aggregate_all(Spec, Goal, Result) :-
    (   Spec == count
    ->  total(1, Goal, Result)
    ;   nonvar(Spec), Spec = sum(X)
    ->  total(X, Goal, Result)
    ;   nonvar(Spec), extreme(Spec, Operation, Item)
    ->  best(Operation, Item, Goal, Result)
    ;   nonvar(Spec), Spec = bag(X)
    ->  unquantified(Goal, Plain), findall(X, Plain, Items), Result = Items
    ;   plan(Spec, Plan, Item),
        unquantified(Goal, Plain),
        findall(Item, Plain, Items),
        reduce(Plan, Items, Result)
    ).

unquantified(Goal, Plain) :-
    (   nonvar(Goal), Goal = _^Inner
    ->  unquantified(Inner, Plain)
    ;   nonvar(Goal), Goal = Module:Inner
    ->  Plain = Module:InnerPlain, unquantified(Inner, InnerPlain)
    ;   Plain = Goal
    ).

total(X, Goal, Sum) :-
    State = total(0),
    (   call(Goal), arg(1, State, Sum0), Sum1 is Sum0 + X, nb_setarg(1, State, Sum1), fail
    ;   arg(1, State, Sum)
    ).

best(Operation, Item, Goal, Best) :-
    State = best(none),
    ( call(Goal), improve(Operation, Item, State), fail ; arg(1, State, Found), Found \== none, Best = Found ).

% Most solutions are no better, which for integers is seen at once.
improve(max, X, State) :- State = best(Y), ( integer(X), integer(Y) -> X > Y ; true ), update(max, X, State).
improve(min, X, State) :- State = best(Y), ( integer(X), integer(Y) -> X < Y ; true ), update(min, X, State).
improve(max_witness, Item, State) :-
    State = best(Best),
    ( Best == none -> true ; Item = max(X, _), Best = max(Y, _), X > Y ),
    update(max_witness, Item, State).
improve(min_witness, Item, State) :-
    State = best(Best),
    ( Best == none -> true ; Item = min(X, _), Best = min(Y, _), X < Y ),
    update(min_witness, Item, State).

update(Operation, Item, State) :-
    State = best(Best0),
    ( Best0 == none -> better(Operation, Item, Item, Best) ; better(Operation, Item, Best0, Best), Best \== Best0 ),
    nb_setarg(1, State, Best).

extreme(max(X), max, X).
extreme(min(X), min, X).
extreme(max(X, Witness), max_witness, max(X, Witness)).
extreme(min(X, Witness), min_witness, min(X, Witness)).

better(max, X, Y, Max) :- Max is max(Y, X).
better(min, X, Y, Min) :- Min is min(Y, X).
better(max_witness, max(X, WX), max(Y, WY), max(Max, W)) :- ( X > Y -> Max is X, W = WX ; Max is Y, W = WY ).
better(min_witness, min(X, WX), min(Y, WY), min(Min, W)) :- ( X < Y -> Min is X, W = WX ; Min is Y, W = WY ).

% Item is what to collect from each solution, and Plan tells reduce/3 what to make of the collection.
plan(Spec, Plan, Item) :-
    (   compound(Spec), \+ operation(Spec, _, _)
    ->  Spec =.. [Name|Specs], maplist(single_plan, Specs, Plans, Item), Plan = each(Name, Plans)
    ;   single_plan(Spec, Plan, Item)
    ).

single_plan(Spec, Plan, Item) :-
    (   var(Spec)
    ->  instantiation_error(Spec)
    ;   operation(Spec, Plan, Item)
    ->  true
    ;   callable(Spec)
    ->  domain_error(aggregate_template, Spec)
    ;   type_error(aggregate_template, Spec)
    ).

operation(count, sum, 1).
operation(sum(X), sum, X).
operation(bag(X), bag, X).
operation(set(X), set, X).
operation(Spec, best(Operation), Item) :- extreme(Spec, Operation, Item).

reduce(sum, Items, Sum) :- sum_list(Items, Sum).
reduce(bag, Items, Items).
reduce(set, Items, Set) :- sort(Items, Set).
reduce(best(Operation), [Item|Items], Best) :- foldl(better(Operation), [Item|Items], Item, Best).
reduce(each(Name, Plans), Rows, Result) :- reduce_columns(Plans, Rows, Results), Result =.. [Name|Results].

reduce_columns([], _, []).
reduce_columns([Plan|Plans], Rows, [Result|Results]) :-
    first_column(Rows, Items, Rests),
    reduce(Plan, Items, Result),
    reduce_columns(Plans, Rests, Results).

first_column([], [], []).
first_column([[Item|Rest]|Rows], [Item|Items], [Rest|Rests]) :- first_column(Rows, Items, Rests).

%! aggregate_all(+Spec, ?Key, :Goal, -Result)
%  As aggregate_all/3, but solutions that agree on Key and on the values in Spec count once.
%  ?- aggregate_all(count, _X, member(_X, [a,b,a]), N).
%  N = 2
aggregate_all(Spec, Key, Goal, Result) :-
    plan(Spec, Plan, Item),
    unquantified(Goal, Plain),
    findall(Key-Item, Plain, Pairs),
    sort(Pairs, Distinct),
    pairs_values(Distinct, Items),
    reduce(Plan, Items, Result).

%! aggregate(+Spec, :Goal, -Result)
%! aggregate(+Spec, ?Key, :Goal, -Result)
%  As aggregate_all, with one Result for each binding of the free variables of Goal, as bagof/3 has.
%  ?- aggregate(sum(_N), member(K-_N, [a-1,b-2,a-3]), Sum).
%  K = a, Sum = 4 ; K = b, Sum = 2
aggregate(Spec, Goal, Result) :-
    plan(Spec, Plan, Item),
    bagof(Item, Goal, Items),
    reduce(Plan, Items, Result).

aggregate(Spec, Key, Goal, Result) :-
    plan(Spec, Plan, Item),
    setof(Key-Item, Goal, Pairs),
    pairs_values(Pairs, Items),
    reduce(Plan, Items, Result).

%! foreach(:Generator, :Goal)
%  Calls the conjunction of Goal for every solution of Generator, keeping its bindings and destructive updates.
%  ?- length(L, 2), foreach(between(1, 2, _I), nth1(_I, L, _I)).
%  L = [1,2]
foreach(Generator, Goal) :-
    '$foreach_instances'(Generator, Goal, Instances),
    call_each(Instances).

call_each([]).
call_each([Goal|Goals]) :- call(Goal), call_each(Goals).

% Generator comes with its module.
'$foreach_instances'(Generator, Goal, Instances) :-
    term_variables(Generator, Generated),
    term_variables(Generated-Goal, All),
    append(Generated, Own, All),
    term_variables(Own-Goal, OwnFirst),
    append(Own, Common, OwnFirst),
    Shared =.. [v|Common],
    findall(Shared, Generator, Solutions),
    (   is_flat(Goal), ground(Solutions)
    ->  Skeleton = Goal, Holes = Own, Parts = Own
    ;   '$foreach_skeleton'(Generator, Goal, Shared, Solutions, Skeleton, Holes, Parts)
    ),
    instances(Solutions, Shared-Holes-Skeleton, Parts, Instances).

% Its instances have nothing to share but variables.
is_flat(Goal) :-
    ( nonvar(Goal), Goal = Module:Plain -> atom(Module) ; Plain = Goal ),
    compound(Plain),
    \+ ( arg(_, Plain, Argument), compound(Argument) ).

instances([], _, _, []).
instances([Solution|Solutions], Template, Parts, [Instance|Instances]) :-
    copy_term_nat(Template, Solution-Parts-Instance),
    instances(Solutions, Template, Parts, Instances).

%! free_variables(+Goal, +Template, +Known, -Variables)
%  Variables are Known and, before them, those of Goal that neither Template, `^`, `\+` nor an inner setof/3
%  or bagof/3 binds.
%  ?- free_variables(_Y^p(_X, _Y, Z), _X, [], Variables).
%  Z = _A, Variables = [_A]
free_variables(Goal, Bound, Known, Variables) :-
    (   var(Goal)
    ->  ( free_of_var(Goal, Bound-Known) -> Variables = [Goal|Known] ; Variables = Known )
    ;   binder(Goal, Binds, Inner)
    ->  free_variables(Inner, Binds-Bound, Known, Variables)
    ;   Goal =.. [_|Arguments],
        reverse(Arguments, Reversed),
        foldl(free_in(Bound), Reversed, Known, Variables)
    ).

free_in(Bound, Goal, Known, Variables) :- free_variables(Goal, Bound, Known, Variables).

binder(\+ _, [], true).
binder(not(_), [], true).
binder(Variables^Goal, Variables, Goal).
binder(setof(Template, Goal, Set), Template, Goal-Set).
binder(bagof(Template, Goal, Bag), Template, Goal-Bag).
