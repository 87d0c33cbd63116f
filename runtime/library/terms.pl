:- module(terms,
          [ comma_list/2, foldsubterms/4, foldsubterms/5, mapargs/3, mapsubterms/3, mapsubterms_var/3, same_functor/2,
            same_functor/3, same_functor/4, subsumes/2, subsumes_chk/2, term_factorized/3, term_size/2,
            term_subsumer/3, variant/2, varnumbers/2, varnumbers/3
          ]).
:- meta_predicate
    foldsubterms(3, +, +, -), foldsubterms(4, +, ?, +, -), mapargs(2, ?, ?), mapsubterms(2, +, -),
    mapsubterms_var(2, +, -).

%! variant(@Term1, @Term2)
%  The terms differ only in the names of their variables.
%  ?- variant(f(_X,_Y), f(_Y,_X)).
%  true
variant(Term1, Term2) :- Term1 =@= Term2.

%! subsumes_chk(@General, @Specific)
%! subsumes(?General, @Specific)
%  Specific is an instance of General, and subsumes/2 then unifies them.
%  ?- subsumes(f(X), f(a)).
%  X = a
subsumes_chk(General, Specific) :- subsumes_term(General, Specific).
subsumes(General, Specific) :- subsumes_term(General, Specific), General = Specific.

%! term_subsumer(+Term1, +Term2, -General)
%  General is the most specific term of which both are instances.
%  ?- term_subsumer(f(a,a,c), f(b,b,c), G).
%  G = f(_A,_A,c)
term_subsumer(Term1, Term2, General) :- empty_assoc(None), generalise(Term1, Term2, General, None, _).

generalise(Term1, Term2, General, Known0, Known) :-
    (   Term1 == Term2
    ->  General = Term1, Known = Known0
    ;   compound(Term1), compound(Term2), Term1 =.. [Name|Xs], Term2 =.. [Name|Ys], same_length(Xs, Ys)
    ->  foldl(generalise, Xs, Ys, Zs, Known0, Known), General =.. [Name|Zs]
    ;   get_assoc(Term1-Term2, Known0, Variable)
    ->  General = Variable, Known = Known0
    ;   put_assoc(Term1-Term2, Known0, General, Known)
    ).

%! same_functor(?Term1, ?Term2)
%! same_functor(?Term1, ?Term2, ?Arity)
%! same_functor(?Term1, ?Term2, ?Name, ?Arity)
%  Both terms have the same Name and Arity.
%  ?- same_functor(f(a,b), T).
%  T = f(_A,_B)
same_functor(Term1, Term2) :- same_functor(Term1, Term2, _, _).
same_functor(Term1, Term2, Arity) :- same_functor(Term1, Term2, _, Arity).
same_functor(Term1, Term2, Name, Arity) :-
    ( nonvar(Term2) -> functor(Term2, Name, Arity) ; true ),
    functor(Term1, Name, Arity),
    functor(Term2, Name, Arity).

%! mapargs(:Goal, ?Term1, ?Term2)
%  The terms have the same functor, and Goal holds for each pair of their arguments.
%  ?- mapargs(succ, f(1,2), T).
%  T = f(2,3)
mapargs(Goal, Term1, Term2) :- paired_arguments(Term1, Term2, Xs, Ys), maplist(Goal, Xs, Ys).

paired_arguments(Term1, Term2, Xs, Ys) :- same_functor(Term1, Term2), Term1 =.. [_|Xs], Term2 =.. [_|Ys].

%! mapsubterms(:Goal, +Term, -Mapped)
%! mapsubterms_var(:Goal, +Term, -Mapped)
%  Mapped is Term with the outermost parts for which Goal succeeds replaced, and only the second form tries variables.
%  ?- mapsubterms([a,b]>>true, f(a,[c,a]), T).
%  T = f(b,[c,b])
mapsubterms(Goal, Term, Mapped) :- foldsubterms(map_nonvar(Goal), Term, Mapped, none, _).
mapsubterms_var(Goal, Term, Mapped) :- foldsubterms(map_any(Goal), Term, Mapped, none, _).

map_nonvar(Goal, Term, Mapped, State, State) :- nonvar(Term), call(Goal, Term, Mapped).
map_any(Goal, Term, Mapped, State, State) :- call(Goal, Term, Mapped).

%! foldsubterms(:Goal, +Term, +Start, -End)
%! foldsubterms(:Goal, +Term, ?Mapped, +Start, -End)
%  Threads a state through the outermost parts of Term for which Goal succeeds, and may replace them too.
%  ?- foldsubterms([_X,_A,_B]>>(integer(_X), _B is _A+_X), f(1,g(2)), 0, Sum).
%  Sum = 3
foldsubterms(Goal, Term, Start, End) :- foldsubterms(fold_only(Goal), Term, _, Start, End).

foldsubterms(Goal, Term, Mapped, Start, End) :-
    (   call(Goal, Term, Mapped, Start, End)
    ->  true
    ;   is_list(Term)
    ->  foldl(foldsubterms(Goal), Term, Mapped, Start, End)
    ;   compound(Term)
    ->  paired_arguments(Term, Mapped, Xs, Ys), foldl(foldsubterms(Goal), Xs, Ys, Start, End)
    ;   Mapped = Term, End = Start
    ).

