// Integer expressions, computed in 32 or 64 bits. Overflow is checked only where the widths of the operands allow it.
// Under a mask only the lowest bits of a sum or a product matter, so there the operands may be big.
import type { Expression } from '../../code/instructions.js';
import { smallInteger } from '../../kernel/abi/cells.js';
import { ValueType } from '../encoding/opcodes.js';
import { Type } from '../ir/graph.js';
import type { Node } from '../ir/graph.js';
import { OP } from '../ir/operations.js';
import { isConstant } from '../passes/fold.js';
import { cellOf } from '../passes/sink.js';
import type { Builder, Otherwise } from './builder.js';
import { integerIn, keyOf, maskOf, narrowingOf, wraps } from './expressions.js';
import type { Masked } from './expressions.js';
import { resolveAs, resolvedCell } from './terms.js';
import { follow, Unboxed } from './values.js';

const CELL_BITS = 31;
const MOST_CELL = 2 ** 31 - 1;

/** `bits` is how many it needs at most, sign included. It is an i32 if they are few enough. */
export interface Integer {
  readonly node: Node;
  readonly bits: number;
}

const oneMore = (a: number, b: number): number => Math.max(a, b) + 1;
const first = (a: number): number => a;

/** The instruction of each function, and the bits of its result given those of its operands. */
const FUNCTIONS: Readonly<Record<string, readonly [name: string, bits: (a: number, b: number) => number]>> = {
  '+/2': ['add', oneMore],
  '-/2': ['sub', oneMore],
  '*/2': ['mul', (a, b) => a + b],
  '///2': ['div_s', first],
  'div/2': ['div_s', first],
  'rem/2': ['rem_s', Math.min],
  'mod/2': ['rem_s', (_, b) => b],
  '>>/2': ['shr_s', first],
  '<</2': ['shl', () => Infinity],
  '/\\/2': ['and', Math.max],
  '\\//2': ['or', Math.max],
  'xor/2': ['xor', Math.max],
  'min/2': ['lt_s', Math.max],
  'max/2': ['gt_s', Math.max],
};

/** Computes the operands of one attempt at an expression. */
export class Integers {
  constructor(
    private readonly b: Builder,
    private readonly otherwise: Otherwise,
    /** Operands may be integers beyond 31 bits. */
    private readonly takesBoxes: boolean,
  ) {}

  private constant(value: bigint): Integer {
    const bits = (value < 0n ? ~value : value).toString(2).length + 1;
    return { node: bits <= 32 ? this.b.constant(Number(value)) : this.b.long(value), bits };
  }

  long({ node }: Integer): Node {
    if (isConstant(node)) return this.b.long(node.number);
    return node.type === ValueType.I64 ? node : this.b.op('i64.extend_i32_s', node);
  }

  /** An operation in the width of its first operand. */
  private op(name: string, x: Node, y: Node | number): Node {
    return this.b.op(x.type === ValueType.I64 ? `i64.${name}` : name, x, y);
  }

  /** That of a register or a constant, if it must be a small integer. */
  smallCell(expression: Expression): Node | undefined {
    const { b, otherwise } = this;
    const value = integerIn(expression);
    if (value !== undefined)
      return BigInt.asIntN(CELL_BITS, value) === value ? b.constant(smallInteger(Number(value))) : undefined;
    if (!('register' in expression) || this.takesBoxes) return undefined;
    const cell = cellOf(b, b.read(expression.register));
    if (typeof otherwise === 'number') return resolveAs(b, cell, Type.Integer, otherwise);
    const resolved = resolvedCell(b, cell);
    b.guard(b.is(resolved, Type.Integer), true, otherwise);
    return resolved;
  }

  private ofCell(cell: Node): Integer {
    if (isConstant(cell)) return this.constant(BigInt(cell.number >> 1));
    return { node: this.b.op('shr_s', cell, 1), bits: CELL_BITS };
  }

  /** Reads a register by one of the operations that take boxes. */
  private unbox(from: number, operation: typeof OP.longOf, number: number = 0): Integer {
    const { b } = this;
    const value = follow(b.read(from));
    if (value instanceof Unboxed && value.node.type === ValueType.I64 && number === 0)
      return { node: value.node, bits: 64 };
    const cell = resolvedCell(b, value);
    if (b.facts.isOf(cell, Type.Integer) && number === 0) return this.ofCell(cell);
    const node =
      b.facts.recall(operation, cell, undefined, number, 0) ?? b.guarded(operation, [cell], this.otherwise, number);
    return { node: b.facts.note(operation, cell, undefined, number, 0, node), bits: 64 };
  }

  compute(expression: Expression): Integer {
    if ('value' in expression) return this.constant(integerIn(expression) as bigint);
    if ('register' in expression)
      return this.takesBoxes
        ? this.unbox(expression.register, OP.longOf)
        : this.ofCell(this.smallCell(expression) as Node);
    const masked = maskOf(expression);
    // Every constant here fits 64 bits with its sign, so a mask leaves the top bit clear.
    if (masked !== undefined) return this.narrowed(this.maskedBits(masked), this.constant(masked.mask).bits);
    const narrowing = this.takesBoxes ? narrowingOf(expression) : undefined;
    if (narrowing !== undefined && !(follow(this.b.read(narrowing.register)) instanceof Unboxed))
      return this.unbox(narrowing.register, narrowing.isShift ? OP.shiftedOf : OP.remainderOf, narrowing.by);
    const [x, y] = expression.operands.map((operand) => this.compute(operand));
    switch (keyOf(expression)) {
      case '-/1':
        return this.apply('-/2', this.constant(0n), x);
      case 'abs/1':
        return this.apply('max/2', x, this.apply('-/2', this.constant(0n), x));
      case '\\/1':
        return this.apply('xor/2', x, this.constant(-1n));
      default:
        return this.apply(keyOf(expression), x, y);
    }
  }

