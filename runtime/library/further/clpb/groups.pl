% Variables that share constraints form a group(Taken, Diagram, Members, Formulas), and each has the attribute
% boolean(Level, Group). Members are its Level-Variable and Level-Atom pairs, in order. A group never changes: a new
% constraint binds Taken in each group that it touches, and makes one new group of them.
%
% Variables have even levels and atoms odd ones. Backtracking gives none back, as a copy may still have it.

:- dynamic known_atom/2.

new_level(Level) :- flag('$clpb_level', Level, Level + 2).

atom_level(Atom, Level) :-
    ( known_atom(Atom, Known) -> Level = Known ; new_level(Even), Level is Even + 1, assertz(known_atom(Atom, Level)) ).

is_atom_member(Level-_) :- Level /\ 1 =:= 1.

level(Variable, Level) :- get_attr(Variable, clpb, boolean(Level, _)).

group_of(Variable, Group) :-
    (   get_attr(Variable, clpb, boolean(_, Own))
    ->  Group = Own
    ;   new_level(Level),
        Group = group(_, [1], [Level-Variable], []),
        put_attr(Variable, clpb, boolean(Level, Group))
    ).

code_groups(Code, Groups) :- term_variables(Code, Variables), maplist(group_of, Variables, Groups).

attr_unify_hook(Attribute, Other) :-
    Attribute = boolean(_, Group),
    (   arg(1, Group, Taken), nonvar(Taken) -> true
    ;   var(Other), \+ level(Other, _) -> put_attr(Other, clpb, Attribute)
    ;   impose([1], [], [Group])
    ).

impose(Code, Stated, Touched) :-
    code_groups(Code, Own),
    append(Touched, Own, Groups),
    conjunction(Code, Groups, Program, Members, Earlier),
    '$bdd_settle'(Program, Diagram, Facts),
    decided(Members, Facts, Open, Variables, Outcomes),
    append(Stated, Earlier, Formulas),
    join(Open, group(_, Diagram, Open, Formulas)),
    maplist(outcome_value(Open), Outcomes, Values),
    Variables = Values.

decided([], _, [], [], []).
decided([Level-Variable|Members], Facts, Open, Variables, Outcomes) :-
    (   Facts = [Level-Outcome|Later]
    ->  del_attr(Variable, clpb),
        Variables = [Variable|MoreVariables],
        Outcomes = [Outcome|MoreOutcomes],
        decided(Members, Later, Open, MoreVariables, MoreOutcomes)
    ;   Open = [Level-Variable|MoreOpen],
        decided(Members, Facts, MoreOpen, Variables, Outcomes)
    ).

outcome_value(Members, Outcome, Value) :-
    ( Outcome = same_as(Level) -> memberchk(Level-Value, Members) ; Value = Outcome ).

join([], _).
join([Level-Member|Members], Group) :-
    ( var(Member) -> put_attr(Member, clpb, boolean(Level, Group)) ; true ),
    join(Members, Group).

constrained(Code, Program, Members) :- code_groups(Code, Groups), conjunction(Code, Groups, Program, Members, _).

% Takes the groups. Program is their conjunction with Code, in which what variables were bound to stands in their place.
conjunction(Code, Groups, Program, Members, Formulas) :-
    parts(Groups, Found, Formulas),
    ( Found = [_, _|_], share_a_level(Found) -> maplist(renumbered, Found, Parts) ; Parts = Found ),
    program(Code, Program, Rest),
    foldl(part_program, Parts, Rest, []),
    foldl(part_members, Parts, Listed, Atoms),
    foldl(atom_member, Code, Atoms, []),
    sort(1, @<, Listed, Members).

% A part(Instruction, Current, Bound) has the members of a group that are still its own, and Level-Code for the others.
parts([], [], []).
parts([group(Taken, Diagram, Members, Own)|Groups], Parts, Formulas) :-
    (   var(Taken)
    ->  current_members(Members, Taken, Current, Bound),
        Taken = true,
        code_groups(Bound, Reached),
        append(Reached, Groups, Later),
        Parts = [part(diagram(Diagram), Current, Bound)|MoreParts],
        parts(Later, MoreParts, MoreFormulas),
        ( MoreFormulas == [] -> Formulas = Own ; append(Own, MoreFormulas, Formulas) )
    ;   parts(Groups, Parts, Formulas)
    ).

current_members([], _, [], []).
current_members([Member|Members], Taken, Current, Bound) :-
    Member = Level-Value,
    (   (   get_attr(Value, clpb, boolean(Level, group(Own, _, _, _))) -> Own == Taken ; is_atom_member(Member) )
    ->  Current = [Member|MoreCurrent], Bound = MoreBound
    ;   ( var(Value) -> Code = [variable(Value)] ; formula_code(Value, Code) ),
        Current = MoreCurrent, Bound = [Level-Code|MoreBound]
    ),
    current_members(Members, Taken, MoreCurrent, MoreBound).

part_program(part(Instruction, _, Bound)) -->
    ( { Instruction == diagram([1]) } -> [] ; [Instruction], foldl(substitution, Bound), both ).

substitution(Level-Code) --> [variable(Level)], program(Code), equivalence, both, [exists([Level])].

part_members(part(_, Current, Bound), Members, Rest) :-
    append(Current, Atoms, Members),
    foldl(atom_members, Bound, Atoms, Rest).

atom_members(_-Code) --> foldl(atom_member, Code).

atom_member(Instruction) -->
    ( { Instruction = variable(Atom), atom(Atom) } -> { atom_level(Atom, Level) }, [Level-Atom] ; [] ).

% Only a variable and its copy do.
share_a_level(Parts) :-
    foldl(variable_levels, Parts, Levels, []),
    sort(Levels, Distinct),
    \+ same_length(Levels, Distinct).

variable_levels(part(_, Current, Bound)) --> foldl(variable_level, Current), foldl(variable_level, Bound).

variable_level(Member) --> ( { is_atom_member(Member) } -> [] ; { Member = Level-_ }, [Level] ).

renumbered(Part, part(renamed(Diagram, Old-New), Current, Bound)) :-
    Part = part(diagram(Diagram), OldCurrent, OldBound),
    maplist(renumbered_member, OldCurrent, Current),
    maplist(renumbered_member, OldBound, Bound),
    join(Current, group(true, [1], [], [])),
    variable_levels(Part, Old, []),
    variable_levels(part(_, Current, Bound), New, []).

renumbered_member(Old-Value, New-Value) :- ( is_atom_member(Old-Value) -> New = Old ; new_level(New) ).
