% Compiles the heads of clauses to unification instructions, with separate streams for reading and writing.
% answer: [35/137,116/517,126/551,153/649,182/841,123/525]

answer(Sizes) :- findall(N/Bytes, (head(H), compile_head(H, Code), length(Code, N), assemble(Code, 0, Bytes)), Sizes).

head(merge([X|Xs], [_|_], [X|_], Xs)).
head(balance(t(b, t(r, t(r, A, X, B), Y, C), Z, D), t(r, t(b, A, X, B), Y, t(b, C, Z, D)))).
head(d(U / V, X, (DU * V - U * DV) / (V * V), [d(U, X, DU), d(V, X, DV)])).
head(step(state([push(N)|Code], Stack, env(G, [f(R, L)|Fs])), state(Code, [int(N)|Stack], env(G, [f(R, L)|Fs])))).
head(board([[x, o, A], [A, x, B], [o, B, x]], win(x, [1, 5, 9]))).
head(s(s(np(det(D), N), vp(v(V), np(pn(P)))), [D, N, V, P|Rest], Rest)).

compile_head(Head, Code) :-
    Head =.. [_|Args], length(Args, N), arguments(Args, 0, s([], N), Raw, [proceed]), peephole(Raw, Code).

arguments([], _, _) --> [].
arguments([A|As], I, S0) --> match(A, r(I), S0, S), { J is I + 1 }, arguments(As, J, S).

match(V, R, s(Seen, N), s(Seen, N)) --> { var(V), home(V, Seen, Q) }, !, [unify(R, Q)].
match(V, R, s(Seen, N), s([V-R|Seen], N)) --> { var(V) }, !.
match(C, R, S, S) --> { atomic(C) }, !, [deref(R), constant(R, C)].
match(T, R, S0, S) -->
    { shape(T, Tag, Args) },
    [deref(R), switch(R, Tag, Write)], read_args(Args, 1, R, S0, S), [jump(Done), label(Write)],
    { S0 = s(Seen, _), S = s(After, _) }, build(T, Value, After, Seen, _), [bind(R, Value), label(Done)].

read_args([], _, _, S, S) --> [].
read_args([A|As], I, R, s(Seen, N), S) -->
    [load(R, I, r(N))], { M is N + 1, J is I + 1 }, match(A, r(N), s(Seen, M), S1), read_args(As, J, R, S1, S).

build(V, R, _, Seen, Seen) --> { var(V), home(V, Seen, R) }, !.
build(V, R, Homes, Seen, [V-R|Seen]) --> { var(V) }, !, { home(V, Homes, R) }, [fresh(R)].
build(C, const(C), _, Seen, Seen) --> { atomic(C) }, !.
build(T, heap(Tag), Homes, Seen0, Seen) -->
    { shape(T, Tag, Args) }, build_args(Args, Values, Homes, Seen0, Seen), [push(Tag)], pushes(Values).

build_args([], [], _, Seen, Seen) --> [].
build_args([A|As], [V|Vs], Homes, S0, S) --> build(A, V, Homes, S0, S1), build_args(As, Vs, Homes, S1, S).

pushes([]) --> [].
pushes([V|Vs]) --> [push(V)], pushes(Vs).

shape([H|T], list, [H, T]) :- !.
shape(T, F/N, Args) :- functor(T, F, N), T =.. [_|Args].

home(V, [W-R|Seen], Q) :- ( V == W -> Q = R ; home(V, Seen, Q) ).

peephole([], []).
peephole([push(list)|Is], Os) :- !, peephole(Is, Os).
peephole([load(R, I, Q), deref(Q)|Is], [load_deref(R, I, Q)|Os]) :- !, peephole(Is, Os).
peephole([push(A), push(B)|Is], [push(A, B)|Os]) :- !, peephole(Is, Os).
peephole([label(L), jump(M)|Is], Os) :- !, L = M, peephole([jump(M)|Is], Os).
peephole([I|Is], [I|Os]) :- peephole(Is, Os).

assemble([], At, At).
assemble([label(At)|Is], At, End) :- !, assemble(Is, At, End).
assemble([I|Is], At, End) :- functor(I, _, N), Next is At + 1 + 2 * N, assemble(Is, Next, End).
