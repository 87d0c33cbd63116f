// Keeps what is known at each point, so that nothing is computed, loaded, dereferenced or tested twice.
//
// A fact hangs on its node, and holds in the scope where it was learnt. One that a binding could falsify also names its
// epoch, which changes with every binding.
import { isAtom, isSmallInteger, Known } from '../../kernel/abi/cells.js';
import type { Cell } from '../../kernel/abi/cells.js';
import { Order } from '../../kernel/abi/opcodes.js';
import { ValueType } from '../encoding/opcodes.js';
import { Node, Scope, Type, UNKNOWN } from '../ir/graph.js';
import type { Shape } from '../ir/graph.js';
import { OP } from '../ir/operations.js';
import type { Operation } from '../ir/operations.js';

const ANY_ORDER = Order.Less | Order.Equal | Order.Greater | Order.Unordered;
/** Stand for the facts on the truth of a condition, and on the order of two numbers. */
const [TRUTH, ORDERS] = [OP.branch, OP.switch];

const ORDERS_OF: Readonly<Record<string, number>> = {
  eq: Order.Equal,
  lt_s: Order.Less,
  le_s: Order.Less | Order.Equal,
  gt_s: Order.Greater,
  ge_s: Order.Greater | Order.Equal,
};

const ON_CONSTANTS: Readonly<Record<string, (a: number, b: number) => number>> = {
  add: (a, b) => a + b,
  sub: (a, b) => a - b,
  mul: Math.imul,
  and: (a, b) => a & b,
  or: (a, b) => a | b,
  xor: (a, b) => a ^ b,
  shl: (a, b) => a << b,
  shr_s: (a, b) => a >> b,
  shr_u: (a, b) => a >>> b,
  eqz: (a) => Number(a === 0),
};

export const isConstant = (node: Node): boolean =>
  node.operation === OP.constant && node.type === ValueType.I32 && node.detail === undefined;

export const typeOfKey = (key: Cell): Type =>
  isSmallInteger(key) ? Type.Integer : isAtom(key) ? Type.Atom : Type.String;
export const typeOfFunctor = (functor: Cell): Type => (functor === Known.ListFunctor ? Type.List : Type.Structure);
export const shapeOfType = (type: Type, key: Cell = type === Type.List ? Known.ListFunctor : 0): Shape => ({
  ...UNKNOWN,
  type,
  key,
});

/** What holds of either. */
export const eitherShape = (a: Shape, b: Shape): Shape => ({
  type: a.type | b.type,
  key: a.key === b.key && a.type === b.type ? a.key : 0,
  least: Math.min(a.least, b.least),
  most: Math.max(a.most, b.most),
});

const mirrored = (orders: number): number =>
  (orders & (Order.Equal | Order.Unordered)) | ((orders & Order.Less) << 2) | ((orders & Order.Greater) >> 2);

export class Facts {
  scope = new Scope(undefined);
  private readonly constants = new Map<number, Node>();

  /** Without folding, only the types of cells are kept, which the code that is built depends on. */
  constructor(private readonly folds: boolean) {
    this.scope.isActive = true;
  }

  moveTo(scope: Scope): void {
    let common = scope;
    while (!common.isActive) common = common.parent as Scope;
    for (let left = this.scope; left !== common; left = left.parent as Scope) left.isActive = false;
    for (let entered = scope; entered !== common; entered = entered.parent as Scope) entered.isActive = true;
    this.scope = scope;
  }

  /** Its shape is that of the cell with the same bits. */
  constant(value: number): Node {
    let node = this.constants.get((value |= 0));
    if (node === undefined) {
      this.constants.set(value, (node = new Node(OP.constant, [], value)));
      node.shape = { type: typeOfKey(value), key: value, least: value, most: value };
    }
    return node;
  }

  shapeOf(node: Node): Shape {
    for (let fact = node.shapes; fact !== undefined; fact = fact.next) if (fact.scope.isActive) return fact;
    return node.shape;
  }

  isOf(node: Node, type: Type): boolean {
    return (this.shapeOf(node).type & ~type) === 0;
  }

  narrow(node: Node, type: Type, key: Cell = 0, least: number = UNKNOWN.least, most: number = UNKNOWN.most): void {
    if (node.operation === OP.constant) return;
    const old = this.shapeOf(node);
    type &= old.type;
    node.shapes = {
      type,
      key: type === Type.List ? Known.ListFunctor : key || old.key,
      least: Math.max(least, old.least),
      most: Math.min(most, old.most),
      scope: this.scope,
      next: node.shapes,
    };
  }

  /** The constant that it is known to be, or else itself. */
  simplest(node: Node): Node {
    const { type, key } = this.shapeOf(node);
    return key !== 0 && (type & ~Type.Word) === 0 && node.operation !== OP.constant ? this.constant(key) : node;
  }

  recall(operation: Operation, node: Node, other: Node | undefined, number: number, epoch: number): Node | undefined {
    for (let fact = node.results; fact !== undefined; fact = fact.next) {
      if (fact.operation !== operation || fact.other !== other || fact.number !== number) continue;
      if (fact.scope.isActive && (fact.epoch === 0 || fact.epoch === epoch)) return fact.result;
    }
    return undefined;
  }

