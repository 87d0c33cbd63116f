% Decides sentences of Presburger arithmetic by Cooper's quantifier elimination.
% It is used on theorems, on verification conditions of small programs and on
% dependence tests for loops, and is checked against a bounded search.

:- op(720, fy, ~).
:- op(730, xfy, &).
:- op(740, xfy, or).
:- op(750, xfy, implies).
:- op(760, xfy, iff).
:- op(700, xfx, [<>, divides, in]).
:- op(690, xfx, to).
:- op(800, xfx, :=).
:- dynamic count/2, lemma/3, seed/1, verdict/2, obligation/1.
:- discontiguous definition/2, problem/3.

term_expansion(define(Head, Body), definition(Head, Body)).
term_expansion(theorem(Name, F), problem(theorems, Name, F)).
term_expansion(fallacy(Name, F), problem(fallacies, Name, F)).
term_expansion(family(Name, Ps, Goal, F), Cs) :-
    findall(problem(Name, Ps, F), Goal, Cs).

% Defined notions

define(even(X), 2 divides X).
define(odd(X), ~ 2 divides X).
define(X in L to H, L =< X & X =< H).
define(congruent(X, Y, M), M divides X - Y).
define(nat(X), X >= 0).
define(positive(X), X > 0).
define(xor(P, Q), ~ (P iff Q)).
define(if(C, P, Q), (C implies P) & (~ C implies Q)).
define(ordered(A, B, C), A =< B & B =< C).
define(apart(A, B, C), A <> B & B <> C & A <> C).
define(overlap(A, B, C, D), A < D & C < B).
define(leap(Y), 4 divides Y & (~ 100 divides Y or 400 divides Y)).

