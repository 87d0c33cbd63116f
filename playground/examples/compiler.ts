import type { Example } from './example.js';

export const examples: readonly Example[] = [
  {
    title: 'Append, from Prolog to WebAssembly',
    view: 'compiler',
    program: `% Put the cursor in a clause, or click
% some code, to mark it everywhere.
% Then specialise for the query: the
% cases that it never meets are gone.

app([], List, List).
app([X|Xs], List, [X|Rest]) :-
    app(Xs, List, Rest).
`,
    query: 'app([a, b, c], [d], List)',
  },
  {
    title: 'Indexing on the first argument',
    view: 'compiler',
    program: `% The switch instructions look at the
% first argument, and go straight to
% the clauses that fit. Only a dog, or
% a variable, needs try and trust.

says(cat, miaow).
says(dog, woof).
says(dog, growl).
says(parrot(Word), Word).
says([Animal|_], Sound) :-
    says(Animal, Sound).
`,
    query: 'says(dog, Sound)',
  },
  {
    title: 'The last call is a jump',
    view: 'compiler',
    program: `% len/2 has work left after its call,
% so it needs allocate and call.
% len/3 ends with execute, a jump that
% takes no room on the stack.

len([], 0).
len([_|Xs], N) :-
    len(Xs, M),
    N is M + 1.

len([], N, N).
len([_|Xs], Seen, N) :-
    Next is Seen + 1,
    len(Xs, Next, N).
`,
    query: 'len([a, b], N), len([a, b], 0, M)',
  },
  {
    title: 'Arithmetic specialised for a query',
    view: 'compiler',
    program: `% This query adds small integers, so
% the IR has code for nothing else.
% Start from 0.5 to see floats, or
% stop specialising to see every case.

sum(N, Sum, Sum) :-
    N =:= 0.
sum(N, SoFar, Sum) :-
    N > 0,
    More is SoFar + N,
    M is N - 1,
    sum(M, More, Sum).
`,
    query: 'sum(1000, 0, Sum)',
    settings: { 'compiler.specialise': 'on' },
  },
];
