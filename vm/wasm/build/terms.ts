// Reads terms: dereferencing, arguments, keys, type tests and the standard order.
import type { Relation, TypeTest } from '../../code/instructions.js';
import { Compound, Float } from '../../code/term.js';
import type { Term } from '../../code/term.js';
import { Header, Known, Tag } from '../../kernel/abi/cells.js';
import type { Cell } from '../../kernel/abi/cells.js';
import { Reg } from '../../kernel/abi/layout.js';
import { constantCell, imageOf } from '../../link/constants.js';
import { ValueType } from '../encoding/opcodes.js';
import { Node, Type } from '../ir/graph.js';
import type { Guess } from '../ir/graph.js';
import { OP } from '../ir/operations.js';
import type { Operation } from '../ir/operations.js';
import { typeOfFunctor } from '../passes/fold.js';
import { cellOf, newStructure } from '../passes/sink.js';
import { WORD } from './builder.js';
import type { Builder } from './builder.js';
import { keyOf } from './conditions.js';
import type { Key } from './conditions.js';
import { follow, Fresh, Structure, Unboxed } from './values.js';
import type { Value } from './values.js';

/** A larger ground term is copied by the kernel. */
const MAX_INLINE_WORDS = 100;

/** A condition, and the truth that it has when a test holds. */
export type Test = readonly [condition: Node, truth: boolean];

export const isBound = (b: Builder, cell: Node): boolean => b.facts.isOf(cell, Type.Bound);

/** Undefined if that would take code. */
function knownResolved(b: Builder, cell: Node): Node | undefined {
  const found = isBound(b, cell) ? cell : b.facts.recall(OP.deref, cell, undefined, 0, b.state.epoch);
  return found && b.facts.simplest(found);
}

/** What it has dereferenced to before, if that was no variable; it cannot have changed. */
function knownBound(b: Builder, cell: Node): Node | undefined {
  const found = b.facts.recall(OP.derefBound, cell, undefined, 0, 0);
  return found !== undefined && isBound(b, found) ? b.facts.simplest(found) : undefined;
}

export const alreadyResolved = (b: Builder, cell: Node): Node | undefined =>
  knownResolved(b, cell) ?? knownBound(b, cell);

export const isUnbound = (b: Builder, cell: Node): boolean =>
  b.facts.isOf(cell, Type.Reference) && knownResolved(b, cell) === cell;

function noteResolved(b: Builder, cell: Node, resolved: Node): Node {
  const { facts, state } = b;
  facts.note(OP.derefBound, cell, undefined, 0, 0, resolved);
  facts.note(OP.deref, resolved, undefined, 0, state.epoch, resolved);
  resolved.closure ??= cell.closure;
  return facts.note(OP.deref, cell, undefined, 0, state.epoch, resolved);
}

export function resolve(b: Builder, value: Value): Value {
  value = follow(value);
  return value instanceof Node
    ? (alreadyResolved(b, value) ?? noteResolved(b, value, b.emit(OP.deref, [value])))
    : value;
}

export const resolvedCell = (b: Builder, value: Value): Node => resolve(b, cellOf(b, value)) as Node;

/** Exits unless it is of the type, which is `Bound` or `Integer`. */
export function resolveAs(b: Builder, cell: Node, type: Type, guess: Guess): Node {
  const resolved = alreadyResolved(b, cell);
  if (resolved !== undefined) {
    b.guard(b.is(resolved, type), true, guess);
    return resolved;
  }
  const operation: Operation = type === Type.Integer ? OP.derefInteger : OP.derefBound;
  return noteResolved(b, cell, b.typed(b.guarded(operation, [cell], guess), type));
}

/** A compound cell's address lies half of its tag past its first word. */
function fieldOffset(functor: Cell, position: number): number {
  return WORD * position + (functor === Known.ListFunctor ? -Tag.List / 2 : WORD - Tag.Structure / 2);
}

export function knownField(b: Builder, cell: Node, functor: Cell, position: number): Node | undefined {
  const address = b.facts.recall(OP.address, cell, undefined, 0, 0);
  return address && b.facts.recall(OP.load, address, undefined, fieldOffset(functor, position), b.state.epoch);
}

export const fieldOf = (b: Builder, cell: Node, functor: Cell, position: number): Node =>
  b.shared(OP.load, b.shared(OP.address, cell, undefined, 0), undefined, fieldOffset(functor, position), b.state.epoch);

/** The functor or the digest of a cell of that type, or else the cell. */
export function keyIn(b: Builder, cell: Node, type: Type): Node {
  if (type !== Type.Structure && type !== Type.Box) return cell;
  return b.shared(type === Type.Box ? OP.digest : OP.functor, cell, undefined, 0);
}

/** Fails unless a dereferenced cell has the key. */
export function requireKey(b: Builder, cell: Node, { type, key }: Key): void {
  if ((type & Type.Word) === 0) b.failIf(b.is(cell, type), false);
  if (type !== Type.List && key !== 0) b.failIf(b.op('eq', keyIn(b, cell, type), key), false);
}

