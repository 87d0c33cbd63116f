% Constraints over Boolean variables, on reduced, ordered binary decision diagrams.
%
% A formula is 0, 1, a variable, an atom (which is universally quantified), `~F`, `F+G`, `F*G`, `F#G`, `Variable^F`, a
% comparison of two formulas, `+(List)`, `*(List)` or `card(Counts, List)`. The constraints are kept consistent: a
% variable that can have only one value is bound to it, and variables that must be equal are unified.

:- module(clpb,
          [ op(300, fy, ~), op(500, yfx, #),
            labeling/1, random_labeling/2, sat/1, sat_count/2, taut/2, weighted_maximum/3
          ]).

:- create_prolog_flag(clpb_monotonic, false, [keep(true)]).
:- create_prolog_flag(clpb_residuals, default, [keep(true)]).

:- include(clpb/formulas).
:- include(clpb/groups).
:- include(clpb/residuals).

%! sat(+Formula)
%  Constrains the Boolean Formula to be true, and fails if it cannot be.
%  ?- sat(X + Y), sat(X =< Y), sat(Y # Z).
%  X = _A, Y = 1, Z = 0
sat(Formula) :-
    formula_code(Formula, Code),
    impose(Code, [Formula], []).

%! taut(+Formula, -Truth)
%  Truth is 1 if the constraints imply Formula, and 0 if they rule it out. Otherwise it fails.
%  ?- sat(_X =< _Y), sat(_Y =< _Z), taut(_X =< _Z, T).
%  T = 1
taut(Formula, Truth) :-
    formula_code(Formula, Code),
    code_groups(Code, _),
    (   \+ ( constrained(Code, Program, _), '$bdd_settle'(Program, _, _) )
    ->  Truth = 0
    ;   phrase(negation, Not),
        append(Code, Not, Opposite),
        \+ \+ ( constrained(Opposite, Program, _), '$bdd'(Program, [0]) ),
        Truth = 1
    ).

%! labeling(+Variables)
%  Gives the Variables values that satisfy the constraints: 0 before 1, in the order in which they were constrained.
%  ?- sat(X # Y), labeling([X, Y]).
%  X = 0, Y = 1 ; X = 1, Y = 0
labeling(Variables) :-
    require_booleans(Variables),
    in_level_order(Variables, Ordered),
    maplist(truth_value, Ordered).

require_booleans(Variables) :-
    must_be(list, Variables),
    (   member(Variable, Variables), nonvar(Variable), Variable \== 0, Variable \== 1
    ->  domain_error(clpb_variable, Variable)
    ;   true
    ).

in_level_order(Variables, Ordered) :-
    map_list_to_pairs(rank, Variables, Pairs),
    keysort(Pairs, Sorted),
    pairs_values(Sorted, Ordered).

rank(Variable, Rank) :- ( level(Variable, Level) -> Rank = Level ; Rank = -1 ).

truth_value(Variable) :- ( var(Variable) -> ( Variable = 0 ; Variable = 1 ) ; true ).

%! sat_count(+Formula, -Count)
%  Count is the number of assignments to the variables of Formula that make it true and that the constraints allow.
%  ?- sat(_X =< _Y), sat_count(+[1, _X, _Y], Count).
%  Count = 3
sat_count(Formula, Count) :-
    formula_code(Formula, Code),
    findall(Solutions, solution_count(Code, Solutions), [Found]),
    Count = Found.

solution_count(Code, Count) :-
    constrained(Code, Program, Members),
    term_variables(Code, Variables),
    maplist(level, Variables, Levels),
    sort(Levels, Counted),
    partition(is_atom_member, Members, AtomMembers, VariableMembers),
    pairs_keys(AtomMembers, Atoms),
    pairs_keys(VariableMembers, All),
    ord_subtract(All, Counted, Others),
    phrase(( [exists(Others)], negation, [exists(Atoms)], negation ), Projection),
    append(Program, Projection, Projected),
    length(Counted, Length),
    '$bdd_count'(Projected, Length, Count).

%! weighted_maximum(+Weights, +Variables, -Maximum)
%  Gives the Variables each assignment that makes the sum of the Weights of the true ones its Maximum.
%  ?- sat(A # B), weighted_maximum([1, 2, 1], [A, B, C], Maximum).
%  A = 0, B = 1, C = 1, Maximum = 3
weighted_maximum(Weights, Variables, Maximum) :-
    must_be(list(integer), Weights),
    must_be(list(var), Variables),
    pairs_keys_values(Terms, Variables, Weights),
    maplist(group_of, Variables, _),
    best_sum(Terms, Maximum),
    in_level_order(Variables, Ordered),
    maplist(optimal_value(Terms, Maximum), Ordered).

optimal_value(Terms, Maximum, Variable) :-
    ( var(Variable) -> truth_value(Variable), best_sum(Terms, Maximum) ; true ).

best_sum(Terms, Sum) :-
    foldl(add_term, Terms, 0-[], Fixed-Weights),
    term_variables(Terms, Variables),
    maplist(group_of, Variables, Groups),
    findall(Best, ( conjunction([1], Groups, Program, _, _), '$bdd_maximum'(Program, Weights, Best) ), [Open]),
    Sum is Fixed + Open.

add_term(Variable-Weight, Fixed0-Weights, Fixed-More) :-
    (   level(Variable, Level)
    ->  Fixed = Fixed0, More = [Level-Weight|Weights]
    ;   Fixed is Fixed0 + Variable * Weight, More = Weights
    ).

%! random_labeling(+Seed, +Variables)
%  Gives the Variables one assignment that satisfies the constraints. Each is as likely, and Seed decides.
%  ?- sat(_X # _Y), random_labeling(7, [_X, _Y]), Sum is _X + _Y.
%  Sum = 1
random_labeling(Seed, Variables) :-
    must_be(list, Variables),
    set_random(seed(Seed)),
    include(var, Variables, Open),
    random_values(Open).

random_values([]).
random_values([Variable|Later]) :-
    (   var(Variable)
    ->  include(var, Later, Open),
        maplist(wrapped, Open, Others),
        sat_count(+[1, v(Variable)|Others], All),
        sat_count(v(Variable) * +[1|Others], True),
        All > 0,
        ( random(All) < True -> Variable = 1 ; Variable = 0 )
    ;   true
    ),
    random_values(Later).

wrapped(Variable, v(Variable)).
