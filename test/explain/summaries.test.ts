// What the tools give in words, for a page that lays their data out itself.
import { expect, it } from 'vitest';
import {
  clausalForm,
  drawRefutation,
  explainFailure,
  leastModel,
  prove,
  truthTable,
  unify,
} from '../../tools/index.js';

it.each([
  [() => truthTable('p ∨ ¬p'), 'valid: true in every row'],
  [() => unify('f(x) = f(a)'), 'mgu: {x = a}'],
  [() => unify(['X', 'f(X)']), 'no unifier: occurs check fails in X = f(X)'],
  [() => leastModel('p. q :- p.'), 'Fixpoint: T↑3 adds nothing, so T↑2 is the least Herbrand model (2 atoms).'],
  [() => clausalForm('p → q, p'), '2 clauses, 2 Horn.\nThe set is Horn.'],
  [() => prove('p ⊨ p ∨ q'), 'The clauses are refuted, so the conjecture follows.'],
  [() => prove('p ⊨ q'), 'A complete search ran out, so the conjecture does not follow.'],
  [
    () => prove('{{p}, {¬p}}', { levels: true }),
    'Level 1 has the empty clause.\nThe clauses are refuted, so they have no model.',
  ],
])('sums up %#', (tool, summary) => {
  expect(tool().summary).toBe(summary);
});

it('draws a refutation without its reading and notes', () => {
  const proof = prove('{{p}, {¬p}}');
  const drawing = drawRefutation(proof, 'svg', { bare: true });
  expect(drawing).toContain('3. □');
  expect(drawing).not.toMatch(/Reading|SZS/);
});

it('gives the notes on a failure, each on one line', () => {
  const { fragment } = explainFailure(':- dynamic r/1.\nq(a).\np(X) :- \\+ q(X).\np(X) :- r(X).', 'p(a)');
  expect(fragment.notes).toHaveLength(2);
  expect(fragment.notes[1]).toMatch(/^Not monotonic: negation\. .* another reason, so what it depends on is kept\.$/);
  expect(fragment.predicates.map(({ note }) => note)).toEqual(
    expect.arrayContaining(['q/1 is kept as it is.', 'r/1 has no clauses.']),
  );
});
