// The two power operators.
import { Float, normalInteger, normalRational, Rational } from '../code/term.js';
import type { NumberTerm } from '../code/term.js';
import { typeError } from '../errors.js';
import type { ArithmeticContext } from './context.js';
import { negate } from './functions-basic.js';
import { bitLength, magnitude } from './huge/pace.js';
import { raised } from './huge/product.js';
import { exactRoot } from './huge/root.js';
import {
  compareNumbers,
  floatResult,
  fractionOf,
  pole,
  PRODUCT_COPIES,
  requireBits,
  toDouble,
  withBigInts,
} from './numbers.js';
import type { Exact, Integer } from './numbers.js';
import { reciprocal } from './rationals.js';

/** `**`: exact where the operands and the result all are. Under ISO, two integers give a float. */
export function power(context: ArithmeticContext, a: NumberTerm, b: NumberTerm): NumberTerm {
  const isFloat = context.iso && typeof a !== 'object' && typeof b !== 'object';
  return isFloat ? floatPower(context, a, b) : caretPower(context, a, b);
}

/** `^`: like `**`, but under ISO two integers give an integer or an error. */
export function caretPower(context: ArithmeticContext, a: NumberTerm, b: NumberTerm): NumberTerm {
  if (b instanceof Rational) return fractionalPower(context, a, b);
  if (a instanceof Float || b instanceof Float) return floatPower(context, a, b);
  if (a instanceof Rational || (context.flags.preferRationals && b < 0 && a !== 0)) return exactPower(context, a, b);
  const result = integerPower(context, a, b);
  if (result === undefined && context.iso && a !== 0) throw typeError('float', a);
  return result ?? floatPower(context, a, b);
}

/** Undefined if the power is a fraction, or infinite. */
function integerPower(context: ArithmeticContext, base: Integer, exponent: Integer): Integer | undefined {
  if (base === 1 || exponent === 0) return 1;
  if (base === -1) return (typeof exponent === 'number' ? exponent % 2 === 0 : exponent % 2n === 0n) ? 1 : -1;
  if (exponent < 0) return undefined;
  if (base === 0) return 0;
  if (typeof base === 'number' && typeof exponent === 'number' && exponent < 53) {
    // The magnitude only grows, so a safe result means that no step was rounded.
    let result = 1;
    for (let rest = exponent, square = base; rest > 0; rest >>= 1, square *= square) if (rest & 1) result *= square;
    if (Number.isSafeInteger(result)) return result;
  }
  const bitsPerFactor = typeof base === 'number' ? Math.log2(Math.abs(base)) : bitLength(base);
  const size = magnitude(BigInt(base));
  const isShift = (size & (size - 1n)) === 0n;
  requireBits(context, bitsPerFactor * Number(exponent), isShift ? 1 : PRODUCT_COPIES);
  return withBigInts(context, (x) => raised(context, x, Number(exponent)), base, 0);
}

/** The base is not zero. */
function exactPower(context: ArithmeticContext, base: Exact, exponent: Integer): Exact {
  const { numerator, denominator } = fractionOf(exponent < 0 ? reciprocal(base) : base);
  const count = exponent < 0 ? -exponent : exponent;
  const raise = (part: bigint): bigint => BigInt(integerPower(context, normalInteger(part), count) as Integer);
  return normalRational(raise(numerator), raise(denominator));
}

/** Exact if the root is. An odd root of a negative number is negative. */
function fractionalPower(context: ArithmeticContext, base: NumberTerm, exponent: Rational): NumberTerm {
  const { numerator, denominator: degree } = exponent;
  if (base === 0 && numerator > 0n) return 0;
  if (compareNumbers(base, 0) < 0 && degree % 2n === 1n) {
    const size = fractionalPower(context, negate(base), exponent);
    return numerator % 2n === 0n ? size : negate(size);
  }
  if (base instanceof Float || compareNumbers(base, 0) <= 0) return floatPower(context, base, exponent);
  const parts = fractionOf(base);
  const top = exactRoot(context, parts.numerator, degree);
  const bottom = top && exactRoot(context, parts.denominator, degree);
  if (top === undefined || bottom === undefined) return floatPower(context, base, exponent);
  return exactPower(context, normalRational(top, bottom), normalInteger(numerator));
}

function floatPower(context: ArithmeticContext, a: NumberTerm, b: NumberTerm): Float {
  const base = toDouble(a, context);
  const exponent = toDouble(b, context);
  const value = realPower(base, exponent);
  if (base === 0 && exponent < 0) return pole(context, value, context.iso ? 'undefined' : 'zero_divisor');
  return floatResult(context, value);
}

export function realPower(base: number, exponent: number): number {
  if (exponent === 2) return base * base;
  // C gives 1 for these whatever the other operand is, and JavaScript NaN.
  const estimate = base === 1 || (base === -1 && Math.abs(exponent) === Infinity) ? 1 : base ** exponent;
  const size = Math.abs(estimate);
  const canRefine = (exponent | 0) === exponent && size > 1 / MAX_REFINED && size < MAX_REFINED;
  return canRefine ? wholePower(base, exponent) : estimate;
}

// The engine's own power is often a unit off in the last place, which shows: 10 ** -5 is 0.000009999999999999999.
// So a whole exponent is worked out by squaring in twice the precision, each value being the sum of two floats.

/** Within this range, neither splitting a factor overflows nor a low part underflows. */
const MAX_REFINED = 1e290;
const SPLITTER = 2 ** 27 + 1;

function wholePower(base: number, exponent: number): number {
  const count = Math.abs(exponent);
  let high = 1;
  let low = 0;
  for (let bit = 31 - Math.clz32(count); bit >= 0; bit--) {
    let product = high * high;
    let error = productError(high, high) + 2 * high * low;
    if ((count >>> bit) & 1) {
      error = productError(product, base) + error * base;
      product *= base;
    }
    high = product + error;
    low = error - (high - product);
  }
  if (exponent >= 0) return high;
  const reciprocal = 1 / high;
  return reciprocal + reciprocal * (1 - reciprocal * high - productError(reciprocal, high) - reciprocal * low);
}

/** What rounding takes from `x * y`, exactly (Dekker's product). */
function productError(x: number, y: number): number {
  const xHigh = highHalf(x);
  const yHigh = highHalf(y);
  const xLow = x - xHigh;
  const yLow = y - yHigh;
  return xHigh * yHigh - x * y + xHigh * yLow + xLow * yHigh + xLow * yLow;
}

function highHalf(x: number): number {
  const scaled = SPLITTER * x;
  return scaled - (scaled - x);
}
