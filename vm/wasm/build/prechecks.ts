// Checks the conditions of a clause by reading alone: with what is known already, or with code.
import { ACCEPTED_ORDERS } from '../../link/constants.js';
import { Guess, Node, Type } from '../ir/graph.js';
import { OP } from '../ir/operations.js';
import { Met } from '../passes/speculate.js';
import type { Builder } from './builder.js';
import type { Comparison, Condition, KeyCondition, Operand, Path } from './conditions.js';
import {
  alreadyResolved,
  compareIntegers,
  fieldOf,
  isBound,
  isUnbound,
  keyIn,
  knownField,
  knownKey,
  requireKey,
} from './terms.js';
import { resolve, resolveAs, TESTED_TYPES, testOrder, testType } from './terms.js';
import { compareCells } from './unify.js';
import { Lazy, Structure } from './values.js';
import type { Value } from './values.js';

type Arguments = readonly (Value | undefined)[];

/** Undefined unless each term on the way is known to have the functor. `loads` lets it add code. */
function find(b: Builder, operand: Operand, args: Arguments, loads: boolean): Value | undefined {
  if (typeof operand === 'number') return b.constant(operand);
  const { parent, functor, position } = operand;
  let value: Value | undefined = args[position];
  if (parent !== undefined) {
    const outer = find(b, parent, args, loads);
    const { type, key } = outer === undefined ? { type: Type.Any, key: 0 } : knownKey(b, outer);
    if (key !== functor || (type & ~Type.Compound) !== 0) return undefined;
    value =
      outer instanceof Structure
        ? outer.args[position]
        : (loads ? fieldOf : knownField)(b, outer as Node, functor, position);
  }
  // The clause that is running may have bound a lazy term, which is taken as it was at the call.
  for (
    let next = value;
    next !== undefined;
    next = next instanceof Lazy ? next.bindingAt(b.state.activation.depth)?.value : undefined
  )
    value = next;
  return value instanceof Node ? (alreadyResolved(b, value) ?? value) : value;
}

export const valueAt = (b: Builder, operand: Operand): Value | undefined => find(b, operand, b.state.registers, true);

const isInner = (operand: Operand): boolean => typeof operand === 'object' && operand.parent !== undefined;

/** Whether it may be otherwise when backtracking comes to the clause. */
function mayChange(b: Builder, condition: Condition): boolean {
  if (!b.sources.termsMayChange) return false;
  return 'path' in condition
    ? isInner(condition.path)
    : 'left' in condition && (condition.kind === 'order' || isInner(condition.left) || isInner(condition.right));
}

/** Whether what is known shows that a clause would fail, and do nothing else. Nothing has been bound since the call. */
export function isRuledOut(
  b: Builder,
  conditions: readonly Condition[],
  args: Arguments,
  isNow: boolean = false,
): boolean {
  const { facts } = b;
  const keyAt = (operand: Operand): { type: Type; key: number; cell?: Node } => {
    const value = find(b, operand, args, false);
    if (value === undefined) return { type: Type.Any, key: 0 };
    if (!(value instanceof Node)) return knownKey(b, value);
    const { type, key } = alreadyResolved(b, value) === value ? facts.shapeOf(value) : { type: Type.Any, key: 0 };
    return { type, key, cell: alreadyResolved(b, value) };
  };
  let mayHaveBound = false;
  for (const condition of conditions) {
    if (!isNow && mayChange(b, condition)) return false;
    if (condition.kind === 'binding') mayHaveBound = true;
    else if (condition.kind === 'wake') {
      if (mayHaveBound && b.sources.careful) return false;
    } else if (condition.kind === 'key') {
      const { type, key, cell } = keyAt(condition.path);
      if ((type & Type.Reference) !== 0) mayHaveBound = true;
      else if ((type & condition.type) === 0 || (key !== 0 && condition.key !== 0 && key !== condition.key))
        return true;
      else if (
        cell !== undefined &&
        (condition.type & Type.Word) !== 0 &&
        b.knownEquality(cell, b.constant(condition.key)) === false
      )
        return true;
    } else if (condition.kind === 'type') {
      const { type } = keyAt(condition.path);
      const [passing, possible = passing] = TESTED_TYPES[condition.type];
      if ((type & possible) === 0 && !(mayHaveBound && (type & Type.Reference) !== 0)) return true;
    } else {
      const [x, y] = [keyAt(condition.left), keyAt(condition.right)];
      const types = x.type | y.type;
      if (x.cell !== undefined && y.cell !== undefined && isRefuted(b, condition, x.cell, y.cell, mayHaveBound))
        return true;
      if (condition.kind === 'arithmetic' && (types & ~Type.Number) !== 0) return false;
      mayHaveBound ||= condition.kind === 'same';
    }
  }
  return false;
}

