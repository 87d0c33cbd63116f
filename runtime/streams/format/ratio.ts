// The decimal digits of a rational number.
import type { ArithmeticContext } from '../../../vm/arithmetic/context.js';
import { add, multiply } from '../../../vm/arithmetic/functions-basic.js';
import { quotient } from '../../../vm/arithmetic/functions-integer.js';
import { caretPower } from '../../../vm/arithmetic/functions-power.js';
import { integerText } from '../../../vm/arithmetic/huge/digits.js';
import { bitLength, magnitude } from '../../../vm/arithmetic/huge/pace.js';
import { normalInteger } from '../../../vm/code/term.js';
import type { NumberTerm, Rational } from '../../../vm/code/term.js';
import type { Ratio } from './decimal.js';

/** Of its magnitude. A tie rounds up. */
export function decimalsOf(context: ArithmeticContext, { numerator, denominator }: Rational): Ratio {
  const shifted = (part: bigint, power: number): NumberTerm =>
    multiply(context, normalInteger(part), caretPower(context, 10, Math.max(power, 0)));
  return {
    leastExponent: Math.floor((bitLength(numerator) - bitLength(denominator) - 1) * Math.log10(2)) - 1,
    scaled(power: number): string {
      const divisor = shifted(denominator, -power);
      const doubled = add(context, shifted(2n * magnitude(numerator), power), divisor);
      return integerText(context, quotient(context, doubled, multiply(context, divisor, 2)));
    },
  };
}
