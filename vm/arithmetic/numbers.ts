// What all the evaluable functions share: their signature, conversions, comparison and the limit on integers.
import { compound, Float, normalInteger, Rational } from '../code/term.js';
import type { NumberTerm } from '../code/term.js';
import { evaluationError, Fault, resourceError, typeError } from '../errors.js';
import type { ArithmeticContext } from './context.js';
import { exactFraction, nearestFloat } from './fractions.js';
import type { Fraction } from './fractions.js';
import { bitLength, MAX_INTEGER_BITS } from './huge/pace.js';

/** The operands beyond its arity are undefined. */
export type Evaluable = (context: ArithmeticContext, a: NumberTerm, b: NumberTerm, c: NumberTerm) => NumberTerm;

/** A number if it is a safe integer, and never -0. Adding 0 to a result is what turns -0 into 0. */
export type Integer = number | bigint;

export type Exact = Integer | Rational;

/** The least float with full precision. */
export const MIN_NORMAL = 2 ** -1022;

export function asInteger(n: NumberTerm): Integer {
  if (typeof n === 'object') throw typeError('integer', n);
  return n;
}

export function fractionOf(n: Exact): Fraction {
  return typeof n === 'object' ? n : { numerator: BigInt(n), denominator: 1n };
}

/** A number beyond the range of floats overflows: always an error, unless a context says otherwise. */
export function toDouble(n: NumberTerm, context?: ArithmeticContext): number {
  if (typeof n === 'number') return n;
  if (n instanceof Float) return n.value;
  const value = nearestDouble(n);
  if (Number.isFinite(value) || context?.flags.overflow === 'infinity') return value;
  throw evaluationError('float_overflow');
}

export function nearestDouble(n: NumberTerm): number {
  return n instanceof Rational ? nearestFloat(n) : Number(exactValue(n));
}

/** The result of a computation. The flags say whether it may be infinite, NaN or subnormal. */
export function floatResult({ flags }: ArithmeticContext, value: number): Float {
  const size = Math.abs(value);
  if (size < MIN_NORMAL) {
    if (size !== 0 && flags.underflow === 'error') throw evaluationError('float_underflow');
  } else if (size === Infinity) {
    if (flags.overflow === 'error') throw evaluationError('float_overflow');
  } else if (Number.isNaN(value) && flags.undefined === 'error') throw evaluationError('undefined');
  return new Float(value);
}

/** The result of dividing by zero, where the flags allow one. */
export function pole({ flags }: ArithmeticContext, infinity: number, error: string = 'zero_divisor'): Float {
  if (flags.zeroDivision === 'error') throw evaluationError(error);
  return new Float(infinity);
}

/** JavaScript compares a bigint with a number exactly, so this value serves for comparing. */
function exactValue(n: Integer | Float): number | bigint {
  return typeof n === 'object' ? n.value : n;
}

const orderOf = (x: number | bigint, y: number | bigint): number => (x < y ? -1 : x > y ? 1 : x <= y ? 0 : NaN);

/** -1, 0 or 1, or NaN if either is NaN. Nothing is rounded. */
export function compareExactly(a: NumberTerm, b: NumberTerm): number {
  if (!(a instanceof Rational || b instanceof Rational)) return orderOf(exactValue(a), exactValue(b));
  // Rounding keeps the order, and spares most products.
  const rough = orderOf(nearestDouble(a), nearestDouble(b));
  if (rough !== 0) return rough;
  if (a instanceof Float && !Number.isFinite(a.value)) return Math.sign(a.value);
  if (b instanceof Float && !Number.isFinite(b.value)) return -Math.sign(b.value);
  const [x, y] = [a, b].map((n) => (n instanceof Float ? exactFraction(n.value) : fractionOf(n)));
  if (x.denominator === y.denominator) return orderOf(x.numerator, y.numerator);
  if (bitLength(x.numerator) + bitLength(y.denominator) >= MAX_INTEGER_BITS - 2 ** 12) throw resourceError('memory');
  return orderOf(x.numerator * y.denominator, y.numerator * x.denominator);
}

/**
 * As `compareExactly`, but a ratio equals the float that is nearest to it, so that `X =:= rationalize(X)`. That holds
 * only where every integer is a float too, since the order of all numbers would otherwise have circles.
 */
export function compareNumbers(a: NumberTerm, b: NumberTerm): number {
  const float = a instanceof Float ? a : b instanceof Float ? b : undefined;
  const isRounded = float !== undefined && Math.abs(float.value) <= Number.MAX_SAFE_INTEGER;
  return isRounded ? orderOf(nearestDouble(a), nearestDouble(b)) : compareExactly(a, b);
}

/** The working copies of an integer up to this size are not counted. */
const NEGLIGIBLE_BITS = 2 ** 23;

/** Refuses an integer before any time goes into computing it. The computation needs the room of so many copies. */
export function requireBits(context: ArithmeticContext, bits: number, copies: number = 1): void {
  if (bits > MAX_INTEGER_BITS) throw resourceError('memory');
  const { maxIntegerSize } = context.flags;
  if (bits > 8 * maxIntegerSize)
    throw new Fault(compound('resource_error', compound('tripwire', 'max_integer_size', maxIntegerSize)));
  context.requireBytes(Math.ceil(((bits > NEGLIGIBLE_BITS ? copies : 1) * bits) / 8));
}

export type BigOperation = (x: bigint, y: bigint, context: ArithmeticContext) => bigint;

/** The slow path of an operation on integers. */
export function withBigInts(context: ArithmeticContext, operation: BigOperation, a: Integer, b: Integer): Integer {
  try {
    return normalInteger(operation(asBigInt(a), asBigInt(b), context));
  } catch (error) {
    throw error instanceof RangeError ? resourceError('memory') : error;
  }
}

const asBigInt = (n: Integer): bigint => (typeof n === 'bigint' ? n : BigInt(n));

/** Below this no operation is worth measuring first: even a product is within the least `max_integer_size`. */
const HUGE = 1n << 4000n;
const MINUS_HUGE = -HUGE;

export function isHuge(n: NumberTerm): n is bigint {
  return typeof n === 'bigint' && (n > HUGE || n < MINUS_HUGE);
}

export function hasHugePart(n: NumberTerm): boolean {
  return n instanceof Rational ? isHuge(n.numerator) || isHuge(n.denominator) : isHuge(n);
}

/** Without `max_integer_size`, nor is one below this. */
const MODEST = 1n << 65536n;
const MINUS_MODEST = -MODEST;

export function needsMeasuring({ flags }: ArithmeticContext, n: NumberTerm): boolean {
  if (flags.maxIntegerSize !== Infinity) return isHuge(n);
  return typeof n === 'bigint' && (n > MODEST || n < MINUS_MODEST);
}

/** A product of huge factors takes this many times its own size while it is computed. */
export const PRODUCT_COPIES = 4;
