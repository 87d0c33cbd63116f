// Division and number theory on integers. The quotient of two safe integers is never near enough to a whole number to
// be rounded onto it, so floating-point division gives their integer quotient exactly.
import { normalInteger } from '../code/term.js';
import type { NumberTerm } from '../code/term.js';
import { domainError, evaluationError } from '../errors.js';
import { abs, multiply } from './functions-basic.js';
import { asInteger, bitLength, withBigInts } from './numbers.js';
import type { ArithmeticContext, Integer } from './numbers.js';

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

const bigQuotient = (x: bigint, y: bigint): bigint => x / y;
const bigRemainder = (x: bigint, y: bigint): bigint => x % y;
const bigFloorQuotient = (x: bigint, y: bigint): bigint => (x < 0n === y < 0n ? x : x - bigModulo(x, y)) / y;

function bigModulo(x: bigint, y: bigint): bigint {
  const rest = x % y;
  return rest !== 0n && rest < 0n !== y < 0n ? rest + y : rest;
}

export function quotient(_context: ArithmeticContext, a: NumberTerm, b: NumberTerm): Integer {
  if (typeof a === 'number' && typeof b === 'number' && b !== 0) return Math.trunc(a / b) + 0;
  return withBigInts(bigQuotient, asInteger(a), asDivisor(b));
}

export function floorQuotient(_context: ArithmeticContext, a: NumberTerm, b: NumberTerm): Integer {
  if (typeof a === 'number' && typeof b === 'number' && b !== 0) return Math.floor(a / b) + 0;
  return withBigInts(bigFloorQuotient, asInteger(a), asDivisor(b));
}

export function remainder(_context: ArithmeticContext, a: NumberTerm, b: NumberTerm): Integer {
  if (typeof a === 'number' && typeof b === 'number' && b !== 0) return (a % b) + 0;
  return withBigInts(bigRemainder, asInteger(a), asDivisor(b));
}

export function modulo(_context: ArithmeticContext, a: NumberTerm, b: NumberTerm): Integer {
  if (typeof a === 'number' && typeof b === 'number' && b !== 0) {
    const rest = a % b;
    return rest !== 0 && rest < 0 !== b < 0 ? rest + b : rest + 0;
  }
  return withBigInts(bigModulo, asInteger(a), asDivisor(b));
}

export function gcd(context: ArithmeticContext, a: NumberTerm, b: NumberTerm): NumberTerm {
  let x = asInteger(a);
  let y = asInteger(b);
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

export function modularPower(_context: ArithmeticContext, a: NumberTerm, b: NumberTerm, c: NumberTerm): Integer {
  const base = asNatural(a);
  const exponentBits = asNatural(b).toString(2);
  const raise = (factor: bigint, modulus: bigint): bigint => {
    let result = 1n;
    factor %= modulus;
    for (const bit of exponentBits) {
      result = (result * result) % modulus;
      if (bit === '1') result = (result * factor) % modulus;
    }
    return result;
  };
  return withBigInts(raise, base, asPositive(c));
}

/** How many bits to take from one random float. */
const RANDOM_BITS = 32;

export function randomBelow(context: ArithmeticContext, a: NumberTerm): Integer {
  const limit = asPositive(a);
  if (typeof limit === 'number' && limit <= 2 ** RANDOM_BITS) return Math.floor(context.random() * limit);
  // With 64 bits to spare, the remainder has no bias that could be observed.
  let digits = '0x';
  for (let bits = bitLength(limit) + 64; bits > 0; bits -= RANDOM_BITS) {
    const word = Math.floor(context.random() * 2 ** RANDOM_BITS);
    digits += word.toString(16).padStart(RANDOM_BITS / 4, '0');
  }
  return normalInteger(BigInt(digits) % BigInt(limit));
}
