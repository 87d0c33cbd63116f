// Integers as strings of bits, in two's complement without end.
import type { NumberTerm } from '../code/term.js';
import type { ArithmeticContext } from './context.js';
import { asNatural, asPositive } from './functions-integer.js';
import { bitLength, lowBits } from './huge/pace.js';
import { asInteger, requireBits, withBigInts } from './numbers.js';
import type { Evaluable, Integer } from './numbers.js';

const WORD = 2 ** 32;

/** JavaScript's operators see the low 32 bits of a number, so a safe integer takes two steps. */
function bitwise(onWords: (x: number, y: number) => number, onBigInts: (x: bigint, y: bigint) => bigint): Evaluable {
  return (context, a, b) => {
    if (typeof a === 'number' && typeof b === 'number') {
      if ((a | 0) === a && (b | 0) === b) return onWords(a, b);
      const result = onWords(Math.floor(a / WORD), Math.floor(b / WORD)) * WORD + (onWords(a, b) >>> 0);
      if (Number.isSafeInteger(result)) return result;
    }
    return withBigInts(context, onBigInts, asInteger(a), asInteger(b));
  };
}

export const and = bitwise(
  (x, y) => x & y,
  (x, y) => x & y,
);
export const or = bitwise(
  (x, y) => x | y,
  (x, y) => x | y,
);
export const xor = bitwise(
  (x, y) => x ^ y,
  (x, y) => x ^ y,
);

const bigShift = (x: bigint, places: bigint): bigint => x << places;

/** To the left, or to the right if `places` is negative. */
function shift(context: ArithmeticContext, n: Integer, places: number): Integer {
  if (n === 0) return 0;
  if (typeof n === 'number') {
    if (places <= 0 && places > -32 && (n | 0) === n) return n >> -places;
    const result = Math.floor(n * 2 ** Math.max(places, -64));
    if (Number.isSafeInteger(result)) return result;
  }
  if (places > 0) requireBits(context, bitLength(n) + places);
  return withBigInts(context, bigShift, n, Math.max(places, -WORD));
}

export function shiftLeft(context: ArithmeticContext, a: NumberTerm, b: NumberTerm): Integer {
  return shift(context, asInteger(a), Number(asInteger(b)));
}

export function shiftRight(context: ArithmeticContext, a: NumberTerm, b: NumberTerm): Integer {
  return shift(context, asInteger(a), 0 - Number(asInteger(b)));
}

export function mostSignificantBit(n: NumberTerm): number {
  return bitLength(asPositive(n)) - 1;
}

export function leastSignificantBit(context: ArithmeticContext, a: NumberTerm): number {
  const n = asPositive(a);
  return mostSignificantBit(and(context, n, -n, 0));
}

const BITS_COUNTED_AT_ONCE = 2 ** 16;

export function populationCount(context: ArithmeticContext, a: NumberTerm): number {
  const natural = asNatural(a);
  if (typeof natural === 'number') return onesInWord(natural | 0) + onesInWord(Math.floor(natural / WORD));
  const half = bitLength(natural) >> 1;
  if (half > BITS_COUNTED_AT_ONCE) {
    context.checkLimits();
    return populationCount(context, natural >> BigInt(half)) + populationCount(context, lowBits(natural, half));
  }
  const digits = natural.toString(16);
  let count = 0;
  for (let i = 0; i < digits.length; i += 8) count += onesInWord(parseInt(digits.slice(i, i + 8), 16) | 0);
  return count;
}

function onesInWord(word: number): number {
  let count = 0;
  for (; word !== 0; word &= word - 1) count++;
  return count;
}

export function getBit(context: ArithmeticContext, a: NumberTerm, b: NumberTerm): NumberTerm {
  return and(context, shiftRight(context, asNatural(a), asNatural(b)), 1, 0);
}