/** What can be told of a dereferenced value without code. */
export function knownKey(b: Builder, value: Value): Key {
  if (value instanceof Node) return b.facts.shapeOf(value);
  if (value instanceof Structure) return { type: typeOfFunctor(value.functor), key: value.functor };
  if (value instanceof Unboxed) return { type: value.node.type === ValueType.F64 ? Type.Box : Type.Number, key: 0 };
  return { type: value instanceof Fresh ? Type.Reference : Type.Integer, key: 0 };
}

function wordsIn(term: Term, most: number): number {
  let words = 1;
  for (const argument of term instanceof Compound ? term.args : [])
    if (words <= most) words += wordsIn(argument, most - words);
  return words;
}

export function valueOfConstant(b: Builder, term: Term): Value {
  const { machine } = b.sources;
  const cell = constantCell(machine, term);
  if (cell !== undefined) return b.constant(cell);
  if (term instanceof Float) return new Unboxed(b.facts.scope, b.double(term.value));
  const { type, key } = keyOf(machine, term);
  if (typeof term !== 'object' && key !== 0) return new Unboxed(b.facts.scope, b.long(term as number | bigint));
  if (term instanceof Compound && wordsIn(term, MAX_INLINE_WORDS) <= MAX_INLINE_WORDS)
    return newStructure(
      b,
      key,
      term.args.map((argument) => valueOfConstant(b, argument)),
    );
  const image = imageOf(machine, term);
  const stored = b.sources.store(image);
  for (const word of image) (b.state.activation.source.linked.block.symbols ??= []).push(word);
  const start = b.heapCell(b.allocate(image.length));
  b.emit(
    OP.kernel,
    [start, b.op('add', b.get(Reg.Store), stored), b.constant(image.length)],
    0,
    'placeImage',
    undefined,
  );
  return b.typed(b.emit(OP.load, [b.emit(OP.address, [start])]), type, key);
}

/** The types that pass each test, and those of which some do. */
export const TESTED_TYPES: Readonly<Record<TypeTest, readonly [passing: Type, possible?: Type]>> = {
  var: [Type.Reference],
  nonvar: [Type.Bound],
  atom: [Type.Atom],
  number: [Type.Number],
  integer: [Type.Integer, Type.Number],
  float: [0 as Type, Type.Box],
  atomic: [Type.Atomic],
  compound: [Type.Compound],
  callable: [Type.Atom | Type.Compound],
};

/** Calls `fails` with each way in which the test can fail. */
export function testType(
  b: Builder,
  test: TypeTest,
  value: Value,
  fails: (condition: Node, truth: boolean) => void,
): void {
  const [passing, possible = passing] = TESTED_TYPES[test];
  value = resolve(b, value);
  if (!(value instanceof Node)) {
    const isFloat = value instanceof Unboxed && value.node.type === ValueType.F64;
    const holds =
      possible === passing || !(value instanceof Unboxed)
        ? (knownKey(b, value).type & passing) !== 0
        : isFloat === (test === 'float');
    return fails(b.constant(Number(holds)), false);
  }
  const cell = value;
  fails(b.is(cell, possible), false);
  if (possible === passing || b.facts.isOf(cell, Type.Integer)) return;
  const header = b.shared(OP.header, cell, undefined, 0);
  const isFloat = b.op('eq', header, Header.Float);
  fails(test === 'float' ? isFloat : b.op('or', isFloat, b.op('eq', header, Header.Ratio)), test === 'integer');
}

const SIGNED: Readonly<Record<Relation, string>> = {
  eq: 'eq',
  ne: 'eq',
  lt: 'lt_s',
  ge: 'ge_s',
  gt: 'gt_s',
  le: 'le_s',
};

/** For two integers of the same width. */
export const compareIntegers = (b: Builder, relation: Relation, x: Node, y: Node): Test => [
  b.op((x.type === ValueType.I64 ? 'i64.' : '') + SIGNED[relation], x, y),
  relation !== 'ne',
];

/** A walk over terms sees their variables, so its result lasts for an epoch. */
export const orderOf = (b: Builder, x: Node, y: Node): Node => b.shared(OP.compare, x, y, 0, b.state.epoch);

export function testOrder(b: Builder, relation: Relation, left: Value, right: Value): Test {
  const [x, y] = [cellOf(b, left), cellOf(b, right)].map((cell) => resolve(b, cell) as Node);
  const { facts } = b;
  if (facts.isOf(x, Type.Integer) && facts.isOf(y, Type.Integer)) return compareIntegers(b, relation, x, y);
  if (relation !== 'eq' && relation !== 'ne')
    return compareIntegers(b, relation, b.typed(orderOf(b, x, y), Type.Integer), b.constant(1));
  const areCells = x === y || [x, y].some((cell) => facts.isOf(cell, Type.Word | Type.Reference));
  return [areCells ? b.op('eq', x, y) : b.shared(OP.identical, x, y, 0, b.state.epoch), relation === 'eq'];
}
