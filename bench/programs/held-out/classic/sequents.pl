% Decides propositional formulas in a sequent calculus, and counts the axioms of each proof.
% answer: [2,28,9,invalid,236,54,6]

answer(Results) :- findall(R, (formula(F), ( prove([], [F], [], [], 0, N) -> R = N ; R = invalid )), Results).

formula(imp(imp(imp(p, q), p), p)).
formula(iff(iff(iff(p, q), r), iff(p, iff(q, r)))).
formula(iff(or(p, and(q, r)), and(or(p, q), or(p, r)))).
formula(imp(and(imp(p, q), imp(r, s)), imp(or(p, s), and(q, r)))).
formula(iff(A, B)) :- chain([a, b, c, d, e], A), chain([d, b, e, a, c], B).
formula(imp(and(or(a1, a2), and(or(b1, b2), or(c1, c2))),
            or(or(and(a1, b1), or(and(a1, c1), and(b1, c1))), or(and(a2, b2), or(and(a2, c2), and(b2, c2)))))).
formula(iff(not(and(p, or(q, not(r)))), or(not(p), and(not(q), r)))).

chain([P], P) :- !.
chain([P|Ps], iff(P, F)) :- chain(Ps, F).

% prove(Left, Right, LeftAtoms, RightAtoms, Axioms0, Axioms)
prove([F|L], R, As, Bs, N0, N) :- !, left(F, L, R, As, Bs, N0, N).
prove([], [F|R], As, Bs, N0, N) :- right(F, R, As, Bs, N0, N).

left(not(P), L, R, As, Bs, N0, N) :- !, prove(L, [P|R], As, Bs, N0, N).
left(and(P, Q), L, R, As, Bs, N0, N) :- !, prove([P, Q|L], R, As, Bs, N0, N).
left(or(P, Q), L, R, As, Bs, N0, N) :- !, prove([P|L], R, As, Bs, N0, N1), prove([Q|L], R, As, Bs, N1, N).
left(imp(P, Q), L, R, As, Bs, N0, N) :- !, left(or(not(P), Q), L, R, As, Bs, N0, N).
left(iff(P, Q), L, R, As, Bs, N0, N) :- !, prove([P, Q|L], R, As, Bs, N0, N1), prove(L, [P, Q|R], As, Bs, N1, N).
left(A, _, _, _, Bs, N0, N) :- mem(A, Bs), !, N is N0 + 1.
left(A, L, R, As, Bs, N0, N) :- prove(L, R, [A|As], Bs, N0, N).

right(not(P), R, As, Bs, N0, N) :- !, prove([P], R, As, Bs, N0, N).
right(or(P, Q), R, As, Bs, N0, N) :- !, prove([], [P, Q|R], As, Bs, N0, N).
right(and(P, Q), R, As, Bs, N0, N) :- !, prove([], [P|R], As, Bs, N0, N1), prove([], [Q|R], As, Bs, N1, N).
right(imp(P, Q), R, As, Bs, N0, N) :- !, prove([P], [Q|R], As, Bs, N0, N).
right(iff(P, Q), R, As, Bs, N0, N) :- !, right(and(imp(P, Q), imp(Q, P)), R, As, Bs, N0, N).
right(A, _, As, _, N0, N) :- mem(A, As), !, N is N0 + 1.
right(A, R, As, Bs, N0, N) :- prove([], R, As, [A|Bs], N0, N).

mem(X, [X|_]).
mem(X, [_|T]) :- mem(X, T).
