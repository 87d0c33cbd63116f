import { expect, it } from 'vitest';
import { Prolog } from '../../runtime/index.js';

const prolog = new Prolog();
prolog.consult(':- use_module(library(explain/model)).');

function rounds(clauses, options = '') {
  const query = `least_model_rounds([${clauses}], [${options}], _Rounds, _End),
    numbervars(_Rounds, 0, _), format(atom(Text), '~q ~q', [_Rounds, _End])`;
  return prolog.once(query).Text;
}

it.each([
  ['uses an atom only from the round after it', 'a, (b :- a), (c :- a, b), (d :- d)', '', '[[a],[b],[c]] fixpoint'],
  ['sees a fixpoint at the step limit', 'a, (b :- a)', 'steps(2)', '[[a],[b]] fixpoint'],
  ['grounds facts over a finite universe', 'e(_X, _X), c(a), c(b)', '', '[[c(a),c(b),e(a,a),e(b,b)]] fixpoint'],
  ['adds no instance of a known atom', 'p(_), (p(f(_X)) :- p(_X))', '', '[[p(A)]] fixpoint'],
  ['does the occurs check', 'p(_X, f(_X)), (q :- p(_Y, _Y))', '', '[[p(A,f(A))]] fixpoint'],
  [
    'holds a built-in until it has its input',
    'n(0), (n(_Y) :- _Y is _X + 1, _X < 1, n(_X))',
    '',
    '[[n(0)],[n(1)]] fixpoint',
  ],
  [
    'stops before too many atoms',
    't(a), (t(f(_X, _Y)) :- t(_X), t(_Y))',
    'atoms(4)',
    '[[t(a)],[t(f(a,a))]] atom_limit',
  ],
])('the operator %s', (_, clauses, options, expected) => expect(rounds(clauses, options)).toBe(expected));

it.each(['\\+ q', '(q ; r)', '!', '_', 'member(a, [a])'])('refuses a body of %s', (body) => {
  expect(() => rounds(`(p :- ${body})`)).toThrow(/definite.clause/);
});
