// Division and number theory on integers. The quotient of two safe integers is never near enough to a whole number to
// be rounded onto it, so floating-point division gives their integer quotient exactly.
import { normalInteger } from '../code/term.js';
import type { NumberTerm } from '../code/term.js';
import { domainError, evaluationError } from '../errors.js';
import type { ArithmeticContext } from './context.js';
import { abs, multiply } from './functions-basic.js';
import { reducedPair } from './huge/gcd.js';
import { bitLength, magnitude } from './huge/pace.js';
import { quotientOf, raisedModulo, remainderOf } from './huge/quotient.js';
import { asInteger, isHuge, PRODUCT_COPIES, requireBits, withBigInts } from './numbers.js';
import type { BigOperation, Integer } from './numbers.js';

export function asNatural(n: NumberTerm): Integer {
  const integer = asInteger(n);
  if (integer < 0) throw domainError('not_less_than_zero', n);
  return integer;
}

export function asPositive(n: NumberTerm): Integer {
  const integer = asInteger(n);
  if (integer < 1) throw domainError('not_less_than_one', n);
  return integer;
}

function asDivisor(n: NumberTerm): Integer {
  if (n === 0) throw evaluationError('zero_divisor');
  return asInteger(n);
}

const bigQuotient: BigOperation = (x, y, context) => (isHuge(x) ? quotientOf(context, x, y) : x / y);
const bigRemainder: BigOperation = (x, y, context) => (isHuge(x) ? remainderOf(context, x, y) : x % y);

function bigFloorQuotient(x: bigint, y: bigint, context: ArithmeticContext): bigint {
  if (x === 0n || x < 0n === y < 0n) return bigQuotient(x, y, context);
  return bigQuotient(x < 0n ? x + 1n : x - 1n, y, context) - 1n;
}

function bigModulo(x: bigint, y: bigint, context: ArithmeticContext): bigint {
  const rest = bigRemainder(x, y, context);
  return rest !== 0n && rest < 0n !== y < 0n ? rest + y : rest;
}

export function quotient(context: ArithmeticContext, a: NumberTerm, b: NumberTerm): Integer {
  if (typeof a === 'number' && typeof b === 'number' && b !== 0) return Math.trunc(a / b) + 0;
  return withBigInts(context, bigQuotient, asInteger(a), asDivisor(b));
}

export function floorQuotient(context: ArithmeticContext, a: NumberTerm, b: NumberTerm): Integer {
  if (typeof a === 'number' && typeof b === 'number' && b !== 0) return Math.floor(a / b) + 0;
  return withBigInts(context, bigFloorQuotient, asInteger(a), asDivisor(b));
}

export function remainder(context: ArithmeticContext, a: NumberTerm, b: NumberTerm): Integer {
  if (typeof a === 'number' && typeof b === 'number' && b !== 0) return (a % b) + 0;
  return withBigInts(context, bigRemainder, asInteger(a), asDivisor(b));
}

export function modulo(context: ArithmeticContext, a: NumberTerm, b: NumberTerm): Integer {
  if (typeof a === 'number' && typeof b === 'number' && b !== 0) {
    const rest = a % b;
    return rest !== 0 && rest < 0 !== b < 0 ? rest + b : rest + 0;
  }
  return withBigInts(context, bigModulo, asInteger(a), asDivisor(b));
}

export function gcd(context: ArithmeticContext, a: NumberTerm, b: NumberTerm): NumberTerm {
  let x = asInteger(a);
  let y = asInteger(b);
  if (typeof x === 'bigint' && typeof y === 'bigint') {
    const [larger, smaller] = reducedPair(context, magnitude(x), magnitude(y));
    x = normalInteger(larger);
    y = smaller;
  }
  while (y !== 0) {
    const rest = remainder(context, x, y);
    x = y;
    y = rest;
  }
  return abs(x);
}

export function lcm(context: ArithmeticContext, a: NumberTerm, b: NumberTerm): NumberTerm {
  const divisor = gcd(context, a, b);
  return divisor === 0 ? 0 : abs(multiply(context, quotient(context, a, divisor), b));
}

/** For a modulus of up to 32 bits. One factor is taken in halves, so that every product is exact. */
function smallModularPower(base: number, exponent: number, modulus: number): number {
  const times = (x: number, y: number): number => (((x * (y >>> 16)) % modulus) * 0x10000 + x * (y & 0xffff)) % modulus;
  let result = 1 % modulus;
  for (base %= modulus; exponent > 0; exponent = Math.floor(exponent / 2)) {
    if (exponent % 2 === 1) result = times(result, base);
    base = times(base, base);
  }
  return result;
}

/** A modular power keeps sixteen powers of its base, and the digits of its exponent. */
const MODULUS_COPIES = 16 + 2 * PRODUCT_COPIES;
const EXPONENT_COPIES = 2;

export function modularPower(context: ArithmeticContext, a: NumberTerm, b: NumberTerm, c: NumberTerm): Integer {
  const base = asNatural(a);
  const exponent = asNatural(b);
  const modulus = asPositive(c);
  if (typeof base === 'number' && typeof exponent === 'number' && modulus <= 2 ** 32)
    return smallModularPower(base, exponent, Number(modulus));
  if (isHuge(modulus)) requireBits(context, bitLength(modulus), MODULUS_COPIES);
  if (isHuge(exponent)) requireBits(context, bitLength(exponent), EXPONENT_COPIES);
  return withBigInts(context, (x, y) => raisedModulo(context, x, BigInt(exponent), y), base, modulus);
}

/** How many bits to take from one random float. */
const RANDOM_BITS = 32;

export function randomBelow(context: ArithmeticContext, a: NumberTerm): Integer {
  const limit = asPositive(a);
  if (typeof limit === 'number' && limit <= 2 ** RANDOM_BITS) return Math.floor(context.random() * limit);
  // With 64 bits to spare, the remainder has no bias that could be observed.
  const words = Math.ceil((bitLength(limit) + 64) / RANDOM_BITS);
  return withBigInts(context, bigRemainder, randomWords(context, words), limit);
}

const WORDS_PER_CHECK = 1024;

function randomWords(context: ArithmeticContext, count: number): bigint {
  if (count === 1) return BigInt(Math.floor(context.random() * 2 ** RANDOM_BITS));
  if (count > WORDS_PER_CHECK) context.checkLimits();
  const half = count >> 1;
  return (randomWords(context, count - half) << BigInt(half * RANDOM_BITS)) | randomWords(context, half);
}
