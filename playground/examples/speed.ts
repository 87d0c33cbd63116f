import type { Example } from './example.js';

export const examples: readonly Example[] = [
  {
    title: 'Naive reverse (nrev)',
    view: 'speed',
    program: `% The classic measure of inferences a second:
% reversing 30 elements takes 496 calls.
%
% One run is too short to be worth
% translating, so compare the warm times.

nrev([], []).
nrev([First|Rest], Reversed) :-
    nrev(Rest, Front),
    app(Front, [First], Reversed).

app([], Back, Back).
app([X|Front], Back, [X|Whole]) :-
    app(Front, Back, Whole).
`,
    query: 'numlist(1, 30, _List), nrev(_List, Reversed)',
  },
  {
    title: 'Queens',
    view: 'speed',
    program: `% Places N queens so that none attacks
% another. Nearly all of the time goes into
% backtracking. Try 20 queens: even the first
% run is then long enough to be translated.

queens(N, Rows) :-
    numlist(1, N, Free),
    place(Free, [], Rows).

place([], Rows, Rows).
place(Free, Placed, Rows) :-
    pick(Row, Free, Others),
    safe(Placed, Row, 1),
    place(Others, [Row|Placed], Rows).

pick(X, [X|Xs], Xs).
pick(X, [Y|Xs], [Y|Ys]) :- pick(X, Xs, Ys).

safe([], _, _).
safe([Other|Placed], Row, Distance) :-
    Row - Other =\\= Distance,
    Other - Row =\\= Distance,
    Next is Distance + 1,
    safe(Placed, Row, Next).
`,
    query: 'queens(12, Rows)',
  },
  {
    title: 'Fibonacci numbers',
    view: 'speed',
    program: `% Arithmetic and calls, with no search. The
% hot tier makes fib/2 a plain function that
% keeps its numbers in registers. Open the
% Compiler tab to see it.

fib(N, F) :-
    N < 2, !,
    F = N.
fib(N, F) :-
    A is N - 1, fib(A, FA),
    B is N - 2, fib(B, FB),
    F is FA + FB.
`,
    query: 'fib(25, F)',
  },
  {
    title: 'Time spent in built-ins',
    view: 'speed',
    program: `% Nearly all of the time is spent inside
% built-in predicates. The hot tier translates
% only Prolog, so here it gains little.

middle_letter(Text, Letter) :-
    atom_chars(Text, Letters),
    msort(Letters, Sorted),
    atom_chars(Ordered, Sorted),
    atom_length(Ordered, Length),
    Half is Length // 2,
    sub_atom(Ordered, Half, 1, _, Letter).
`,
    query: 'middle_letter(quickwombatsjumpoverlazydingoes, L)',
  },
];
