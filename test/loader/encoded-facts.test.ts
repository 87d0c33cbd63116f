// A large table is verified by one loop and decoded by the kernel. Both must do as the plain decoder does.
import { expect, it } from 'vitest';
import { BytecodeError } from '../../compiler/bytecode/bytecode-error.js';
import { HEADER_BYTES, withHeader } from '../../compiler/bytecode/header.js';
import { readProgram } from '../../compiler/bytecode/read.js';
import { writeProgram } from '../../compiler/bytecode/write.js';
import { clausesOf, decode } from '../../runtime/database/store.js';
import { runs } from '../support/extent.js';
import { CHECKED_KERNEL } from '../support/kernels.js';
import { parse, writeq } from '../syntax/support.js';
import { newEngine } from './support.js';

const VALUES = [
  'f(X,[X,Y|Y],"s")',
  '-1.5',
  '1073741824',
  '-1073741824',
  '-99999999999999',
  'g()',
  `1${'0'.repeat(30)}`,
];

function tableFile(name) {
  // Long rows make it large with few clauses.
  const row = (n) => parse(`row(${name}${n},${VALUES[n % VALUES.length]},[${n < 10 ? Array(800).fill(0.5) : ''}])`);
  const clauses = Array.from({ length: 40 }, (_, n) => ({ term: row(n) }));
  const items = [{ kind: 'definition', name: 'row', arity: 3, line: 1, clauses: () => clauses }];
  return writeProgram({ iso: false, units: [{ name: 'table', items }], roots: [0] });
}

function textOf({ term }) {
  const seen = [];
  return JSON.stringify(term, (_, part) => {
    if (part?.constructor.name === 'Variable')
      return `_${seen.includes(part) ? seen.indexOf(part) : seen.push(part) - 1}`;
    return typeof part === 'bigint' || part?.constructor.name === 'Float' ? writeq(part) : part;
  });
}

function expectSameClauses(file, kernel) {
  const program = readProgram(file);
  const [definition] = program.units[0].items;
  expect(definition.nodes).toBeDefined();
  const { engine } = newEngine({ kernel });
  engine.loader.loadProgram(program, engine.user);
  const procedure = engine.user.procedure('row', 3);
  decode(engine, procedure);
  expect(clausesOf(engine, procedure).map(textOf)).toEqual([...definition.clauses()].map(textOf));
}

it.each(['key', 'clé', 'λ', '𝒶'])('stores the facts of a table with names like %s', (name) => {
  for (const kernel of [CHECKED_KERNEL, 'javascript']) expectSameClauses(tableFile(name), kernel);
});

it('refuses a changed table, or stores what it then says', () => {
  const body = tableFile('key').slice(HEADER_BYTES);
  const counts = { refused: 0, stored: 0 };
  for (let n = 0; n < 150; n += 150 / runs(150, 50)) {
    const changed = body.slice();
    changed[body.length - 3 - n] = (n * 37) % 256;
    try {
      expectSameClauses(withHeader(changed), CHECKED_KERNEL);
      counts.stored++;
    } catch (error) {
      // It must have been refused at once, and not when it was decoded.
      expect(() => readProgram(withHeader(changed)), String(error)).toThrow(BytecodeError);
      counts.refused++;
    }
  }
  expect(Math.min(counts.refused, counts.stored)).toBeGreaterThan(5);
});
