// The functions that take integers and floats alike.
import { Float } from '../code/term.js';
import type { NumberTerm } from '../code/term.js';
import { evaluationError } from '../errors.js';
import { bitLength, compareNumbers, exactValue, floatResult, requireBits, toDouble, withBigInts } from './numbers.js';
import type { ArithmeticContext, Evaluable, Integer } from './numbers.js';

/** A product of factors below this size is not worth measuring first. */
const HUGE = 1n << 65536n;
const MINUS_HUGE = -HUGE;

const bigSum = (x: bigint, y: bigint): bigint => x + y;
const bigDifference = (x: bigint, y: bigint): bigint => x - y;
const bigProduct = (x: bigint, y: bigint): bigint => x * y;

export function add(_context: ArithmeticContext, a: NumberTerm, b: NumberTerm): NumberTerm {
  if (typeof a === 'number' && typeof b === 'number' && Number.isSafeInteger(a + b)) return a + b;
  if (typeof a === 'object' || typeof b === 'object') return floatResult(toDouble(a) + toDouble(b));
  return withBigInts(bigSum, a, b);
}

export function subtract(_context: ArithmeticContext, a: NumberTerm, b: NumberTerm): NumberTerm {
  if (typeof a === 'number' && typeof b === 'number' && Number.isSafeInteger(a - b)) return a - b;
  if (typeof a === 'object' || typeof b === 'object') return floatResult(toDouble(a) - toDouble(b));
  return withBigInts(bigDifference, a, b);
}

export function multiply(context: ArithmeticContext, a: NumberTerm, b: NumberTerm): NumberTerm {
  if (typeof a === 'number' && typeof b === 'number' && Number.isSafeInteger(a * b)) return a * b + 0;
  if (typeof a === 'object' || typeof b === 'object') return floatResult(toDouble(a) * toDouble(b));
  if (isHuge(a) || isHuge(b)) requireBits(context, bitLength(a) + bitLength(b));
  return withBigInts(bigProduct, a, b);
}

function isHuge(n: Integer): boolean {
  return typeof n === 'bigint' && (n > HUGE || n < MINUS_HUGE);
}

export function divide(context: ArithmeticContext, a: NumberTerm, b: NumberTerm): NumberTerm {
  if (!context.iso && typeof a !== 'object' && typeof b !== 'object') {
    if (b === 0) throw evaluationError('zero_divisor');
    if (typeof a === 'number' && typeof b === 'number') return a % b === 0 ? a / b + 0 : new Float(a / b);
    if (BigInt(a) % BigInt(b) === 0n) return withBigInts((x, y) => x / y, a, b);
  }
  const dividend = toDouble(a);
  const divisor = toDouble(b);
  if (divisor === 0 && dividend !== 0 && Number.isFinite(dividend)) throw evaluationError('zero_divisor');
  return floatResult(dividend / divisor);
}

export function negate(n: NumberTerm): NumberTerm {
  if (typeof n === 'number') return 0 - n;
  return typeof n === 'bigint' ? -n : new Float(-n.value);
}

/** True of -0.0 too. */
function hasMinusSign(n: NumberTerm): boolean {
  const value = exactValue(n);
  return value < 0 || Object.is(value, -0);
}

export function abs(n: NumberTerm): NumberTerm {
  return hasMinusSign(n) ? negate(n) : n;
}

export function sign(n: NumberTerm): NumberTerm {
  return typeof n === 'object' ? new Float(Math.sign(n.value) + 0) : compareNumbers(n, 0);
}

export function copySign(_context: ArithmeticContext, a: NumberTerm, b: NumberTerm): NumberTerm {
  return hasMinusSign(a) === hasMinusSign(b) ? a : negate(a);
}

/** Makes max (direction 1) or min (-1). NaN loses to any number, and -0.0 is less than any other zero. */
export function extreme(direction: 1 | -1, winnerOfTie: 'float' | 'integer'): Evaluable {
  return (_context, a, b) => {
    const order = compareNumbers(a, b);
    if (Number.isNaN(order)) return Number.isNaN(exactValue(a)) ? b : a;
    if (order !== 0) return order === direction ? a : b;
    if (hasMinusSign(a) !== hasMinusSign(b)) return hasMinusSign(a) === direction < 0 ? a : b;
    return a instanceof Float === (winnerOfTie === 'float') ? a : b;
  };
}
