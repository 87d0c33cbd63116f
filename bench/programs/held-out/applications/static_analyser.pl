% Analyses and optimises programs in a small imperative language: a type checker, an abstract
% interpreter over intervals and parities, a partial evaluator, dead-code removal, a pretty printer
% and a stack machine that checks the results. Operation tables are expanded while loading.

:- op(800, xfx, :=).
:- op(720, xfy, and).
:- op(730, xfy, or).
:- op(700, xfx, <>).
:- dynamic finding/3, invariant/2, total/2, code/2, label_at/2.
:- discontiguous parity_op/4, binary/4, calculate/4.

term_expansion(parity_table(Op, Rows), Facts) :-
    Keys = [even, odd, any],
    findall(parity_op(Op, A, B, C), (nth1(I, Keys, A), nth1(I, Rows, Row), nth1(J, Keys, B), nth1(J, Row, C)), Facts).
term_expansion(arithmetic(Op, Text, Prec), [binary(Op, Text, Prec, int-int), (calculate(Op, A, B, V) :- V is E)]) :-
    E =.. [Op, A, B].
term_expansion(comparison(Op, Text, Test), [binary(Op, Text, 3, int-bool), (calculate(Op, A, B, V) :- (G -> V = 1 ; V = 0))]) :-
    G =.. [Test, A, B].