theorem(parity, all(x, even(x) or even(x + 1))).
theorem(halving, all(x, ex(y, x = 2*y or x = 2*y + 1))).
theorem(odd_sum, all([x, y], odd(x) & odd(y) implies even(x + y))).
theorem(discrete, all([x, y], x < y implies x + 1 =< y)).
theorem(unbounded, all(x, ex(y, y > x & 7 divides y))).
theorem(trichotomy, all([x, y], xor(x < y, x >= y))).
theorem(bezout, all(z, ex([x, y], 3*x + 5*y = z))).
theorem(remainders, ex(x, congruent(x, 2, 3) & congruent(x, 3, 5) & congruent(x, 2, 7))).
theorem(triangle, all([x, y], abs(x + y) =< abs(x) + abs(y))).
theorem(extremes, all([x, y], max(x, y) + min(x, y) = x + y)).
theorem(lattice, all([x, y, z], max(x, min(y, z)) = min(max(x, y), max(x, z)))).
theorem(midpoint, all([l, h], l =< h implies (l + h) // 2 in l to h)).
theorem(modulus, all(x, x mod 4 = 3 implies odd(x))).
theorem(pigeons, ~ ex([a, b, c], apart(a, b, c) & a in 0 to 1 & b in 0 to 1 & c in 0 to 1)).
theorem(intervals, all([a, b, c, d], a < b & c < d & overlap(a, b, c, d) implies
                       ex(x, a =< x & x < b & c =< x & x < d))).
theorem(six, all(x, 6 divides x iff even(x) & 3 divides x)).
theorem(calendar, ex(y, y in 1897 to 1905 & leap(y))).
fallacy(dense, all([x, y], x < y implies ex(z, x < z & z < y))).
fallacy(least, ex(x, all(y, x =< y))).
fallacy(halves, all(x, ex(y, 2*y = x))).
fallacy(gcd, ex([x, y], 6*x + 9*y = 20)).
fallacy(thin, ex([x, y], 3*x - 3*y in 1 to 2)).
fallacy(chain, all([a, b, c], ordered(a, b, c) implies a < c)).
fallacy(rounding, all(x, 3 * (x // 3) = x)).

family(stamps, A-B-N, (member(A-B, [2-3, 2-5, 3-4]), member(N, [1, 4, 6])),
       all(z, z >= N implies ex([x, y], nat(x) & nat(y) & A*x + B*y = z))).
family(clocks, M-K, (between(2, 6, M), between(2, 5, K)),
       all(t, ex(d, d in 0 to M - 1 & congruent(t + K*d, 0, M)))).
family(windows, W-M, (between(1, 4, W), between(2, 5, M)),
       all(x, ex(y, y in x to x + W & M divides y))).

% Bookkeeping

tick(Key) :- tick(Key, 1).
tick(Key, By) :- ( retract(count(Key, N)) -> M is N + By ; M = By ), assertz(count(Key, M)).

fresh(V) :- tick(names), count(names, N), !, name(N, Ds), name(V, [0'v|Ds]).

gcd(A, 0, G) :- !, G is abs(A).
gcd(A, B, G) :- C is A mod B, gcd(B, C, G).

lcm(A, B, L) :- gcd(A, B, G), L is abs(A * B) // G.

floor_div(A, B, Q) :- Q is (A - A mod B) // B.

% Linear forms: lin(Sorted list of Variable-Coefficient, Constant)

linear(N, lin([], N)) :- integer(N), !.
linear(V, lin([V-1], 0)) :- atom(V), !.
linear(A + B, L) :- linear(A, X), linear(B, Y), add(X, Y, L).
linear(A - B, L) :- linear(A, X), linear(B, Y), minus(X, Y, L).
linear(-A, L) :- linear(A, X), scale(-1, X, L).
linear(A * B, L) :- linear(A, X), linear(B, Y), times(X, Y, L).

times(lin([], K), Y, L) :- !, scale(K, Y, L).
times(X, lin([], K), L) :- scale(K, X, L).

add(lin(A, C), lin(B, D), lin(S, E)) :- E is C + D, add_terms(A, B, S).
minus(X, Y, L) :- scale(-1, Y, Z), add(X, Z, L).
offset(K, lin(A, C), lin(A, D)) :- D is C + K.

add_terms([], B, B).
add_terms([T|A], B, S) :- add_into(B, T, A, S).

add_into([], T, A, [T|A]).
add_into([W-D|B], V-C, A, S) :- compare(O, V, W), add_by(O, V, C, A, W, D, B, S).

add_by(<, V, C, A, W, D, B, [V-C|S]) :- add_terms(A, [W-D|B], S).
add_by(>, V, C, A, W, D, B, [W-D|S]) :- add_into(B, V-C, A, S).
add_by(=, V, C, A, _, D, B, S) :- E is C + D, ( E =:= 0 -> S = T ; S = [V-E|T] ), add_terms(A, B, T).

scale(0, _, lin([], 0)) :- !.
scale(K, lin(A, C), lin(B, D)) :- D is K * C, scale_terms(A, K, B).

scale_terms([], _, []).
scale_terms([V-C|A], K, [V-D|B]) :- D is K * C, scale_terms(A, K, B).

shrink([], _, []).
shrink([V-C|A], K, [V-D|B]) :- D is C // K, shrink(A, K, B).

residues([], _, []).
residues([V-C|A], M, R) :- D is C mod M, ( D =:= 0 -> R = B ; R = [V-D|B] ), residues(A, M, B).

content([], G, G).
content([_-C|A], G0, G) :- gcd(C, G0, G1), content(A, G1, G).

isolate(X, lin(A, K), C, lin(B, K)) :- pick(A, X, C, B).

pick([V-D|A], X, C, B) :- ( V == X -> C = D, B = A ; V @< X, B = [V-D|B1], pick(A, X, C, B1) ).

% Literals: pos(L) is L > 0, zero(L), nonzero(L), dvd(M, L) and ndvd(M, L)

literal(pos(L), L).
literal(zero(L), L).
literal(nonzero(L), L).
literal(dvd(_, L), L).
literal(ndvd(_, L), L).

rebuild(pos(_), L, F) :- make_pos(L, F).
rebuild(zero(_), L, F) :- make_zero(L, F).
rebuild(nonzero(_), L, F) :- make_zero(L, G), negate(G, F).
rebuild(dvd(M, _), L, F) :- make_dvd(M, L, F).
rebuild(ndvd(M, _), L, F) :- make_dvd(M, L, G), negate(G, F).

truth(Goal, F) :- ( call(Goal) -> F = true ; F = false ).

make_pos(lin([], C), F) :- !, truth(C > 0, F).
make_pos(lin(A, C), pos(lin(B, D))) :-
    content(A, 0, G), shrink(A, G, B), E is C + G - 1, floor_div(E, G, D).

make_zero(lin([], C), F) :- !, truth(C =:= 0, F).
make_zero(lin(A, C), F) :-
    content(A, 0, G0), A = [_-First|_], G is G0 * sign(First),
    ( C mod G =:= 0 -> shrink(A, G, B), D is C // G, F = zero(lin(B, D)) ; F = false ).

make_dvd(M, lin(A, C), F) :- residues(A, M, B), D is C mod M, content(B, M, G), reduce_dvd(B, D, G, M, F).

reduce_dvd(_, D, G, _, false) :- D mod G =\= 0, !.
reduce_dvd([], _, _, _, true) :- !.
reduce_dvd(B, D, G, M, dvd(N, lin(S, E))) :- N is M // G, E is D // G, shrink(B, G, S).

negate(true, false).
negate(false, true).
negate(pos(L), pos(M)) :- minus(lin([], 1), L, M).
negate(zero(L), nonzero(L)).
negate(nonzero(L), zero(L)).
negate(dvd(M, L), ndvd(M, L)).
negate(ndvd(M, L), dvd(M, L)).
negate(and(Fs), any(Gs)) :- negate_all(Fs, Gs).
negate(any(Fs), and(Gs)) :- negate_all(Fs, Gs).

negate_all([], []).
negate_all([F|Fs], [G|Gs]) :- negate(F, G), negate_all(Fs, Gs).

% Junctions are kept flat, sorted and free of obvious redundancy

unit(and, true).
unit(any, false).
absorbing(and, false).
absorbing(any, true).

junction(and(Fs), and, Fs).
junction(any(Fs), any, Fs).

join(Op, Fs, F) :-
    gather(Fs, Op, Flat, []), sort(Flat, Sorted), tighten(Sorted, Op, Gs),
    \+ clash(Gs, Op), !, wrap(Gs, Op, F).
join(Op, _, F) :- absorbing(Op, F).

gather([], _, T, T).
gather([F|Fs], Op, L, T) :- gather_one(F, Op, L, M), gather(Fs, Op, M, T).

gather_one(F, Op, T, T) :- unit(Op, F), !.
gather_one(F, Op, L, T) :- junction(F, Op, Gs), !, append(Gs, T, L).
gather_one(F, Op, [F|T], T) :- \+ absorbing(Op, F).

tighten([], _, []).
tighten([pos(lin(A, C)), pos(lin(A, D))|Fs], Op, Gs) :- !,
    survivor(Op, C, D, E), tighten([pos(lin(A, E))|Fs], Op, Gs).
tighten([F|Fs], Op, [F|Gs]) :- tighten(Fs, Op, Gs).

survivor(and, C, _, C).
survivor(any, _, D, D).

clash([F|Fs], Op) :- ( opposed(F, Op, Fs) -> true ; clash(Fs, Op) ).

opposed(pos(lin(A, C)), Op, Fs) :- scale_terms(A, -1, B), memberchk(pos(lin(B, D)), Fs), no_room(Op, C, D).
opposed(nonzero(L), _, Fs) :- memberchk(zero(L), Fs).
opposed(dvd(M, L), _, Fs) :- memberchk(ndvd(M, L), Fs).
opposed(zero(lin(A, _)), and, Fs) :- memberchk(zero(lin(A, _)), Fs).
opposed(dvd(M, lin(A, _)), and, Fs) :- memberchk(dvd(M, lin(A, _)), Fs).

no_room(and, C, D) :- C + D < 2.
no_room(any, C, D) :- C + D > 0.

wrap([], Op, F) :- !, unit(Op, F).
wrap([F], _, F) :- !.
wrap(Fs, Op, F) :- F =.. [Op, Fs].

% From the surface language to a formula without quantifiers

qe(true, true) :- !.
qe(false, false) :- !.
qe(~ P, F) :- !, qe(P, G), negate(G, F).
qe(P & Q, F) :- !, qe(P, A), qe(Q, B), join(and, [A, B], F).
qe(P or Q, F) :- !, qe(P, A), qe(Q, B), join(any, [A, B], F).
qe(P implies Q, F) :- !, qe(~ P or Q, F).
qe(P iff Q, F) :- !, qe((P implies Q) & (Q implies P), F).
qe(all(Xs, P), F) :- !, qe(~ ex(Xs, ~ P), F).
qe(ex(Xs, P), F) :- !, qe(P, G), listed(Xs, Vs), project(Vs, G, F).
qe(P, F) :- definition(P, Q), !, qe(Q, F).
qe(P, F) :- special(P, T, Hole, Context), !, purify(T, Hole, Context, Q), qe(Q, F).
qe(P, F) :- relation(P, F).

listed(X, L) :- ( X = [_|_] -> L = X ; X == [] -> L = [] ; L = [X] ).

relation(A > B, F) :- linear(A - B, L), make_pos(L, F).
relation(A < B, F) :- relation(B > A, F).
relation(A >= B, F) :- relation(A + 1 > B, F).
relation(A =< B, F) :- relation(B + 1 > A, F).
relation(A = B, F) :- linear(A - B, L), make_zero(L, F).
relation(A <> B, F) :- relation(A = B, G), negate(G, F).
relation(M divides A, F) :- linear(A, L), make_dvd(M, L, F).

nonlinear(abs(_)).
nonlinear(max(_, _)).
nonlinear(min(_, _)).
nonlinear(_ // _).
nonlinear(_ mod _).

special(T, T, Hole, Hole) :- nonlinear(T), !.
special(T, S, Hole, C) :- compound(T), T =.. [F|As], special_in(As, S, Hole, Bs), C =.. [F|Bs].

special_in([A|As], S, Hole, [B|As]) :- special(A, S, Hole, B), !.
special_in([A|As], S, Hole, [A|Bs]) :- special_in(As, S, Hole, Bs).

purify(abs(A), H, C, Q) :- cases(A >= 0, A, -A, H, C, Q).
purify(max(A, B), H, C, Q) :- cases(A >= B, A, B, H, C, Q).
purify(min(A, B), H, C, Q) :- cases(A =< B, A, B, H, C, Q).
purify(A // K, V, C, ex(V, K*V =< A & A < K*V + K & C)) :- fresh(V).
purify(A mod K, A - K * (A // K), C, C).

cases(Test, A, B, H, C, Test & Yes or ~ Test & No) :- copy_term(H-C, A-Yes), copy_term(H-C, B-No).

% Elimination

project([], F, F).
project([V|Vs], F, G) :- cheapest([V|Vs], F, X, Rest), exists(X, F, H), project(Rest, H, G).

cheapest([X], _, X, []) :- !.
cheapest(Vs, F, X, Rest) :- setof(W-V, (member(V, Vs), weight(V, F, W)), [_-X|_]), select(X, Vs, Rest), !.

weight(X, F, W) :- occurrences(F, X, Ls, []), length(Ls, N), multiplier(Ls, X, 1, M), W is N * M.

occurrences(F, X, L, T) :- junction(F, _, Fs), !, occurrences_all(Fs, X, L, T).
occurrences(F, X, [F|T], T) :- coefficient(F, X, _), !.
occurrences(_, _, T, T).

occurrences_all([], _, T, T).
occurrences_all([F|Fs], X, L, T) :- occurrences(F, X, L, M), occurrences_all(Fs, X, M, T).

coefficient(F, X, C) :- literal(F, L), isolate(X, L, C, _).

mentions(F, X) :- junction(F, _, Fs), !, member(G, Fs), mentions(G, X), !.
mentions(F, X) :- coefficient(F, X, _).

multiplier([], _, M, M).
multiplier([F|Fs], X, A, M) :- coefficient(F, X, C), lcm(A, C, B), multiplier(Fs, X, B, M).

exists(X, F, F) :- \+ mentions(F, X), !.
exists(X, any(Fs), G) :- !, exists_each(Fs, X, Gs), join(any, Gs, G).
exists(X, and(Fs), G) :-
    separate(Fs, X, With, [O|Os]), !, wrap(With, and, F), exists(X, F, H), join(and, [H, O|Os], G).
exists(X, F, G) :- lemma(X, F, H), !, tick(reused), G = H.
exists(X, F, G) :- eliminate(X, F, G), assertz(lemma(X, F, G)).

exists_each([], _, []).
exists_each([F|Fs], X, [G|Gs]) :- exists(X, F, G), ( G == true -> Gs = [] ; exists_each(Fs, X, Gs) ).

separate([], _, [], []).
separate([F|Fs], X, [F|As], Bs) :- mentions(F, X), !, separate(Fs, X, As, Bs).
separate([F|Fs], X, As, [F|Bs]) :- separate(Fs, X, As, Bs).

eliminate(X, F0, G) :-
    occurrences(F0, X, Ls, []), multiplier(Ls, X, 1, M), rewrite(F0, unitise(X, M), F1),
    make_dvd(M, lin([X-1], 0), D), join(and, [D, F1], F), eliminate_unit(X, F, G).

eliminate_unit(X, F, G) :- equation(F, X, T), !, tick(equations), rewrite(F, put(X, T), G).
eliminate_unit(X, F, G) :-
    tick(expansions), occurrences(F, X, Ls, []), period(Ls, 1, D),
    boundary(Ls, X, 1, Lower), boundary(Ls, X, -1, Upper), side(Lower, Upper, Dir, Points),
    rewrite(F, limit(X, Dir), Far),
    findall(H, instance(X, F, Far, Dir, Points, D, H), Hs), join(any, Hs, G).

equation(zero(L), X, T) :- solved(L, X, _, T).
equation(and(Fs), X, T) :- member(zero(L), Fs), solved(L, X, _, T).

solved(L, X, C, T) :- isolate(X, L, C, R), K is -C, scale(K, R, T).

period([], D, D).
period([F|Fs], A, D) :- ( modulus(F, M) -> lcm(A, M, B) ; B = A ), period(Fs, B, D).

modulus(dvd(M, _), M).
modulus(ndvd(M, _), M).

boundary(Ls, X, Dir, Ps) :- findall(P, (member(L, Ls), point(L, X, Dir, P)), All), sort(All, Ps).

point(pos(L), X, Dir, T) :- solved(L, X, Dir, T).
point(nonzero(L), X, _, T) :- solved(L, X, _, T).
point(zero(L), X, Dir, P) :- solved(L, X, _, T), K is -Dir, offset(K, T, P).

side(Lower, Upper, Dir, Ps) :-
    length(Lower, L), length(Upper, U), ( L =< U -> Dir = 1, Ps = Lower ; Dir = -1, Ps = Upper ).

instance(X, _, Far, _, _, D, H) :- Far \== false, between(1, D, J), rewrite(Far, put(X, lin([], J)), H).
instance(X, F, _, Dir, Points, D, H) :-
    member(P, Points), between(1, D, J), K is J * Dir, offset(K, P, T), rewrite(F, put(X, T), H).

rewrite(F, How, G) :- junction(F, Op, Fs), !, rewrite_all(Fs, Op, How, Gs), join(Op, Gs, G).
rewrite(F, How, G) :- literal(F, L), arg(1, How, X), isolate(X, L, C, R), !, change(How, F, C, R, G).
rewrite(F, _, F).

rewrite_all([], _, _, []).
rewrite_all([F|Fs], Op, How, [G|Gs]) :-
    rewrite(F, How, G), ( absorbing(Op, G) -> Gs = [] ; rewrite_all(Fs, Op, How, Gs) ).

change(put(_, T), F, C, R, G) :- scale(C, T, S), add(S, R, L), rebuild(F, L, G).
change(limit(_, Dir), F, C, _, G) :- at_infinity(F, C, Dir, G).
change(unitise(X, M), F, C, R, G) :-
    K is M // abs(C), U is sign(C), scale(K, R, S), add(lin([X-U], 0), S, L), stretched(F, K, L, G).

at_infinity(pos(_), C, Dir, G) :- truth(C =\= Dir, G).
at_infinity(zero(_), _, _, false).
at_infinity(nonzero(_), _, _, true).
at_infinity(dvd(M, L), _, _, dvd(M, L)).
at_infinity(ndvd(M, L), _, _, ndvd(M, L)).

stretched(F, K, L, G) :- modulus(F, M), !, N is M * K, functor(F, Name, 2), G =.. [Name, N, L].
stretched(F, _, L, G) :- functor(F, Name, 1), G =.. [Name, L].

decide(P, V) :- qe(P, F), !, V = F.

% Verification conditions

program(swap, [x, y, a, b], x = a & y = b, [x := x + y, y := x - y, x := x - y], x = b & y = a).
program(clamp, [x, l, h], l =< h, [if(x < l, [x := l], [if(x > h, [x := h], [])])], x in l to h).
program(double, [i, s, n], nat(n),
        [i := 0, s := 0, while(i < n, s = 2*i & i =< n, [i := i + 1, s := s + 2])], s = 2*n).
program(divide, [q, r, n], nat(n),
        [q := 0, r := n, while(r >= 5, n = 5*q + r & nat(r), [q := q + 1, r := r - 5])], q = n // 5).
program(search, [l, h, m, n, k], positive(n),
        [l := 0, h := n,
         while(l < h, nat(l) & ordered(l, h, n),
               [m := (l + h) // 2, check(m in 0 to n - 1), if(m < k, [l := m + 1], [h := m])])], l = h).
program(stride, [i, n], nat(n) & even(n), [i := 0, while(i <> n, even(i) & i =< n, [i := i + 2])], even(i)).
program(overrun, [i, n], nat(n),
        [i := 0, while(i =< n, nat(i), [check(i < n), i := i + 1])], i > n).
program(sort3, [a, b, c, t], true,
        [order(a, b), order(b, c), order(a, b)], ordered(a, b, c)).

wp([], Q, Q).
wp([S|Ss], Q, P) :- wp(Ss, Q, R), wp_step(S, R, P).

wp_step(X := E, Q, P) :- replace(Q, X, E, P).
wp_step(check(C), Q, C & Q).
wp_step(if(C, A, B), Q, if(C, P, R)) :- wp(A, Q, P), wp(B, Q, R).
wp_step(order(A, B), Q, P) :- wp_step(if(A > B, [t := A, A := B, B := t], []), Q, P).
wp_step(while(C, I, Body), Q, I) :-
    wp(Body, I, P), assertz(obligation(I & C implies P)), assertz(obligation(I & ~ C implies Q)).

replace(X, X, E, E) :- !.
replace(T, _, _, T) :- atomic(T), !.
replace(T, X, E, U) :- functor(T, F, N), functor(U, F, N), replace_args(N, T, X, E, U).

replace_args(0, _, _, _, _) :- !.
replace_args(I, T, X, E, U) :-
    arg(I, T, A), replace(A, X, E, B), arg(I, U, B), J is I - 1, replace_args(J, T, X, E, U).

condition(all(Vs, F)) :-
    program(_, Vs, Pre, Body, Post), wp(Body, Post, P),
    assertz(obligation(Pre implies P)), retract(obligation(F)).

% Loop dependences: can one iteration read what an earlier one wrote?

nest([i-(1 to 100)], [2*i], [2*i + 1]).
nest([i-(1 to 100)], [i + 3], [i]).
nest([i-(1 to 10)], [i + 10], [i]).
nest([i-(0 to 30)], [4*i + 2], [3*i]).
nest([i-(1 to 20), j-(1 to 20)], [i, j], [i - 1, j + 1]).
nest([i-(1 to 20), j-(1 to i)], [i, j], [j, i]).
nest([i-(0 to 5), j-(0 to 3)], [4*i + j], [4*i + j + 1]).

primed(V, P) :- name(V, Cs), append(Cs, [0'p], Ds), name(P, Ds).

prime([], T, T).
prime([V-_|Ls], T, U) :- primed(V, P), replace(T, V, P, S), prime(Ls, S, U).

domain([], true).
domain([V-R|Ls], V in R & F) :- domain(Ls, F).

indices([], []).
indices([V-_|Ls], [V, P|Vs]) :- primed(V, P), indices(Ls, Vs).

earlier([], false).
earlier([V-_|Ls], V < P or V = P & F) :- primed(V, P), earlier(Ls, F).

same_cell([], [], true).
same_cell([A|As], [B|Bs], A = B & F) :- same_cell(As, Bs, F).

dependence(ex(Vs, D & D1 & Same & Before)) :-
    nest(Ls, Write, Read), indices(Ls, Vs), domain(Ls, D), prime(Ls, D-Read, D1-Read1),
    same_cell(Write, Read1, Same), earlier(Ls, Before).

% Random bounded sentences and their direct evaluation

draw(N, R) :- retract(seed(S)), !, T is (S * 1237 + 4021) mod 65521, assertz(seed(T)), R is T mod N.

one_of(L, X) :- length(L, N), draw(N, I), nth0(I, L, X).

random_term([], K) :- draw(9, R), K is R - 4.
random_term([V|Vs], C*V + T) :- one_of([-2, -1, 0, 1, 1, 2], C), random_term(Vs, T).

random_atom(Vs, F) :- random_term(Vs, T), one_of([<, >=, =, <>, divides], Op), shape(Op, T, F).

shape(divides, T, M divides T) :- !, one_of([2, 3], M).
shape(Op, T, F) :- F =.. [Op, T, 0].

random_matrix(0, Vs, F) :- !, random_atom(Vs, F).
random_matrix(D, Vs, F) :-
    E is D - 1, one_of([&, or, implies], Op), random_matrix(E, Vs, A), random_matrix(0, Vs, B), F =.. [Op, A, B].

random_prefix([], F, F).
random_prefix([V|Vs], M, F) :- random_prefix(Vs, M, G), one_of([all, ex], Q), bounded(Q, V, G, F).

bounded(all, V, G, all(V, V in -3 to 3 implies G)).
bounded(ex, V, G, ex(V, V in -3 to 3 & G)).

random_sentence(F) :- random_matrix(2, [x, y], M), random_prefix([x, y], M, F).

value(N, _, N) :- integer(N), !.
value(V, Env, N) :- atom(V), !, memberchk(V-N, Env).
value(T, Env, N) :- T =.. [Op, A, B], value(A, Env, X), value(B, Env, Y), E =.. [Op, X, Y], N is E.

true_in(all(V, V in L to H implies P), Env) :- \+ ( between(L, H, N), \+ true_in(P, [V-N|Env]) ).
true_in(ex(V, V in L to H & P), Env) :- between(L, H, N), true_in(P, [V-N|Env]), !.
true_in(P & Q, Env) :- true_in(P, Env), true_in(Q, Env).
true_in(P or Q, Env) :- ( true_in(P, Env) -> true ; true_in(Q, Env) ).
true_in(P implies Q, Env) :- ( true_in(P, Env) -> true_in(Q, Env) ; true ).
true_in(M divides T, Env) :- value(T, Env, N), N mod M =:= 0.
true_in(T < 0, Env) :- value(T, Env, N), N < 0.
true_in(T >= 0, Env) :- value(T, Env, N), N >= 0.
true_in(T = 0, Env) :- value(T, Env, 0).
true_in(T <> 0, Env) :- \+ value(T, Env, 0).

cross_check :-
    random_sentence(F), decide(F, V), truth(true_in(F, []), W),
    ( V == W -> tick(agreed) ; tick(disagreed) ).

% Driver

task(Group, F) :- problem(Group, _, F).
task(conditions, F) :- condition(F).
task(dependences, F) :- dependence(F).

mark(true, t) :- !.
mark(false, f) :- !.
mark(_, ?).

solve_all :- retractall(verdict(_, _)), task(G, F), forget, decide(F, V), mark(V, M), assertz(verdict(G, M)), fail.
solve_all.

forget :- retractall(lemma(_, _, _)).

check_some(N) :- between(1, N, _), forget, once(cross_check), fail.
check_some(_).

report :- bagof(M, verdict(G, M), Ms), write(G), write(': '), write_marks(Ms), fail.
report :- setof(K-N, count(K, N), L), write(L), nl.

write_marks([]) :- nl.
write_marks([M|Ms]) :- write(M), write_marks(Ms).

main :-
    assertz(seed(7)),
    ( between(1, 20, _), solve_all, check_some(25), fail ; true ),
    report.
