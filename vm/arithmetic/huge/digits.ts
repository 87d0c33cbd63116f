// Integers to and from their digits, in steps.
import type { ArithmeticContext } from '../context.js';
import { isHuge } from '../numbers.js';
import type { Exact } from '../numbers.js';
import { bitLength, magnitude } from './pace.js';
import { product, raised } from './product.js';
import { divided } from './quotient.js';

type Context = Pick<ArithmeticContext, 'stepBits' | 'checkLimits' | 'requireBytes'>;

/** A conversion takes about as long as this many products. */
const PRODUCTS_PER_CONVERSION = 8;
/** This many digits make a safe integer in any radix. */
const SAFE_DIGITS = 10;
const PREFIXES: Readonly<Record<number, string | undefined>> = { 2: '0b', 8: '0o', 10: '', 16: '0x' };

const digitsPerStep = ({ stepBits }: Context, radix: number): number =>
  Math.max(SAFE_DIGITS, stepBits / PRODUCTS_PER_CONVERSION / Math.log2(radix));

function powersOf(context: Context, radix: number): (exponent: number) => bigint {
  const known: Record<number, bigint> = {};
  return (exponent) => (known[exponent] ??= raised(context, BigInt(radix), exponent));
}

/** As `toString`, within the limits on time and memory. */
export function integerText(context: Context, n: number | bigint, radix: number = 10): string {
  if (!isHuge(n)) return n.toString(radix);
  context.checkLimits();
  const mostDigits = Math.ceil(bitLength(n) / Math.log2(radix)) + 1;
  context.requireBytes(2 * mostDigits);
  const step = digitsPerStep(context, radix);
  if (mostDigits <= step) return n.toString(radix);
  const power = powersOf(context, radix);
  const padded = (part: bigint, length: number): string => {
    if (length <= step) return part.toString(radix).padStart(length, '0');
    const half = length >> 1;
    const [high, low] = divided(context, part, power(half));
    return padded(high, length - half) + padded(low, half);
  };
  return (n < 0n ? '-' : '') + padded(magnitude(n), mostDigits).replace(/^0+(?=.)/, '');
}

/** The same for any rational number. */
export function exactText(context: Context, n: Exact, separator: string = 'r'): string {
  if (typeof n !== 'object') return integerText(context, n);
  return integerText(context, n.numerator) + separator + integerText(context, n.denominator);
}

/** The digits must be valid in the radix, and have no sign. */
export function integerOfDigits(context: Context, digits: string, radix: number): bigint {
  const prefix = PREFIXES[radix];
  const step = prefix === undefined ? SAFE_DIGITS : digitsPerStep(context, radix);
  const power = powersOf(context, radix);
  const valueOf = (part: string): bigint => {
    if (part.length <= step) return BigInt(prefix === undefined ? parseInt(part, radix) : prefix + part);
    const half = part.length >> 1;
    return product(context, valueOf(part.slice(0, -half)), power(half)) + valueOf(part.slice(-half));
  };
  return valueOf(digits);
}
