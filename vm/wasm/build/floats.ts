// Computes an expression in doubles.
import type { Expression } from '../../code/instructions.js';
import { Float } from '../../code/term.js';
import { ValueType } from '../encoding/opcodes.js';
import { MATH_FUNCTIONS } from '../imports.js';
import type { Node } from '../ir/graph.js';
import { Type } from '../ir/graph.js';
import { OP } from '../ir/operations.js';
import type { Notes } from '../passes/speculate.js';
import type { Builder, Otherwise } from './builder.js';
import { isInteger, keyOf } from './expressions.js';
import type { Application } from './expressions.js';
import { Integers } from './integers.js';
import { resolvedCell } from './terms.js';
import { follow, Unboxed } from './values.js';

/** With two integers these do not give a float, or not always. */
const MIXED: Readonly<Record<string, string>> = {
  '+/2': 'add',
  '-/2': 'sub',
  '*/2': 'mul',
  '//2': 'div',
  '-/1': 'neg',
  'abs/1': 'abs',
};
const ROUNDING: Readonly<Record<string, string>> = { 'truncate/1': 'trunc', 'floor/1': 'floor', 'ceiling/1': 'ceil' };

const isImported = ({ operator, operands }: Application): boolean =>
  operands.length === 1 && MATH_FUNCTIONS.some((name) => name === operator);

interface Double {
  readonly node: Node;
  /** Whether it stands for an integer. */
  readonly isInteger: Node;
}

export class Floats {
  constructor(
    private readonly b: Builder,
    private readonly notes: Notes,
  ) {}

  /** A part in which the interpreter has met only small integers. */
  private isIntegral(expression: Expression): boolean {
    return 'operator' in expression && this.notes.byOperation.get(expression) === 0 && isInteger(expression);
  }

  private suitsPart(expression: Expression): boolean {
    if ('register' in expression || this.isIntegral(expression)) return true;
    if ('value' in expression) return typeof expression.value === 'number' || expression.value instanceof Float;
    const key = keyOf(expression);
    const isKnown = key in MIXED || key === 'sqrt/1' || key === 'float/1' || isImported(expression);
    return key === 'pi/0' || (isKnown && expression.operands.every((operand) => this.suitsPart(operand)));
  }

  suits(expression: Expression, mayRound: boolean): boolean {
    return this.suitsPart(
      mayRound && 'operator' in expression && keyOf(expression) in ROUNDING ? expression.operands[0] : expression,
    );
  }

  /** A double, or the cell of a rounded one. It goes to `otherwise` if a step is one on integers, or raises an error. */
  result(expression: Application, otherwise: Otherwise): Node {
    const { b } = this;
    const rounding = ROUNDING[keyOf(expression)];
    if (rounding === undefined) {
      const { node, isInteger } = this.compute(expression, otherwise);
      b.guard(isInteger, false, otherwise);
      return this.finite(node, otherwise);
    }
    const { node, isInteger } = this.compute(expression.operands[0], otherwise);
    if (b.sources.machine.iso) b.guard(isInteger, false, otherwise);
    const rounded = b.op(`f64.${rounding}`, node);
    b.guard(b.op('f64.lt', b.op('f64.abs', rounded), b.double(2 ** 30)), true, otherwise);
    return new Integers(b, otherwise, false).tagged({ node: b.op('trunc_f64_s', rounded), bits: 31 });
  }

  /** For a comparison, in which small integers are exact. */
  operand(expression: Expression, otherwise: Otherwise): Node {
    const { node } = this.compute(expression, otherwise);
    return 'operator' in expression ? this.finite(node, otherwise) : node;
  }

  private finite(value: Node, otherwise: Otherwise): Node {
    const { b } = this;
    if (value.operation !== OP.constant || !Number.isFinite(value.number))
      b.guard(b.op('f64.lt', b.op('f64.abs', value), b.double(Infinity)), true, otherwise);
    return value;
  }

  private read(from: number, otherwise: Otherwise): Double {
    const { b } = this;
    const value = follow(b.read(from));
    if (value instanceof Unboxed && value.node.type === ValueType.F64)
      return { node: value.node, isInteger: b.constant(0) };
    const cell = resolvedCell(b, value);
    const node = b.facts.recall(OP.doubleOf, cell, undefined, 0, 0) ?? b.guarded(OP.doubleOf, [cell], otherwise);
    b.typed(cell, Type.Number);
    return { node: b.facts.note(OP.doubleOf, cell, undefined, 0, 0, node), isInteger: b.is(cell, Type.Integer) };
  }

  private compute(expression: Expression, otherwise: Otherwise): Double {
    const { b } = this;
    const float = (node: Node): Double => ({ node, isInteger: b.constant(0) });
    if ('register' in expression) return this.read(expression.register, otherwise);
    if ('value' in expression) {
      const { value } = expression;
      return value instanceof Float
        ? float(b.double(value.value))
        : { node: b.double(value as number), isInteger: b.constant(1) };
    }
    if (this.isIntegral(expression)) {
      const cell = new Integers(b, otherwise, false).smallResult(expression);
      return { node: b.op('f64.convert_i32_s', b.op('shr_s', cell, 1)), isInteger: b.constant(1) };
    }
    const key = keyOf(expression);
    const [x, y] = expression.operands.map((operand) => this.compute(operand, otherwise));
    if (key === 'pi/0') return float(b.double(Math.PI));
    if (key === 'float/1') return float(x.node);
    if (key === 'sqrt/1') return float(b.op('f64.sqrt', x.node));
    // These two can make a finite value of an overflow, which the check of the result would then miss.
    if (isImported(expression))
      return float(b.emit(OP.query, [this.finite(x.node, otherwise)], 0, expression.operator, ValueType.F64));
    const node = b.op(`f64.${MIXED[key]}`, x.node, key === '//2' ? this.finite(y.node, otherwise) : y?.node);
    const areIntegers = y === undefined ? x.isInteger : b.select(x.isInteger, y.isInteger, x.isInteger);
    if (b.facts.truthOf(x.isInteger) === false || (y !== undefined && b.facts.truthOf(y.isInteger) === false))
      return float(node);
    // A quotient of two small integers that is not whole is a float, unless the flag makes it a ratio.
    const mayBeFloat = key === '//2' && !b.sources.machine.evaluator.flags.preferRationals;
    const isExact = mayBeFloat ? b.op('and', areIntegers, b.op('f64.eq', node, b.op('f64.trunc', node))) : areIntegers;
    b.guard(isExact, false, otherwise);
    return float(node);
  }
}
