// Functions of floats, and the ways from a float to an integer.
import { Float } from '../code/term.js';
import type { NumberTerm } from '../code/term.js';
import { evaluationError, typeError } from '../errors.js';
import { divide } from './functions-basic.js';
import { floatResult, toDouble } from './numbers.js';
import type { ArithmeticContext, Evaluable, Integer } from './numbers.js';

export function real(compute: (x: number) => number): Evaluable {
  return (_context, a) => floatResult(compute(toDouble(a)));
}

export function logarithm(compute: (x: number) => number): Evaluable {
  return (context, a) => logarithmOf(context, compute, a);
}

function logarithmOf(context: ArithmeticContext, compute: (x: number) => number, n: NumberTerm): Float {
  const x = toDouble(n);
  if (x === 0 && context.iso) throw evaluationError('undefined');
  return floatResult(compute(x));
}

export function logarithmInBase(context: ArithmeticContext, base: NumberTerm, n: NumberTerm): NumberTerm {
  return divide(context, logarithmOf(context, Math.log, n), logarithmOf(context, Math.log, base));
}

export function arcTangent2(context: ArithmeticContext, a: NumberTerm, b: NumberTerm): Float {
  const y = toDouble(a);
  const x = toDouble(b);
  if (y === 0 && x === 0 && context.iso) throw evaluationError('undefined');
  return floatResult(Math.atan2(y, x));
}

export function nextToward(_context: ArithmeticContext, a: NumberTerm, b: NumberTerm): Float {
  const from = toDouble(a);
  const to = toDouble(b);
  if (from === to) return floatResult(to);
  if (Number.isNaN(from - to)) throw evaluationError('undefined');
  if (from === 0) return new Float(Math.sign(to) * Number.MIN_VALUE);
  // Floats of one sign are in the order of their bits.
  const floats = Float64Array.of(from);
  new BigInt64Array(floats.buffer)[0] += to > from === from > 0 ? 1n : -1n;
  return floatResult(floats[0]);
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
  return (context, a) => (a instanceof Float ? wholeToInteger(round(a.value, context.iso)) : alreadyWhole(context, a));
}

/** A half goes away from zero, but under ISO it goes up. */
export function nearest(x: number, iso: boolean): number {
  return x < 0 && !iso ? -Math.round(-x) : Math.round(x);
}

export function toInteger(n: NumberTerm): Integer {
  return n instanceof Float ? wholeToInteger(nearest(n.value, false)) : n;
}

export function integerPart(context: ArithmeticContext, a: NumberTerm): NumberTerm {
  return a instanceof Float ? floatResult(Math.trunc(a.value)) : alreadyWhole(context, a);
}

export function fractionalPart(context: ArithmeticContext, a: NumberTerm): NumberTerm {
  if (a instanceof Float) return floatResult(a.value % 1);
  alreadyWhole(context, a);
  return 0;
}
