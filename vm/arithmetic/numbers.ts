// What all the evaluable functions share: their signature, conversions, comparison and the limit on integers.
import { compound, Float, normalInteger } from '../code/term.js';
import type { NumberTerm } from '../code/term.js';
import { evaluationError, Fault, resourceError, typeError } from '../errors.js';
import type { ArithmeticContext } from './context.js';
import { MAX_INTEGER_BITS } from './huge/pace.js';

/** The operands beyond its arity are undefined. */
export type Evaluable = (context: ArithmeticContext, a: NumberTerm, b: NumberTerm, c: NumberTerm) => NumberTerm;

/** A number if it is a safe integer, and never -0. Adding 0 to a result is what turns -0 into 0. */
export type Integer = number | bigint;

/** The least float with full precision. */
export const MIN_NORMAL = 2 ** -1022;

export function asInteger(n: NumberTerm): Integer {
  if (typeof n === 'object') throw typeError('integer', n);
  return n;
}

/** An integer beyond the range of floats overflows: always an error, unless a context says otherwise. */
export function toDouble(n: NumberTerm, context?: ArithmeticContext): number {
  if (typeof n === 'number') return n;
  if (typeof n === 'object') return n.value;
  const value = Number(n);
  if (Number.isFinite(value) || context?.flags.overflow === 'infinity') return value;
  throw evaluationError('float_overflow');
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
export function exactValue(n: NumberTerm): number | bigint {
  return typeof n === 'object' ? n.value : n;
}

/** -1, 0 or 1, or NaN if either is NaN. An integer is not rounded to compare it with a float. */
export function compareNumbers(a: NumberTerm, b: NumberTerm): number {
  const x = exactValue(a);
  const y = exactValue(b);
  return x < y ? -1 : x > y ? 1 : x <= y ? 0 : NaN;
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

/** Without `max_integer_size`, nor is one below this. */
const MODEST = 1n << 65536n;
const MINUS_MODEST = -MODEST;

export function needsMeasuring({ flags }: ArithmeticContext, n: NumberTerm): boolean {
  if (flags.maxIntegerSize !== Infinity) return isHuge(n);
  return typeof n === 'bigint' && (n > MODEST || n < MINUS_MODEST);
}

/** A product of huge factors takes this many times its own size while it is computed. */
export const PRODUCT_COPIES = 4;
