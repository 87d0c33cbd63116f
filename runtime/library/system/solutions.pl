% Collecting solutions in groups and in batches.

:- module('$solutions', [bagof/3, setof/3, findnsols/4, findnsols/5]).
:- meta_predicate bagof(?, ^, -), setof(?, ^, -), findnsols(+, ?, 0, -), findnsols(+, ?, 0, -, ?).

%! bagof(?Template, :Goal, -List)
%  List has the solutions of Goal for one binding of its variables outside Template, except those marked as `Var^Goal`.
%  ?- bagof(_V, member(K-_V, [b-1,a-2,b-3]), L).
%  K = a, L = [2] ; K = b, L = [1,3]
bagof(Template, Goal, List) :-
    '$check_result_list'(List),
    bag(Template, Goal, Bag),
    List = Bag.

%! setof(?Template, :Goal, -Set)
%  As bagof/3, with each list sorted and free of duplicates.
%  ?- setof(_K, _V^member(_K-_V, [b-1,a-2,b-3]), L).
%  L = [a,b]
setof(Template, Goal, Set) :-
    '$check_result_list'(Set),
    bag(Template, Goal, Bag),
    sort(Bag, Set).

bag(Template, Quantified, Bag) :-
    unquantify(Quantified, user, Goal, Template, Bound),
    term_variables(Bound, BoundVariables),
    term_variables(BoundVariables-Goal, Variables),
    free_variables(BoundVariables, Variables, Free),
    (   Free == []
    ->  findall(Template, Goal, Bag), Bag \== []
    ;   ( Free = [Witness] -> true ; Witness =.. [v|Free] ),
        findall(Witness-Template, Goal, Pairs),
        ( ground(Pairs) -> true ; share_variables(Pairs, _) ),
        keysort(Pairs, Sorted),
        group(Sorted, Witness, Bag)
    ).

unquantify(Term, Module, Goal, Bound0, Bound) :-
    (   nonvar(Term), Term = Variables^Inner
    ->  unquantify(Inner, Module, Goal, Variables-Bound0, Bound)
    ;   nonvar(Term), Term = Named:Inner, atom(Named)
    ->  unquantify(Inner, Named, Goal, Bound0, Bound)
    ;   Goal = Module:Term, Bound = Bound0
    ).

free_variables([], Free, Free).
free_variables([_|Bound], [_|Variables], Free) :- free_variables(Bound, Variables, Free).

% The Nth variable of every witness becomes the same one, so that variants are identical and sort together.
share_variables([], _).
share_variables([Witness-_|Pairs], Shared) :-
    ( atomic(Witness) -> true ; term_variables(Witness, Shared, _) ),
    share_variables(Pairs, Shared).

group([Key-Value|Pairs], Witness, Bag) :-
    same_key(Pairs, Key, Values, Rest),
    (   Rest == []
    ->  Witness = Key, Bag = [Value|Values]
    ;   ( Witness = Key, Bag = [Value|Values] ; group(Rest, Witness, Bag) )
    ).

same_key([], _, [], []).
same_key([Pair|Pairs], Key, Values, Rest) :-
    Pair = Next-Value,
    (   Next == Key
    ->  Values = [Value|Others], same_key(Pairs, Key, Others, Rest)
    ;   Values = [], Rest = [Pair|Pairs]
    ).

%! findnsols(+Count, ?Template, :Goal, -List)
%! findnsols(+Count, ?Template, :Goal, -List, ?Tail)
%  List has the next Count solutions of Goal on each backtrack; findnsols/5 also takes the list's tail.
%  ?- findnsols(2, _X, between(1, 3, _X), L).
%  L = [1,2] ; L = [3]
findnsols(Count, Template, Goal, List) :- findnsols(Count, Template, Goal, List, []).

findnsols(Count, Template, Goal, List, Tail) :-
    ( nonvar(Count), Count = count(_) -> Limit = Count ; Limit = count(Count) ),
    arg(1, Limit, Size),
    '$must_be'(integer, Size, findnsols/4),
    (   Size < 0
    ->  '$raise'(domain_error(not_less_than_zero, Size), findnsols/4)
    ;   Size =:= 0
    ->  List = Tail
    ;   copy_term(Template-Goal, Copy-Generator),
        duplicate_term(batch(0, []), Batch),
        fill_batch(Generator, Copy, Limit, Batch),
        arg(2, Batch, Reversed),
        nb_setarg(1, Batch, 0),
        nb_setarg(2, Batch, []),
        reverse_onto(Reversed, Tail, List)
    ).

% Succeeds whenever the batch is full, and at the end of the solutions.
fill_batch(Goal, Template, Limit, Batch) :-
    '$choice'(Before),
    call(Goal),
    '$choice'(After),
    Batch = batch(Size0, Earlier),
    Size is Size0 + 1,
    nb_setarg(1, Batch, Size),
    nb_setarg(2, Batch, [Template]),
    arg(2, Batch, Latest),
    nb_linkarg(2, Latest, Earlier),
    ( Before == After -> ! ; arg(1, Limit, Wanted), Size >= Wanted ).
fill_batch(_, _, _, _).

reverse_onto([], List, List).
reverse_onto([Item|Items], Tail, List) :- reverse_onto(Items, [Item|Tail], List).
