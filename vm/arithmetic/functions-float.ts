// Functions of floats, and the ways from a float or a ratio to an integer.
import { Float, Rational } from '../code/term.js';
import type { NumberTerm } from '../code/term.js';
import { evaluationError, typeError } from '../errors.js';
import type { ArithmeticContext } from './context.js';
import { divide, subtract } from './functions-basic.js';
import { floatResult, pole, toDouble } from './numbers.js';
import type { Evaluable, Integer } from './numbers.js';
import { roundedRatio } from './rationals.js';

export function real(compute: (x: number) => number): Evaluable {
  return (context, a) => floatResult(context, compute(toDouble(a, context)));
}

export function logarithm(compute: (x: number) => number): Evaluable {
  return (context, a) => logarithmOf(context, compute, a);
}

function logarithmOf(context: ArithmeticContext, compute: (x: number) => number, n: NumberTerm): Float {
  const x = toDouble(n, context);
  if (x === 0 && context.iso) return pole(context, -Infinity, 'undefined');
  return floatResult(context, compute(x));
}

export function logarithmInBase(context: ArithmeticContext, base: NumberTerm, n: NumberTerm): NumberTerm {
  return divide(context, logarithmOf(context, Math.log, n), logarithmOf(context, Math.log, base));
}

export function arcTangent2(context: ArithmeticContext, a: NumberTerm, b: NumberTerm): Float {
  const y = toDouble(a, context);
  const x = toDouble(b, context);
  return floatResult(context, y === 0 && x === 0 && context.iso ? NaN : Math.atan2(y, x));
}

export function nextToward(context: ArithmeticContext, a: NumberTerm, b: NumberTerm): Float {
  const from = toDouble(a, context);
  const to = toDouble(b, context);
  if (from === to) return floatResult(context, to);
  return floatResult(context, Number.isNaN(from - to) ? NaN : neighbour(from, to > from ? 1 : -1));
}

/** The next float above (direction 1) or below (-1). */
export function neighbour(from: number, direction: number): number {
  if (from === 0) return direction * Number.MIN_VALUE;
  // Floats of one sign are in the order of their bits.
  const floats = Float64Array.of(from);
  new BigInt64Array(floats.buffer)[0] += direction > 0 === from > 0 ? 1n : -1n;
  return floats[0];
}

export function randomFloat(context: ArithmeticContext): Float {
  let value = 0;
  while (value === 0) value = context.random();
  return new Float(value);
}

/** ISO defines rounding for floats alone. */
function alreadyWhole(context: ArithmeticContext, n: Integer): Integer {
  if (context.iso) throw typeError('float', n);
  return n;
}

function wholeToInteger(whole: number): Integer {
  if (Number.isSafeInteger(whole)) return whole + 0;
  if (!Number.isFinite(whole)) throw evaluationError('undefined');
  return BigInt(whole);
}

export function rounding(round: (x: number, iso: boolean) => number): Evaluable {
  return (context, a) => {
    if (a instanceof Rational) return roundedRatio(context, a, (rest) => round(rest, false));
    return a instanceof Float ? wholeToInteger(round(a.value, context.iso)) : alreadyWhole(context, a);
  };
}

/** A half goes away from zero, but under ISO it goes up. */
export function nearest(x: number, iso: boolean): number {
  return x < 0 && !iso ? -Math.round(-x) : Math.round(x);
}

export function toInteger(context: ArithmeticContext, n: NumberTerm): Integer {
  if (n instanceof Rational) return roundedRatio(context, n, Math.round);
  return n instanceof Float ? wholeToInteger(nearest(n.value, false)) : n;
}

export function integerPart(context: ArithmeticContext, a: NumberTerm): NumberTerm {
  if (a instanceof Rational) return roundedRatio(context, a, Math.trunc);
  return a instanceof Float ? floatResult(context, Math.trunc(a.value)) : alreadyWhole(context, a);
}

export function fractionalPart(context: ArithmeticContext, a: NumberTerm): NumberTerm {
  if (a instanceof Float)
    return floatResult(context, Math.abs(a.value) === Infinity ? 0 * Math.sign(a.value) : a.value % 1);
  return subtract(context, a, integerPart(context, a));
}
