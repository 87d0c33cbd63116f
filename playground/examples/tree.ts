import type { Example } from './example.js';

const FAMILY = `parent(ada, ben).
parent(ada, cleo).
parent(cleo, dan).
parent(cleo, eve).

grandparent(X, Z) :-
    parent(X, Y),
    parent(Y, Z).
`;

export const examples: readonly Example[] = [
  {
    title: 'Backtracking',
    view: 'tree',
    query: 'grandparent(ada, Who)',
    program: `% Step through the tree from its start.
% Ben has no child, so Prolog goes back to
% its last choice, along the dotted line.

${FAMILY}`,
  },
  {
    title: 'Recursion over a list',
    view: 'tree',
    query: 'join(Front, Back, [a, b])',
    program: `% Each level takes one element off the list,
% with fresh variables: X1, then X2. Select
% a node to see its clause and its unifier.

join([], Ys, Ys).
join([X|Xs], Ys, [X|Zs]) :-
    join(Xs, Ys, Zs).
`,
  },
  {
    title: 'What a cut prunes',
    view: 'tree',
    query: 'lunch(Dish)',
    program: `% Step up to the cut. It prunes the other
% dishes and the second clause of lunch/1.
% Then take it out, and draw the tree again.

lunch(D) :- menu(D), likes(D), !.
lunch(bread).

menu(liver).
menu(soup).
menu(rice).

likes(soup).
likes(rice).
`,
  },
  {
    title: 'Negation as failure',
    view: 'tree',
    query: 'flies(Who)',
    program: `% \\+ starts a search of its own, on a dashed
% branch, and succeeds if that search fails.
% Swap the goals of flies/1: why does nobody
% fly then?

flies(X) :- bird(X), \\+ penguin(X).

bird(pia).
bird(robin).

penguin(pia).
`,
  },
  {
    title: 'An infinite branch',
    view: 'tree',
    query: 'path(a, To)',
    settings: { 'tree.depth': '4' },
    program: `% The leftmost branch never ends, so Prolog
% never comes to the answers on its right.
% Under Options, pick the rightmost goal or
% search breadth first. Then mend path/2.

path(X, Z) :- path(X, Y), edge(Y, Z).
path(X, Y) :- edge(X, Y).

edge(a, b).
edge(b, c).
`,
  },
  {
    title: 'Exercise: find a grandchild',
    view: 'tree',
    query: 'grandparent(ada, Who)',
    settings: { 'tree.mode': 'exercise' },
    program: `% Derive the empty clause. Can you find both
% answers? Does it matter which goal you
% pick first?

${FAMILY}`,
  },
  {
    title: 'Exercise: count a list',
    view: 'tree',
    query: 'size([a, b], N)',
    settings: { 'tree.mode': 'exercise' },
    program: `% Work out N. Try a wrong clause too, and
% try a sum before its numbers are known.

size([], 0).
size([_|T], N) :-
    size(T, M),
    N is M + 1.
`,
  },
];
