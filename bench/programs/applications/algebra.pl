% Computer algebra by term rewriting. Rule sets are compiled at load time into
% one predicate for each set and operator. The system simplifies, expands,
% differentiates, integrates, solves, and normalises logic, sets and lists.

:- op(1100, xfx, ~>).
:- op(1050, xfx, where).
:- op(300, fy, ~).
:- op(600, yfx, &).
:- op(610, yfx, or).
:- op(620, xfy, imp).
:- dynamic current_set/1, stored/4, known/3, fired/2, result/2.

% The rule compiler

term_expansion(rules(Set), []) :- retractall(current_set(_)), assertz(current_set(Set)).
term_expansion((L ~> R), []) :- store_rule(L, R).
term_expansion(table_of(F, Pairs), []) :- ( member(A - V, Pairs), L =.. [F, A], store_rule(L, V), fail ; true ).
term_expansion(each(Vars, Values, L, R), []) :- ( member(Vars, Values), built(L, M), built(R, S), store_rule(M, S), fail ; true ).
term_expansion(compile_rules, Clauses) :-
    setof(Set-F/N, B^H^stored(Set, F/N, H, B), Keys), compile_keys(Keys, Clauses, Links), link_keys(Keys, Links).

built(T, T) :- \+ compound(T), !.
built(app(F, A), T) :- !, built(A, B), T =.. [F, B].
built(app(F, A, C), T) :- !, built(A, B), built(C, D), T =.. [F, B, D].
built(T, U) :- T =.. [F|As], built_all(As, Bs), U =.. [F|Bs].

built_all([], []).
built_all([A|As], [B|Bs]) :- built(A, B), built_all(As, Bs).

store_rule(L, Rhs) :-
    ( nonvar(Rhs), Rhs = (R where G) -> Body = (G, !) ; R = Rhs, Body = ! ),
    current_set(Set), functor(L, F, N), L =.. [_|As], append(As, [R], Args), assertz(stored(Set, F/N, Args, Body)).

