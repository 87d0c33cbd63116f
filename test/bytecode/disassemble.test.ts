import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { disassemblePredicate, formatInstruction } from '../../compiler/bytecode/disassemble.js';
import { instructionPage, PAGE_PATH } from '../../scripts/instruction-docs.js';
import type { PredicateCode } from '../../vm/code/instructions.js';
import { EVERY_INSTRUCTION } from './support.js';

test('each kind of operand has its textbook form', () => {
  expect(EVERY_INSTRUCTION.map(formatInstruction)).toEqual(
    expect.arrayContaining([
      'get_list X1',
      'get_variable Y2, X3',
      "get_structure 'Pair'/2, X2",
      'get_constant "text", X3',
      'get_ground [1,b], X3',
      'unify_constant -7',
      'allocate 3',
      'cut Y1',
      'try_me_else L2',
      'L2:',
      'test_type callable, X1, fail',
      'test_arithmetic lt, X2, 0.5, L4',
      'evaluate X1*pi, X2',
      'execute append/3',
      'proceed',
    ]),
  );
});

test('a predicate shows its index and labels its clauses', () => {
  const code: PredicateCode = {
    arity: 1,
    index: [
      {
        op: 'switch_on_term',
        variable: { position: 3 },
        constant: { position: 1 },
        list: 'fail',
        structure: { position: 2 },
      },
      { op: 'switch_on_constant', cases: [['A', { clause: 0 }]], otherwise: 'fail' },
      { op: 'switch_on_structure', cases: [[{ name: 'f', arity: 2 }, { clause: 1 }]], otherwise: 'fail' },
      { op: 'try', clause: 0 },
      { op: 'trust', clause: 1 },
    ],
    keys: [{ constant: 'A' }, { functor: { name: 'f', arity: 2 } }],
    clauses: [[{ op: 'proceed' }], [{ op: 'jump', target: 1 }, { op: 'label', id: 1 }, { op: 'fail' }]],
  };
  expect(disassemblePredicate('my p', code)).toBe(`'my p'/1:
    switch_on_term I4, I2, fail, I3
I2:
    switch_on_constant {'A': C1}, fail
I3:
    switch_on_structure {f/2: C2}, fail
I4:
    try C1
    trust C2
C1:
    proceed
C2:
    jump L1
  L1:
    fail
`);
});

test('a lone clause needs no label', () => {
  const code: PredicateCode = { arity: 0, index: [], keys: [undefined], clauses: [[{ op: 'proceed' }]] };
  expect(disassemblePredicate('p', code)).toBe('p/0:\n    proceed\n');
});

test('docs/instructions.md is what scripts/instruction-docs.ts writes', async () => {
  expect(readFileSync(PAGE_PATH, 'utf8')).toBe(await instructionPage());
});
