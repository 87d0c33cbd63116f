import fc from 'fast-check';
import { expect, it } from 'vitest';
import { formatTerm } from '../../compiler/syntax/writer.js';
import { createEngine } from '../../runtime/assembly.js';
import { LIBRARIES } from '../../runtime/library/index.js';
import { fixed } from '../../runtime/streams/format/decimal.js';
import { dictTerm } from '../../vm/code/dict.js';
import { compound, Compound, Float, listTerm, PrologString } from '../../vm/code/term.js';
import { Manner } from '../../vm/kernel/abi/writing.js';
import { toHeap } from '../../vm/terms/convert.js';

const names = fc.constantFrom(
  ...'a f g A mod dynamic - + * ^ = :- , | ++ [] {} $VAR é a+ \\ \\+ ! ; . /* ~ ` " _ a1 é1 → post \'s'.split(' '),
  '',
  'a b',
  '\n\t',
  '\r',
);
const floats = fc.oneof(
  fc.double(),
  fc.tuple(fc.maxSafeInteger(), fc.nat(22)).map(([digits, places]) => Number(`${digits}e-${places}`)),
  fc.integer().map((cents) => cents / 100),
);
const { term } = fc.letrec((tie) => ({
  term: fc.oneof(
    { maxDepth: 4 },
    fc.oneof(
      names,
      fc.integer({ min: -2, max: 60 }),
      fc.constantFrom(-(2n ** 63n), 2n ** 70n, -(2n ** 70n)),
      floats.map((value) => new Float(value)),
      names.map((name) => new PrologString(name)),
    ),
    fc
      .tuple(names, fc.array(tie('term'), { minLength: 1, maxLength: 3 }))
      .map(([name, args]) => new Compound(name, args)),
    fc
      .tuple(fc.constantFrom('-', '*', '^', '=', '++', 'mod', ',', 'A'), tie('term'), tie('term'))
      .map(([name, ...args]) => new Compound(name, args)),
    fc
      .tuple(names, fc.uniqueArray(fc.oneof(names, fc.integer({ min: -2, max: 2 })), { maxLength: 2 }), tie('term'))
      .map(([tag, keys, value]) =>
        dictTerm(
          tag,
          keys.map((key) => [key, value]),
        ),
      ),
    fc.array(tie('term'), { maxLength: 3 }).map((items) => listTerm(items)),
  ),
}));

it('writes as the general writer does, whenever it does not give up', () => {
  const engine = createEngine({ host: { stdout() {}, stderr() {} }, libraries: LIBRARIES });
  const { operators } = engine.user;
  operators.define(500, 'xfy', '++');
  operators.define(500, 'fy', 'g');
  operators.define(700, 'xfx', 'A');
  operators.define(200, 'yf', 'post');
  let compounds = 0;
  fc.assert(
    fc.property(term, fc.boolean(), fc.boolean(), (each, quoted, iso) => {
      engine.iso = iso;
      const text = engine.writing.termText(toHeap(engine, each), Manner.NumberVars | (quoted ? Manner.Quoted : 0));
      if (text === undefined) return;
      if (each instanceof Compound) compounds++;
      expect(text).toBe(formatTerm(each, { operators, quoted, iso, numberVars: true }));
    }),
    { seed: 1, numRuns: 20000 },
  );
  expect(compounds).toBeGreaterThan(1000);
});

it('rounds ~Nf as exact arithmetic on its digits does', () => {
  let output = '';
  const engine = createEngine({ host: { stdout: (text) => (output += text), stderr() {} }, libraries: LIBRARIES });
  const nearTies = fc.tuple(fc.nat(1e6), fc.nat(6)).map(([digits, places]) => Number(`${digits}5e-${places + 1}`));
  fc.assert(
    fc.property(fc.oneof(nearTies, fc.double({ min: 0, max: 1e18, noNaN: true })), fc.nat(8), (value, decimals) => {
      output = '';
      engine.solve(compound('format', `~${decimals}f`, new Float(value)));
      expect(output).toBe(fixed(value, decimals));
    }),
    { seed: 1, numRuns: 5000 },
  );
});
