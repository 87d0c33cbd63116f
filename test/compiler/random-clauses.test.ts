import fc from 'fast-check';
import { expect, it } from 'vitest';
import { BACKTRACK, declarationOf, isPermanent } from '../../vm/code/instructions.js';
import type { ClauseCode, Register } from '../../vm/code/instructions.js';
import { branchTarget, registersWritten } from '../../vm/code/operands.js';
import { Compound, Float, PrologString, Variable } from '../../vm/code/term.js';
import type { Term } from '../../vm/code/term.js';
import { compileVerified } from './support.js';

const variable = fc.constantFrom<Term>(...Array.from('ABCDEFG', (name) => new Variable(name)));
const constant = fc.constantFrom<Term>('a', '[]', 1, 2 ** 40, 2n ** 70n, new Float(0.5), new PrologString('s'));
const applied = (names: string[], ...args: fc.Arbitrary<Term>[]): fc.Arbitrary<Term> =>
  fc.tuple(fc.constantFrom(...names), ...args).map(([name, ...terms]) => new Compound(name, terms));

function terms(depth: number): fc.Arbitrary<Term> {
  if (depth === 0) return fc.oneof(variable, variable, constant);
  const inner = terms(depth - 1);
  return fc.oneof(variable, variable, constant, applied(['.', '+'], inner, inner), applied(['f'], inner));
}

const term = terms(2);
const callable = fc.array(term, { maxLength: 4 }).map((args) => (args.length > 0 ? new Compound('p', args) : 'p'));
const test = fc.oneof(applied(['var', 'atom'], term), applied(['<', '=:=', '==', '@>'], term, term));
const simple = fc.oneof(
  callable,
  callable,
  test,
  variable,
  applied(['=', '\\=', 'is'], term, term),
  fc.constantFrom('!', '!', 'true', 'fail'),
);

function bodies(depth: number): fc.Arbitrary<Term> {
  if (depth === 0) return simple;
  const inner = bodies(depth - 1);
  const condition = fc.oneof(inner, test, applied([',', ';'], test, test), applied(['\\+'], test));
  const conditional = applied(['->', '->', '*->'], condition, inner);
  return fc.oneof(
    simple,
    applied([','], inner, inner),
    applied([',', ';'], inner, inner),
    applied([';'], conditional, inner),
    conditional,
    applied(['\\+', 'once'], inner),
  );
}

/** The slots that some path writes more than once. */
function rewrittenSlots(code: ClauseCode) {
  const rewritten: Register[] = [];
  const atLabel = new Map<number, Register[]>();
  let written: Register[] = [];
  for (const instruction of code) {
    if (instruction.op === 'label') written = [...new Set([...written, ...(atLabel.get(instruction.id) ?? [])])];
    const slots = registersWritten(instruction).filter(isPermanent);
    rewritten.push(...slots.filter((slot) => written.includes(slot)));
    written = [...written, ...slots];
    const target = branchTarget(instruction);
    if (target !== BACKTRACK) atLabel.set(target, [...written, ...(atLabel.get(target) ?? [])]);
    if (declarationOf(instruction.op).ends) written = [];
  }
  return rewritten;
}

it('compiles random clauses to code that verifies and writes each slot once', () => {
  const property = fc.property(callable, bodies(4), (head, body) => {
    expect(rewrittenSlots(compileVerified(head, body))).toEqual([]);
  });
  fc.assert(property, { seed: 1983, numRuns: 3000 });
});
