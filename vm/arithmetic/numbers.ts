// What all the evaluable functions share: their signature, conversions, comparison and the limit on integers.
import { Float, normalInteger } from '../code/term.js';
import type { NumberTerm } from '../code/term.js';
import { evaluationError, resourceError, typeError } from '../errors.js';

export interface ArithmeticContext {
  readonly iso: boolean;
  /** Throws resource_error if that many bytes are too many. */
  requireBytes(bytes: number): void;
  /** At least 0 and less than 1. */
  random(): number;
  /** In seconds. */
  cpuTime(): number;
  inferences(): number;
}

/** The operands beyond its arity are undefined. */
export type Evaluable = (context: ArithmeticContext, a: NumberTerm, b: NumberTerm, c: NumberTerm) => NumberTerm;

/** A number if it is a safe integer, and never -0. Adding 0 to a result is what turns -0 into 0. */
export type Integer = number | bigint;

/** The size of V8's largest BigInt. */
const MAX_INTEGER_BITS = 2 ** 30;

export function asInteger(n: NumberTerm): Integer {
  if (typeof n === 'object') throw typeError('integer', n);
  return n;
}

/** Raises float_overflow for an integer beyond the range of floats. */
export function toDouble(n: NumberTerm): number {
  if (typeof n === 'number') return n;
  return typeof n === 'object' ? n.value : finite(Number(n));
}

/** The result of a computation, which may be neither infinite nor NaN. */
export function floatResult(value: number): Float {
  return new Float(finite(value));
}

function finite(value: number): number {
  if (Number.isFinite(value)) return value;
  throw evaluationError(Number.isNaN(value) ? 'undefined' : 'float_overflow');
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

/** Refuses an integer before any time goes into computing it. */
export function requireBits(context: ArithmeticContext, bits: number): void {
  if (bits > MAX_INTEGER_BITS) throw resourceError('memory');
  context.requireBytes(Math.ceil(bits / 8));
}

/** The slow path of an operation on integers. */
export function withBigInts(operation: (x: bigint, y: bigint) => bigint, a: Integer, b: Integer): Integer {
  try {
    return normalInteger(operation(asBigInt(a), asBigInt(b)));
  } catch (error) {
    throw error instanceof RangeError ? resourceError('memory') : error;
  }
}

const asBigInt = (n: Integer): bigint => (typeof n === 'bigint' ? n : BigInt(n));

/** The number of bits in the magnitude. */
export function bitLength(n: Integer): number {
  if (typeof n === 'number') {
    const high = Math.floor(Math.abs(n) / 2 ** 32);
    return high > 0 ? 64 - Math.clz32(high) : 32 - Math.clz32(Math.abs(n));
  }
  // A binary search from above. What it copies halves at each step.
  let rest = n < 0n ? -n : n;
  let bits = 1;
  for (let step = MAX_INTEGER_BITS; step >= 1; step /= 2) {
    const high = rest >> BigInt(step);
    if (high > 0n) {
      rest = high;
      bits += step;
    }
  }
  return bits;
}
