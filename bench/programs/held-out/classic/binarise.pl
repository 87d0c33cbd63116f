% Transforms clauses: lifts control constructs into new predicates, then passes continuations.
% answer: [24,112]

answer([Count, Variables]) :-
    findall(C, sample(C), Program),
    lift_all(Program, 0, Plain), binarise_all(Plain, Binary),
    length(Binary, Count), variables(Binary, [], Vs), length(Vs, Variables).

sample((part([X|Xs], P, L, G) :- ( X < P -> L = [X|A], G = B ; L = A, G = [X|B] ), part(Xs, P, A, B))).
sample((walk(t(L, K, R), S0, S) :- walk(L, S0, S1),
    ( seen(K, S1), \+ stale(K) ; fresh(K, f(S1, _)) ), walk(R, [K|S1], S))).
sample((route(A, B, [A|P], C) :- ( road(A, M, D) ; rail(A, M, D), \+ ( strike(M) ; snow(A, M) ) ),
    route(M, B, P, E), C is D + E)).
sample((kind(T, K) :- ( var(T) -> K = v ; atom(T) -> K = a(T) ; T = [H|_], kind(H, J) -> K = l(J) ; K = o ))).
sample(turn(n(n(A, X, B), Y, C), n(A, X, n(B, Y, C)))).
sample((eval(let(V, E, B), Env, R) :- eval(E, Env, X), ( X = err(_) -> R = X ; eval(B, [V-X|Env], R) ))).

lift_all([], _, []).
lift_all([(H :- B)|Cs], N0, [(H :- L)|Ls]) :- !, lift(B, H, L, N0, N, Todo, Cs), lift_all(Todo, N, Ls).
lift_all([H|Cs], N, [(H :- true)|Ls]) :- lift_all(Cs, N, Ls).

lift((A, B), Context, (C, D), N0, N, Cs0, Cs) :- !,
    lift(A, Context-B, C, N0, N1, Cs0, Cs1), lift(B, Context-A, D, N1, N, Cs1, Cs).
lift(\+ G, Context, Call, N0, N, Cs0, Cs) :- !, lift((G -> fail ; true), Context, Call, N0, N, Cs0, Cs).
lift((A ; B), Context, Call, N0, N, Cs0, Cs) :- !,
    variables((A ; B), [], Inner), variables(Context, [], Outer), shared(Inner, Outer, Args),
    N is N0 + 1, number_codes(N, Digits), atom_codes(Name, [0'a, 0'u, 0'x|Digits]),
    Call =.. [Name|Args], branches((A ; B), Call, Cs0, Cs).
lift(G, _, G, N, N, Cs, Cs).

branches((A ; B), H, Cs0, Cs) :- !, branches(A, H, Cs0, Cs1), branches(B, H, Cs1, Cs).
branches((C -> T), H, [New|Cs], Cs) :- !, copy_term((H :- C, !, T), New).
branches(G, H, [New|Cs], Cs) :- copy_term((H :- G), New).

binarise_all([], []).
binarise_all([(H :- B)|Cs], [(H1 :- B1)|Ds]) :- extend(H, K, H1), continue(B, K, B1), binarise_all(Cs, Ds).

continue(true, K, call(K)) :- !.
continue((A, B), K, G) :- !, continue(B, K, K1), continue(A, K1, G).
continue(!, K, cut(K)) :- !.
continue(A, K, G) :- extend(A, K, G).

extend(G, K, G1) :- G =.. L, app(L, [K], L1), G1 =.. L1.

variables(T, Vs, Ws) :- var(T), !, ( occurs(T, Vs) -> Ws = Vs ; Ws = [T|Vs] ).
variables(T, Vs, Ws) :- T =.. [_|Args], list_variables(Args, Vs, Ws).

list_variables([], Vs, Vs).
list_variables([A|As], Us, Ws) :- variables(A, Us, Vs), list_variables(As, Vs, Ws).

shared([], _, []).
shared([V|Vs], Ws, [V|Ss]) :- occurs(V, Ws), !, shared(Vs, Ws, Ss).
shared([_|Vs], Ws, Ss) :- shared(Vs, Ws, Ss).

occurs(V, [W|_]) :- V == W, !.
occurs(V, [_|Ws]) :- occurs(V, Ws).

app([], L, L).
app([H|T], L, [H|R]) :- app(T, L, R).
