% Finds a shortest derivation of one word from another in a string-rewriting system, by deepening depth-first search.
% answer: [1,3,2,1,4,2,1]

answer(Rules) :- Start = [a, b, c], depth(1, D), derive(D, Start, [c, c, b, a], [Start], Rules), !.

depth(D, D).
depth(D0, D) :- D0 < 9, D1 is D0 + 1, depth(D1, D).

rule(1, [a, b], [b, a]).
rule(2, [b, c], [c, a, b]).
rule(3, [a, c], [c, a]).
rule(4, [a, a], [c]).
rule(5, [b], [b, a, c]).
rule(6, [c, c, c], []).

derive(0, Word, Word, _, []).
derive(D, Word, Goal, Seen, [N|Ns]) :-
    D > 0, E is D - 1,
    rewrite(Word, N, Next),
    length(Next, Length), Length =< 8,
    \+ mem(Next, Seen),
    derive(E, Next, Goal, [Next|Seen], Ns).

rewrite(Word, N, Next) :- rule(N, From, To), app(From, Rest, Word), app(To, Rest, Next).
rewrite([X|Word], N, [X|Next]) :- rewrite(Word, N, Next).

mem(X, [X|_]).
mem(X, [_|T]) :- mem(X, T).

app([], L, L).
app([H|T], L, [H|R]) :- app(T, L, R).
