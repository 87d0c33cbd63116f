import { BytecodeError } from '../../compiler/bytecode/bytecode-error.js';
import type { Definition, Item, Program, StoredClause } from '../../compiler/bytecode/program.js';
import type { ClauseCode } from '../../vm/code/instructions.js';
import { compound, Float, listTerm, PrologString, Variable } from '../../vm/code/term.js';

export const [X1, X2, X3, Y1, Y2] = [0, 1, 2, -1, -2];

export function definition(name: string, arity: number, clauses: StoredClause[], line = 1): Definition {
  return { kind: 'definition', name, arity, line, clauses: () => clauses };
}

export function programOf(...items: Item[]): Program {
  return { iso: false, units: [{ name: 'main.pl', items }], roots: [0] };
}

/** A program with its clauses decoded, for comparing. */
export function contents(program: Program) {
  const decoded = (item: Item) => (item.kind === 'definition' ? { ...item, clauses: [...item.clauses()] } : item);
  return { ...program, units: program.units.map(({ name, items }) => ({ name, items: items.map(decoded) })) };
}

export function refusalOf(action: () => unknown): BytecodeError | undefined {
  try {
    action();
  } catch (error) {
    if (error instanceof BytecodeError) return error;
    throw error;
  }
}

/** Valid for a predicate of two arguments, and uses every instruction of format version 1. */
export const EVERY_INSTRUCTION: ClauseCode = [
  { op: 'get_list', from: X1 },
  { op: 'unify_variable', to: X3 },
  { op: 'unify_void', count: 1 },
  { op: 'get_structure', functor: { name: 'Pair', arity: 2 }, from: X2 },
  { op: 'unify_value', from: X3 },
  { op: 'unify_constant', constant: -7 },
  { op: 'get_value', value: X3, from: X2 },
  { op: 'get_constant', constant: new PrologString('text'), from: X3 },
  { op: 'get_ground', constant: listTerm([1, 'b']), from: X3 },
  { op: 'test_type', type: 'callable', from: X1, otherwise: 0 },
  { op: 'test_order', relation: 'le', left: X1, right: X2, otherwise: 1 },
  { op: 'neck_cut' },
  { op: 'fail' },
  { op: 'label', id: 1 },
  { op: 'allocate', size: 3 },
  { op: 'get_level', to: Y1 },
  { op: 'get_variable', to: Y2, from: X3 },
  { op: 'try_me_else', alternative: 2 },
  { op: 'get_choice', to: -3 },
  { op: 'put_variable', variable: X2, to: X1 },
  { op: 'call', predicate: { name: 'q', arity: 2 } },
  { op: 'soft_cut', level: -3 },
  { op: 'jump', target: 3 },
  { op: 'label', id: 2 },
  { op: 'trust_me' },
  { op: 'cut', level: Y1 },
  { op: 'label', id: 3 },
  { op: 'put_value', from: Y2, to: X1 },
  { op: 'deallocate' },
  {
    op: 'evaluate',
    expression: { operator: '*', operands: [{ register: X1 }, { operator: 'pi', operands: [] }] },
    to: X2,
  },
  { op: 'test_arithmetic', relation: 'lt', left: { register: X2 }, right: { value: new Float(0.5) }, otherwise: 4 },
  { op: 'proceed' },
  { op: 'label', id: 4 },
  { op: 'put_constant', constant: 2n ** 64n, to: X2 },
  { op: 'put_ground', constant: compound('f', 'a'), to: X3 },
  { op: 'put_structure', functor: { name: 'g', arity: 1 }, to: X1 },
  { op: 'unify_value', from: X3 },
  { op: 'put_list', to: X3 },
  { op: 'unify_void', count: 2 },
  { op: 'execute', predicate: { name: 'append', arity: 3 } },
];

/** Has every kind of item, term and operand. version-1.wamb holds it, so it never changes. */
export function sampleProgram(): Program {
  const [a, b] = [new Variable('A'), new Variable('Rest')];
  const rule = compound(':-', compound('p', listTerm([a], b), a), compound('q', b, new Variable()));
  const facts = [0, -1, 2 ** 53 - 1, -(10n ** 30n), new Float(-0), new PrologString('szülő'), '😀'];
  const table = facts.map((value) => ({ term: compound('fact', value) }));
  const items: Item[] = [
    { kind: 'load', unit: 1, imports: 'all', line: 1 },
    definition('p', 2, [{ term: rule, code: EVERY_INSTRUCTION }], 300),
    { kind: 'directive', goal: compound('initialization', compound('p', a, a)), line: 7 },
  ];
  const units = [
    { name: 'main.pl', items },
    { name: 'lib/facts.pl', items: [definition('fact', 1, table)] },
  ];
  return { iso: true, units, roots: [0] };
}
