import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { formatInstruction } from '../../compiler/bytecode/disassemble.js';
import { HEADER_BYTES, withHeader } from '../../compiler/bytecode/header.js';
import type { Program } from '../../compiler/bytecode/program.js';
import { isBytecode, readProgram } from '../../compiler/bytecode/read.js';
import { writeProgram } from '../../compiler/bytecode/write.js';
import { compound } from '../../vm/code/term.js';
import type { Term } from '../../vm/code/term.js';
import { runs } from '../support/extent.js';
import { contents, definition, programOf, refusalOf, sampleProgram, X2 } from './support.js';

const file = writeProgram(sampleProgram());
const source = new TextEncoder().encode('main :- write(hello), nl.\n');
const refusal = (bytes: Uint8Array) => refusalOf(() => readProgram(bytes));
const refusalOfProgram = (program: Program) => refusal(writeProgram(program))?.message;

describe('the header', () => {
  test('tells bytecode from source', () => {
    const candidates = [file, file.subarray(0, 3), source, new Uint8Array()];
    expect(candidates.map(isBytecode)).toEqual([true, true, false, false]);
  });

  test('a foreign file', () => {
    expect(refusal(source)).toMatchObject({
      kind: 'foreign',
      message: 'not a wambat bytecode file: it does not start with the magic number',
    });
  });

  test('a newer file', () => {
    expect(refusal(file.with(6, 4))).toMatchObject({
      kind: 'newer',
      message: 'newer bytecode file: it has format version 4, and this wambat reads up to version 3',
    });
  });

  test('a file cut off anywhere is truncated', () => {
    for (let length = 0; length < file.length; length++) expect(refusal(file.slice(0, length))?.kind).toBe('truncated');
    expect(refusal(file.slice(0, 40))?.message).toBe(`truncated bytecode file: it has 40 of its ${file.length} bytes`);
  });

  test('a changed byte anywhere after the version is damage', () => {
    for (let i = 8; i < file.length; i++) expect(refusal(file.with(i, file[i] ^ 0x10))?.kind).toBe('damaged');
  });

  test('bytes after the end, and version 0, are damage', () => {
    expect(refusal(Uint8Array.of(...file, 0))?.kind).toBe('damaged');
    expect(refusal(file.with(6, 0))?.kind).toBe('damaged');
  });

  test('the checksum of a trusted file is not looked at', () => {
    expect(readProgram(file.with(12, file[12] ^ 1), { trusted: true }).roots).toEqual([0]);
  });
});

