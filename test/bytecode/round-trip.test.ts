import { readFileSync } from 'node:fs';
import { gzipSync } from 'node:zlib';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import type { Definition } from '../../compiler/bytecode/program.js';
import { readProgram } from '../../compiler/bytecode/read.js';
import { writeProgram } from '../../compiler/bytecode/write.js';
import { INSTRUCTIONS } from '../../vm/code/instructions.js';
import { Compound, compound, Float, forEachVariable, listItems, listTerm } from '../../vm/code/term.js';
import { normalInteger, PrologString, Rational, Variable } from '../../vm/code/term.js';
import type { Term } from '../../vm/code/term.js';
import { contents, definition, EVERY_INSTRUCTION, programOf, sampleProgram } from './support.js';

function throughFile(term: Term): Term {
  const file = writeProgram(programOf(definition('p', 1, [{ term: compound('p', term) }])));
  const [clause] = (readProgram(file).units[0].items[0] as Definition).clauses();
  return (clause.term as Compound).args[0];
}

/** For each occurrence of a variable, the place of its first occurrence. */
function sharing(term: Term) {
  const occurrences: Variable[] = [];
  forEachVariable(term, (variable) => occurrences.push(variable));
  return occurrences.map((variable) => occurrences.indexOf(variable));
}

describe('a program', () => {
  test('the sample uses every instruction of format version 1', () => {
    expect(new Set([...EVERY_INSTRUCTION.map(({ op }) => op), 'wake'])).toEqual(new Set(Object.keys(INSTRUCTIONS)));
  });

  test.each([false, true])('comes back as it was written (trusted: %s)', (trusted) => {
    expect(contents(readProgram(writeProgram(sampleProgram()), { trusted }))).toStrictEqual(contents(sampleProgram()));
  });

  test('may be empty', () => {
    const empty = { iso: false, units: [], roots: [] };
    expect(readProgram(writeProgram(empty))).toEqual(empty);
  });

  test('gives the same bytes each time, and after a round trip', () => {
    const file = writeProgram(sampleProgram());
    expect(writeProgram(sampleProgram())).toEqual(file);
    expect(writeProgram(readProgram(file))).toEqual(file);
  });

  test('has the checksum that gzip would give its body', () => {
    const file = Buffer.from(writeProgram(sampleProgram()));
    expect(file.subarray(12, 16)).toEqual(gzipSync(file.subarray(16)).subarray(-8, -4));
  });

  test('is read from a file of format version 1', () => {
    const file = readFileSync(new URL('version-1.wamb', import.meta.url));
    expect(contents(readProgram(file))).toStrictEqual(contents(sampleProgram()));
  });

  test('keeps rational numbers', () => {
    const term = compound('p', new Rational(-1, 3), new Rational(2n ** 70n, 3n ** 50n));
    const program = programOf(definition('p', 2, [{ term }]));
    expect(contents(readProgram(writeProgram(program)))).toStrictEqual(contents(program));
  });

  test('is read from the middle of a buffer', () => {
    const padded = Uint8Array.of(1, 2, 3, ...writeProgram(sampleProgram()), 4);
    expect(contents(readProgram(padded.subarray(3, -1), { trusted: true }))).toEqual(contents(sampleProgram()));
  });

  test('does not change with the bytes that it was checked from', () => {
    const file = Buffer.from(writeProgram(sampleProgram()));
    const program = readProgram(file);
    file.fill(0);
    expect(contents(program)).toEqual(contents(sampleProgram()));
  });

  test('gives its definitions in any order, and more than once', () => {
    const definitions = ['a', 'b', 'c'].map((name) => definition(name, 1, [{ term: compound(name, `${name}1`) }]));
    const { items } = readProgram(writeProgram(programOf(...definitions)), { trusted: true }).units[0];
    for (const i of [2, 0, 1, 2]) expect([...(items[i] as Definition).clauses()]).toEqual(definitions[i].clauses());
  });
});

describe('a term', () => {
  const text = fc.oneof(
    fc.constantFrom('', '.', '[]', '\ufeff', '\ud800', '\udc00', 'ff'),
    fc.string(),
    fc.string({ unit: 'binary' }),
  );
  const nearLimit = fc.tuple(fc.nat(56), fc.integer({ min: -1, max: 1 }), fc.constantFrom(1n, -1n));
  const { term } = fc.letrec<{ term: Term }>((tie) => ({
    term: fc.oneof(
      { maxDepth: 4 },
      text,
      fc.bigInt().map(normalInteger),
      nearLimit.map(([bits, step, sign]) => normalInteger(sign * 2n ** BigInt(bits) + BigInt(step))),
      fc.double().map((value) => new Float(value)),
      text.map((value) => new PrologString(value)),
      fc.constantFrom(new Variable('X'), new Variable('X'), new Variable()),
      fc.array(tie('term'), { maxLength: 4 }).map((items) => listTerm(items)),
      fc.tuple(text, fc.array(tie('term'), { maxLength: 4 })).map(([name, args]) => new Compound(name, args)),
    ),
  }));

  test('keeps its shape, and the names and sharing of its variables', () => {
    const property = fc.property(fc.array(term, { maxLength: 6 }), (args) => {
      const original = new Compound('t', args);
      const copy = throughFile(original);
      expect(copy).toStrictEqual(original);
      expect(sharing(copy)).toEqual(sharing(original));
    });
    fc.assert(property, { seed: 1, numRuns: 1000 });
  });

  test('may be a long list', () => {
    const items = listItems(throughFile(listTerm(Array.from({ length: 1_000_000 }, (_, i) => i))))!;
    expect(items.length).toBe(1_000_000);
    expect(items.every((item, i) => item === i)).toBe(true);
  });

  test('may be deep in its first argument', () => {
    let deep: Term = 'end';
    for (let i = 0; i < 1_000_000; i++) deep = compound('f', deep, i);
    let depth = 0;
    for (deep = throughFile(deep); deep instanceof Compound && deep.args[1] === 999_999 - depth; depth++) {
      deep = deep.args[0];
    }
    expect([depth, deep]).toEqual([1_000_000, 'end']);
  });

  test('may be a long atom beyond ASCII', () => {
    const atom = 'я😀'.repeat(200_000);
    expect(throughFile(atom) === atom).toBe(true);
  });
});
