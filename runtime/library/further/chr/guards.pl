% What the compiler knows of a guard, and the pieces from which it builds goals.

% Kind is `test` if the guard binds no variable of the heads, `pure` if it may but depends only on its arguments, and
% otherwise `unknown`.
guard_kind(Guard, HeadVariables, Kind) :-
    (   \+ ( guard_goal(Guard, Goal), \+ is_harmless(Goal, HeadVariables) ) -> Kind = test
    ;   \+ ( guard_goal(Guard, Goal), \+ is_pure(Goal) ) -> Kind = pure
    ;   Kind = unknown
    ).

guard_goal(Guard, Goal) :-
    ( nonvar(Guard), control(Guard, Parts, _, _) -> member(Part, Parts), guard_goal(Part, Goal) ; Goal = Guard ).

is_harmless(Goal, HeadVariables) :-
    is_pure(Goal),
    (   Goal = (Result is _) -> \+ is_among(HeadVariables, Result)
    ;   is_test(Goal) -> true
    ;   is_comparison(Goal)
    ).

is_pure(Goal) :-
    callable(Goal),
    (   ( is_comparison(Goal) ; Goal = (_ is _) )
    ->  \+ ( sub_term(Part, Goal), callable(Part), functor(Part, Name, _),
             memberchk(Name, [random, random_float, cputime, realtime])
           )
    ;   is_test(Goal)
    ->  true
    ;   functor(Goal, Name, Arity),
        memberchk(Name/Arity, [(=)/2, (\=)/2, (=..)/2, arg/3, compare/3, functor/3, length/2, member/2, memberchk/2])
    ).

% These raise no error.
is_test(Goal) :-
    functor(Goal, Name, Arity),
    memberchk(Name/Arity,
              [ true/0, fail/0, false/0, (==)/2, (\==)/2, (@<)/2, (@>)/2, (@=<)/2, (@>=)/2, (?=)/2, var/1, nonvar/1,
                atom/1, atomic/1, callable/1, compound/1, float/1, ground/1, integer/1, is_list/1, number/1, string/1
              ]).

is_comparison(Goal) :- functor(Goal, Name, 2), memberchk(Name, [<, >, =<, >=, =:=, =\=]).

% The leading tests of a guard, in forms that raise no error. They may rule out a match before all partners are found.
% The whole guard is still run in its place, since a body may bind variables meanwhile.
early_tests(Guard, Tests) :- operands(',', Guard, All, []), exclude(==(true), All, Goals), leading_tests(Goals, Tests).

leading_tests(Goals, Tests) :-
    (   Goals = [Goal|Later], is_harmless(Goal, [])
    ->  (   is_test(Goal)
        ->  Tests = [Goal|More]
        ;   is_comparison(Goal), Goal =.. [_|Sides], maplist(is_total, Sides)
        ->  term_variables(Goal, Variables),
            tests_of(number, Variables, AreNumbers),
            Tests = [( AreNumbers -> Goal ; true )|More]
        ;   Tests = More
        ),
        leading_tests(Later, More)
    ;   Tests = []
    ).

is_total(Expression) :-
    (   ( var(Expression) ; number(Expression) ) -> true
    ;   Expression =.. [Name, Left, Right], memberchk(Name, [+, -, *]), is_total(Left), is_total(Right)
    ).

locked_guard(Guard, Variables, Goal) :-
    (   Variables == []
    ->  Goal = Guard
    ;   tests_of(atomic, Variables, AreAtomic),
        Goal = ( ( AreAtomic -> Locked = [] ; '$chr_lock'(Variables, Locked) ), Guard, '$chr_unlock'(Locked) )
    ).

tests_of(Name, Variables, Goal) :- maplist(test_of(Name), Variables, Tests), conjunction(Tests, Goal).

test_of(Name, Variable, Test) :- Test =.. [Name, Variable].

conjunction(Goals, Conjunction) :-
    exclude(==(true), Goals, Needed),
    ( Needed = [First|Rest] -> conjoined(Rest, First, Conjunction) ; Conjunction = true ).

conjoined([], Goal, Goal).
conjoined([Next|Rest], Goal, ( Goal, More )) :- conjoined(Rest, Next, More).

conditional(Tests, Then, Else, Goal) :-
    conjunction(Tests, Condition),
    ( Condition == true -> Goal = Then ; Goal = ( Condition -> Then ; Else ) ).

is_among([First|Rest], Variable) :- ( First == Variable -> true ; is_among(Rest, Variable) ).

has_only(Variables, Term) :- term_variables(Term, Own), maplist(is_among(Variables), Own).

% The variables of Term that are among the others, in the order that they have in Term.
shared_variables(Term, Others, Shared) :- term_variables(Term, Own), include(is_among(Others), Own, Shared).

items(Items, List, Rest) :- append(Items, Rest, List).