function isRefuted(b: Builder, { kind, relation }: Comparison, x: Node, y: Node, mayHaveBound: boolean): boolean {
  const { facts } = b;
  const areOf = (type: Type): boolean => facts.isOf(x, type) && facts.isOf(y, type);
  if (areOf(kind === 'arithmetic' ? Type.Number : Type.Integer))
    return (facts.ordersOf(x, y) & ACCEPTED_ORDERS[relation]) === 0;
  const isSame = b.knownEquality(x, y);
  // A NaN is not equal to itself, and a term that is no number may be an error.
  if (kind === 'arithmetic') return false;
  if (isSame === true) return (ACCEPTED_ORDERS[relation] & ACCEPTED_ORDERS.eq) === 0;
  if (
    areOf(Type.Bound) &&
    (facts.isOf(x, Type.Word) || facts.isOf(y, Type.Word)) &&
    isSame === false &&
    relation === 'eq'
  )
    return true;
  if (kind === 'same' || mayHaveBound) return false;
  const { epoch } = b.state;
  const identical = facts.recall(OP.identical, x, y, 0, epoch);
  const truth = identical && facts.truthOf(identical);
  if (truth !== undefined && (ACCEPTED_ORDERS[relation] & (truth ? ACCEPTED_ORDERS.eq : ACCEPTED_ORDERS.ne)) === 0)
    return true;
  const order = facts.recall(OP.compare, x, y, 0, epoch);
  return order !== undefined && (facts.ordersOf(order, b.constant(1)) & ACCEPTED_ORDERS[relation]) === 0;
}

/** Whether checking it for a later clause is likely to be of use. The first argument always counts, as in the interpreter. */
export function canReject(b: Builder, condition: Condition, unbound: readonly Path[]): boolean {
  if (condition.kind !== 'key') return condition.kind !== 'binding' && condition.kind !== 'wake';
  for (let path: Path | undefined = condition.path; path !== undefined; path = path.parent) {
    const value = find(b, path, b.state.registers, false);
    if (unbound.includes(path) || (value instanceof Node && isUnbound(b, value))) return false;
    if (path.met === Met.Unbound && (path !== condition.path || path.parent !== undefined || path.position > 0))
      return false;
  }
  return true;
}

/** Returns whether the clause would match there without binding anything. */
function checkKey(
  b: Builder,
  condition: KeyCondition,
  unbound: readonly Path[],
  isOwn: boolean,
  isUseful: boolean,
): boolean {
  const { path, type, key } = condition;
  const value = unbound.includes(path) ? undefined : valueAt(b, path);
  if (!(value instanceof Node)) {
    const known = value && knownKey(b, value);
    if (known === undefined || known.type === Type.Reference) return false;
    if ((known.type & type) === 0 || (value instanceof Structure && known.key !== key)) b.fail();
    return true;
  }
  if (isBound(b, value) || (isOwn && (path.met & Met.Unbound) === 0)) {
    requireKey(b, resolveAs(b, value, Type.Bound, Guess.Modes), condition);
    return true;
  }
  if (!isUseful || (isOwn && path.met === Met.Unbound) || !canReject(b, condition, unbound)) return false;
  const cell = resolve(b, value) as Node;
  const matches =
    type === Type.Structure
      ? b.op('eq', b.shared(OP.anyFunctor, cell, undefined, 0), key)
      : (type & Type.Word) !== 0
        ? b.op('eq', keyIn(b, cell, type), key)
        : b.is(cell, type);
  b.failIf(b.op('or', b.is(cell, Type.Reference), matches), false);
  return false;
}

