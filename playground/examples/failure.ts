import type { Example } from './example.js';

export const examples: readonly Example[] = [
  {
    title: 'A missing base case',
    view: 'answers',
    program: `% The total should be 6. Click "Why does
% this fail?" beside the false.
%
% The sum is struck out, so the arithmetic
% is not to blame. Which list has no clause?

total([Price|Prices], Total) :-
    total(Prices, Rest),
    Total is Price + Rest.
`,
    query: 'total([1, 2, 3], Total)',
  },
  {
    title: 'Swapped arguments',
    view: 'answers',
    program: `% Ada is Cleo's grandmother, but Prolog says
% false. Click "Why does this fail?", and
% read only what is not struck out: who is
% whose parent there?

parent(ada, ben).
parent(ben, cleo).

female(ada).
female(cleo).

grandmother(Old, Young) :-
    female(Old),
    parent(Middle, Old),
    parent(Middle, Young).
`,
    query: 'grandmother(ada, cleo)',
  },
  {
    title: 'Assigning to a variable',
    view: 'answers',
    program: `% A variable cannot be given a second value.
% Click "Why does this fail?" to see which
% goals cannot hold together. Then give the
% new total a variable of its own.

price(tea, 3).
postage(2).

bill(Item, Count, Total) :-
    price(Item, Price),
    Count > 0,
    Total is Price * Count,
    postage(Postage),
    Total is Total + Postage.
`,
    query: 'bill(tea, 4, Total)',
  },
];
