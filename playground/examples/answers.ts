import type { Example } from './example.js';
import { WELCOME } from './welcome.js';

export const examples: readonly Example[] = [
  { title: 'A family', ...WELCOME },
  {
    title: 'A grammar',
    program: `% The same rules parse and generate. Try
% phrase(sentence(Tree), Words) too.

sentence(s(Who, Does)) -->
    noun_phrase(Who),
    verb_phrase(Does).

noun_phrase(np(Noun)) -->
    [the, Noun],
    { member(Noun, [wombat, owl]) }.

verb_phrase(vp(digs)) --> [digs].
verb_phrase(vp(sees, Whom)) -->
    [sees],
    noun_phrase(Whom).
`,
    query: 'phrase(sentence(Tree), [the, owl, sees, the, wombat])',
  },
  {
    title: 'Input and output',
    program: `% read/1 waits for a term and a full stop,
% such as:  50.

play :-
    random_between(1, 100, Secret),
    writeln('Guess my number, 1 to 100.'),
    guess(Secret).

guess(Secret) :-
    read(Guess),
    (   \\+ integer(Guess)
    ->  format('It was ~d.~n', [Secret])
    ;   Guess < Secret
    ->  writeln('Higher.'), guess(Secret)
    ;   Guess > Secret
    ->  writeln('Lower.'), guess(Secret)
    ;   writeln('That is it!')
    ).
`,
    query: 'play',
  },
  {
    title: 'Constraints',
    program: `% TWO + TWO = FOUR, a digit for each letter.
% Leave label/1 out of the query to see what
% is known before any search.

:- use_module(library(clpfd)).

sum([T,W,O], [F,O,U,R]) :-
    [T,W,O,F,U,R] ins 0..9,
    all_different([T,W,O,F,U,R]),
    T #> 0, F #> 0,
    2 * (100*T + 10*W + O) #=
        1000*F + 100*O + 10*U + R.
`,
    query: 'sum(Two, Four), label(Two)',
  },
  {
    title: 'Tabling',
    program: `% The links go round in a circle, and the
% rule calls itself first. With a table it
% still ends. Remove the directive to see it
% fill the memory instead.

:- table reaches/2.

reaches(From, To) :-
    reaches(From, Via),
    link(Via, To).
reaches(From, To) :-
    link(From, To).

link(a, b).
link(b, c).
link(c, a).
link(c, d).
`,
    query: 'reaches(a, Place)',
  },
];
