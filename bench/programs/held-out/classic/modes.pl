% Infers which arguments are ground on call and on exit, by abstract interpretation to a fixed point.
% answer: [14,[g,u,g]]

answer([Patterns, Exit]) :-
    iterate(top(g, u, u), [], Table), length(Table, Patterns), mem(top(g, u, u)-top(A, B, C), Table), Exit = [A, B, C].

cl(top(T, S, N), [flat(T, L, []), srt(L, S), len(S, N), perm(S, P), rev(P, _), cat(_, _, S)]).
cl(flat(nil, L, L), []).
cl(flat(t(A, K, B), L0, L), [flat(A, L0, [K|L1]), flat(B, L1, L)]).
cl(srt([], []), []).
cl(srt([X|Xs], S), [split(Xs, X, L, G), srt(L, A), srt(G, B), cat(A, [X|B], S)]).
cl(split([], _, [], []), []).
cl(split([Y|Ys], X, [Y|L], G), [Y < X, split(Ys, X, L, G)]).
cl(split([Y|Ys], X, L, [Y|G]), [X < Y, split(Ys, X, L, G)]).
cl(cat([], L, L), []).
cl(cat([H|T], L, [H|R]), [cat(T, L, R)]).
cl(len([], 0), []).
cl(len([_|T], N), [len(T, M), N is M + 1]).
cl(perm([], []), []).
cl(perm(L, [X|P]), [cat(A, [X|B], L), cat(A, B, R), perm(R, P)]).
cl(rev([], []), []).
cl(rev([H|T], R), [rev(T, S), cat(S, [H], R)]).

iterate(Call, Old, Table) :-
    solve(Call, _, Old, [], New0), sort(New0, New),
    ( New == Old -> Table = Old ; iterate(Call, New, Table) ).

solve(Call, Exit, _, T, T) :- mem(Call-Known, T), !, Exit = Known.
solve(Call, Exit, Old, T0, T) :-
    ( mem(Call-Guess, Old) -> true ; Guess = none ),
    functor(Call, F, N), functor(Head, F, N), findall(Head-Body, cl(Head, Body), Clauses),
    clauses(Clauses, Call, Guess, Exit, Old, [Call-Guess|T0], T1), update(T1, Call, Exit, T).

clauses([], _, E, E, _, T, T).
clauses([Head-Body|Cs], Call, E0, E, Old, T0, T) :-
    impose(Call, Head), goals(Body, Reached, Old, T0, T1),
    ( Reached == yes -> describe(Head, E1), lub(E0, E1, E2) ; E2 = E0 ),
    clauses(Cs, Call, E2, E, Old, T1, T).

goals([], yes, _, T, T).
goals([G|Gs], R, Old, T0, T) :- arithmetic(G), !, make_ground(G), goals(Gs, R, Old, T0, T).
goals([G|Gs], R, Old, T0, T) :-
    describe(G, Call), solve(Call, Exit, Old, T0, T1),
    ( Exit == none -> R = no, T = T1 ; impose(Exit, G), goals(Gs, R, Old, T1, T) ).

arithmetic(_ < _).
arithmetic(_ is _).

describe(G, D) :- G =.. [F|As], modes(As, Ms), D =.. [F|Ms].

modes([], []).
modes([A|As], [M|Ms]) :- ( has_variable(A) -> M = u ; M = g ), modes(As, Ms).

has_variable(T) :- var(T), !.
has_variable(T) :- T =.. [_|As], mem(A, As), has_variable(A).

impose(D, G) :- functor(D, _, N), impose(N, D, G).

impose(0, _, _) :- !.
impose(I, D, G) :- ( arg(I, D, g) -> arg(I, G, A), make_ground(A) ; true ), J is I - 1, impose(J, D, G).

make_ground(g) :- !.
make_ground(T) :- T =.. [_|As], all_ground(As).

all_ground([]).
all_ground([A|As]) :- make_ground(A), all_ground(As).

lub(none, E, E) :- !.
lub(A, B, C) :- A =.. [F|As], B =.. [F|Bs], lubs(As, Bs, Cs), C =.. [F|Cs].

lubs([], [], []).
lubs([g|As], [g|Bs], [g|Cs]) :- !, lubs(As, Bs, Cs).
lubs([_|As], [_|Bs], [u|Cs]) :- lubs(As, Bs, Cs).

update([K-_|T], K, V, [K-V|T]) :- !.
update([E|T0], K, V, [E|T]) :- update(T0, K, V, T).

mem(X, [X|_]).
mem(X, [_|T]) :- mem(X, T).
