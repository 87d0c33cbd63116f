import type { Example } from './example.js';

export const examples: readonly Example[] = [
  {
    title: 'Building and reading a term',
    view: 'machine',
    program: `% The query builds a term on the heap,
% from the inside out. The head reads
% its first argument, following S, and
% writes the second one, at H.

swap(pair(X, Y), pair(Y, X)).
`,
    query: 'swap(pair(f(a), Z), Swapped)',
  },
  {
    title: 'Backtracking and the trail',
    view: 'machine',
    program: `% try pushes a choice point, and the
% binding of X goes on the trail. When
% warm(X) fails, the trail is used to
% unbind X, and retry takes over.

colour(blue).
colour(red).
colour(orange).

warm(red).
warm(orange).
`,
    query: 'colour(X), warm(X)',
  },
  {
    title: 'Environments and the cut',
    view: 'machine',
    program: `% allocate pushes an environment for
% what must outlive a call. get_level
% saves B there, and cut goes back to
% it: the choice points are gone.

first_big(List, X) :-
    item(List, X),
    X > 1,
    !,
    write(found).

item([X|_], X).
item([_|Xs], X) :-
    item(Xs, X).
`,
    query: 'first_big([1, 2, 3], X)',
  },
];