arithmetic(+, "+", 4).
arithmetic(-, "-", 4).
arithmetic(*, "*", 5).
arithmetic(//, "/", 5).
arithmetic(mod, "%", 5).
comparison(<, "<", <).
comparison(=<, "<=", =<).
comparison(>, ">", >).
comparison(>=, ">=", >=).
comparison(=, "==", =:=).
comparison(<>, "!=", =\=).
binary(and, "&&", 2, bool-bool).
binary(or, "||", 1, bool-bool).
calculate(and, A, B, V) :- V is A /\ B.
calculate(or, A, B, V) :- V is A \/ B.

parity_table(+, [[even, odd, any], [odd, even, any], [any, any, any]]).
parity_table(-, [[even, odd, any], [odd, even, any], [any, any, any]]).
parity_table(*, [[even, even, even], [even, odd, any], [even, any, any]]).
parity_table(//, [[any, any, any], [any, any, any], [any, any, any]]).
parity_table(mod, [[even, any, any], [odd, any, any], [any, any, any]]).

negated(<, >=).
negated(>=, <).
negated(>, =<).
negated(=<, >).
negated(=, <>).
negated(<>, =).

mirrored(<, >).
mirrored(>, <).
mirrored(=<, >=).
mirrored(>=, =<).
mirrored(=, =).
mirrored(<>, <>).

% ---- The programs. Each has a parameter k, known early, and an input x, known late.

program(power, [r := 1, n := k, b := x,
    while(n > 0, [if(n mod 2 = 1, [r := r * b mod 1009], []), b := b * b mod 1009, n := n // 2]),
    print(r)]).
program(gcd, [a := x + 1, b := k * 6,
    while(b <> 0, [t := b, b := a mod b, a := t]),
    check(a > 0), print(a)]).
program(digits, [n := x * 37 + k, s := 0, base := k mod 8 + 2, spare := base * base,
    while(n > 0, [s := s + n mod base, n := n // base]),
    print(s)]).
program(horner, [acc := 0,
    for(i, 0, k mod 5 + 1, [c := (i * k) mod 7, acc := acc * x + c]),
    print(acc), print(acc * 1 + 0)]).
program(clamp, [lo := k, hi := k * 3, y := x - 10,
    if(y < lo, [y := lo], [if(y > hi, [y := hi], [])]),
    check(y >= 1), if(y < 0, [print(0)], [print(1000 // y)])]).
program(triangle, [t := 0,
    for(i, 1, 3, [for(j, i, x mod 4 + 1, [t := t + i * j + k])]),
    check(t >= 0), print(t)]).
program(evens, [e := 2 * x, n := 0,
    while(n < 3 and e < 90, [e := e + 2 * k, n := n + 1]),
    if(e = 2 * k + 1, [print(-1)], []), print(e)]).
program(tax, [pay := x * 100, free := k * 50, due := 0, band := 0,
    if(pay > free, [due := (pay - free) // 5, band := 1], []),
    if(pay > free * 4 and not(k = 7), [due := due + (pay - free * 4) // 5, band := 2], []),
    check(band =< 2), print(due), print(band)]).
program(fibonacci, [a := 0, b := x, debug := 0,
    for(i, 1, k mod 6, [t := a + b, a := b, b := t, if(debug = 1, [print(t)], [])]),
    print(a)]).
program(root, [r := 0, n := x + k,
    while((r + 1) * (r + 1) =< n, [r := r + 1]),
    check(r * r =< n), print(r)]).
program(leap, [y := 1890 + x * k, d := 365,
    if(y mod 4 = 0 and (y mod 100 <> 0 or y mod 400 = 0), [d := d + 1], []),
    check(d >= 365 and d =< 366), print(d)]).
program(ratio, [d := x - k, if(x > 40, [q := 7], []), print(100 // d)]).
program(muddle, [f := x > k, print(f + 1)]).
program(careless, [if(x > k, [m := x], []), print(m)]).

% ---- From the surface syntax to trees

expression(N, num(N)) :- integer(N), !.
expression(V, var(V)) :- atom(V), !.
expression(not(A), not(E)) :- !, expression(A, E).
expression(T, bin(Op, E, F)) :- T =.. [Op, A, B], binary(Op, _, _, _), !, expression(A, E), expression(B, F).
expression(T, _) :- throw(rejected(syntax(T))).

block([]) --> [].
block([S|Ss]) --> statement(S), block(Ss).

statement(V := A) --> { expression(A, E) }, [set(V, E)].
statement(print(A)) --> { expression(A, E) }, [out(E)].
statement(check(A)) --> { expression(A, E) }, [check(E)].
statement(if(C, T, F)) --> { expression(C, E), tree(T, A), tree(F, B) }, [if(E, A, B)].
statement(while(C, Body)) --> { expression(C, E), tree(Body, B) }, [while(E, B)].
statement(for(V, Lo, Hi, Body)) --> { append(Body, [V := V + 1], B) }, block([V := Lo, while(V =< Hi, B)]).

tree(Source, Tree) :- phrase(block(Source), Tree).

% ---- Environments: ordered lists of pairs

get(V, [K-X|T], Value) :- ( V == K -> Value = X ; V @> K, get(V, T, Value) ).

put(V, X, [], [V-X]).
put(V, X, [K-Y|T], Env) :- compare(O, V, K), put(O, V, X, K, Y, T, Env).

put(<, V, X, K, Y, T, [V-X, K-Y|T]).
put(=, V, X, _, _, T, [V-X|T]).
put(>, V, X, K, Y, T, [K-Y|T1]) :- put(V, X, T, T1).

unset(V, Env0, Env) :- ( selectchk(V-_, Env0, Env) -> true ; Env = Env0 ).

% ---- Types and definite assignment

type_of(num(_), _, int).
type_of(var(V), Env, T) :- ( get(V, Env, T) -> true ; throw(rejected(unassigned(V))) ).
type_of(not(E), Env, bool) :- expect(E, Env, bool).
type_of(bin(Op, A, B), Env, T) :- binary(Op, _, _, In-T), expect(A, Env, In), expect(B, Env, In).

expect(E, Env, T) :- type_of(E, Env, U), ( T == U -> true ; throw(rejected(expected(T))) ).

check_block(Ss, Env0, Env) :- foldl(check_statement, Ss, Env0, Env).

check_statement(set(V, E), Env0, Env) :- type_of(E, Env0, T), put(V, T, Env0, Env).
check_statement(out(E), Env, Env) :- expect(E, Env, int).
check_statement(check(E), Env, Env) :- expect(E, Env, bool).
check_statement(while(C, B), Env, Env) :- expect(C, Env, bool), check_block(B, Env, _).
check_statement(if(C, A, B), Env0, Env) :-
    expect(C, Env0, bool), check_block(A, Env0, E1), check_block(B, Env0, E2), ord_intersection(E1, E2, Env).

% ---- Bounds: integers, low and high

below(low, _) :- !.
below(_, high) :- !.
below(A, B) :- integer(A), integer(B), A =< B.

lesser(A, B, C) :- ( below(A, B) -> C = A ; C = B ).

greater(A, B, C) :- ( below(A, B) -> C = B ; C = A ).

plus_bound(A, B, C) :- integer(A), integer(B), !, C is A + B.
plus_bound(A, B, C) :- ( integer(A) -> C = B ; C = A ).

minus_bound(low, high) :- !.
minus_bound(high, low) :- !.
minus_bound(A, B) :- B is -A.

sign_of(low, -1) :- !.
sign_of(high, 1) :- !.
sign_of(N, S) :- S is sign(N).

times_bound(A, B, C) :- integer(A), integer(B), !, C is A * B.
times_bound(A, B, C) :- sign_of(A, S), sign_of(B, T), U is S * T, infinity(U, C).

infinity(-1, low).
infinity(0, 0).
infinity(1, high).

% ---- Intervals

interval_op(+, A-B, C-D, L-H) :- plus_bound(A, C, L), plus_bound(B, D, H).
interval_op(-, I, J, K) :- flip(J, N), interval_op(+, I, N, K).
interval_op(*, A-B, C-D, I) :- maplist(times_bound, [A, A, B, B], [C, D, C, D], Ps), hull(Ps, I).
interval_op(//, I, J, K) :- quotient(I, J, K).
interval_op(mod, _, C-D, I) :- ( below(0, C) -> plus_bound(D, -1, H), greater(H, 0, Top), I = 0-Top ; I = low-high ).

flip(A-B, C-D) :- minus_bound(B, C), minus_bound(A, D).

hull([P|Ps], L-H) :- foldl(lesser, Ps, P, L), foldl(greater, Ps, P, H).

quotient(A-B, C-_, 0-H) :- below(0, A), below(1, C), !, ( integer(B) -> H is B // C ; H = B ).
quotient(A-B, _, I) :- flip(A-B, C-D), hull([A, B, C, D], I).

contains(L-H, N) :- below(L, N), below(N, H).

threshold(-1).
threshold(0).
threshold(1).
threshold(16).
threshold(1024).

widen_up(Old, New, Old) :- below(New, Old), !.
widen_up(_, New, T) :- threshold(T), below(New, T), !.
widen_up(_, _, high).

widen_down(Old, New, T) :- minus_bound(Old, A), minus_bound(New, B), widen_up(A, B, C), minus_bound(C, T).

% ---- The reduced product of intervals and parities

parity(N, P) :- ( N mod 2 =:= 0 -> P = even ; P = odd ).

join_parity(P, Q, R) :- ( P == Q -> R = P ; R = any ).

meet_parity(any, P, P) :- !.
meet_parity(P, any, P) :- !.
meet_parity(P, P, P).

constant(N, v(N-N, P)) :- parity(N, P).

nudge(B, P, Step, C) :- integer(B), P \== any, \+ parity(B, P), !, C is B + Step.
nudge(B, _, _, B).

% Fails when no number is left.
reduce(v(A-B, P), V) :- nudge(A, P, 1, L), nudge(B, P, -1, H), below(L, H), ( L == H -> constant(L, V) ; V = v(L-H, P) ).

join_value(v(A-B, P), v(C-D, Q), v(L-H, R)) :- lesser(A, C, L), greater(B, D, H), join_parity(P, Q, R).

meet_value(v(A-B, P), v(C-D, Q), V) :- greater(A, C, L), lesser(B, D, H), meet_parity(P, Q, R), reduce(v(L-H, R), V).

widen_value(v(A-B, P), v(C-D, Q), v(L-H, R)) :- widen_down(A, C, L), widen_up(B, D, H), join_parity(P, Q, R).

merge_states(_, dead, S, S) :- !.
merge_states(_, S, dead, S) :- !.
merge_states(How, A, B, C) :- merge_pairs(A, B, How, C).

merge_pairs([], _, _, []).
merge_pairs([V-X|T], Other, How, Out) :-
    ( get(V, Other, Y) -> call(How, X, Y, Z), Out = [V-Z|Rest] ; Out = Rest ),
    merge_pairs(T, Other, How, Rest).

% ---- The abstract interpreter

abstract(num(N), _, V) :- constant(N, V).
abstract(var(X), S, V) :- get(X, S, V).
abstract(bin(Op, A, B), S, v(K, R)) :-
    abstract(A, S, v(I, P)), abstract(B, S, v(J, Q)), interval_op(Op, I, J, K), parity_op(Op, P, Q, R), !.

allowed(<, v(_-H, _), _, v(low-B, any)) :- plus_bound(H, -1, B).
allowed(=<, v(_-H, _), _, v(low-H, any)).
allowed(>, v(L-_, _), _, v(B-high, any)) :- plus_bound(L, 1, B).
allowed(>=, v(L-_, _), _, v(L-high, any)).
allowed(=, V, _, V).
allowed(<>, Other, Own, V) :- punch(Other, Own, V).

punch(v(N-N, _), v(N-H, P), v(L-H, P)) :- !, L is N + 1.
punch(v(N-N, _), v(L-N, P), v(L-H, P)) :- !, H is N - 1.
punch(_, V, V).

restrict(Op, A, B, S0, S) :-
    abstract(A, S0, X), abstract(B, S0, Y), allowed(Op, Y, X, Limit), meet_value(X, Limit, Z), learn(A, Z, S0, S).

learn(var(V), Z, S0, S) :- !, put(V, Z, S0, S).
learn(_, _, S, S).

assume(_, dead, dead) :- !.
assume(not(C), S0, S) :- !, deny(C, D), assume(D, S0, S).
assume(bin(and, A, B), S0, S) :- !, assume(A, S0, S1), assume(B, S1, S).
assume(bin(or, A, B), S0, S) :- !, assume(A, S0, S1), assume(B, S0, S2), merge_states(join_value, S1, S2, S).
assume(bin(Op, A, B), S0, S) :- restrict(Op, A, B, S0, S1), mirrored(Op, Po), restrict(Po, B, A, S1, S), !.
assume(_, _, dead).

deny(not(C), C).
deny(bin(and, A, B), bin(or, not(A), not(B))).
deny(bin(or, A, B), bin(and, not(A), not(B))).
deny(bin(Op, A, B), bin(Neg, A, B)) :- negated(Op, Neg).

flow_block([], _, S, S).
flow_block([St|Sts], Mode, S0, S) :- flow_live(S0, St, Mode, S1), flow_block(Sts, Mode, S1, S).

flow_live(dead, St, Mode, dead) :- !, warn(Mode, unreachable, St).
flow_live(S0, St, Mode, S) :- inspect(Mode, St, S0), flow(St, Mode, S0, S).

flow(set(V, E), _, S0, S) :- abstract(E, S0, X), put(V, X, S0, S).
flow(out(_), _, S, S).
flow(check(C), Mode, S0, S) :- assume(not(C), S0, Bad), verdict(Bad, Kind), warn(Mode, Kind, check(C)), assume(C, S0, S).
flow(if(C, A, B), Mode, S0, S) :-
    branch(C, A, Mode, S0, S1), branch(not(C), B, Mode, S0, S2), merge_states(join_value, S1, S2, S).
flow(while(C, B), Mode, S0, S) :-
    ascend(C, B, S0, Wide), branch(C, B, Mode, Wide, After), merge_states(join_value, S0, After, Inv),
    keep_invariant(Mode, Inv), assume(not(C), Inv, S).

branch(C, Block, Mode, S0, S) :- assume(C, S0, S1), flow_block(Block, Mode, S1, S).

ascend(C, B, S0, S) :-
    branch(C, B, quiet, S0, S1), merge_states(widen_value, S0, S1, S2),
    ( S2 == S0 -> S = S0 ; ascend(C, B, S2, S) ).

verdict(dead, proved) :- !.
verdict(_, unproved).

keep_invariant(quiet, _).
keep_invariant(loud(Name), Inv) :- ( invariant(Name, Inv) -> true ; assertz(invariant(Name, Inv)) ).

own_expression(set(_, E), E).
own_expression(out(E), E).
own_expression(check(E), E).
own_expression(if(E, _, _), E).
own_expression(while(E, _), E).

divisor(bin(Op, _, D), D) :- memberchk(Op, [//, mod]).
divisor(bin(_, A, B), D) :- ( divisor(A, D) ; divisor(B, D) ).
divisor(not(A), D) :- divisor(A, D).

may_be_zero(E, S) :- abstract(E, S, v(I, P)), P \== odd, contains(I, 0).

inspect(quiet, _, _) :- !.
inspect(Mode, St, S) :- own_expression(St, E), forall((divisor(E, D), may_be_zero(D, S)), warn(Mode, division, St)).

warn(quiet, _, _).
warn(loud(Name), Kind, St) :-
    listing_of([St], Text), add_total(Kind, 1),
    ( finding(Name, Kind, Text) -> true ; assertz(finding(Name, Kind, Text)) ).

analyse(Name, Tree, K) :- constant(K, V), flow_block(Tree, loud(Name), [k-V, x-v(0-50, any)], _).

% ---- The partial evaluator. Every assignment is kept; dead-code removal drops the idle ones.

fold(num(N), _, num(N)).
fold(var(V), Env, E) :- ( get(V, Env, N) -> E = num(N) ; E = var(V) ).
fold(not(A), Env, E) :- fold(A, Env, F), fold_not(F, E).
fold(bin(Op, A, B), Env, E) :- fold(A, Env, F), fold(B, Env, G), ( identity(Op, F, G, H) -> E = H ; E = bin(Op, F, G) ).

fold_not(num(N), num(M)) :- !, M is 1 - N.
fold_not(E, D) :- deny(E, D), !.
fold_not(E, not(E)).

identity(Op, num(A), num(B), num(C)) :- catch(calculate(Op, A, B, C), error(evaluation_error(_), _), fail).
identity(Op, E, num(N), E) :- right_unit(Op, N).
identity(Op, num(N), E, E) :- commutes(Op), right_unit(Op, N).
identity(Op, E, num(N), num(N)) :- absorbs(Op, N), safe(E).
identity(Op, num(N), E, num(N)) :- absorbs(Op, N), safe(E).
identity(+, bin(+, E, num(A)), num(B), bin(+, E, num(C))) :- C is A + B.

right_unit(+, 0).
right_unit(-, 0).
right_unit(*, 1).
right_unit(//, 1).
right_unit(and, 1).
right_unit(or, 0).

commutes(+).
commutes(*).
commutes(and).
commutes(or).

absorbs(*, 0).
absorbs(and, 0).
absorbs(or, 1).

safe(E) :- \+ (divisor(E, D), \+ nonzero_literal(D)).

nonzero_literal(num(N)) :- N =\= 0.

assigned(Block, V) :- member(St, Block), assigns(St, V).

assigns(set(V, _), V).
assigns(if(_, A, B), V) :- ( assigned(A, V) ; assigned(B, V) ).
assigns(while(_, B), V) :- assigned(B, V).

generalise(Block, Env0, Env) :- findall(V, assigned(Block, V), Vs), foldl(unset, Vs, Env0, Env).

residual([], Env, Env) --> [].
residual([St|Sts], Env0, Env) --> mix(St, Env0, Env1), residual(Sts, Env1, Env).

mix(set(V, E), Env0, Env) --> { fold(E, Env0, F), bind(F, V, Env0, Env) }, [set(V, F)].
mix(out(E), Env, Env) --> { fold(E, Env, F) }, [out(F)].
mix(check(E), Env, Env) --> { fold(E, Env, F) }, ( { F == num(1) } -> [] ; [check(F)] ).
mix(if(C, A, B), Env0, Env) --> { fold(C, Env0, F) }, mix_if(F, A, B, Env0, Env).
mix(while(C, B), Env0, Env) --> unroll(8, C, B, Env0, Env).

bind(num(N), V, Env0, Env) :- !, put(V, N, Env0, Env).
bind(_, V, Env0, Env) :- unset(V, Env0, Env).

mix_if(num(1), A, _, Env0, Env) --> !, residual(A, Env0, Env).
mix_if(num(0), _, B, Env0, Env) --> !, residual(B, Env0, Env).
mix_if(C, A, B, Env0, Env) -->
    { specialise(A, Env0, E1, RA), specialise(B, Env0, E2, RB), ord_intersection(E1, E2, Env) }, [if(C, RA, RB)].

unroll(_, C, _, Env, Env) --> { fold(C, Env, num(0)) }, !.
unroll(N, C, B, Env0, Env) --> { N > 0, fold(C, Env0, num(1)), M is N - 1 }, !, residual(B, Env0, Env1), unroll(M, C, B, Env1, Env).
unroll(_, C, B, Env0, Env) --> { generalise(B, Env0, Env), fold(C, Env, F), specialise(B, Env, _, RB) }, [while(F, RB)].

specialise(Block, Env0, Env, Residual) :- phrase(residual(Block, Env0, Env), Residual).

% ---- Liveness

reads(num(_), []).
reads(var(V), [V]).
reads(not(E), Vs) :- reads(E, Vs).
reads(bin(_, A, B), Vs) :- reads(A, As), reads(B, Bs), ord_union(As, Bs, Vs).

use(E, Live0, Live) :- reads(E, Vs), ord_union(Live0, Vs, Live).

prune([], Live, Live, []).
prune([St|Sts], Out, In, Kept) :- prune(Sts, Out, Mid, Rest), sweep(St, Mid, In, Kept, Rest).

sweep(set(V, E), Live, Live, T, T) :- \+ ord_memberchk(V, Live), safe(E), !.
sweep(set(V, E), Out, In, [set(V, E)|T], T) :- ord_del_element(Out, V, Mid), use(E, Mid, In).
sweep(out(E), Out, In, [out(E)|T], T) :- use(E, Out, In).
sweep(check(E), Out, In, [check(E)|T], T) :- use(E, Out, In).
sweep(if(C, A, B), Out, In, Kept, T) :-
    prune(A, Out, InA, KA), prune(B, Out, InB, KB), ord_union(InA, InB, Mid), use(C, Mid, In), keep_if(C, KA, KB, Kept, T).
sweep(while(C, B), Out, In, [while(C, KB)|T], T) :- use(C, Out, Start), loop_liveness(B, Start, In, KB).

keep_if(C, [], [], T, T) :- safe(C), !.
keep_if(C, A, B, [if(C, A, B)|T], T).

loop_liveness(B, Live0, Live, Kept) :-
    prune(B, Live0, In, K), ord_union(Live0, In, Live1),
    ( Live1 == Live0 -> Live = Live0, Kept = K ; loop_liveness(B, Live1, Live, Kept) ).

optimise(Tree, K, Best) :- specialise(Tree, [k-K], _, Residual), prune(Residual, [], _, Best).

% ---- Pretty printer

listing_of(Block, Text) :- with_output_to(string(Text), show_block(Block, 0)).

show_block(Block, Indent) :- forall(member(St, Block), (tab(Indent), show(St, Indent), nl)).

show(set(V, E), _) :- format("~w = ", [V]), show_expression(E, 0), write(;).
show(out(E), _) :- show_call(print, E), write(;).
show(check(E), _) :- show_call(assert, E), write(;).
show(while(C, B), I) :- show_call(while, C), show_braces(B, I).
show(if(C, A, B), I) :- show_call(if, C), show_braces(A, I), show_else(B, I).

show_else([], _) :- !.
show_else(B, I) :- write(' else'), show_braces(B, I).

show_call(Name, E) :- write(Name), write('('), show_expression(E, 0), write(')').

show_braces(B, I) :- writeln(' {'), J is I + 2, show_block(B, J), tab(I), write('}').

show_expression(num(N), _) :- write(N).
show_expression(var(V), _) :- write(V).
show_expression(not(E), _) :- write(!), show_expression(E, 9).
show_expression(bin(Op, A, B), Outer) :-
    binary(Op, Text, P, _), Q is P + 1,
    bracket(P, Outer, '('), show_expression(A, P), format(" ~s ", [Text]), show_expression(B, Q), bracket(P, Outer, ')').

bracket(P, Outer, B) :- ( P < Outer -> write(B) ; true ).

% ---- A stack machine for the optimised program

emit_block([]) --> [].
emit_block([St|Sts]) --> emit(St), emit_block(Sts).

emit(set(V, E)) --> push(E), [store(V)].
emit(out(E)) --> push(E), [output].
emit(check(E)) --> push(E), [trap].
emit(if(C, A, B)) --> { fresh(Else), fresh(End) }, push(C), [unless(Else)], emit_block(A), [jump(End), label(Else)], emit_block(B), [label(End)].
emit(while(C, B)) --> { fresh(Top), fresh(End) }, [label(Top)], push(C), [unless(End)], emit_block(B), [jump(Top), label(End)].

push(num(N)) --> [const(N)].
push(var(V)) --> [load(V)].
push(not(E)) --> [const(1)], push(E), [op(-)].
push(bin(Op, A, B)) --> push(A), push(B), [op(Op)].

fresh(L) :- gensym(l, L).

peephole([], []).
peephole([A, B|T], Out) :- fuse(A, B, C), !, peephole([C|T], Out).
peephole([A|T], [A|Out]) :- peephole(T, Out).

fuse(const(N), op(Op), with(Op, N)).
fuse(store(V), load(V), copy(V)).
fuse(jump(L), label(L), label(L)).

place(label(L), PC, PC) :- !, assertz(label_at(L, PC)).
place(I, PC, Next) :- assertz(code(PC, I)), Next is PC + 1.

assemble(Tree, Size) :-
    retractall(code(_, _)), retractall(label_at(_, _)),
    phrase(emit_block(Tree), Raw), peephole(Raw, Is), foldl(place, Is, 0, Size).

machine(PC, Stack, Env) --> { code(PC, I) }, !, { Next is PC + 1 }, instruction(I, Next, Stack, Env).
machine(_, _, _) --> [].

instruction(const(N), PC, S, Env) --> machine(PC, [N|S], Env).
instruction(load(V), PC, S, Env) --> { get(V, Env, N) }, machine(PC, [N|S], Env).
instruction(store(V), PC, [N|S], Env0) --> { put(V, N, Env0, Env) }, machine(PC, S, Env).
instruction(copy(V), PC, [N|S], Env0) --> { put(V, N, Env0, Env) }, machine(PC, [N|S], Env).
instruction(op(Op), PC, [B, A|S], Env) --> { calculate(Op, A, B, C) }, machine(PC, [C|S], Env).
instruction(with(Op, B), PC, [A|S], Env) --> { calculate(Op, A, B, C) }, machine(PC, [C|S], Env).
instruction(output, PC, [N|S], Env) --> [N], machine(PC, S, Env).
instruction(trap, PC, [N|S], Env) --> { insist(N) }, machine(PC, S, Env).
instruction(jump(L), _, S, Env) --> { label_at(L, PC) }, machine(PC, S, Env).
instruction(unless(L), Next, [N|S], Env) --> { N =:= 0 -> label_at(L, PC) ; PC = Next }, machine(PC, S, Env).

insist(N) :- ( N =:= 1 -> true ; throw(error(assertion, _)) ).

% ---- The reference interpreter

evaluate(num(N), _, N).
evaluate(var(V), Env, N) :- get(V, Env, N).
evaluate(not(E), Env, N) :- evaluate(E, Env, M), N is 1 - M.
evaluate(bin(Op, A, B), Env, N) :- evaluate(A, Env, X), evaluate(B, Env, Y), calculate(Op, X, Y, N).

run([], Env, Env) --> [].
run([St|Sts], Env0, Env) --> obey(St, Env0, Env1), run(Sts, Env1, Env).

obey(set(V, E), Env0, Env) --> { evaluate(E, Env0, N), put(V, N, Env0, Env) }.
obey(out(E), Env, Env) --> { evaluate(E, Env, N) }, [N].
obey(check(E), Env, Env) --> { evaluate(E, Env, N), insist(N) }.
obey(if(C, A, B), Env0, Env) --> ( { evaluate(C, Env0, 1) } -> run(A, Env0, Env) ; run(B, Env0, Env) ).
obey(while(C, B), Env0, Env) --> ( { evaluate(C, Env0, 1) } -> run(B, Env0, Env1), obey(while(C, B), Env1, Env) ; { Env = Env0 } ).

outcome(Body, Out) :- catch(once(phrase(Body, Out)), error(_, _), Out = crash).

% ---- Driver

add_total(K, By) :- ( retract(total(K, N)) -> M is N + By ; M = By ), assertz(total(K, M)).

compare_runs(Tree, K, X) :-
    outcome(run(Tree, [k-K, x-X], _), Expected), outcome(machine(0, [], [x-X]), Got),
    classify(Expected, Got, Kind), add_total(Kind, 1).

classify(crash, crash, both_crash) :- !.
classify(Out, Out, agree) :- !.
classify(_, _, differ).

process(Name, Source, K) :-
    tree(Source, Tree), check_block(Tree, [k-int, x-int], _), analyse(Name, Tree, K),
    optimise(Tree, K, Best), listing_of(Best, Text), string_length(Text, Len), add_total(characters, Len),
    assemble(Best, Size), add_total(instructions, Size),
    X is K * 7 mod 50, compare_runs(Tree, K, X).

attempt(Name, Source, K) :- catch(process(Name, Source, K), rejected(Why), add_total(rejected(Why), 1)).

show_sample(Name, K) :- program(Name, Source), tree(Source, Tree), optimise(Tree, K, Best), show_block(Best, 0).

main :-
    forall((between(1, 130, K), program(Name, Source)), attempt(Name, Source, K)),
    show_sample(horner, 12),
    setof(K-N, total(K, N), Totals), writeln(Totals),
    setof(Name-Kind, T^finding(Name, Kind, T), Findings), writeln(Findings),
    aggregate_all(count, invariant(_, _), Invariants), format("~d invariants~n", [Invariants]).
