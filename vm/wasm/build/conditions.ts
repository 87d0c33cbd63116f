// What a clause needs of a call, as far as that can be checked by reading alone.
import { BACKTRACK } from '../../code/instructions.js';
import type { Expression, Register, Relation, TypeTest } from '../../code/instructions.js';
import { Compound, Rational } from '../../code/term.js';
import type { NumberTerm, Term } from '../../code/term.js';
import { Size } from '../../kernel/abi/cells.js';
import type { Cell } from '../../kernel/abi/cells.js';
import { constantCell } from '../../link/constants.js';
import type { Heap } from '../../memory/heap.js';
import { Type } from '../ir/graph.js';
import { typeOfFunctor, typeOfKey } from '../passes/fold.js';
import { Met } from '../passes/speculate.js';
import type { Pattern, Steps } from './steps.js';

const MAX_CONDITIONS = 16;
/** How many arguments of a ground term give conditions. */
const GROUND_ARGUMENTS = 2;

/** An argument of the call, or of a compound term at another path. The clauses of a predicate share their paths. */
export class Path {
  /** What any clause has met there. */
  met: Met = Met.Nothing;
  private readonly children = new Map<string, Path>();

  constructor(
    readonly parent: Path | undefined,
    /** That of the parent. */
    readonly functor: Cell,
    readonly position: number,
  ) {}

  child(functor: Cell, position: number): Path {
    let path = this.children.get(`${functor} ${position}`);
    if (path === undefined) this.children.set(`${functor} ${position}`, (path = new Path(this, functor, position)));
    return path;
  }
}

export type Operand = Path | Cell;

export interface Key {
  readonly type: Type;
  /** As that of a `Shape`. */
  readonly key: Cell;
}

export interface KeyCondition extends Key {
  readonly kind: 'key';
  readonly path: Path;
}

export interface Comparison {
  /** `same` is a unification. */
  readonly kind: 'arithmetic' | 'order' | 'same';
  readonly relation: Relation;
  readonly left: Operand;
  readonly right: Operand;
  /** The interpreter has met only small integers, or for `same` only cells that it could compare. */
  readonly isSimple: boolean;
}

export type Condition =
  | KeyCondition
  | Comparison
  | { readonly kind: 'type'; readonly path: Path; readonly type: TypeTest }
  /** Some other unification. */
  | { readonly kind: 'binding' }
  /** Goals that were woken run here. */
  | { readonly kind: 'wake' };

/** Whether the box of a constant holds a handle, and so has no digest. */
export function holdsHandle(constant: Term): boolean {
  const exceeds = (bits: number, value: bigint): boolean => BigInt.asIntN(bits, value) !== value;
  if (constant instanceof Rational) return exceeds(31, constant.numerator) || exceeds(31, constant.denominator);
  return typeof constant === 'bigint' && exceeds(64, constant);
}

export function keyOf(heap: Heap, constant: Term): Key {
  if (constant instanceof Compound) {
    const key = heap.functor(constant.name, constant.args.length);
    return { type: typeOfFunctor(key), key };
  }
  const cell = constantCell(heap, constant);
  if (cell !== undefined) return { type: typeOfKey(cell), key: cell };
  if (holdsHandle(constant)) return { type: Type.Box, key: 0 };
  const box = new Int32Array(Size.Box);
  heap.writeBox(box, 0, constant as NumberTerm);
  return { type: Type.Box, key: (box[1] ^ box[2]) | 1 };
}

export function conditionsOf(
  heap: Heap,
  steps: Steps,
  roots: readonly Path[],
  hasMetOnlyIntegers: (at: number) => boolean,
): Condition[] {
  const conditions: Condition[] = [];
  const operands = new Map<Register, Operand | undefined>(roots.entries());
  let variables = new Map<number, Operand | undefined>();

  const same = (left: Operand | undefined, right: Operand | undefined, met: Met): void => {
    if (left === undefined || right === undefined) conditions.push({ kind: 'binding' });
    else conditions.push({ kind: 'same', relation: 'eq', left, right, isSimple: (met & Met.Deep) === 0 });
  };
  const keyed = (path: Path, key: Key, met: Met): void => {
    path.met |= met & Met.Both;
    conditions.push({ kind: 'key', path, ...key });
  };
  const visit = (operand: Operand | undefined, pattern: Pattern): void => {
    if (pattern.kind === 'void') return;
    if (pattern.kind === 'register') return same(operands.get(pattern.from), operand, pattern.met);
    if (pattern.kind === 'variable') {
      if (variables.has(pattern.index)) same(variables.get(pattern.index), operand, pattern.met);
      else variables.set(pattern.index, operand);
    } else if (typeof operand !== 'object') conditions.push({ kind: 'binding' });
    else if (pattern.kind === 'compound') {
      keyed(operand, { type: typeOfFunctor(pattern.functor), key: pattern.functor }, pattern.met);
      pattern.fields.forEach((field, i) =>
        visit(field.kind === 'void' ? undefined : operand.child(pattern.functor, i), field),
      );
    } else {
      const { term, met } = pattern;
      const key = keyOf(heap, term);
      keyed(operand, key, met);
      if (!(term instanceof Compound)) return;
      // Nothing has been seen of its arguments.
      term.args
        .slice(0, GROUND_ARGUMENTS)
        .forEach((argument, i) => keyed(operand.child(key.key, i), keyOf(heap, argument), Met.Both));
      conditions.push({ kind: 'binding' });
    }
  };
  const operandOf = (expression: Expression): Operand | undefined =>
    'register' in expression
      ? operands.get(expression.register)
      : 'value' in expression
        ? constantCell(heap, expression.value)
        : undefined;

  for (let at = 0; conditions.length < MAX_CONDITIONS; at = steps.after(at)) {
    const step = steps.stepAt(at);
    if ('otherwise' in step && step.otherwise !== BACKTRACK) break;
    if (step.op === 'wake' || 'otherwise' in step) conditions.push({ kind: 'wake' });
    if (step.op === 'get_variable' || step.op === 'put_value') operands.set(step.to, operands.get(step.from));
    else if (step.op === 'get_level') operands.set(step.to, undefined);
    else if (step.op === 'match') {
      const { pattern } = step;
      variables = new Map();
      if (!step.builds) visit(operands.get(step.subject), pattern);
      else operands.set(step.subject, pattern.kind === 'constant' ? constantCell(heap, pattern.term) : undefined);
      for (const [to, index] of step.results) operands.set(to, variables.get(index));
    } else if (step.op === 'test_type') {
      const path = operands.get(step.from);
      if (typeof path === 'object') conditions.push({ kind: 'type', path, type: step.type });
    } else if (step.op === 'test_order') {
      const [left, right] = [operands.get(step.left), operands.get(step.right)];
      if (left !== undefined && right !== undefined)
        conditions.push({ kind: 'order', relation: step.relation, left, right, isSimple: false });
    } else if (step.op === 'test_arithmetic') {
      const [left, right] = [operandOf(step.left), operandOf(step.right)];
      // What follows a test that might raise an error cannot be used to skip it.
      if (left === undefined || right === undefined) break;
      conditions.push({ kind: 'arithmetic', relation: step.relation, left, right, isSimple: hasMetOnlyIntegers(at) });
    } else if (step.op !== 'allocate' && step.op !== 'wake') break;
  }
  return conditions;
}
