// Computes an expression in unboxed doubles, for code in which the interpreter has met floats.
import type { Expression } from '../../code/instructions.js';
import { Float } from '../../code/term.js';
import { and, doubleConstant, not, ValueType } from '../encoding/expressions.js';
import type { Expr } from '../encoding/expressions.js';
import type { Local, Target } from '../encoding/function-body.js';
import { FLOAT_OPERATIONS, isFinite, unboxed } from '../helpers/numbers.js';
import { MATH_FUNCTIONS } from '../imports.js';
import type { ImportName } from '../imports.js';
import type { Emitter } from './emitter.js';

type Operation = Extract<Expression, { operator: string }>;

export const keyOf = ({ operator, operands }: Operation): string => `${operator}/${operands.length}`;
const isImported = ({ operator, operands }: Operation): boolean =>
  operands.length === 1 && MATH_FUNCTIONS.some((name) => name === operator);

export function suitsDoubles(expression: Expression): boolean {
  if ('register' in expression) return true;
  if ('value' in expression) return typeof expression.value !== 'bigint';
  return (keyOf(expression) in FLOAT_OPERATIONS || isImported(expression)) && expression.operands.every(suitsDoubles);
}

/** Its registers are dereferenced. Branches to `otherwise` if some step is one on integers, or raises an error. */
export function inDoubles(out: Emitter, expression: Expression, otherwise: Target): Expr {
  const { value } = compute(out, expression, otherwise);
  return finite(out, value, otherwise);
}

function finite({ f }: Emitter, value: Expr, otherwise: Target): Local {
  const result = f.let(value, ValueType.F64);
  f.branchIf(not(isFinite(result)), otherwise);
  return result;
}

/** The lowest bit of `isInteger` counts. */
function compute(out: Emitter, expression: Expression, otherwise: Target): { value: Expr; isInteger: Expr } {
  if ('register' in expression) {
    const { code } = out.peek(expression.register);
    return { value: unboxed(out.f, code, ValueType.F64, otherwise), isInteger: code };
  }
  if ('value' in expression) {
    const { value } = expression;
    return value instanceof Float
      ? { value: doubleConstant(value.value), isInteger: 0 }
      : { value: doubleConstant(value as number), isInteger: 1 };
  }
  const [x, y = x] = expression.operands.map((operand) => compute(out, operand, otherwise));
  const key = keyOf(expression);
  // These can make a finite value of an overflow, which the check of the result would then miss.
  if (isImported(expression)) {
    return { value: out.batch.call(expression.operator as ImportName, finite(out, x.value, otherwise)), isInteger: 0 };
  }
  const right = key === '//2' ? finite(out, y.value, otherwise) : y.value;
  if (key !== 'sqrt/1' && key !== 'float/1' && x.isInteger !== 0 && y.isInteger !== 0) {
    out.f.branchIf(and(and(x.isInteger, y.isInteger), 1), otherwise);
  }
  return { value: FLOAT_OPERATIONS[key](x.value, right), isInteger: 0 };
}
