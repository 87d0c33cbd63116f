import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { findClauseEnd } from '../../compiler/syntax/clause-end.js';
import { PrologSyntaxError } from '../../compiler/syntax/syntax-error.js';
import { dictTerm } from '../../vm/code/dict.js';
import { compound, Compound, Float, listTerm, normalInteger, PrologString, Variable } from '../../vm/code/term.js';
import { dialect, parse, readAll, writeq } from './support.js';

const RUNS = { seed: 20260101, numRuns: 1500 };

const DECLARABLE = ['p', 'q', 'e', 'x1', '~', '..', '!', '-', 'my op', ''];
const NAMES = [...DECLARABLE, ...'a [] {} . , | ; + * ^ = \\+ \\ :- -> mod dynamic $ A /* é →'.split(' ')];

const declaration = fc.tuple(
  fc.constantFrom(9, 200, 500, 700, 999, 1000, 1200),
  fc.constantFrom('xfx', 'xfy', 'yfx', 'fy', 'fx', 'xf', 'yf'),
  fc.constantFrom(...DECLARABLE),
);

/** As op/3 does, this refuses to make one name both infix and postfix. */
function declare(iso, declarations) {
  const options = dialect(iso);
  for (const [priority, type, name] of declarations) {
    const rival =
      type.length === 3 ? options.operators.postfix(name) : type[0] !== 'f' && options.operators.infix(name);
    if (!rival) options.operators.define(priority, type, name);
  }
  return options;
}

function terms(iso) {
  const name = fc.constantFrom(...NAMES);
  const text = fc.string({
    unit: fc.oneof(fc.constantFrom(...'\'"\\\n\t a+'), fc.string({ unit: 'binary', maxLength: 1 })),
    maxLength: 4,
  });
  const leaf = fc.oneof(
    { arbitrary: name, weight: 4 },
    { arbitrary: fc.integer({ min: -2, max: 2 }), weight: 3 },
    text,
    fc.bigInt().map(normalInteger),
    fc.double({ noNaN: iso, noDefaultInfinity: iso }).map((value) => new Float(value)),
    fc.constantFrom('X', '_y').map((variableName) => new Variable(variableName)),
    ...(iso ? [] : [text.map((content) => new PrologString(content))]),
  );
  return fc.letrec((tie) => ({
    term: fc.oneof(
      { maxDepth: 5, depthSize: 'xlarge' },
      leaf,
      fc.tuple(name, tie('term')).map(([functor, operand]) => compound(functor, operand)),
      fc
        .tuple(name, fc.array(tie('term'), { minLength: 2, maxLength: 2 }))
        .map(([functor, args]) => new Compound(functor, args)),
      fc
        .tuple(
          fc.constantFrom('t', 'T t', '-', 'mod', 'dynamic', '[]'),
          fc.uniqueArray(fc.oneof(name, fc.integer({ min: -2, max: 2 })), { maxLength: 2 }),
          tie('term'),
        )
        .map(([tag, keys, value]) =>
          dictTerm(
            tag,
            keys.map((key) => [key, value]),
          ),
        ),
      fc.tuple(fc.array(tie('term'), { maxLength: 2 }), leaf).map(([items, tail]) => listTerm(items, tail)),
    ),
  })).term;
}

const FRAGMENTS = [
  ...'()[]{},|.\'"`\\%\n\r _0\0“😀\ud800',
  ...". \t/*\t*/\t0'\t0x\t1.0e\t\\x\t\\u\t:-\t-\tf(\tX\ta".split('\t'),
];
const PROGRAM = "p([X|T], \"s\\n\") :- \\+ q(X, 0'a, -1.5e3), {T} = 'a''b'. % note\n/* c */ r(0xff) --> [].\n";

const noise = fc.array(fc.constantFrom(...FRAGMENTS), { maxLength: 12 }).map((fragments) => fragments.join(''));
const mutant = fc
  .array(fc.tuple(fc.nat(PROGRAM.length), fc.nat(3), fc.constantFrom('', ...FRAGMENTS)), { maxLength: 4 })
  .map((edits) => edits.reduce((text, [at, cut, put]) => text.slice(0, at) + put + text.slice(at + cut), PROGRAM));

describe.each([false, true])('with iso %s', { timeout: 120_000 }, (iso) => {
  test('what writeq writes reads back as the same term', () => {
    const roundTrip = (term, declarations, ignoreOps) => {
      const options = { ...declare(iso, declarations), ignoreOps };
      const text = writeq(term, options);
      expect(parse(text, options), text).toStrictEqual(term);
    };
    const seldom = fc.nat(9).map((n) => n === 9);
    fc.assert(fc.property(terms(iso), fc.array(declaration, { maxLength: 10 }), seldom, roundTrip), RUNS);
  });

  test('any text gives terms and syntax errors, and a clause ends where findClauseEnd says', () => {
    const options = dialect(iso);
    const survives = (text) => {
      const results = readAll(text, options);
      for (const { line } of results) expect(line).toBeLessThanOrEqual(text.split('\n').length);
      if (results.length === 0 || results[0] instanceof PrologSyntaxError) return;
      expect(readAll(text.slice(0, findClauseEnd(text, 0, iso)), options)).toStrictEqual([results[0]]);
    };
    fc.assert(fc.property(fc.oneof(noise, mutant), survives), RUNS);
  });
});
