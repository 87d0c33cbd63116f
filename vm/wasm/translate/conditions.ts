// What a clause needs of a call, as far as that can be checked by reading alone.
//
// Checking these before a clause binds anything saves undoing the bindings. Checking those of later clauses often
// shows that none can match, so no choice point is needed: that is indexing on any argument, and on leading tests.
import { BACKTRACK } from '../../code/instructions.js';
import type { ClauseCode, Expression, Register, Relation, TypeTest } from '../../code/instructions.js';
import { Compound } from '../../code/term.js';
import type { NumberTerm, Term } from '../../code/term.js';
import { constantCell } from '../../link/constants.js';
import { Known, Size, Tag } from '../../kernel/abi/cells.js';
import type { Cell } from '../../kernel/abi/cells.js';
import type { Heap } from '../../memory/heap.js';
import * as i32 from '../encoding/expressions.js';
import { and, eq, ne, not } from '../encoding/expressions.js';
import type { Expr } from '../encoding/expressions.js';
import type { Target } from '../encoding/function-body.js';
import { hasAttributes } from '../helpers/terms.js';
import { areWordCells, fieldOf, functorOf, hasTag, isBound, isWordCell } from '../idioms.js';
import { OPPOSITE } from './arithmetic.js';
import type { Emitter } from './emitter.js';
import { isBoundValue } from './state.js';
import type { Value } from './state.js';
import { matchesShape } from './switch.js';
import type { Shape } from './switch.js';
import { lacksType } from './tests.js';

/** Undefined for an integer beyond 64 bits, whose box holds only a handle. */
export function shapeOf(heap: Heap, constant: Term): Shape | undefined {
  if (constant instanceof Compound) return shapeOfFunctor(heap.functor(constant.name, constant.args.length));
  const cell = constantCell(heap, constant);
  if (cell !== undefined) return { key: cell, tag: undefined };
  if (typeof constant === 'bigint' && BigInt.asIntN(64, constant) !== constant) return undefined;
  const box = new Int32Array(Size.Box);
  heap.writeBox(box, 0, constant as NumberTerm);
  return { key: box[1] ^ box[2], tag: Tag.Box };
}

const shapeOfFunctor = (key: Cell): Shape => ({ key, tag: key === Known.ListFunctor ? Tag.List : Tag.Structure });

/** An argument of the call, or of a compound term at another path. */
export interface Path {
  readonly parent: ShapeCondition | undefined;
  readonly position: number;
  /** The same for the same place in any clause. */
  readonly name: string;
}

type Operand = Path | Cell;

interface ShapeCondition extends Shape {
  readonly kind: 'shape';
  readonly path: Path;
}

type Test =
  | ShapeCondition
  | { readonly kind: 'type'; readonly path: Path; readonly type: TypeTest }
  | {
      readonly kind: 'arithmetic' | 'order';
      readonly relation: Relation;
      readonly left: Operand;
      readonly right: Operand;
    };

/** `binders` are the paths that the clause may have bound variables at before it gets here. */
export type Condition = Test & { readonly binders: readonly string[] };

const MAX_CONDITIONS = 12;
/** How many arguments of a ground term give conditions. */
const GROUND_ARGUMENTS = 2;

export function conditionsOf(heap: Heap, code: ClauseCode, arity: number): Condition[] {
  const conditions: Condition[] = [];
  const binders: string[] = [];
  const operands = new Map<Register, Operand | undefined>();
  for (let position = 0; position < arity; position++)
    operands.set(position, { parent: undefined, position, name: `${position}` });
  const add = <Kind extends Test>(test: Kind): Kind =>
    conditions[conditions.push({ ...test, binders: [...binders] }) - 1] as Test as Kind;
  const shape = (path: Operand | undefined, wanted: Shape | undefined): ShapeCondition | undefined => {
    const isKnown = typeof path === 'object' && wanted !== undefined;
    const condition = isKnown ? add({ kind: 'shape' as const, path, ...wanted }) : undefined;
    binders.push(isKnown ? path.name : '');
    return condition;
  };
  const same = (left: Operand | undefined, right: Operand | undefined): void => {
    if (left !== undefined && right !== undefined) add({ kind: 'order', relation: 'eq', left, right });
    binders.push('');
  };
  const operandOf = (expression: Expression): Operand | undefined =>
    'register' in expression
      ? operands.get(expression.register)
      : 'value' in expression
        ? constantCell(heap, expression.value)
        : undefined;
  let parent: ShapeCondition | undefined;
  let field = 0;
  const nextField = (): Path | undefined => {
    const position = field++;
    return parent && { parent, position, name: `${parent.path.name}(${parent.key}).${position}` };
  };

  for (const instruction of code) {
    if (conditions.length >= MAX_CONDITIONS || ('otherwise' in instruction && instruction.otherwise !== BACKTRACK))
      break;
    const { op } = instruction;
    if (op === 'get_variable' || op === 'put_value') operands.set(instruction.to, operands.get(instruction.from));
    else if (op === 'put_constant') operands.set(instruction.to, constantCell(heap, instruction.constant));
    else if (op === 'get_constant' || op === 'get_ground') {
      const { constant } = instruction;
      [parent, field] = [shape(operands.get(instruction.from), shapeOf(heap, constant)), 0];
      if (constant instanceof Compound) {
        for (const argument of constant.args.slice(0, GROUND_ARGUMENTS)) shape(nextField(), shapeOf(heap, argument));
        binders.push('');
      }
    } else if (op === 'get_value') same(operands.get(instruction.value), operands.get(instruction.from));
    else if (op === 'get_list' || op === 'get_structure') {
      const key =
        op === 'get_list' ? Known.ListFunctor : heap.functor(instruction.functor.name, instruction.functor.arity);
      [parent, field] = [shape(operands.get(instruction.from), shapeOfFunctor(key)), 0];
    } else if (op === 'unify_variable') operands.set(instruction.to, nextField());
    else if (op === 'unify_value') same(operands.get(instruction.from), nextField());
    else if (op === 'unify_constant') shape(nextField(), shapeOf(heap, instruction.constant));
    else if (op === 'unify_void') field += instruction.count;
    else if (op === 'get_level') operands.set(instruction.to, undefined);
    else if (op === 'test_type') {
      const path = operands.get(instruction.from);
      if (typeof path === 'object') add({ kind: 'type', path, type: instruction.type });
    } else if (op === 'test_order' || op === 'test_arithmetic') {
      const [left, right] =
        op === 'test_order'
          ? [instruction.left, instruction.right].map((from) => operands.get(from))
          : [instruction.left, instruction.right].map(operandOf);
      // What follows a test that might raise an error cannot be used to skip it.
      if (left === undefined || right === undefined) break;
      add({ kind: op === 'test_order' ? 'order' : 'arithmetic', relation: instruction.relation, left, right });
    } else if (op !== 'allocate' && op !== 'wake') break;
  }
  return conditions;
}

