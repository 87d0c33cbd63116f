// Random problems, against evaluators that share no code with the tools. LOGIC_RUNS=3000 makes it a long run.
import fc from 'fast-check';
import { expect, it } from 'vitest';
import { withEngine } from '../../tools/engine/fresh.js';
import { clausalFormOn } from '../../tools/logic/clauses.js';
import { proveOn } from '../../tools/logic/prove.js';
import { truthTableOn } from '../../tools/logic/table.js';
import { runs } from '../support/extent.js';

const numRuns = Number(process.env.LOGIC_RUNS ?? runs(40, 12));
const timeout = 30_000 + 500 * numRuns;
const check = (arbitrary, test) =>
  withEngine({ timeout }, (engine) =>
    fc.assert(
      fc.property(arbitrary, (value) => test(engine, value)),
      { seed: 17, numRuns },
    ),
  );

const MEANINGS = [(a, b) => a && b, (a, b) => a || b, (a, b) => !a || b, (a, b) => a === b, (a, b) => a !== b];
const NOTATIONS = {
  symbols: { not: '¬', binary: ['∧', '∨', '⊃', '≡', '⊕'], turnstile: '⊨' },
  ASCII: { not: '~', binary: ['&', '|', '->', '<->', 'xor'], turnstile: '|=' },
  LaTeX: { not: '\\neg ', binary: ['\\land', '\\vee', '\\to', '\\leftrightarrow', '\\oplus'], turnstile: '\\models' },
  TPTP: { not: '~ ', binary: ['&', '|', '=>', '<=>', '<~>'] },
};
const LETTERS = ['p', 'q', 'r', 's'];
const subsets = (names) =>
  [...Array(2 ** names.length).keys()].map((bits) => new Set(names.filter((_, i) => (bits >> i) & 1)));
const trueIn = ({ propositions }) => new Set(propositions.filter(({ value }) => value).map(({ name }) => name));

/** Each has its text, and its value in a world. */
function formulas(depth, atom, { not, binary }, more = () => []) {
  if (depth === 0) return atom;
  const part = formulas(depth - 1, atom, { not, binary }, more);
  const negation = part.map(({ text, holds }) => ({ text: not + text, holds: (...world) => !holds(...world) }));
  const pair = fc.tuple(part, fc.nat(4), part).map(([a, sign, b]) => ({
    text: `(${a.text} ${binary[sign]} ${b.text})`,
    holds: (...world) => MEANINGS[sign](a.holds(...world), b.holds(...world)),
  }));
  return fc.oneof(atom, negation, { weight: 3, arbitrary: pair }, ...more(part));
}

it.each(Object.entries(NOTATIONS))(
  'verdicts and countermodels agree with truth tables in %s',
  { timeout },
  (_, notation) => {
    const letter = fc.constantFrom(...LETTERS).map((text) => ({ text, holds: (world) => world.has(text) }));
    const seen = new Set();
    const problems = fc.tuple(fc.array(formulas(2, letter, notation), { maxLength: 3 }), formulas(3, letter, notation));
    check(problems, (engine, [premises, claim]) => {
      const text = notation.turnstile
        ? `${premises.map(({ text }) => text).join(', ')} ${notation.turnstile} ${claim.text}`
        : `${premises.map(({ text }) => `fof(a, axiom, ${text}).`).join('\n')} fof(c, conjecture, ${claim.text}).`;
      const refutes = (world) => premises.every(({ holds }) => holds(world)) && !claim.holds(world);
      const count = subsets(LETTERS).filter(refutes).length;
      const { status, model, steps } = proveOn(engine, text, { timeout });
      seen.add(status);
      expect(truthTableOn(engine, text, {}).verdict).toBe({ 0: 'valid', 16: 'unsatisfiable' }[count] ?? 'satisfiable');
      expect(status).toBe(count === 0 ? 'Theorem' : 'CounterSatisfiable');
      expect(count === 0 ? steps.length > 0 : refutes(trueIn(model))).toBe(true);
    });
    expect(seen.size).toBe(2);
  },
);