/**
 * Fails only if the clause would, and do nothing else. For the clause that runs next, `isOwn`, it makes the guesses that
 * the clause will make.
 */
export function checkConditions(
  b: Builder,
  conditions: readonly Condition[],
  unbound: readonly Path[],
  isOwn: boolean,
): void {
  const failIf = (condition: Node, truth: boolean): void => b.failIf(condition, truth);
  let mayHaveBound = false;
  for (const condition of conditions) {
    if (b.block === undefined || (!isOwn && mayChange(b, condition))) return;
    if (condition.kind === 'binding') mayHaveBound = true;
    else if (condition.kind === 'wake') {
      if (mayHaveBound && b.sources.careful) return;
    } else if (condition.kind === 'key')
      mayHaveBound =
        !checkKey(b, condition, unbound, isOwn, !isOwn || mayHaveBound) || mayHaveBound || condition.type === Type.Box;
    else if (condition.kind === 'type') {
      const value = valueAt(b, condition.path);
      if (value !== undefined && (!mayHaveBound || (knownKey(b, value).type & Type.Reference) === 0))
        testType(b, condition.type, value, failIf);
    } else {
      const [x, y] = [valueAt(b, condition.left), valueAt(b, condition.right)];
      const isDecided: boolean =
        x instanceof Node && y instanceof Node && checkComparison(b, condition, x, y, isOwn, mayHaveBound);
      if (!isDecided && condition.kind === 'arithmetic') return;
      mayHaveBound ||= !isDecided && condition.kind === 'same';
    }
  }
}

/** Returns whether it is known to hold, without a binding or an error, where control goes on. */
function checkComparison(
  b: Builder,
  { kind, relation, isSimple }: Comparison,
  x: Node,
  y: Node,
  isOwn: boolean,
  mayHaveBound: boolean,
): boolean {
  const guesses = isOwn && isSimple;
  if (kind === 'arithmetic' && guesses) [x, y] = [x, y].map((cell) => resolveAs(b, cell, Type.Integer, Guess.Numbers));
  else if (isOwn && !guesses && (!mayHaveBound || kind === 'same')) {
    if (kind === 'order') b.failIf(...denied(testOrder(b, relation, x, y)));
    return kind === 'order';
  }
  [x, y] = [resolve(b, x) as Node, resolve(b, y) as Node];
  if (kind === 'same' && guesses && !mayHaveBound) {
    compareCells(b, x, y);
    return true;
  }
  if (kind === 'same' || (relation === 'eq' && kind === 'order')) {
    b.failIf(b.op('and', b.op('eqz', b.op('eq', x, y)), b.shared(OP.areApart, x, y, 0)));
    return false;
  }
  if (kind === 'order' && relation === 'ne') {
    b.failIf(b.op('eq', x, y));
    return false;
  }
  const [condition, truth] = compareIntegers(b, relation, x, y);
  const areIntegers = b.op('and', b.is(x, Type.Integer), b.is(y, Type.Integer));
  if (b.facts.truthOf(areIntegers) === true) {
    b.failIf(condition, !truth);
    return true;
  }
  b.failIf(b.op('and', areIntegers, truth ? b.op('eqz', condition) : condition));
  return false;
}

const denied = ([condition, truth]: readonly [Node, boolean]): [Node, boolean] => [condition, !truth];