describe('a body with a good checksum', () => {
  // No flags, the one symbol "p", and one unit of that name with one item.
  const start = [0, 1, 1, 1, 0x70, 1, 0, 1];
  const directive = (...term: number[]) => [...start, 1, 2, ...term, 0];
  const code = (...bytes: number[]) => [...start, 0, 2, 1, 0, 0, bytes.length + 1, 8, ...bytes, 0];

  test('is accepted when it is sound', () => {
    expect(refusal(withHeader(Uint8Array.from(directive(8))))).toBeUndefined();
    expect(refusal(withHeader(Uint8Array.from(code(1, 21))))).toBeUndefined();
  });

  test.each([
    ['unknown flags', [2, 0, 0, 0, 0]],
    ['something follows the program', [0, 0, 0, 0, 0, 0]],
    ['longer than the space', [0, 0xff, 0xff, 0xff, 0x7f]],
    ['a number is too large', Array(12).fill(0xff)],
    ['symbols do not match their lengths', [0, 1, 2, 1, 0x70, 0, 0]],
    ['a symbol is not text', [0, 1, 1, 3, 0xff, 0xff, 0x7f, 0, 0]],
    ['unit 0 is out of range', [0, 0, 0, 0, 1, 0]],
    ['unit 1 is out of range', [...start, 2, 2, 1, 8, 0]],
    ['line -1 is out of range', [...start, 1, 1, 8, 0]],
    ['no known kind', [...start, 3, 2, 0]],
    ['there is no symbol 1', directive(0)],
    ['there is no variable 0', directive(4)],
    ['no term starts with 31', directive(31)],
    ['an integer is malformed', directive(14)],
    ['longer than the space', directive(9, 0xff, 0xff, 0xff, 0xff, 0x7f)],
    ['there is no opcode 0', code(1, 0)],
    ['register 8589934593 is out of range', code(2, 24, 0x81, 0x80, 0x80, 0x80, 0x20, 21)],
    ['nested too deeply', code(2, 35, ...Array(40).fill([3, 1]).flat(), 1, 2, 0, 21)],
  ])('is refused: %s', (detail, body) => {
    expect(refusal(withHeader(Uint8Array.from(body)))).toMatchObject({
      kind: 'damaged',
      message: expect.stringContaining(detail),
    });
  });

  const underP1 = (term: Term) => refusalOfProgram(programOf(definition('p', 1, [{ term }])));
  const head = compound('p', 'a');

  test('has each clause under its own predicate', () => {
    const guarded = compound('=>', compound(',', head, 'guard'), 'true');
    for (const term of [head, compound(':-', head, 'q'), compound('=>', head, 'q'), guarded]) {
      expect(underP1(term)).toBeUndefined();
    }
    for (const term of ['p', 7, compound('q', 'a'), compound('p', 'a', 'b'), compound(':-', 'q', head)]) {
      expect(underP1(term)).toBe('damaged bytecode file: clause 1 of p/1: its head is that of another predicate');
    }
  });

  test('has no predicate of too many arguments', () => {
    expect(refusalOfProgram(programOf(definition('p', 1025, [])))).toContain('arity 1025 is out of range');
  });

  test('has its code verified, unless it is trusted', () => {
    const bad = { term: head, code: [{ op: 'get_constant', constant: 'a', from: X2 }, { op: 'proceed' }] } as const;
    const program = programOf(definition('p', 1, [{ term: head }, bad]));
    expect(refusalOfProgram(program)).toBe(
      'damaged bytecode file: clause 2 of p/1: instruction 1 (get_constant): X2 may be read before it is written',
    );
    expect(contents(readProgram(writeProgram(program), { trusted: true }))).toEqual(contents(program));
  });

  test('is refused in one line, whatever its names', () => {
    expect(refusalOfProgram(programOf(definition('a\nb', 0, [{ term: 'c' }])))).toContain('clause 1 of a?b/0');
  });
});

describe('arbitrary bytes with a good checksum', () => {
  /** Gives whether it loaded. What loads can be decoded, printed, and written and read again. */
  function loadsOrIsRefused(body: Iterable<number>): boolean {
    const bytes = withHeader(Uint8Array.from(body));
    const error = refusal(bytes);
    if (error) {
      expect(error.message).toMatch(/^damaged bytecode file: .+$/);
      return false;
    }
    const program = readProgram(bytes);
    const decoded = contents(program);
    for (const item of decoded.units.flatMap(({ items }) => items)) {
      if (item.kind === 'definition') for (const { code } of item.clauses) code?.forEach(formatInstruction);
    }
    expect(contents(readProgram(writeProgram(program)))).toEqual(decoded);
    return true;
  }

  const byte = fc.oneof(fc.nat(3), fc.nat(40), fc.nat(255));

  test('random', () => {
    const property = fc.property(fc.array(byte, { maxLength: 60 }), (body) => void loadsOrIsRefused([0, ...body]));
    fc.assert(property, { seed: 2, numRuns: 3000 });
  });

  test('mutated', () => {
    const body = file.subarray(HEADER_BYTES);
    const place = fc.noBias(fc.nat(body.length - 1));
    const overwrite = fc.tuple(place, fc.constant(1), fc.tuple(byte));
    const splice = fc.tuple(place, fc.nat(4), fc.array(byte, { maxLength: 6 }));
    const edits = fc.array(fc.oneof(overwrite, overwrite, splice), { minLength: 1, maxLength: 3 });
    const numRuns = runs(10_000, 2000);
    let loads = 0;
    const property = fc.property(edits, (list) => {
      const mutated = [...body];
      for (const [at, removed, added] of list) mutated.splice(at, removed, ...added);
      if (loadsOrIsRefused(mutated)) loads++;
    });
    fc.assert(property, { seed: 3, numRuns });
    expect(loads).toBeGreaterThan(numRuns / 100);
  });
});