rule_name(Set, F, Name) :- name(Set, A), name(F, B), append(A, [0'_|B], C), name(Name, C).

compile_keys([], T, T).
compile_keys([Set-F/N|Ks], Cs, T) :-
    rule_name(Set, F, Name), findall((H :- B), (stored(Set, F/N, As, B), H =.. [Name|As]), Own),
    append(Own, Rest, Cs), compile_keys(Ks, Rest, T).

link_keys([], []).
link_keys([Set-F/N|Ks], [(step(T, Set, R) :- G)|Cs]) :-
    rule_name(Set, F, Name), functor(T, F, N), T =.. [_|As], append(As, [R], Bs), G =.. [Name|Bs], link_keys(Ks, Cs).

% Simplification. Sums and products lean right and are sorted, numbers first.

rules(simp).
A + B ~> C where num(A), num(B), q_add(A, B, C).
0 + A ~> A.
A + 0 ~> A.
(A + B) + C ~> A + (B + C).
A + (B + C) ~> D + C where combined(A, B, D).
A + (B + C) ~> B + (A + C) where term_before(B, A).
A + B ~> D where combined(A, B, D).
A + B ~> B + A where B \= _ + _, term_before(B, A).
A - B ~> A + -1 * B.
-(A) ~> -1 * A.
A * B ~> C where num(A), num(B), q_mul(A, B, C).
0 * _ ~> 0.
_ * 0 ~> 0.
1 * A ~> A.
A * 1 ~> A.
(A * B) * C ~> A * (B * C).
A * (B * C) ~> D * C where merged(A, B, D).
A * (B * C) ~> B * (A * C) where factor_before(B, A).
A * B ~> D where merged(A, B, D).
A * B ~> B * A where B \= _ * _, factor_before(B, A).
A * (B + C) ~> A * B + A * C where num(A).
A / B ~> A * B ^ -1.
_ ^ 0 ~> 1.
A ^ 1 ~> A.
1 ^ _ ~> 1.
A ^ N ~> C where num(A), integer(N), q_pow(A, N, C).
A ^ q(1, 2) ~> C where integer(A), root(A, 0, C).
(A ^ B) ^ N ~> A ^ (B * N) where integer(N).
(A * B) ^ N ~> A ^ N * B ^ N where integer(N).
exp(A) ^ B ~> exp(A * B).
i ^ N ~> -1 * i ^ M where integer(N), N > 1, M is N - 2.
sqrt(A) ~> A ^ q(1, 2).
exp(N * log(A)) ~> A ^ N.
log(A ^ B) ~> B * log(A).
log(A * B) ~> log(A) + log(B).
abs(A) ~> A where num(A), \+ negative(A).
abs(abs(A)) ~> abs(A).
abs(exp(A)) ~> exp(A).
fact(N) ~> N * fact(M) where integer(N), N > 0, M is N - 1.
choose(N, K) ~> fact(N) / (fact(K) * fact(N - K)).
cot(A) ~> tan(A) ^ -1.
sec(A) ~> cos(A) ^ -1.
csc(A) ~> sin(A) ^ -1.
each(F-G, [exp-log, log-exp, sin-asin, cos-acos, tan-atan, sinh-asinh, tanh-atanh], app(F, app(G, A)), A).
each(F, [sin, tan, asin, atan, sinh, tanh, asinh, atanh], app(F, N * A), (-app(F, -N * A) where negative(N))).
each(F, [cos, cosh, abs], app(F, N * A), (app(F, -N * A) where negative(N))).
each(F, [sin, tan, asin, atan, sinh, tanh, asinh, atanh], app(F, 0), 0).
each(F, [cos, cosh, exp, fact], app(F, 0), 1).
table_of(sin, [pi - 0, q(1, 2) * pi - 1, q(1, 6) * pi - q(1, 2), q(1, 4) * pi - sqrt(2) / 2, q(1, 3) * pi - sqrt(3) / 2]).
table_of(cos, [pi - -1, q(1, 2) * pi - 0, q(1, 3) * pi - q(1, 2), q(1, 4) * pi - sqrt(2) / 2, q(1, 6) * pi - sqrt(3) / 2]).
table_of(tan, [pi - 0, q(1, 4) * pi - 1, q(1, 3) * pi - sqrt(3)]).
table_of(asin, [1 - pi / 2, q(1, 2) - pi / 6]).
table_of(acos, [1 - 0, 0 - pi / 2, q(1, 2) - pi / 3]).
table_of(atan, [1 - pi / 4]).
table_of(log, [1 - 0]).

rules(expand).
A * (B + C) ~> A * B + A * C.
(A + B) * C ~> A * C + B * C.
(A + B) ^ N ~> A * (A + B) ^ M + B * (A + B) ^ M where integer(N), N > 1, M is N - 1.

rules(trig).
sin(A + B) ~> sin(A) * cos(B) + cos(A) * sin(B).
sin(N * A) ~> sin(A + M * A) where integer(N), N > 1, M is N - 1.
cos(A + B) ~> cos(A) * cos(B) - sin(A) * sin(B).
cos(N * A) ~> cos(A + M * A) where integer(N), N > 1, M is N - 1.
tan(A) ~> sin(A) / cos(A).
sinh(A) ~> (exp(A) - exp(-A)) / 2.
cosh(A) ~> (exp(A) + exp(-A)) / 2.
tanh(A) ~> sinh(A) / cosh(A).
cos(A) ^ N ~> (1 - sin(A) ^ 2) * cos(A) ^ M where integer(N), N > 1, M is N - 2.

rules(diff).
d(X, X) ~> 1.
d(A, X) ~> 0 where free_of(A, X).
d(A + B, X) ~> d(A, X) + d(B, X).
d(A * B, X) ~> d(A, X) * B + A * d(B, X).
d(A ^ N, X) ~> N * A ^ (N - 1) * d(A, X) where free_of(N, X).
d(A ^ B, X) ~> A ^ B * d(B * log(A), X).
d(T, X) ~> slope(T) * d(A, X) where functor(T, _, 1), arg(1, T, A).
slope(exp(A)) ~> exp(A).
slope(log(A)) ~> 1 / A.
slope(sin(A)) ~> cos(A).
slope(cos(A)) ~> -sin(A).
slope(tan(A)) ~> 1 + tan(A) ^ 2.
slope(asin(A)) ~> 1 / sqrt(1 - A ^ 2).
slope(acos(A)) ~> -1 / sqrt(1 - A ^ 2).
slope(atan(A)) ~> 1 / (1 + A ^ 2).
slope(sinh(A)) ~> cosh(A).
slope(cosh(A)) ~> sinh(A).
slope(tanh(A)) ~> 1 - tanh(A) ^ 2.
slope(asinh(A)) ~> 1 / sqrt(1 + A ^ 2).
slope(atanh(A)) ~> 1 / (1 - A ^ 2).
slope(abs(A)) ~> A / abs(A).

rules(integral).
int(A, X) ~> A * X where free_of(A, X).
int(X, X) ~> X ^ 2 / 2.
int(A + B, X) ~> int(A, X) + int(B, X).
int(A * B, X) ~> A * int(B, X) where free_of(A, X).
int(A ^ -1, X) ~> log(A) / K where linear(A, X, K).
int((1 + X ^ 2) ^ -1, X) ~> atan(X).
int(A ^ N, X) ~> A ^ (N + 1) / ((N + 1) * K) where num(N), linear(A, X, K).
int(sin(A) ^ 2, X) ~> X / 2 - sin(A) * cos(A) / (2 * K) where linear(A, X, K).
int(cos(A) ^ 2, X) ~> X / 2 + sin(A) * cos(A) / (2 * K) where linear(A, X, K).
int(T, X) ~> primitive(T) / K where functor(T, _, 1), arg(1, T, A), linear(A, X, K).
int(T, X) ~> K * primitive(F) where chain_factor(T, X, F, K).
int(T, X) ~> U * V - int(W, X) where by_parts(T, X, U, V, W).
primitive(exp(A)) ~> exp(A).
primitive(log(A)) ~> A * log(A) - A.
primitive(sin(A)) ~> -cos(A).
primitive(cos(A)) ~> sin(A).
primitive(tan(A)) ~> -log(cos(A)).
primitive(sinh(A)) ~> cosh(A).
primitive(cosh(A)) ~> sinh(A).
primitive(tanh(A)) ~> log(cosh(A)).
primitive(atan(A)) ~> A * atan(A) - log(1 + A ^ 2) / 2.
primitive(asin(A)) ~> A * asin(A) + sqrt(1 - A ^ 2).

rules(isolate).
eq(A + B, C, X) ~> eq(B, C - A, X) where free_of(A, X).
eq(A + B, C, X) ~> eq(A, C - B, X) where free_of(B, X).
eq(A * B, C, X) ~> eq(B, C / A, X) where free_of(A, X).
eq(A * B, C, X) ~> eq(A, C / B, X) where free_of(B, X).
eq(A ^ N, C, X) ~> eq(A, C ^ (1 / N), X) where free_of(N, X).
eq(A ^ B, C, X) ~> eq(B, log(C) / log(A), X) where free_of(A, X).
each(F-G, [exp-log, log-exp, sin-asin, asin-sin, cos-acos, acos-cos, tan-atan, atan-tan, sinh-asinh, tanh-atanh],
     eq(app(F, A), C, X), eq(A, app(G, C), X)).

rules(laplace).
lap(A + B) ~> lap(A) + lap(B).
lap(A) ~> A / s where free_of(A, t).
lap(A * B) ~> A * lap(B) where free_of(A, t).
lap(t) ~> s ^ -2.
lap(t ^ N) ~> fact(N) / s ^ (N + 1).
lap(exp(A)) ~> 1 / (s - K) where linear(A, t, K).
lap(sin(A)) ~> K / (s ^ 2 + K ^ 2) where linear(A, t, K).
lap(cos(A)) ~> s / (s ^ 2 + K ^ 2) where linear(A, t, K).
lap(sinh(A)) ~> K / (s ^ 2 - K ^ 2) where linear(A, t, K).
lap(cosh(A)) ~> s / (s ^ 2 - K ^ 2) where linear(A, t, K).
lap(t * A) ~> -D where normal(laplace, lap(A), L), derivative(L, s, D).

rules(logic).
~ true ~> false.
~ false ~> true.
~ ~ A ~> A.
~ (A & B) ~> ~ A or ~ B.
~ (A or B) ~> ~ A & ~ B.
A imp B ~> ~ A or B.
same(A, B) ~> (A imp B) & (B imp A).
nand(A, B) ~> ~ (A & B).
each(Op-U, [(&)-true, (or)-false], app(Op, U, A), A).
each(Op-U, [(&)-true, (or)-false], app(Op, A, U), A).
each(Op-Z, [(&)-false, (or)-true], app(Op, Z, _), Z).
each(Op-Z, [(&)-false, (or)-true], app(Op, _, Z), Z).
each(Op, [&, or], app(Op, A, A), A).
A or (B & C) ~> (A or B) & (A or C).
(A & B) or C ~> (A or C) & (B or C).
A or (B or C) ~> A or B or C.
A or B ~> true where opposite(B, C), disjunct(C, A).
A or B ~> A where disjunct(B, A).

rules(sets).
has(union(A, B)) ~> has(A) or has(B).
has(meet(A, B)) ~> has(A) & has(B).
has(less(A, B)) ~> has(A) & ~ has(B).
has(delta(A, B)) ~> has(union(less(A, B), less(B, A))).
has(outside(A)) ~> ~ has(A).
has(empty) ~> false.
within(A, B) ~> has(A) imp has(B).
equal(A, B) ~> same(has(A), has(B)).

rules(lists).
cat(nil, L) ~> L.
cat(c(X, A), B) ~> c(X, cat(A, B)).
rev(nil) ~> nil.
rev(c(X, A)) ~> cat(rev(A), c(X, nil)).
len(nil) ~> z.
len(c(_, A)) ~> s(len(A)).
upto(z) ~> nil.
upto(s(N)) ~> c(N, upto(N)).
plus(z, N) ~> N.
plus(s(M), N) ~> s(plus(M, N)).
times(z, _) ~> z.
times(s(M), N) ~> plus(N, times(M, N)).
total(nil) ~> z.
total(c(X, A)) ~> plus(X, total(A)).
le(z, _) ~> true.
le(s(_), z) ~> false.
le(s(M), s(N)) ~> le(M, N).
put(X, nil) ~> c(X, nil).
put(X, c(Y, A)) ~> place(le(X, Y), X, Y, A).
place(true, X, Y, A) ~> c(X, c(Y, A)).
place(false, X, Y, A) ~> c(Y, put(X, A)).
sorted(nil) ~> nil.
sorted(c(X, A)) ~> put(X, sorted(A)).
unary(0) ~> z.
unary(N) ~> s(unary(M)) where M is N - 1.
decimal(z) ~> 0.
decimal(s(N)) ~> 1 + decimal(N).

compile_rules.

% The engine

normal(_, T, T) :- leaf(T), !.
normal(Set, T, N) :- functor(T, F, A), functor(U, F, A), normal_args(A, Set, T, U), reduce(Set, U, N).

normal_args(0, _, _, _) :- !.
normal_args(I, Set, T, U) :- arg(I, T, A), normal(Set, A, B), arg(I, U, B), J is I - 1, normal_args(J, Set, T, U).

reduce(Set, T, N) :- step(T, Set, R), !, normal(Set, R, N).
reduce(_, T, T).

leaf(q(_, _)) :- !.
leaf(T) :- atomic(T).

apply_set(Set, T, N) :- known(Set, T, M), !, N = M.
apply_set(Set, T, N) :- normal(Set, T, N), assertz(known(Set, T, N)), note(Set).

note(Set) :- ( retract(fired(Set, N)) -> M is N + 1 ; M = 1 ), assertz(fired(Set, M)).

through([], T, T).
through([S|Ss], T, U) :- apply_set(S, T, V), through(Ss, V, U).

fixpoint(Sets, T, U) :- through(Sets, T, V), ( V == T -> U = T ; fixpoint(Sets, V, U) ).

simplify(T, U) :- apply_set(simp, T, U).
expand(T, U) :- fixpoint([simp, expand, simp], T, U).
canonical(T, U) :- fixpoint([simp, trig, simp, expand, simp], T, U).

% Rationals

num(N) :- integer(N), !.
num(q(_, _)).

parts(q(N, D), N, D) :- !.
parts(N, N, 1).

ratio(N, D, Q) :- G is gcd(N, D) * sign(D), A is N // G, B is D // G, ( B =:= 1 -> Q = A ; Q = q(A, B) ).

q_add(X, Y, Z) :- parts(X, A, B), parts(Y, C, D), N is A * D + C * B, M is B * D, ratio(N, M, Z).
q_mul(X, Y, Z) :- parts(X, A, B), parts(Y, C, D), N is A * C, M is B * D, ratio(N, M, Z).
q_inv(X, Z) :- parts(X, A, B), A =\= 0, ratio(B, A, Z).

q_pow(_, 0, 1) :- !.
q_pow(X, N, Z) :- N < 0, !, q_inv(X, Y), M is -N, q_pow(Y, M, Z).
q_pow(X, N, Z) :- M is N - 1, q_pow(X, M, Y), q_mul(X, Y, Z).

negative(X) :- num(X), parts(X, N, _), N < 0.

root(N, K, R) :- S is K * K, ( S =:= N -> R = K ; S < N, J is K + 1, root(N, J, R) ).

% Side conditions

monomial(K * A, K, A) :- num(K), !.
monomial(K, K, 1) :- num(K), !.
monomial(A, 1, A).

power(A ^ N, A, N) :- !.
power(A, A, 1).

combined(A, B, K * M) :- monomial(A, I, M), monomial(B, J, N), M == N, q_add(I, J, K).

merged(A, B, C) :- num(A), !, num(B), q_mul(A, B, C).
merged(exp(A), exp(B), exp(A + B)) :- !.
merged(A, B, X ^ (M + N)) :- \+ num(B), power(A, X, M), power(B, Y, N), X == Y.

term_before(A, B) :- monomial(A, _, M), monomial(B, _, N), M @< N.

factor_before(_, B) :- num(B), !, fail.
factor_before(A, _) :- num(A), !.
factor_before(A, B) :- power(A, X, _), power(B, Y, _), X @< Y.

free_of(T, X) :- atomic(T), !, T \== X.
free_of(T, X) :- T =.. [_|As], all_free(As, X).

all_free([], _).
all_free([A|As], X) :- free_of(A, X), all_free(As, X).

linear(A, X, K) :- derivative(A, X, K), K \== 0, free_of(K, X).

opposite(~ A, A) :- !.
opposite(A, ~ A).

disjunct(A, B or C) :- !, ( A == C -> true ; disjunct(A, B) ).
disjunct(A, A).

factors(A * B, [A|Fs]) :- !, factors(B, Fs).
factors(A, [A]).

summands(A + B, [A|Ts]) :- !, summands(B, Ts).
summands(A, [A]).

product([], 1).
product([F|Fs], F * P) :- product(Fs, P).

one_factor(T, F, Rest) :- factors(T, Fs), select(F, Fs, Others), product(Others, P), simplify(P, Rest).

chain_factor(T, X, F, K) :-
    one_factor(T, F, Rest), functor(F, _, 1), arg(1, F, A), derivative(A, X, D), D \== 0,
    simplify(Rest / D, K), free_of(K, X).

by_parts(T, X, U, V, W) :-
    preferred(U, X), one_factor(T, U, Rest), Rest \== 1, lowers(U), antiderivative(Rest, X, V),
    derivative(U, X, D), expand(D * V, W).

preferred(log(X), X).
preferred(X, X).
preferred(X ^ _, X).

lowers(U) :- power(U, _, N), integer(N), N > 0.

% Calculus

substitute(X, V, X, V) :- !.
substitute(_, _, T, T) :- leaf(T), !.
substitute(X, V, T, U) :- T =.. [F|As], substitute_all(As, X, V, Bs), U =.. [F|Bs].

substitute_all([], _, _, []).
substitute_all([A|As], X, V, [B|Bs]) :- substitute(X, V, A, B), substitute_all(As, X, V, Bs).

at(T, X, V, R) :- substitute(X, V, T, U), simplify(U, R).

derivative(T, X, D) :- simplify(T, S), through([diff, simp], d(S, X), D).

antiderivative(T, X, I) :- expand(T, S), through([integral, simp], int(S, X), I).

taylor(_, _, K, Max, []) :- K > Max, !.
taylor(T, X, K, Max, [C|Cs]) :-
    at(T / fact(K), X, 0, C), ( K < Max -> derivative(T, X, D) ; D = 0 ), J is K + 1, taylor(D, X, J, Max, Cs).

limit(N, D, X, P, L) :- at(N, X, P, A), at(D, X, P, B), quotient(A, B, N, D, X, P, L).

quotient(0, 0, N, D, X, P, L) :- !, derivative(N, X, N1), derivative(D, X, D1), limit(N1, D1, X, P, L).
quotient(_, 0, _, _, _, _, infinite) :- !.
quotient(A, B, _, _, _, _, L) :- simplify(A / B, L).

% Equations and matrices

solve(L = R, X, Roots) :- expand(L - R, P), polynomial(P, X), !, taylor(P, X, 0, 2, Cs), roots(Cs, Roots).
solve(L = R, X, [Root]) :- simplify(L, S), apply_set(isolate, eq(S, R, X), eq(X, V, X)), simplify(V, Root).

polynomial(P, X) :- summands(P, Ts), \+ ( member(T, Ts), \+ low_degree(T, X) ).

low_degree(T, X) :- monomial(T, _, M), ( free_of(M, X) ; M == X ; M == X ^ 2 ), !.

roots([C, B, 0], [R]) :- !, simplify(-C / B, R).
roots([C, B, A], [R, S]) :-
    simplify(sqrt(B ^ 2 - 4 * A * C), D), simplify((-B - D) / (2 * A), R), simplify((-B + D) / (2 * A), S).

determinant([], 1).
determinant([Row|Rows], D) :- cofactors(Row, 0, Rows, Sum), expand(Sum, D).

cofactors([], _, _, 0).
cofactors([A|As], I, Rows, A * D - Rest) :-
    minor(Rows, I, M), determinant(M, D), J is I + 1, cofactors(As, J, Rows, Rest).

minor([], _, []).
minor([R|Rs], I, [S|Ss]) :- without(I, R, S), minor(Rs, I, Ss).

without(0, [_|L], L) :- !.
without(I, [X|L], [X|M]) :- J is I - 1, without(J, L, M).

jacobian(Fs, Xs, M) :- findall(Row, (member(F, Fs), gradient(F, Xs, Row)), M).
gradient(F, Xs, Row) :- findall(D, (member(X, Xs), derivative(F, X, D)), Row).

% Printing

show(T, P) --> { layout(T, Q, Items) }, !, ( { Q > P } -> [0'(], items(Items), [0')] ; items(Items) ).
show(T, _) --> { atomic(T) }, !, text(T).
show(T, _) --> { T =.. [F|As] }, text(F), [0'(], arguments(As), [0')].

