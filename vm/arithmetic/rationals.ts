// Exact arithmetic on rational numbers. The kernel does most of it, and leaves what is huge, rare or an error.
import { compound, Float, normalInteger, normalRational, Rational } from '../code/term.js';
import type { NumberTerm } from '../code/term.js';
import { evaluationError, Fault, typeError } from '../errors.js';
import type { ArithmeticContext } from './context.js';
import type { Fraction } from './fractions.js';
import { reducedPair } from './huge/gcd.js';
import { bitLength, magnitude } from './huge/pace.js';
import { product } from './huge/product.js';
import { quotientOf, remainderOf } from './huge/quotient.js';
import { floatResult, fractionOf, hasHugePart, isHuge, PRODUCT_COPIES, requireBits, toDouble } from './numbers.js';
import type { Evaluable, Exact, Integer } from './numbers.js';

/** `max_rational_size` counts each part in whole words of so many bytes. */
const WORD_BYTES = 8;

export function asRational(n: NumberTerm): Exact {
  if (n instanceof Float) throw typeError('rational', n);
  return n;
}

function times(context: ArithmeticContext, x: bigint, y: bigint): bigint {
  if (!hasHugePart(x) && !hasHugePart(y)) return x * y;
  // One more bit leaves room for a sum of two products.
  requireBits(context, bitLength(x) + bitLength(y) + 1, PRODUCT_COPIES);
  return product(context, x, y);
}

function over(context: ArithmeticContext, x: bigint, y: bigint): bigint {
  return isHuge(x) ? quotientOf(context, x, y) : x / y;
}

function gcd(context: ArithmeticContext, x: bigint, y: bigint): bigint {
  const [larger, smaller] = reducedPair(context, magnitude(x), magnitude(y));
  if (smaller === 0) return larger;
  let divisor = smaller;
  let rest = Number(isHuge(larger) ? remainderOf(context, larger, BigInt(smaller)) : larger % BigInt(smaller));
  while (rest !== 0) [divisor, rest] = [rest, divisor % rest];
  return BigInt(divisor);
}

/** With a sign of -1, the difference. As Knuth has it, only what the denominators share can divide the result. */
export function exactSum(context: ArithmeticContext, a: Exact, b: Exact, sign: bigint): Exact {
  const [x, y] = [fractionOf(a), fractionOf(b)];
  const shared = gcd(context, x.denominator, y.denominator);
  const own = over(context, x.denominator, shared);
  const numerator =
    times(context, x.numerator, over(context, y.denominator, shared)) + sign * times(context, y.numerator, own);
  const common = gcd(context, numerator, shared);
  return normalRational(over(context, numerator, common), times(context, own, over(context, y.denominator, common)));
}

export function exactProduct(context: ArithmeticContext, a: Exact, b: Exact): Exact {
  const [x, y] = [fractionOf(a), fractionOf(b)];
  const first = gcd(context, x.numerator, y.denominator);
  const second = gcd(context, y.numerator, x.denominator);
  return normalRational(
    times(context, over(context, x.numerator, first), over(context, y.numerator, second)),
    times(context, over(context, x.denominator, second), over(context, y.denominator, first)),
  );
}

export function reciprocal(n: Exact): Exact {
  const { numerator, denominator } = fractionOf(n);
  if (numerator === 0n) throw evaluationError('zero_divisor');
  return normalRational(numerator < 0n ? -denominator : denominator, magnitude(numerator));
}

export function exactQuotient(context: ArithmeticContext, a: NumberTerm, b: NumberTerm): Exact {
  return exactProduct(context, asRational(a), reciprocal(asRational(b)));
}

/** Towards zero, and then a step away from zero if the function of the signed fraction that is left over says so. */
export function roundedRatio(context: ArithmeticContext, ratio: Rational, round: (x: number) => number): Integer {
  const { numerator, denominator } = ratio;
  const whole = over(context, numerator, denominator);
  const rest = numerator - times(context, whole, denominator);
  // Every way of rounding asks only for the sign of the rest, and whether it is less than a half.
  const standIn = (rest < 0n ? -1 : 1) * (2n * magnitude(rest) < denominator ? 0.25 : 0.75);
  return normalInteger(whole + BigInt(round(standIn)));
}

/** Makes `rational/1` or `rationalize/1`. */
export function fromFloat(convert: (value: number) => Fraction): Evaluable {
  return (_context, a) => {
    if (!(a instanceof Float)) return a;
    if (!Number.isFinite(a.value)) throw evaluationError(Number.isNaN(a.value) ? 'undefined' : 'rational_overflow');
    const { numerator, denominator } = convert(a.value);
    return normalRational(numerator, denominator);
  };
}

/** A result, as the flags `max_rational_size` and `max_rational_size_action` let it be. */
export function limitedRatio(context: ArithmeticContext, ratio: Rational): NumberTerm {
  const { maxRationalSize, rationalSizeAction } = context.flags;
  const wordsOf = (part: bigint): number => Math.ceil(bitLength(part) / (8 * WORD_BYTES));
  if (WORD_BYTES * (wordsOf(ratio.numerator) + wordsOf(ratio.denominator)) <= maxRationalSize) return ratio;
  if (rationalSizeAction === 'float') return floatResult(context, toDouble(ratio, context));
  throw new Fault(compound('resource_error', compound('tripwire', 'max_rational_size', ratio)));
}
