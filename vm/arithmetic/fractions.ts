// Between fractions and floats.
import { bitLength, magnitude } from './huge/pace.js';

/** The denominator is not zero. */
export interface Fraction {
  readonly numerator: bigint;
  readonly denominator: bigint;
}

const PRECISION = 53;
/** The powers of two of the least float, and of the first number beyond the greatest. */
const LEAST_POWER = -1074;
const OVERFLOW_POWER = 1024;
/** Each step of a continued fraction gains more than half a bit. */
const MAX_CONVERGENTS = 100;

/** The nearest float, or the even one of two. It is infinite if the fraction is too large. */
export function nearestFloat({ numerator, denominator }: Fraction): number {
  const sign = numerator < 0n === denominator < 0n ? 1 : -1;
  const size = bitLength(numerator) - bitLength(denominator);
  if (numerator === 0n || size < LEAST_POWER - 2) return sign * 0;
  if (size > OVERFLOW_POWER) return sign * Infinity;
  // The quotient has a bit or two more than the float, and `unit` is the power of two of its lowest.
  const unit = Math.max(size - PRECISION, LEAST_POWER) - 1;
  const dividend = magnitude(numerator) << BigInt(Math.max(-unit, 0));
  const divisor = magnitude(denominator) << BigInt(Math.max(unit, 0));
  const quotient = dividend / divisor;
  const extra = BigInt(Math.max(bitLength(quotient) - PRECISION, 1));
  const kept = quotient >> extra;
  const half = 1n << (extra - 1n);
  const rest = quotient - (kept << extra);
  const goesUp = rest > half || (rest === half && (kept % 2n === 1n || quotient * divisor !== dividend));
  return sign * Number(goesUp ? kept + 1n : kept) * 2 ** (unit + Number(extra));
}

/** A finite float as it is, in lowest terms. */
export function exactFraction(value: number): Fraction {
  let power = 0n;
  for (; !Number.isInteger(value); power++) value *= 2;
  return { numerator: BigInt(value), denominator: 1n << power };
}

/**
 * The first convergent of a finite float's continued fraction that rounds to it, in lowest terms. The partial quotients
 * are found in floats, whose rounding hides that of the value: 1.0e-20 is then the reciprocal of a power of ten.
 * Where they stray too far, it is the float's exact value.
 */
export function simpleFraction(value: number): Fraction {
  let before: Fraction = { numerator: 0n, denominator: 1n };
  let latest: Fraction = { numerator: 1n, denominator: 0n };
  for (let step = 0, rest = Math.abs(value); step < MAX_CONVERGENTS && Number.isFinite(rest); step++) {
    const quotient = Math.floor(rest);
    rest = 1 / (rest - quotient);
    const numerator = BigInt(quotient) * latest.numerator + before.numerator;
    const denominator = BigInt(quotient) * latest.denominator + before.denominator;
    [before, latest] = [latest, { numerator, denominator }];
    if (nearestFloat(latest) === Math.abs(value)) return { numerator: value < 0 ? -numerator : numerator, denominator };
  }
  return exactFraction(value);
}