layout([A|As], 0, ['[', args([A|As]), ']']).
layout(q(N, D), 2, [N, /, D]).
layout(N, 2, [N]) :- integer(N), N < 0.
layout(A + B, 3, [sub(A, 3), ' + ', sub(B, 3)]).
layout(A * B, 2, [sub(A, 2), ' ', sub(B, 2)]).
layout(A ^ B, 1, [sub(A, 0), ^, sub(B, 0)]).

items([]) --> [].
items([I|Is]) --> item(I), items(Is).

item(sub(T, P)) --> !, show(T, P).
item(args(As)) --> !, arguments(As).
item(A) --> text(A).

arguments([A]) --> !, show(A, 9).
arguments([A|As]) --> show(A, 9), text(', '), arguments(As).

text(A, L, T) :- name(A, Cs), append(Cs, T, L).

% Exercises

exercise(expand((x + y) ^ 3 - (x - y) ^ 3)).
exercise(expand((1 + i) ^ 4 + choose(6, 2))).
exercise(identity(sin(3 * x), 3 * sin(x) - 4 * sin(x) ^ 3)).
exercise(identity(cosh(x) ^ 2 - sinh(x) ^ 2, 1)).
exercise(identity(cos(x + y) * cos(x - y), cos(x) ^ 2 - sin(y) ^ 2)).
exercise(diff(x ^ x + atan(2 * x))).
exercise(integrate(x ^ 2 * exp(2 * x))).
exercise(integrate(x * cos(x ^ 2) + x * log(x))).
exercise(area(sin(x) ^ 2 + cos(x), 0, pi / 2)).
exercise(series(tan(x), 5)).
exercise(series(exp(sin(x)), 4)).
exercise(limit(x - sin(x), x ^ 3)).
exercise(limit(cosh(x) - 1, x * log(1 + x))).
exercise(solve((x - 2) * (3 * x + 1) = 6)).
exercise(solve(3 + 2 * exp(asin(4 * x)) = 5)).
exercise(laplace(t * sin(2 * t) + 3 * t ^ 2 + exp(-t))).
exercise(det([[x, 1, 0], [1, x, 1], [0, 1, x]])).
exercise(jacobian([r * cos(a), r * sin(a)], [r, a])).
exercise(valid((p imp q) & (q imp r) imp (p imp r))).
exercise(valid(same(nand(p, q), p imp ~ q))).
exercise(valid(equal(less(a, union(b, c)), meet(less(a, b), less(a, c))))).
exercise(valid(within(delta(a, b), meet(a, outside(b))))).
exercise(compute(total(sorted(rev(upto(times(unary(2), unary(3)))))))).

