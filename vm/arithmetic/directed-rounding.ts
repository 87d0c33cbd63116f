// roundtoward/2 and the flag float_rounding. JavaScript rounds only to the nearest float, so each result is stepped to
// its neighbour when the exact value lies on the wanted side of it.
import { Float, Rational } from '../code/term.js';
import type { NumberTerm } from '../code/term.js';
import { ArithmeticFlags } from './context.js';
import type { ArithmeticContext, RoundingMode } from './context.js';
import { neighbour } from './functions-float.js';
import { compareExactly, floatResult, nearestDouble } from './numbers.js';
import type { Evaluable } from './numbers.js';

/** For these the error is not known, so the result always steps, which keeps it a bound. */
const TRANSCENDENTAL = /^(a?(sin|cos|tan|cot)h?|atan2|exp|log.*|\*\*|\^)$/;

/** Every float is a whole multiple of 2 to the minus this. */
const SCALE = 1074n;
const float = new Float64Array(1);
const floatBits = new BigUint64Array(float.buffer);

/** A finite float times 2^SCALE. */
function scaled(value: number): bigint {
  float[0] = Math.abs(value);
  const exponent = floatBits[0] >> 52n;
  const units = exponent === 0n ? floatBits[0] : (floatBits[0] - ((exponent - 1n) << 52n)) << (exponent - 1n);
  return value < 0 ? -units : units;
}

/** By `Name/Arity` and on scaled values, a number with the sign of what rounding to the nearest took from the result. */
const ERRORS: Readonly<Record<string, ((result: bigint, x: bigint, y: bigint) => bigint) | undefined>> = {
  '+/2': (result, x, y) => x + y - result,
  'plus/2': (result, x, y) => x + y - result,
  '-/2': (result, x, y) => x - y - result,
  '*/2': (result, x, y) => x * y - (result << SCALE),
  '//2': (result, x, y) => ((x << SCALE) - result * y) * y,
  'sqrt/1': (result, x) => (x << SCALE) - result * result,
  'pi/0': () => 1n,
  'e/0': () => 1n,
};

function directionOf(mode: RoundingMode, value: number): number {
  return mode === 'to_zero' ? -Math.sign(value) : mode === 'to_positive' ? 1 : -1;
}

function toFloat(mode: RoundingMode, n: NumberTerm): number {
  const nearest = nearestDouble(n);
  const direction = directionOf(mode, nearest);
  return compareExactly(n, new Float(nearest)) * direction > 0 ? neighbour(nearest, direction) : nearest;
}

/** Positive if the exact result is above the given one. */
function errorOf(name: string, operands: readonly number[], result: number, direction: number): number {
  if (!operands.every(Number.isFinite) || Number.isNaN(result)) return 0;
  // Infinity is exact at a pole, and otherwise stands for a result that is only too large.
  if (!Number.isFinite(result)) return operands.includes(0) || name.startsWith('a') ? 0 : -result;
  if (TRANSCENDENTAL.test(name)) return direction;
  const [x, y] = operands.map(scaled);
  return Number(ERRORS[`${name}/${operands.length}`]?.(scaled(result), x, y) ?? 0);
}

/** Applies a function in a mode other than `to_nearest`. */
export function applyRounding(
  context: ArithmeticContext,
  mode: RoundingMode,
  name: string,
  evaluable: Evaluable,
  operands: readonly NumberTerm[],
): NumberTerm {
  // Only the rounded result can be said to overflow or underflow.
  const flags = Object.assign(new ArithmeticFlags(), context.flags, { overflow: 'infinity', underflow: 'ignore' });
  const lenient: ArithmeticContext = Object.create(context, { flags: { value: flags } });
  const apply = ([a, b, c]: readonly NumberTerm[]): NumberTerm => evaluable(lenient, a, b, c);
  const nearest = apply(operands);
  if (!(nearest instanceof Float)) return nearest;
  const isRounded = name === 'float' || TRANSCENDENTAL.test(name) || `${name}/${operands.length}` in ERRORS;
  if (!isRounded) return evaluable(context, operands[0], operands[1], operands[2]);
  // As a float, an exponent would no longer say that a negative base has a root.
  if (TRANSCENDENTAL.test(name) && operands[1] instanceof Rational)
    return floatResult(context, neighbour(nearest.value, directionOf(mode, nearest.value)));
  const floats = operands.map((operand) => toFloat(mode, operand));
  const result = nearestDouble(apply(floats.map((value) => new Float(value))));
  const direction = directionOf(mode, result);
  if (errorOf(name, floats, result, direction) * direction > 0)
    return floatResult(context, neighbour(result, direction));
  // IEEE 754: a sum that cancels is -0.0 when rounding down.
  const cancels = result === 0 && (name === '+' || name === '-') && floats[0] !== 0;
  return floatResult(context, cancels && mode === 'to_negative' ? -0 : result);
}
