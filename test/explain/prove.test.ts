import { readdirSync, readFileSync } from 'node:fs';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { Prolog } from '../../runtime/index.js';

const read = (path) => readFileSync(new URL(path, import.meta.url), 'utf8');
const prolog = new Prolog();
prolog.consult(read('refutation-checker.pl'));

/** The status of a problem. A refutation must pass the checker. */
const status = (Text, Strategy = 'general', Seconds = 60) =>
  prolog.once('checked_status(Text, [strategy(Strategy), timeout(Seconds)], Status)', { Text, Strategy, Seconds })
    ?.Status;

const clauses = (...texts) => texts.map((text) => `cnf(c, axiom, ${text}).`).join('\n');
const conjecture = (text) => `fof(goal, conjecture, ${text}).`;
const COMPLETE = ['general', 'linear', 'ground'];

describe('the checker', () => {
  it.each([
    ['a dropped literal', '[+p, +q]', '[-p]', '[]'],
    ['atoms that the unifier leaves different', '[+p(a)]', '[-p(_)]', '[]'],
    ['a cyclic unifier', '[+p(X, X)]', '[-p(Y, f(Y))]', '[X = Y, Y = f(Y)]'],
  ])('refuses %s', (_, left, right, unifier) => {
    const step = `step(3, [], resolve, [1-L, 2-R], ${unifier})`;
    expect(() => prolog.once(`L = ${left}, R = ${right}, check_step([], ${step}, [1-L, 2-R], _)`)).toThrow(
      /wrong_step/,
    );
  });
});

describe.each(COMPLETE)('the %s strategy', (strategy) => {
  const folder = '../../examples/explain/pelletier/';
  it.each(readdirSync(new URL(folder, import.meta.url)))("proves Pelletier's %s", (file) => {
    expect(status(read(folder + file), strategy)).toBe('Theorem');
  });

  it.each([
    ['factors', clauses('p(X) | p(Y)', '~p(X) | ~p(Y)'), 'Unsatisfiable'],
    ['renames clauses apart', clauses('p(X)', '~p(f(X))'), 'Unsatisfiable'],
    ['uses equality in predicates', conjecture('(a = b & p(a)) => p(b)'), 'Theorem'],
    ['uses equality in functions', conjecture('(a = b & c = b) => f(a) = f(c)'), 'Theorem'],
    ['tells distinct objects apart', conjecture('"x" != "y"'), 'Theorem'],
    ['needs every conjecture', `${clauses('p')} ${conjecture('p')} ${conjecture('q')}`, 'CounterSatisfiable'],
    ['takes a false axiom', clauses('$false', '$false'), 'Unsatisfiable'],
    ['takes no formulas', '', 'Satisfiable'],
    ['keeps Skolem symbols fresh', `${clauses('p(sk1)')} ${conjecture('![X]: p(X)')}`, 'CounterSatisfiable'],
    ['respects shadowed variables', conjecture('![X]: (p(X) => ![X]: p(X))'), 'CounterSatisfiable'],
  ])('%s', (_, text, expected) => expect(status(text, strategy)).toBe(expected));
});

it('does the occurs check', () => {
  const swap = conjecture('(![X]: ?[Y]: r(X, Y)) => ?[Y]: ![X]: r(X, Y)');
  expect(status(swap)).toBe('CounterSatisfiable');
  expect(status(swap, 'linear')).toBe('CounterSatisfiable');
});

it('claims nothing of a search that does not end', () => {
  expect(status(clauses('p(f(X))', '~q(X)'), 'ground', 0.2)).toBe('Timeout');
});

it('trusts input resolution only on Horn clauses', () => {
  expect(status(clauses('p | q', '~p | q', 'p | ~q', '~p | ~q'), 'input')).toBe('GaveUp');
  expect(status(read('../../examples/explain/pelletier/22.p'), 'input')).toBe('GaveUp');
  expect(status(clauses('p', '~p | q', '~r'), 'input')).toBe('Satisfiable');
});

const CONNECTIVES = {
  '&': (a, b) => a && b,
  '|': (a, b) => a || b,
  '=>': (a, b) => !a || b,
  '<=': (a, b) => a || !b,
  '<=>': (a, b) => a === b,
  '<~>': (a, b) => a !== b,
  '~|': (a, b) => !(a || b),
  '~&': (a, b) => !(a && b),
};
const ROWS = [...Array(8).keys()];

/** Formulas over three letters, each with its column of the truth table. */
function formulas(depth) {
  const letter = fc.nat(2).map((bit) => ({ text: 'pqr'[bit], table: ROWS.map((row) => ((row >> bit) & 1) === 1) }));
  if (depth === 0) return letter;
  const part = formulas(depth - 1);
  const negation = part.map(({ text, table }) => ({ text: `~ ${text}`, table: table.map((value) => !value) }));
  const binary = fc.tuple(part, fc.constantFrom(...Object.keys(CONNECTIVES)), part).map(([a, sign, b]) => ({
    text: `(${a.text} ${sign} ${b.text})`,
    table: ROWS.map((row) => CONNECTIVES[sign](a.table[row], b.table[row])),
  }));
  return fc.oneof(letter, negation, { weight: 4, arbitrary: binary });
}

it('agrees with truth tables on random problems', () => {
  const seen = new Set();
  fc.assert(
    fc.property(fc.array(formulas(2), { maxLength: 4 }), formulas(3), (axioms, goal) => {
      const text = axioms.map((axiom) => `fof(a, axiom, ${axiom.text}).\n`).join('') + conjecture(goal.text);
      const follows = ROWS.every((row) => goal.table[row] || axioms.some(({ table }) => !table[row]));
      const expected = follows ? 'Theorem' : 'CounterSatisfiable';
      seen.add(expected);
      for (const strategy of COMPLETE) expect(status(text, strategy), strategy).toBe(expected);
      expect([expected, 'GaveUp']).toContain(status(text, 'input'));
    }),
    { seed: 7, numRuns: 200 },
  );
  expect(seen.size).toBe(2);
});
