import fc from 'fast-check';
import { expect, it } from 'vitest';
import { formatTerm } from '../../compiler/syntax/writer.js';
import { createEngine } from '../../runtime/assembly.js';
import { LIBRARIES } from '../../runtime/library/index.js';
import { QuickWriter } from '../../runtime/streams/quick-text.js';
import { Compound, Float, listTerm, PrologString } from '../../vm/code/term.js';
import { toHeap } from '../../vm/terms/convert.js';

const names = fc.constantFrom(...'a f g A mod dynamic - + * ^ = :- , | ++ [] {} $VAR é a+'.split(' '), '', 'a b');
const { term } = fc.letrec((tie) => ({
  term: fc.oneof(
    { maxDepth: 4 },
    fc.oneof(names, fc.integer({ min: -2, max: 20 }), fc.constantFrom(new Float(1.5), new PrologString('s'))),
    fc
      .tuple(names, fc.array(tie('term'), { minLength: 1, maxLength: 3 }))
      .map(([name, args]) => new Compound(name, args)),
    fc
      .tuple(fc.constantFrom('-', '*', '^', '=', '++'), tie('term'), tie('term'))
      .map(([name, ...args]) => new Compound(name, args)),
    fc.array(tie('term'), { maxLength: 3 }).map((items) => listTerm(items)),
  ),
}));

it('writes as the general writer does, whenever it does not give up', () => {
  const engine = createEngine({ host: { stdout() {}, stderr() {} }, libraries: LIBRARIES });
  const { operators } = engine.user;
  operators.define(500, 'xfy', '++');
  let compounds = 0;
  fc.assert(
    fc.property(term, fc.boolean(), fc.boolean(), (each, quoted, iso) => {
      const text = new QuickWriter(engine, operators, quoted, iso).write(toHeap(engine, each));
      if (text === undefined) return;
      if (each instanceof Compound) compounds++;
      expect(text).toBe(formatTerm(each, { operators, quoted, iso, numberVars: true }));
    }),
    { seed: 1, numRuns: 20000 },
  );
  expect(compounds).toBeGreaterThan(1000);
});