work(expand(T), R) :- expand(T, R).
work(identity(A, B), R) :- canonical(A - B, D), verdict(D, 0, R).
work(diff(T), R) :- derivative(T, x, R).
work(integrate(T), [I, R]) :- antiderivative(T, x, I), derivative(I, x, D), work(identity(D, T), R).
work(area(T, A, B), R) :- antiderivative(T, x, I), at(I, x, A, L), at(I, x, B, H), simplify(H - L, R).
work(series(T, N), Cs) :- taylor(T, x, 0, N, Cs).
work(limit(N, D), L) :- limit(N, D, x, 0, L).
work(solve(E), Rs) :- solve(E, x, Rs).
work(laplace(T), R) :- simplify(T, S), through([laplace, simp], lap(S), R).
work(det(M), D) :- determinant(M, D).
work(jacobian(Fs, Xs), R) :- jacobian(Fs, Xs, M), determinant(M, D), canonical(D, R).
work(valid(F), R) :- through([sets, logic], F, G), verdict(G, true, R).
work(compute(T), R) :- through([lists, simp], decimal(T), R).

verdict(A, B, R) :- ( A == B -> R = yes ; R = no ).

attempt(E, Line) :- ( work(E, R) -> true ; R = stuck ), show(R, 9, Cs, []), !, atom_codes(Line, Cs).

session :-
    retractall(result(_, _)), exercise(E), retractall(known(_, _, _)),
    attempt(E, Line), functor(E, Kind, _), assertz(result(Kind, Line)), fail.
session.

main :-
    ( between(1, 40, _), session, fail ; true ),
    ( result(Kind, Line), format('~w: ~w~n', [Kind, Line]), fail ; true ),
    setof(S-N, fired(S, N), Counts), write(Counts), nl.