export function pathsOf(condition: Condition): Path[] {
  const operands = 'path' in condition ? [condition.path] : [condition.left, condition.right];
  return operands.filter((operand) => typeof operand === 'object');
}

export const rootOf = (path: Path): number => (path.parent === undefined ? path.position : rootOf(path.parent.path));

export const hasShape = (value: Value, { key, tag }: Shape): boolean =>
  value.key === key && (value.isCompound ?? false) === (tag !== undefined);

/** Branches to `rejected` only if the clause would fail. The arguments that it looks at are dereferenced. */
export function emitConditions(
  out: Emitter,
  conditions: readonly Condition[],
  args: readonly Value[],
  rejected: Target,
): void {
  const { f } = out;
  const cells = new Map<Path, Expr>();
  const checked = new Set<ShapeCondition>();
  let undecided: Target;
  const checkShape = (condition: ShapeCondition): void => {
    const { path, key, tag } = condition;
    if (checked.size === checked.add(condition).size) return;
    const known = path.parent === undefined ? args[path.position] : undefined;
    if (known?.key !== undefined) return f.branchIf(Number(!hasShape(known, condition)), rejected);
    const cell = cellAt(path);
    const check = (): void => {
      if (tag === Tag.Box) return f.branchIf(not(matchesShape(cell, condition)), rejected);
      f.branchIf(tag === undefined ? ne(cell, key) : not(hasTag(cell, tag)), rejected);
      if (tag === Tag.Structure) f.branchIf(ne(functorOf(cell), key), rejected);
    };
    if (known !== undefined && isBoundValue(known)) check();
    else if (!out.batch.tables.careful) f.if(isBound(cell), check);
    // Binding it may wake a goal, which must run even if the clause then fails.
    else f.if(isBound(cell), check, () => f.branchIf(hasAttributes(cell), undecided));
  };
  // Inside a variable, every path holds that variable.
  const cellAt = (operand: Operand): Expr => {
    if (typeof operand === 'number') return operand;
    const { parent, position } = operand;
    if (parent === undefined) return args[position].code;
    if (cells.has(operand)) return cells.get(operand) as Expr;
    checkShape(parent);
    const outer = cellAt(parent.path);
    const cell = f.let(outer);
    const enter = (): void => {
      f.set(cell, fieldOf(outer, parent.tag as Tag, position));
      out.batch.deref(f, cell, out.compact);
    };
    if (parent.path.parent === undefined && isBoundValue(args[parent.path.position])) enter();
    else f.if(isBound(outer), enter);
    cells.set(operand, cell);
    return cell;
  };
  f.scope(() =>
    f.block((end) => {
      undecided = end;
      for (const condition of conditions) {
        if (condition.kind === 'shape') checkShape(condition);
        else if (condition.kind === 'type') {
          const cell = cellAt(condition.path);
          const check = (): void => f.branchIf(lacksType(out, condition.type, cell), rejected);
          if (condition.binders.length === 0) check();
          else f.if(isBound(cell), check);
        } else {
          const { kind, relation, left, right } = condition;
          const [a, b] = [cellAt(left), cellAt(right)];
          const areIntegers = and(and(a, b), 1);
          if (kind === 'arithmetic') {
            f.branchIf(not(areIntegers), undecided);
            f.branchIf(i32[OPPOSITE[relation]](a, b), rejected);
          } else if (relation === 'eq') f.if(areWordCells(a, b), () => f.branchIf(ne(a, b), rejected));
          else if (relation === 'ne') f.branchIf(and(eq(a, b), isWordCell(a)), rejected);
          else f.branchIf(and(areIntegers, i32[OPPOSITE[relation]](a, b)), rejected);
        }
      }
    }),
  );
}