fold_only(Goal, Term, _, Start, End) :- call(Goal, Term, Start, End).

%! varnumbers(+Numbered, -Term)
%! varnumbers(+Numbered, +Start, -Term)
%  Undoes numbervars/3: Term has a new variable for each `'$VAR'(N)` with N from Start, by default 0.
%  ?- varnumbers(f('$VAR'(1),'$VAR'(0),'$VAR'(1)), T).
%  T = f(_A,_B,_A)
varnumbers(Numbered, Term) :- varnumbers(Numbered, 0, Term).
varnumbers(Numbered, Start, Term) :-
    must_be(acyclic, Numbered), empty_assoc(None), foldsubterms(numbered_variable(Start), Numbered, Term, None, _).

numbered_variable(Start, Term, Variable, Seen0, Seen) :-
    nonvar(Term), Term = '$VAR'(Number), integer(Number), Number >= Start,
    ( get_assoc(Number, Seen0, Variable) -> Seen = Seen0 ; put_assoc(Number, Seen0, Variable, Seen) ).

%! comma_list(?Conjunction, ?List)
%  List has the members of Conjunction.
%  ?- comma_list((a,b,c), L), comma_list(C, [x,y]).
%  L = [a,b,c], C = x,y
comma_list(Conjunction, List) :-
    (   var(Conjunction), is_list(List)
    ->  List = [First|Rest],
        ( Rest == [] -> Conjunction = First ; Conjunction = (First, Others), comma_list(Others, Rest) )
    ;   conjuncts(Conjunction, List, [])
    ).

conjuncts(Term) --> ( { nonvar(Term), Term = (Left, Right) } -> conjuncts(Left), conjuncts(Right) ; [Term] ).

%! term_factorized(+Term, -Skeleton, -Substitutions)
%  Skeleton is Term, which may be cyclic, with a variable for each compound that it has more than once. Substitutions
%  are the equations Variable = Value that make it Term again.
%  ?- term_factorized(f(g(a),g(a)), Skeleton, Substitutions).
%  Skeleton = f(_A,_A), Substitutions = [_A=g(a)]
term_factorized(Term, Skeleton, Substitutions) :-
    empty_assoc(None),
    note_compounds(Term, None, Seen),
    assoc_to_list(Seen, Compounds),
    convlist(substitution(Seen), Compounds, Substitutions),
    factored(Seen, Term, Skeleton).

note_compounds(Term, Seen0, Seen) :-
    (   \+ compound(Term) -> Seen = Seen0
    ;   get_assoc(Term, Seen0, Mark) -> Mark = repeated(_), Seen = Seen0
    ;   put_assoc(Term, Seen0, _, Seen1),
        compound_name_arguments(Term, _, Arguments),
        foldl(note_compounds, Arguments, Seen1, Seen)
    ).

substitution(Seen, Term-Mark, Variable = Value) :-
    nonvar(Mark),
    Mark = repeated(Variable),
    mapargs(factored(Seen), Term, Value).

factored(Seen, Term, Skeleton) :-
    (   \+ compound(Term) -> Skeleton = Term
    ;   get_assoc(Term, Seen, Mark), nonvar(Mark) -> Mark = repeated(Skeleton)
    ;   mapargs(factored(Seen), Term, Skeleton)
    ).

%! term_size(@Term, -Cells)
%  The size of Term as SWI-Prolog counts it, in cells of 64 bits. What is shared counts once.
%  ?- _A = a(1,2,3), term_size(a(_A,_A), Cells).
%  Cells = 7
term_size(Term, Cells) :- findall(Count, add_cells(counted(_), Term, 0, Count), [Cells]).

% A compound that has been counted has mark(Token, Itself) as its first argument, until the caller backtracks.
add_cells(Token, Term, Count0, Count) :-
    (   \+ compound(Term)
    ->  atomic_cells(Term, Cells), Count is Count0 + Cells
    ;   ( is_mark(Token, Term, _) ; arg(1, Term, First), is_mark(Token, First, Owner), same_term(Owner, Term) )
    ->  Count = Count0
    ;   compound_name_arguments(Term, _, Arguments),
        length(Arguments, Arity),
        ( Arity > 0 -> setarg(1, Term, mark(Token, Term)) ; true ),
        Count1 is Count0 + Arity + 1,
        foldl(add_cells(Token), Arguments, Count1, Count)
    ).

is_mark(Token, Term, Owner) :- compound(Term), compound_name_arguments(Term, mark, [Own, Owner]), same_term(Own, Token).

atomic_cells(Term, Cells) :-
    (   float(Term) -> Cells = 3
    ;   string(Term) -> string_length(Term, Length), Cells is 3 + (Length + 1) // 8
    ;   integer(Term), abs(Term) >= 1 << 63 -> Cells is 4 + msb(abs(Term)) // 64
    ;   integer(Term), abs(Term) >= 1 << 56 -> Cells = 3
    ;   rational(Term, N, D), D > 1 -> Cells is 6 + msb(abs(N)) // 64 + msb(D) // 64
    ;   Cells = 0
    ).
