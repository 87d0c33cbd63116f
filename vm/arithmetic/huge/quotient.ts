// Division and modular powers, in steps.
import { bitLength, lowBits, magnitude } from './pace.js';
import type { Pace } from './pace.js';
import { product } from './product.js';

/** A divisor that is longer than the quotient by this much gives it to within one. */
const GUARD_BITS = 64;

const isOneStep = (pace: Pace, dividend: bigint): boolean =>
  pace.stepBits === Infinity || bitLength(dividend) <= pace.stepBits;

/** As `/` on BigInts. */
export function quotientOf(pace: Pace, x: bigint, y: bigint): bigint {
  pace.checkLimits();
  if (isOneStep(pace, x)) return x / y;
  const [quotient] = divided(pace, magnitude(x), magnitude(y));
  return x < 0n === y < 0n ? quotient : -quotient;
}

/** As `%` on BigInts. */
export function remainderOf(pace: Pace, x: bigint, y: bigint): bigint {
  pace.checkLimits();
  if (isOneStep(pace, x)) return x % y;
  const [, remainder] = divided(pace, magnitude(x), magnitude(y));
  return x < 0n ? -remainder : remainder;
}

/** The quotient and the remainder of natural numbers. */
export function divided(pace: Pace, x: bigint, y: bigint): [bigint, bigint] {
  pace.checkLimits();
  if (x < y) return [0n, x];
  const divisorBits = bitLength(y);
  if (divisorBits <= 2 * GUARD_BITS || isOneStep(pace, x)) {
    const quotient = x / y;
    return [quotient, x - quotient * y];
  }
  const quotientBits = bitLength(x) - divisorBits;
  if (divisorBits > quotientBits + GUARD_BITS) {
    const dropped = BigInt(divisorBits - quotientBits - GUARD_BITS);
    const [estimate] = divided(pace, x >> dropped, y >> dropped);
    const rest = x - product(pace, estimate, y);
    return rest < 0n ? [estimate - 1n, rest + y] : [estimate, rest];
  }
  const half = quotientBits >> 1;
  const [high, carried] = divided(pace, x >> BigInt(half), y);
  const [low, rest] = divided(pace, (carried << BigInt(half)) | lowBits(x, half), y);
  return [(high << BigInt(half)) | low, rest];
}

/** Of natural numbers, taking the exponent a hexadecimal digit at a time. */
export function raisedModulo(pace: Pace, base: bigint, exponent: bigint, modulus: bigint): bigint {
  const times =
    bitLength(modulus) < Math.min(pace.stepBits, 2 ** 16)
      ? (x: bigint, y: bigint): bigint => (x * y) % modulus
      : (x: bigint, y: bigint): bigint => remainderOf(pace, product(pace, x, y), modulus);
  const powers = [1n % modulus, remainderOf(pace, base, modulus)];
  const powerOf = (n: number): bigint => (powers[n] ??= times(powerOf(n - 1), powers[1]));
  const digits = exponent.toString(16);
  let result = powerOf(parseInt(digits[0], 16));
  for (let i = 1; i < digits.length; i++) {
    pace.checkLimits();
    for (let bit = 0; bit < 4; bit++) result = times(result, result);
    if (digits[i] !== '0') result = times(result, powerOf(parseInt(digits[i], 16)));
  }
  return result;
}
