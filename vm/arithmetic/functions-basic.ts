// The functions that take every kind of number.
import { Float, normalRational, Rational } from '../code/term.js';
import type { NumberTerm } from '../code/term.js';
import { evaluationError } from '../errors.js';
import type { ArithmeticContext } from './context.js';
import { bitLength } from './huge/pace.js';
import { product } from './huge/product.js';
import { quotientOf, remainderOf } from './huge/quotient.js';
import { compareExactly, compareNumbers, floatResult, isHuge, pole, PRODUCT_COPIES, requireBits } from './numbers.js';
import { needsMeasuring, toDouble, withBigInts } from './numbers.js';
import type { BigOperation, Evaluable } from './numbers.js';
import { exactProduct, exactQuotient, exactSum } from './rationals.js';

const bigSum = (x: bigint, y: bigint): bigint => x + y;
const bigDifference = (x: bigint, y: bigint): bigint => x - y;
const bigProduct = (x: bigint, y: bigint): bigint => x * y;
const hugeProduct: BigOperation = (x, y, context) => product(context, x, y);

export function add(context: ArithmeticContext, a: NumberTerm, b: NumberTerm): NumberTerm {
  if (typeof a === 'number' && typeof b === 'number' && Number.isSafeInteger(a + b)) return a + b;
  if (a instanceof Float || b instanceof Float)
    return floatResult(context, toDouble(a, context) + toDouble(b, context));
  if (typeof a === 'object' || typeof b === 'object') return exactSum(context, a, b, 1n);
  return withBigInts(context, bigSum, a, b);
}

export function subtract(context: ArithmeticContext, a: NumberTerm, b: NumberTerm): NumberTerm {
  if (typeof a === 'number' && typeof b === 'number' && Number.isSafeInteger(a - b)) return a - b;
  if (a instanceof Float || b instanceof Float)
    return floatResult(context, toDouble(a, context) - toDouble(b, context));
  if (typeof a === 'object' || typeof b === 'object') return exactSum(context, a, b, -1n);
  return withBigInts(context, bigDifference, a, b);
}

export function multiply(context: ArithmeticContext, a: NumberTerm, b: NumberTerm): NumberTerm {
  if (typeof a === 'number' && typeof b === 'number' && Number.isSafeInteger(a * b)) return a * b + 0;
  if (a instanceof Float || b instanceof Float)
    return floatResult(context, toDouble(a, context) * toDouble(b, context));
  if (typeof a === 'object' || typeof b === 'object') return exactProduct(context, a, b);
  if (!needsMeasuring(context, a) && !needsMeasuring(context, b)) return withBigInts(context, bigProduct, a, b);
  requireBits(context, bitLength(a) + bitLength(b), isHuge(a) && isHuge(b) ? PRODUCT_COPIES : 1);
  return withBigInts(context, hugeProduct, a, b);
}

export function divide(context: ArithmeticContext, a: NumberTerm, b: NumberTerm): NumberTerm {
  if (!context.iso && !(a instanceof Float) && !(b instanceof Float)) {
    if (b === 0) {
      if (a === 0 && context.flags.undefined === 'error') throw evaluationError('zero_divisor');
      return a === 0 ? new Float(NaN) : pole(context, hasMinusSign(a) ? -Infinity : Infinity);
    }
    if (typeof a === 'object' || typeof b === 'object' || context.flags.preferRationals)
      return exactQuotient(context, a, b);
    if (typeof a === 'number' && typeof b === 'number') return a % b === 0 ? a / b + 0 : new Float(a / b);
    if (remainderOf(context, BigInt(a), BigInt(b)) === 0n)
      return withBigInts(context, (x, y) => quotientOf(context, x, y), a, b);
  }
  const dividend = toDouble(a, context);
  const divisor = toDouble(b, context);
  if (divisor === 0 && dividend !== 0 && Number.isFinite(dividend)) return pole(context, dividend / divisor);
  return floatResult(context, dividend / divisor);
}

export function negate(n: NumberTerm): NumberTerm {
  if (typeof n === 'number') return 0 - n;
  if (n instanceof Rational) return normalRational(-n.numerator, n.denominator);
  return typeof n === 'bigint' ? -n : new Float(-n.value);
}

/** True of -0.0 too. */
function hasMinusSign(n: NumberTerm): boolean {
  const value = n instanceof Float ? n.value : n instanceof Rational ? n.numerator : n;
  return value < 0 || Object.is(value, -0);
}

export function abs(n: NumberTerm): NumberTerm {
  return hasMinusSign(n) ? negate(n) : n;
}

export function sign(n: NumberTerm): NumberTerm {
  return n instanceof Float ? new Float(Math.sign(n.value) + 0) : compareNumbers(n, 0);
}

export function copySign(_context: ArithmeticContext, a: NumberTerm, b: NumberTerm): NumberTerm {
  return hasMinusSign(a) === hasMinusSign(b) ? a : negate(a);
}

/** `cmpr/2`. */
export function orderOfValues(context: ArithmeticContext, a: NumberTerm, b: NumberTerm): NumberTerm {
  const order = compareExactly(a, b);
  return Number.isNaN(order) ? floatResult(context, NaN) : order;
}

/** Makes max (direction 1) or min (-1). NaN loses to any number, and -0.0 is less than any other zero. */
export function extreme(direction: 1 | -1, winnerOfTie: 'float' | 'rational'): Evaluable {
  const compare = winnerOfTie === 'float' ? compareNumbers : compareExactly;
  return (_context, a, b) => {
    const order = compare(a, b);
    if (Number.isNaN(order)) return a instanceof Float && Number.isNaN(a.value) ? b : a;
    if (order !== 0) return order === direction ? a : b;
    if (hasMinusSign(a) !== hasMinusSign(b)) return hasMinusSign(a) === direction < 0 ? a : b;
    return a instanceof Float === (winnerOfTie === 'float') ? a : b;
  };
}