it('clause sets get the right verdicts, levels and renamings', { timeout }, () => {
  const clause = fc.uniqueArray(fc.tuple(fc.boolean(), fc.constantFrom(...LETTERS)), {
    minLength: 1,
    maxLength: 3,
    selector: String,
  });
  check(fc.array(clause, { minLength: 1, maxLength: 10, size: 'max' }), (engine, clauses) => {
    const text = `{${clauses.map((each) => `{${each.map(([sign, name]) => (sign ? name : `¬${name}`))}}`)}}`;
    const satisfies = (world) => clauses.every((each) => each.some(([sign, name]) => sign === world.has(name)));
    const isSatisfiable = subsets(LETTERS).some(satisfies);
    for (const levels of [false, true]) {
      const { status, model } = proveOn(engine, text, { levels, timeout });
      expect([status, model && satisfies(trueIn(model))]).toEqual(
        isSatisfiable ? ['Satisfiable', true] : ['Unsatisfiable', undefined],
      );
    }
    const makesHorn = (swapped) =>
      clauses.every((each) => each.filter(([sign, name]) => sign !== swapped.has(name)).length < 2);
    const { horn } = clausalFormOn(engine, text, {});
    expect(horn.kind === 'Horn').toBe(makesHorn(new Set()));
    expect(horn.kind !== 'not renamable').toBe(subsets(LETTERS).some(makesHorn));
    if (horn.kind === 'renamable') expect(makesHorn(new Set(horn.renamed))).toBe(true);
  });
});

it('first-order countermodels make the premise true and the claim false', { timeout }, () => {
  const valueOf = ({ functions }, symbol, ...args) =>
    functions.find(({ name }) => name === symbol).entries.find((entry) => String(entry.args) === String(args)).value;
  const simple = fc.constantFrom('x', 'y', 'a').map((text) => ({
    text,
    value: (model, values) => values[text] ?? valueOf(model, text),
  }));
  const term = fc.oneof(
    { weight: 3, arbitrary: simple },
    simple.map(({ text, value }) => ({
      text: `f(${text})`,
      value: (model, values) => valueOf(model, 'f', value(model, values)),
    })),
  );
  const atom = fc.tuple(fc.constantFrom('P', 'R', 'R', '='), term, term).map(([symbol, ...both]) => {
    const args = symbol === 'P' ? both.slice(1) : both;
    const texts = args.map(({ text }) => text);
    const holds = (model, values) => {
      const tuple = args.map(({ value }) => value(model, values));
      if (symbol === '=') return tuple[0] === tuple[1];
      return model.predicates.find(({ name }) => name === symbol).tuples.some((each) => String(each) === String(tuple));
    };
    return { text: symbol === '=' ? texts.join(' = ') : `${symbol}(${texts})`, holds };
  });
  const bind = (isAll, name, { text, holds }) => ({
    text: `${isAll ? '∀' : '∃'}${name} ${text}`,
    holds: (model, values) =>
      model.domain[isAll ? 'every' : 'some']((each) => holds(model, { ...values, [name]: each })),
  });
  const open = formulas(2, atom, NOTATIONS.symbols, (part) => [
    fc.tuple(fc.boolean(), fc.constantFrom('x', 'y'), part).map((parts) => bind(...parts)),
  ]);
  const closed = fc.tuple(fc.boolean(), fc.boolean(), open).map(([x, y, body]) => bind(x, 'x', bind(y, 'y', body)));
  const sizes = new Set();
  check(fc.tuple(closed, closed), (engine, [premise, claim]) => {
    const { model } = proveOn(engine, `${premise.text} ⊨ ${claim.text}`, { timeout: 2000 });
    if (model === undefined) return;
    sizes.add(model.domain.length);
    expect([premise.holds(model, {}), claim.holds(model, {})]).toEqual([true, false]);
  });
  expect(sizes.size).toBeGreaterThan(1);
});
