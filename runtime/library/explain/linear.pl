% Linear and input resolution. The search is model elimination, deepened step by step: the first literal of the centre
% clause is resolved with an input clause or with an earlier centre, or merged into a later twin. It binds variables
% across the whole derivation, so its moves are then replayed on separate copies, to get most general resolvents.

:- module(explain_linear, [linear_refutes/3]).

% Lines derive the empty clause from Inputs, a list of Id-Literals. Fails if the search runs out.
% Strategy is `linear`, or `input` to do without earlier centres.
linear_refutes(Strategy, Inputs, Lines) :-
    reverse(Inputs, GoalsFirst),
    between(1, inf, Limit),
    Search = search(whole, Strategy, Inputs),
    (   member(Id-Top, GoalsFirst),
        \+ memberchk(+_, Top),
        copy_term(Top, Literals),
        refute(Literals, [], [], Limit, Search, Moves, [])
    ->  !,
        replay(Moves, centre(Id, Top, Top), [], Inputs, 1, Lines)
    ;   arg(1, Search, whole),
        !,
        fail
    ).

complement(+Atom, -Atom).
complement(-Atom, +Atom).

% Later is the rest of the centre clause, and Path has the literals that were resolved away to reach this one.
refute([], _, _, _, _) --> [].
refute([Literal|Literals], Later, Path, Limit, Search) -->
    { append(Literals, Later, Rest) },
    (   { nth1(Place, Rest, Twin), Twin == Literal }
    ->  [merge(Place)]
    ;   { member(Earlier, Path), Earlier == Literal }
    ->  { fail }
    ;   { ground(Literal-Path) }
    ->  ( remove(Literal, Rest, Path, Limit, Search) -> [] )
    ;   % Completeness does not need this factoring of the top clause, but it makes for shorter proofs.
        { Path == [], nth1(Place, Rest, Twin), unify_with_occurs_check(Literal, Twin) },
        [merge(Place)]
    ;   remove(Literal, Rest, Path, Limit, Search)
    ),
    refute(Literals, Later, Path, Limit, Search).

remove(Literal, _, Path, _, search(_, linear, _)) -->
    { complement(Literal, Wanted), nth1(Place, Path, Earlier), unify_with_occurs_check(Wanted, Earlier) },
    [ancestor(Place)].
remove(Literal, Rest, Path, Limit, Search) -->
    {   complement(Literal, Wanted),
        arg(3, Search, Inputs),
        member(Id-Input, Inputs),
        \+ \+ memberchk(Wanted, Input),
        copy_term(Input, Side),
        nth1(Place, Side, Partner, Others),
        unify_with_occurs_check(Wanted, Partner),
        ( ( Limit > 0 ; Others == [] ) -> Lower is Limit - 1 ; nb_setarg(1, Search, cut_short), fail )
    },
    [side(Id, Place)],
    refute(Others, Rest, [Literal|Path], Lower, Search),
    [return].

% A centre is centre(Id, Clause, Literals): Clause as its line has it, and Literals with the twins still to be merged.
replay([], _, _, _, _, []).
replay([return|Moves], Centre, [_|Path], Inputs, Count, Lines) :-
    !,
    replay(Moves, Centre, Path, Inputs, Count, Lines).
replay([Move|Moves], Centre, Path0, Inputs, Count0, Lines) :-
    copy_term(Centre, Copy),
    move(Move, Copy, Path0, Inputs, Next, Count0-Lines, Count-Later),
    ( Move = side(_, _) -> Path = [Centre|Path0] ; Path = Path0 ),
    replay(Moves, Next, Path, Inputs, Count, Later).

move(merge(Place), centre(Id, Clause, [Literal|Rest]), _, _, Next) -->
    { nth1(Place, Rest, Twin) },
    factor(Literal, Twin, centre(Id, Clause, Rest), Next).
move(side(Input, Place), Centre, _, Inputs, Next) -->
    { memberchk(Input-Literals, Inputs), copy_term(Literals, Side), nth1(Place, Side, Partner, Others) },
    resolve(Centre, Input-Side, [Partner|Others], Next).
move(ancestor(Place), Centre, Path, _, Next) -->
    { nth1(Place, Path, Ancestor), copy_term(Ancestor, centre(Earlier, Side, [Partner|Others])) },
    resolve(Centre, Earlier-Side, [Partner|Others], Resolvent),
    % What is left of the ancestor is still at the end of the centre, in a more special form.
    {   copy_term(Resolvent, centre(Id, Clause, Literals)),
        same_length(Others, Added),
        append(Added, Rest, Literals),
        same_length(Others, Twins),
        once(append(_, Twins, Rest))
    },
    factor(Added, Twins, centre(Id, Clause, Rest), Next).

resolve(centre(Id, Clause, [Literal|Rest]), Side, [Partner|Others], Next) -->
    { complement(Literal, Partner), append(Others, Rest, Literals) },
    derive(Literals, resolve, [Id-Clause, Side], Next).

factor(Left, Right, centre(Id, Clause, Literals), Next) -->
    (   { Left == Right }
    ->  { Next = centre(Id, Clause, Literals) }
    ;   { Left = Right },
        derive(Literals, factor, [Id-Clause], Next)
    ).

derive(Literals, Rule, Parents, centre(Id, Clause, Literals), Id-[line(Id, Clause, Rule, Parents)|Lines], Next-Lines) :-
    list_to_set(Literals, Clause),
    Next is Id + 1.
