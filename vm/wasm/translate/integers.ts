// Integer expressions, computed inline in 64 bits. Under a mask only the lowest bits of a sum or a product matter, so
// there the operands may be big, and overflow does no harm.
import type { Expression } from '../../code/instructions.js';
import { Header } from '../../kernel/abi/cells.js';
import { and, eq, i64, load, longConstant, lt, not, sar, ValueType } from '../encoding/expressions.js';
import type { Expr } from '../encoding/expressions.js';
import type { Target } from '../encoding/function-body.js';
import { INTEGER_OPERATIONS, integerResult, unboxed } from '../helpers/numbers.js';
import { boxAddress, isBoxed } from '../idioms.js';
import type { Emitter } from './emitter.js';
import { keyOf } from './floats.js';

export const CELL_BITS = 31;
const MAX_FOLDED_BITS = 128n;

function integerIn(expression: Expression | undefined): bigint | undefined {
  return expression !== undefined && 'value' in expression && typeof expression.value !== 'object'
    ? BigInt(expression.value)
    : undefined;
}

const isWithin = (n: bigint | undefined, least: bigint, most: bigint): n is bigint =>
  n !== undefined && n >= least && n <= most;

function foldedValue(operator: string, x: bigint, y: bigint): bigint | undefined {
  if (operator === '+') return x + y;
  if (operator === '-') return x - y;
  if (!isWithin(y, 0n, MAX_FOLDED_BITS)) return undefined;
  return operator === '<<' ? x << y : operator === '^' || operator === '**' ? x ** y : undefined;
}

/** Computes the parts that spell constants such as `(1 << 64) - 1`. It takes `**` as it is outside ISO mode. */
export function folded(expression: Expression): Expression {
  if (!('operator' in expression)) return expression;
  const { operator } = expression;
  const operands = expression.operands.map(folded);
  const [x, y] = operands.map(integerIn);
  const most = 1n << MAX_FOLDED_BITS;
  const isConstant = operands.length === 2 && isWithin(x, -most, most) && y !== undefined;
  const value = isConstant ? foldedValue(operator, x, y) : undefined;
  return value === undefined ? { operator, operands } : { value };
}

export const dependsOnIso = (expression: Expression): boolean =>
  'operator' in expression && (expression.operator === '**' || expression.operands.some(dependsOnIso));

export function isInteger(expression: Expression): boolean {
  if ('register' in expression) return true;
  if ('operator' in expression) return keyOf(expression) in INTEGER_OPERATIONS && expression.operands.every(isInteger);
  return isWithin(integerIn(expression), -(2n ** 63n), 2n ** 63n - 1n);
}

/** The lowest bits of the result depend only on those of the operands. */
function wraps(expression: Expression): boolean {
  if (!('operator' in expression)) return false;
  const key = keyOf(expression);
  if (key === '<</2') return isWithin(integerIn(expression.operands[1]), 0n, 63n);
  return ['+/2', '-/2', '*/2', '/\\/2', '\\//2', 'xor/2', '-/1', '\\/1'].includes(key);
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

/** `ofBig` of a big integer, or else `ofLong` of the value. */
function eitherSize(out: Emitter, cell: Expr, otherwise: Target, ofBig: () => Expr, ofLong: (x: Expr) => Expr): Expr {
  const { f } = out;
  const value = f.local(ValueType.I64);
  f.block((done) => {
    f.if(and(not(and(cell, 1)), isBoxed(cell)), () =>
      f.if(eq(load(boxAddress(cell)), Header.Big), () => (f.set(value, ofBig()), f.branch(done))),
    );
    f.set(value, ofLong(unboxed(f, cell, ValueType.I64, otherwise)));
  });
  return value;
}

function lowBitsOfBig(out: Emitter, cell: Expr, mustBeAll: boolean, otherwise: Target): Expr {
  const address = out.f.let(out.batch.call('lowBitsOfBig', cell, Number(mustBeAll)));
  out.f.branchIf(not(address), otherwise);
  return load(address, 0, ValueType.I64);
}

function lowBits(out: Emitter, expression: Expression, otherwise: Target): Expr {
  if ('value' in expression) return longConstant(BigInt.asIntN(64, integerIn(expression) as bigint));
  if ('register' in expression) {
    const { code } = out.peek(expression.register);
    const ofBig = (): Expr => lowBitsOfBig(out, code, false, otherwise);
    return eitherSize(out, code, otherwise, ofBig, (x) => x);
  }
  if (wraps(expression)) {
    const [x, y = x] = expression.operands.map((operand) => lowBits(out, operand, otherwise));
    return out.f.let(INTEGER_OPERATIONS[keyOf(expression)].value(x, y), ValueType.I64);
  }
  const masked = maskOf(expression);
  return masked === undefined ? inline(out, expression, otherwise, true).code : maskedBits(out, masked, otherwise);
}

/** The result has no sign. */
export function maskedBits(out: Emitter, { operand, mask }: Masked, otherwise: Target): Expr {
  return out.f.let(i64.and(lowBits(out, operand, otherwise), longConstant(BigInt.asIntN(64, mask))), ValueType.I64);
}

/** A shift or a remainder by a constant, which brings a big integer back within 64 bits. */
function narrowed(
  out: Emitter,
  key: string,
  [left, right]: readonly Expression[],
  otherwise: Target,
): Expr | undefined {
  const by = integerIn(right);
  const most = key === '>>/2' ? 63n : key === 'mod/2' || key === 'rem/2' ? 2n ** 31n - 1n : 0n;
  if (!isWithin(by, 1n, most) || !('register' in left)) return undefined;
  const { code } = out.peek(left.register);
  const ofBig = (): Expr => {
    if (key === '>>/2') return i64.shr(lowBitsOfBig(out, code, true, otherwise), longConstant(by));
    const rest = out.f.let(out.batch.call('remainderOfBig', code, Number(by)));
    out.f.branchIf(lt(rest, 0), otherwise);
    return i64.extend(rest);
  };
  return eitherSize(out, code, otherwise, ofBig, (x) => integerResult(out.f, key, x, longConstant(by), 64, otherwise));
}

export function inline(
  out: Emitter,
  expression: Expression,
  otherwise: Target,
  takesBoxes: boolean = false,
): { code: Expr; bits: number } {
  if ('register' in expression && takesBoxes)
    return { code: unboxed(out.f, out.peek(expression.register).code, ValueType.I64, otherwise), bits: 64 };
  if ('register' in expression)
    return { code: i64.extend(sar(out.peek(expression.register).code, 1)), bits: CELL_BITS };
  if ('value' in expression) {
    const value = expression.value as number | bigint;
    return { code: longConstant(value), bits: value.toString(2).length + 1 };
  }
  const key = keyOf(expression);
  if (takesBoxes) {
    // Every constant here fits 64 bits with its sign, so a mask leaves the top bit clear.
    const masked = maskOf(expression);
    const code = masked ? maskedBits(out, masked, otherwise) : narrowed(out, key, expression.operands, otherwise);
    if (code !== undefined) return { code, bits: 64 };
  }
  const [x, y = x] = expression.operands.map((operand) => inline(out, operand, otherwise, takesBoxes));
  const bits = INTEGER_OPERATIONS[key].bits(x.bits, y.bits);
  return { code: integerResult(out.f, key, x.code, y.code, bits, otherwise), bits: Math.min(bits, 64) };
}