  note(operation: Operation, node: Node, other: Node | undefined, number: number, epoch: number, result: Node): Node {
    if (this.folds) node.results = { operation, other, number, epoch, result, scope: this.scope, next: node.results };
    return result;
  }

  /** A simpler node for an operation without effects, if there is one. */
  simplify(operation: Operation, a: Node, b: Node | undefined, number: number): Node | undefined {
    if (operation === OP.is) {
      const { type } = this.shapeOf(a);
      return (type & number) === 0 ? this.constant(0) : (type & ~number) === 0 ? this.constant(1) : undefined;
    }
    const { name } = operation;
    if ((operation === OP.functor || operation === OP.digest) && this.shapeOf(a).key !== 0)
      return this.constant(this.shapeOf(a).key);
    if (isConstant(a) && (b === undefined || isConstant(b)) && name in ON_CONSTANTS)
      return this.constant(ON_CONSTANTS[name](a.number, b?.number ?? 0));
    if (!this.folds || b === undefined) return undefined;
    if (isConstant(b) && b.number === 0 && (name === 'add' || name === 'sub')) return a;
    if (name in ORDERS_OF) {
      const orders = this.ordersOfWords(a, b);
      if ((orders & ORDERS_OF[name]) === 0) return this.constant(0);
      if ((orders & ~ORDERS_OF[name]) === 0) return this.constant(1);
    }
    return undefined;
  }

  /** How the values of two numbers may compare. */
  ordersOf(a: Node, b: Node): number {
    const noted = this.recall(ORDERS, a, b, 0, 0)?.number ?? ANY_ORDER;
    return this.isOf(a, Type.Integer) && this.isOf(b, Type.Integer) ? noted & this.ordersOfWords(a, b) : noted;
  }

  /** How any two words may compare, as integers with a sign. */
  private ordersOfWords(a: Node, b: Node): number {
    if (a === b) return Order.Equal;
    const [x, y] = [this.shapeOf(a), this.shapeOf(b)];
    const overlap = x.least <= y.most && y.least <= x.most && (x.type & y.type) !== 0;
    const orders =
      (x.least < y.most ? Order.Less : 0) | (overlap ? Order.Equal : 0) | (x.most > y.least ? Order.Greater : 0);
    return (x.type | y.type) === Type.Integer
      ? orders & (this.recall(ORDERS, a, b, 0, 0)?.number ?? ANY_ORDER)
      : orders;
  }

  /** Both are known to be numbers. */
  noteOrders(a: Node, b: Node, orders: number): void {
    orders &= this.recall(ORDERS, a, b, 0, 0)?.number ?? ANY_ORDER;
    this.note(ORDERS, a, b, 0, 0, this.constant(orders));
    this.note(ORDERS, b, a, 0, 0, this.constant(mirrored(orders)));
  }

  /** Undefined if it is not known. */
  truthOf(condition: Node): boolean | undefined {
    const known = isConstant(condition) ? condition : this.recall(TRUTH, condition, undefined, 0, 0);
    return known && known.number !== 0;
  }

  /** Learns what follows from the outcome of a test. */
  assume(condition: Node, truth: boolean): void {
    const { operation, inputs, number } = condition;
    const [a, b] = inputs;
    if (operation === OP.is) return this.narrow(a, truth ? number : ~number);
    this.note(TRUTH, condition, undefined, 0, 0, this.constant(Number(truth)));
    const orders = ORDERS_OF[operation.name];
    if (orders === undefined) return;
    const holding = truth ? orders : (ANY_ORDER - Order.Unordered) & ~orders;
    if (holding === Order.Equal && isConstant(b)) {
      this.assumeKey(a, b.number);
    } else if (holding === Order.Equal) {
      this.narrow(a, this.shapeOf(b).type);
      this.narrow(b, this.shapeOf(a).type);
    }
    if (!this.folds || !this.isOf(a, Type.Integer) || !this.isOf(b, Type.Integer)) return;
    this.noteOrders(a, b, holding);
    this.bound(a, b, holding);
    this.bound(b, a, mirrored(holding));
  }

  /** Takes a cell, or its functor or digest. */
  assumeKey(node: Node, key: Cell): void {
    if (node.operation === OP.functor || node.operation === OP.digest) this.narrow(node.inputs[0], Type.Any, key);
    this.narrow(node, typeOfKey(key), key, key, key);
  }

  /** Both are small integers, whose cells are two apart at least. */
  private bound(a: Node, b: Node, orders: number): void {
    const { least, most } = this.shapeOf(b);
    const gap = (orders & Order.Equal) === 0 ? 2 : 0;
    const [mayBeLess, mayBeGreater] = [(orders & Order.Less) !== 0, (orders & Order.Greater) !== 0];
    if (mayBeLess && mayBeGreater) return;
    this.narrow(a, Type.Integer, 0, mayBeLess ? UNKNOWN.least : least + gap, mayBeGreater ? UNKNOWN.most : most - gap);
  }
}
