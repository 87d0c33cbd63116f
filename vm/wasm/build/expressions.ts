// Tells which ways of computing suit an arithmetic expression.
import type { Expression, Register } from '../../code/instructions.js';

export type Application = Extract<Expression, { operator: string }>;

const MAX_FOLDED_BITS = 128n;
const WRAPPING = ['+/2', '-/2', '*/2', '/\\/2', '\\//2', 'xor/2', '-/1', '\\/1'];
const ON_INTEGERS = [...WRAPPING, '///2', 'div/2', 'rem/2', 'mod/2', '>>/2', '<</2', 'min/2', 'max/2', 'abs/1'];

export const keyOf = ({ operator, operands }: Application): string => `${operator}/${operands.length}`;

export function integerIn(expression: Expression | undefined): bigint | undefined {
  return expression !== undefined && 'value' in expression && typeof expression.value !== 'object'
    ? BigInt(expression.value)
    : undefined;
}

const isWithin = (n: bigint | undefined, least: bigint, most: bigint): n is bigint =>
  n !== undefined && n >= least && n <= most;

function foldedValue(operator: string, x: bigint, y: bigint, isIso: boolean): bigint | undefined {
  if (operator === '+') return x + y;
  if (operator === '-') return x - y;
  if (!isWithin(y, 0n, MAX_FOLDED_BITS)) return undefined;
  return operator === '<<' ? x << y : operator === '^' || (operator === '**' && !isIso) ? x ** y : undefined;
}

/** Computes the parts that spell constants such as `(1 << 64) - 1`. */
export function folded(expression: Expression, isIso: boolean): Expression {
  if (!('operator' in expression)) return expression;
  const { operator } = expression;
  const operands = expression.operands.map((operand) => folded(operand, isIso));
  const [x, y] = operands.map(integerIn);
  const most = 1n << MAX_FOLDED_BITS;
  const isConstant = operands.length === 2 && isWithin(x, -most, most) && y !== undefined;
  const value = isConstant ? foldedValue(operator, x, y, isIso) : undefined;
  return value === undefined ? { operator, operands } : { value };
}

export function isInteger(expression: Expression): boolean {
  if ('register' in expression) return true;
  if ('operator' in expression) return ON_INTEGERS.includes(keyOf(expression)) && expression.operands.every(isInteger);
  return isWithin(integerIn(expression), -(2n ** 63n), 2n ** 63n - 1n);
}

/** The lowest bits of the result depend only on those of the operands. */
export function wraps(expression: Application): boolean {
  const key = keyOf(expression);
  return key === '<</2' ? isWithin(integerIn(expression.operands[1]), 0n, 63n) : WRAPPING.includes(key);
}

function hasLowBits(expression: Expression): boolean {
  if ('operator' in expression && wraps(expression)) return expression.operands.every(hasLowBits);
  return integerIn(expression) !== undefined || isInteger(expression) || maskOf(expression) !== undefined;
}

export interface Masked {
  readonly operand: Expression;
  readonly mask: bigint;
}

/** For a conjunction with a natural number of up to 64 bits, and for `mod` by a power of two. */
export function maskOf(expression: Expression): Masked | undefined {
  if (!('operator' in expression)) return undefined;
  const key = keyOf(expression);
  const [left, right] = expression.operands;
  const [x, y] = expression.operands.map(integerIn);
  let [operand, mask]: [Expression, bigint | undefined] = [left, undefined];
  if (key === '/\\/2') [operand, mask] = y === undefined ? [right, x] : [left, y];
  else if (key === 'mod/2' && y !== undefined && (y & (y - 1n)) === 0n) mask = y - 1n;
  return isWithin(mask, 0n, 2n ** 64n - 1n) && hasLowBits(operand) ? { operand, mask } : undefined;
}

/** For a shift or a modulus by a constant, which brings a big integer back within 64 bits. */
export function narrowingOf(expression: Application): { register: Register; isShift: boolean; by: number } | undefined {
  const key = keyOf(expression);
  const [left, right] = expression.operands;
  const by = integerIn(right);
  const most = key === '>>/2' ? 63n : key === 'mod/2' ? 2n ** 31n - 1n : 0n;
  if (!isWithin(by, 1n, most) || !('register' in left)) return undefined;
  return { register: left.register, isShift: key === '>>/2', by: Number(by) };
}
