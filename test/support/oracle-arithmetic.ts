// The oracle's arithmetic.
import { Ball, error, giveUp, isNumber, Ref, struct, Struct, typeError, UNKNOWN, walk } from './oracle-terms.js';
import type { Store, Value } from './oracle-terms.js';

type Num = bigint | number;
type Operation = (a: Num, b: Num) => Num;

const HUGE = 2n ** 400n;
const evaluationError = (what: string): Ball => error(struct('evaluation_error', what));
const floorMod = (a: bigint, b: bigint): bigint => ((a % b) + b) % b;
const shiftCount = (count: bigint): bigint => (count > 400n || count < -400n ? giveUp() : count);

function nonZero(divisor: bigint): bigint {
  if (divisor === 0n) throw evaluationError('zero_divisor');
  return divisor;
}

function integral(operation: (a: bigint, b: bigint) => bigint): Operation {
  return (a, b) => {
    if (typeof a !== 'bigint' || typeof b !== 'bigint') throw typeError();
    return operation(a, b);
  };
}

/** JavaScript has the same operator for two bigints as for two doubles. */
function mixed(operation: (a: number, b: number) => number): Operation {
  return (a, b) => (typeof a === typeof b ? operation(a as number, b as number) : operation(Number(a), Number(b)));
}

function divide(a: Num, b: Num): Num {
  if (b == 0) throw a == 0 ? error(struct('evaluation_error', UNKNOWN)) : evaluationError('zero_divisor');
  if (typeof a === 'bigint' && typeof b === 'bigint') {
    if (a % b === 0n) return a / b;
    if (!Number.isSafeInteger(Number(a)) || !Number.isSafeInteger(Number(b))) giveUp();
  }
  return Number(a) / Number(b);
}

/** Which of two equal numbers of different kinds is the greater is undefined. */
const isLess = (a: Num, b: Num): boolean =>
  (Number(a) === Number(b) && typeof a !== typeof b) || (a === b && !Object.is(a, b)) ? giveUp() : a < b;
const rounding =
  (round: (a: number) => number): Operation =>
  (a) =>
    typeof a === 'bigint' ? a : BigInt(round(a));

const UNARY: Record<string, Operation | undefined> = {
  '-': (a) => -a,
  '\\': integral((a) => ~a),
  abs: (a) => (typeof a === 'number' ? Math.abs(a) : a < 0n ? -a : a),
  sign: (a) => (typeof a === 'number' ? Math.sign(a) || 0 : BigInt(Math.sign(Number(a)))),
  float: Number,
  truncate: rounding(Math.trunc),
  floor: rounding(Math.floor),
  ceiling: rounding(Math.ceil),
  sqrt: (a) => {
    if (a < 0) throw evaluationError('undefined');
    return Math.sqrt(Number(a));
  },
};

const BINARY: Record<string, Operation | undefined> = {
  '+': mixed((a, b) => a + b),
  '-': mixed((a, b) => a - b),
  '*': mixed((a, b) => a * b),
  '/': divide,
  min: (a, b) => (isLess(a, b) ? a : b),
  max: (a, b) => (isLess(a, b) ? b : a),
  '//': integral((a, b) => a / nonZero(b)),
  mod: integral((a, b) => floorMod(a, nonZero(b))),
  rem: integral((a, b) => a % nonZero(b)),
  div: integral((a, b) => (a - floorMod(a, nonZero(b))) / b),
  '/\\': integral((a, b) => a & b),
  '\\/': integral((a, b) => a | b),
  xor: integral((a, b) => a ^ b),
  '<<': integral((a, b) => a << shiftCount(b)),
  '>>': integral((a, b) => a >> shiftCount(b)),
};

function attempt(store: Store, term: Value): Num | Ball {
  try {
    return evaluate(store, term);
  } catch (thrown) {
    if (thrown instanceof Ball) return thrown;
    throw thrown;
  }
}

/** The order in which errors are found is undefined, so with two the error is unknown. */
export function evaluateBoth(store: Store, left: Value, right: Value): [Num, Num] {
  const a = attempt(store, left);
  const b = attempt(store, right);
  if (a instanceof Ball) throw b instanceof Ball ? error(UNKNOWN) : a;
  if (b instanceof Ball) throw b;
  return [a, b];
}

export function evaluate(store: Store, term: Value): Num {
  term = walk(term);
  if (isNumber(term)) return term;
  if (term instanceof Ref) throw error('instantiation_error');
  if (term === UNKNOWN) giveUp();
  if (!(term instanceof Struct)) throw typeError();
  store.spend(1);
  const { name, args } = term;
  if (name === '.') giveUp();
  const operation = args.length > 2 ? undefined : (args.length === 1 ? UNARY : BINARY)[name];
  if (operation === undefined) throw error(UNKNOWN);
  const result =
    args.length === 1 ? operation(evaluate(store, args[0]), 0n) : operation(...evaluateBoth(store, args[0], args[1]));
  if (typeof result === 'bigint') return result > HUGE || result < -HUGE ? giveUp() : result;
  if (!Number.isFinite(result)) throw evaluationError('float_overflow');
  return result;
}
