% A loop stands for a predicate of two clauses, `loop(End) :- !.` and `loop(This) :- Body, loop(Next).`, to which each
% iterator adds arguments. In a clause that predicate is compiled. A loop that is called runs copies of the two.

%! do(+Iterators, :Body)
%  `( Iterators do Body )` calls Body for each step of the iterators, which advance together: `foreach(X, List)`,
%  `foreacharg(X, Term)`, `foreacharg(X, Term, Index)`, `for(I, Min, Max)`, `count(I, Min, Max)`,
%  `fromto(First, In, Out, Last)` and `param(Shared)`. All other variables of Body are new in each step. It may also
%  stand in a grammar rule.
%  ?- ( foreach(_X, [1,2,3]), fromto(0, _In, _Out, Sum) do _Out is _In + _X ).
%  Sum = 6
(Iterators do Body) :-
    loop(Iterators, Body, Setup, First, End, Step),
    call(Setup),
    copy_term_nat(End-Step, Template),
    iterate(First, Template).

do(Iterators, Body, Before, After) :- grammar_loop(Iterators, Body, Before, After, Loop), call(Loop).

iterate(Arguments, Template) :-
    copy_term(Template, End-step(This, Body, Next)),
    ( Arguments = End -> true ; Arguments = This, call(Body), iterate(Next, Template) ).

grammar_loop(Iterators, Body, Before, After, ( Iterators, fromto(Before, In, Out, After) do Goal )) :-
    grammar_goal(Body, In, Out, Goal).

system:goal_expansion((Iterators do Body), Goal) :- sicstus:compile_loop(Iterators, Body, Goal).
system:goal_expansion(do(Iterators, Body, Before, After), Loop) :-
    sicstus:is_ours(do(_, _, _, _), _),
    sicstus:grammar_loop(Iterators, Body, Before, After, Loop).

% Fails, and so leaves the loop to be called, if an iterator is known only then.
compile_loop(Iterators, Body, ( Setup, Call )) :-
    is_ours((_ do _), Module),
    catch(loop(Iterators, Body, Setup, First, End, Step), error(instantiation_error, _), fail),
    copy_term_nat(End-Step, Template),
    prolog_load_context(source, Source),
    variant_sha1(Template-Source, Hash),
    sub_atom(Hash, 0, 10, _, Digits),
    atom_concat('__aux_do_', Digits, Name),
    Call =.. [Name|First],
    length(First, Arity),
    ( '$defines'(Module, Name, Arity) -> true ; define_loop(Name, Template) ).

define_loop(Name, End-step(This, Body, Next)) :-
    Base =.. [Name|End],
    Head =.. [Name|This],
    Recursion =.. [Name|Next],
    expand_term((Head :- Body, Recursion), Clause),
    compile_aux_clauses([(Base :- !), Clause]).

loop(Iterators, Body, Setup, First, End, step(This, Whole, Next)) :-
    iterators(Iterators, Setups, Advances, Columns),
    conjoined(Setups, true, Setup),
    conjoined(Advances, Body, Whole),
    columns(Columns, First, End, This, Next).

conjoined([], Last, Last).
conjoined([Goal|Goals], Last, (Goal, Rest)) :- conjoined(Goals, Last, Rest).

columns([], [], [], [], []).
columns([argument(A, B, C, D)|Columns], [A|As], [B|Bs], [C|Cs], [D|Ds]) :- columns(Columns, As, Bs, Cs, Ds).

iterators(Iterators, Setups, Advances, Columns) :-
    (   var(Iterators)
    ->  instantiation_error(Iterators)
    ;   Iterators = (Left, Right)
    ->  iterators(Left, Setups1, Advances1, Columns1),
        iterators(Right, Setups2, Advances2, Columns2),
        append(Setups1, Setups2, Setups),
        append(Advances1, Advances2, Advances),
        append(Columns1, Columns2, Columns)
    ;   iterator(Iterators, Setups, Advances, Columns)
    ->  true
    ;   domain_error(iterator, Iterators)
    ).

% iterator(Iterator, GoalsBeforeTheLoop, GoalsBeforeEachStep, Arguments), with each argument(First, End, This, Next).
iterator(foreach(X, List), [], [], [argument(List, [], [X|Rest], Rest)]).
iterator(fromto(First, In, Out, Last), [], [], [argument(First, End, In, Out), argument(Last, End, Same, Same)]).
iterator(for(I, Min, Max), [From is Min, Stop is max(From, Max + 1), must_be(integer, From), must_be(integer, Stop)],
         [Next is I + 1], Columns) :-
    iterator(fromto(From, I, Next, Stop), _, _, Columns).
iterator(count(I, Min, Max), [From is Min - 1], [I is Previous + 1], Columns) :-
    iterator(fromto(From, Previous, I, Max), _, _, Columns).
iterator(foreacharg(X, Term), Setups, Advances, Columns) :- iterator(foreacharg(X, Term, _), Setups, Advances, Columns).
iterator(foreacharg(X, Term, I), [functor(Term, _, Arity), Stop is Arity + 1], [arg(I, Same, X), Next is I + 1],
         [argument(Term, _, Same, Same)|Columns]) :-
    iterator(fromto(1, I, Next, Stop), _, _, Columns).
iterator(Parameters, [], [], Columns) :-
    compound(Parameters),
    functor(Parameters, param, _),
    term_variables(Parameters, Shared),
    maplist(shared_argument, Shared, Columns).

shared_argument(Variable, argument(Variable, _, Variable, Variable)).
