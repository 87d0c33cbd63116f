// roundtoward/2. JavaScript rounds only to the nearest float, so each result is stepped to its neighbour when the
// exact value lies on the wanted side of it.
import { Float } from '../code/term.js';
import type { NumberTerm } from '../code/term.js';
import { nextToward } from './functions-float.js';
import { productError } from './functions-power.js';
import type { ArithmeticContext } from './numbers.js';

/** Which way each mode moves a result, given its sign. */
export const ROUNDING_MODES = new Map<string, (value: number) => number>([
  ['to_nearest', () => 0],
  ['to_positive', () => 1],
  ['to_negative', () => -1],
  ['to_zero', (value) => -Math.sign(value)],
]);

/** For these the error is not known, so the result always steps, which keeps it a bound. */
const TRANSCENDENTAL = /^(a?(sin|cos|tan|cot)h?|atan2|exp|log.*|\*\*|\^)$/;

const sumError = (x: number, y: number, sum: number): number =>
  Math.abs(x) >= Math.abs(y) ? y - (sum - x) : x - (sum - y);

/** By `Name/Arity`, a number with the sign of what rounding to the nearest took from the result. */
const ERRORS: Readonly<Record<string, (x: number, y: number, result: number) => number>> = {
  '+/2': sumError,
  '-/2': (x, y, result) => sumError(x, -y, result),
  '*/2': productError,
  '//2': (x, y, result) => (x - result * y - productError(result, y)) * Math.sign(y),
  'sqrt/1': (x, _y, result) => x - result * result - productError(result, result),
  'pi/0': () => 1,
  'e/0': () => 1,
};

export function roundToward(
  context: ArithmeticContext,
  mode: (value: number) => number,
  name: string,
  operands: readonly NumberTerm[],
  result: NumberTerm,
): NumberTerm {
  if (!(result instanceof Float)) return result;
  const direction = mode(result.value);
  const [x, y] = operands.map((operand) => (operand instanceof Float ? operand.value : Number(operand)));
  const error = TRANSCENDENTAL.test(name) ? direction : ERRORS[`${name}/${operands.length}`]?.(x, y, result.value);
  return error * direction > 0 ? nextToward(context, result, new Float(direction * Infinity)) : result;
}