  private narrowed(node: Node, bits: number): Integer {
    return {
      node: bits <= 32 && node.type === ValueType.I64 ? this.b.op('wrap_i64', node) : node,
      bits: Math.min(bits, 64),
    };
  }

  private apply(key: string, left: Integer, right: Integer): Integer {
    const { b, otherwise } = this;
    const [name, bitsOf] = FUNCTIONS[key];
    const count = isConstant(right.node) ? right.node.number : undefined;
    const bits =
      name === 'shl' && count !== undefined && count >= 0 ? left.bits + count : bitsOf(left.bits, right.bits);
    const isWide = Math.max(bits, left.bits, right.bits) > 32 || (name === 'shr_s' && (count ?? 64) >>> 0 > 31);
    const [x, y] = [left, right].map((operand) => (isWide ? this.long(operand) : operand.node));
    const refuse = (condition: Node): void => b.guard(condition, false, otherwise);
    const isNegative = (value: Node): Node => this.op('lt_s', value, 0);
    if (name === 'lt_s' || name === 'gt_s') return { node: b.select(this.op(name, x, y), x, y), bits };
    if (name === 'div_s' || name === 'rem_s') {
      if ((count ?? 0) <= 0) refuse(key === 'mod/2' ? this.op('le_s', y, 0) : this.op('lt_u', this.op('add', y, 1), 2));
    } else if ((name === 'shl' || name === 'shr_s') && (count ?? 64) >>> 0 > 63) refuse(this.op('gt_u', y, 63));
    let result = this.op(name, x, y);
    const signOf = (value: Node): Node => this.op('shr_s', value, isWide ? 63 : 31);
    if (key === 'mod/2') result = this.op('add', result, this.op('and', signOf(result), y));
    else if (key === 'div/2') {
      const rest = this.op('rem_s', x, y);
      result = b.select(this.op('eq', rest, 0), result, this.op('add', result, signOf(this.op('xor', rest, y))));
    } else if (bits > 64) {
      if (name === 'shl') b.guard(this.op('eq', this.op('shr_s', result, y), x), true, otherwise);
      else if (name !== 'mul') refuse(isNegative(this.overflowBits(name, x, y, result)));
      else {
        const [u, v] = [x, y].map((factor) => b.op('f64.convert_i64_s', factor));
        refuse(b.op('f64.gt', b.op('f64.abs', b.op('f64.mul', u, v)), b.double(9.2e18)));
      }
    }
    return this.narrowed(result, bits);
  }

  /** Negative if a sum or a difference has overflowed. */
  private overflowBits(name: string, x: Node, y: Node, result: Node): Node {
    return this.op('and', this.op('xor', x, result), this.op('xor', y, name === 'add' ? result : x));
  }

  private lowBits(expression: Expression): Node {
    if ('value' in expression) return this.b.long(integerIn(expression) as bigint);
    if ('register' in expression)
      return this.long(this.takesBoxes ? this.unbox(expression.register, OP.lowBitsOf) : this.compute(expression));
    const masked = maskOf(expression);
    if (!wraps(expression)) return masked === undefined ? this.long(this.compute(expression)) : this.maskedBits(masked);
    const [x, y] = expression.operands.map((operand) => this.lowBits(operand));
    if (y !== undefined) return this.op(FUNCTIONS[keyOf(expression)][0], x, y);
    return expression.operator === '-' ? this.op('sub', this.b.long(0), x) : this.op('xor', x, -1);
  }

  /** The result has no sign. */
  maskedBits({ operand, mask }: Masked): Node {
    return this.op('and', this.lowBits(operand), this.b.long(mask));
  }

  /** The value, which must be a small integer. */
  smallResult(expression: Expression): Node {
    const cell = this.smallCell(expression) ?? this.sumOfCells(expression);
    return cell ?? this.tagged(this.compute(expression));
  }

  tagged({ node, bits }: Integer): Node {
    const { b } = this;
    if (bits > CELL_BITS)
      b.guard(
        this.op('lt_u', this.op('add', node, 2 ** 30), node.type === ValueType.I64 ? 2 ** 31 : -(2 ** 31)),
        true,
        this.otherwise,
      );
    const value = this.narrowed(node, CELL_BITS).node;
    return b.typed(b.op('or', b.op('shl', value, 1), 1), Type.Integer);
  }

  /** The tags need not come off for one sum or difference. */
  private sumOfCells(expression: Expression): Node | undefined {
    const { b, otherwise } = this;
    if (!('operator' in expression) || !['+/2', '-/2'].includes(keyOf(expression))) return undefined;
    if (expression.operands.some((operand) => 'operator' in operand)) return undefined;
    const [x, y] = expression.operands.map((operand) => this.smallCell(operand));
    if (x === undefined || y === undefined) return undefined;
    const name = expression.operator === '+' ? 'add' : 'sub';
    if (!isConstant(y)) {
      const step = b.op('sub', y, 1);
      const result = b.op(name, x, step);
      b.guard(b.op('lt_s', this.overflowBits(name, x, step, result), 0), false, otherwise);
      return b.typed(result, Type.Integer);
    }
    const step = name === 'add' ? y.number - 1 : 1 - y.number;
    b.guard(
      step > 0 ? b.op('le_s', x, b.constant(MOST_CELL - step)) : b.op('ge_s', x, b.constant(-MOST_CELL - step)),
      true,
      otherwise,
    );
    const { least, most } = b.facts.shapeOf(x);
    const result = b.op('add', x, step);
    b.facts.narrow(result, Type.Integer, 0, least + step, most + step);
    return result;
  }
}
