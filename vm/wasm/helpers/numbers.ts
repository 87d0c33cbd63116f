// Arithmetic on integers of up to 64 bits and on floats. Whatever is larger, rarer or an error goes to the kernel.
import { Header, Size, Tag } from '../../kernel/abi/cells.js';
import { Reg } from '../../kernel/abi/layout.js';
import {
  add,
  and,
  doubleConstant,
  f64,
  i64,
  load,
  longConstant,
  ne,
  not,
  or,
  sar,
  select,
  shl,
  ValueType,
} from '../encoding/expressions.js';
import type { Expr } from '../encoding/expressions.js';
import type { FunctionBody, Local, Target } from '../encoding/function-body.js';
import { TAKES_LONG } from '../encoding/module-builder.js';
import { addressOf, boxAddress, CELL_STEP, isBoxed, register, setRegister, tagged, WORD } from '../idioms.js';
import type { Helper } from './helper.js';

export interface IntegerOperation {
  /** How many bits the result needs, sign included, given those of the operands. */
  bits(a: number, b: number): number;
  value(x: Expr, y: Expr): Expr;
  undefinedIf?(x: Expr, y: Expr): Expr;
  /** Matters only where `bits` is more than 64. */
  overflowsIf?(x: Expr, y: Expr, result: Expr): Expr;
}

const [ZERO, ONE, MINUS_ONE] = [0, 1, -1].map(longConstant);
const isNegative = (x: Expr): Expr => i64.lt(x, ZERO);
const oneMore = (a: number, b: number): number => Math.max(a, b) + 1;
const isZeroOrMinusOne = (_x: Expr, y: Expr): Expr => i64.below(i64.add(y, ONE), longConstant(2));
const isBadShift = (_x: Expr, y: Expr): Expr => i64.above(y, longConstant(63));
const isMostNegative = (x: Expr): Expr => i64.eq(x, longConstant(-(2n ** 63n)));
const roundsUp = (x: Expr, y: Expr): Expr => and(i64.ne(i64.rem(x, y), ZERO), isNegative(i64.xor(x, y)));

export const INTEGER_OPERATIONS: Readonly<Record<string, IntegerOperation>> = {
  '+/2': {
    bits: oneMore,
    value: i64.add,
    overflowsIf: (x, y, sum) => isNegative(i64.and(i64.xor(x, sum), i64.xor(y, sum))),
  },
  '-/2': {
    bits: oneMore,
    value: i64.sub,
    overflowsIf: (x, y, rest) => isNegative(i64.and(i64.xor(x, y), i64.xor(x, rest))),
  },
  '*/2': {
    bits: (a, b) => a + b,
    value: i64.mul,
    overflowsIf: (x, y) => f64.gt(f64.abs(f64.mul(f64.fromLong(x), f64.fromLong(y))), doubleConstant(9.2e18)),
  },
  '///2': { bits: (a) => a, value: i64.div, undefinedIf: isZeroOrMinusOne },
  'rem/2': { bits: Math.min, value: i64.rem, undefinedIf: isZeroOrMinusOne },
  'div/2': {
    bits: (a) => a,
    value: (x, y) => i64.sub(i64.div(x, y), i64.extend(roundsUp(x, y))),
    undefinedIf: isZeroOrMinusOne,
  },
  '>>/2': { bits: (a) => a, value: i64.sar, undefinedIf: isBadShift },
  '<</2': {
    bits: () => Infinity,
    value: i64.shl,
    undefinedIf: isBadShift,
    overflowsIf: (x, y, shifted) => i64.ne(i64.sar(shifted, y), x),
  },
  '/\\/2': { bits: Math.max, value: i64.and },
  '\\//2': { bits: Math.max, value: i64.or },
  'xor/2': { bits: Math.max, value: i64.xor },
  'min/2': { bits: Math.max, value: (x, y) => select(i64.lt(x, y), x, y) },
  'max/2': { bits: Math.max, value: (x, y) => select(i64.gt(x, y), x, y) },
  '-/1': { bits: (a) => a + 1, value: (x) => i64.sub(ZERO, x), overflowsIf: isMostNegative },
  'abs/1': {
    bits: (a) => a + 1,
    value: (x) => select(isNegative(x), i64.sub(ZERO, x), x),
    overflowsIf: isMostNegative,
  },
  '\\/1': { bits: (a) => a, value: (x) => i64.xor(x, MINUS_ONE) },
  'mod/2': { bits: (_a, b) => b, value: i64.rem, undefinedIf: (_x, y) => i64.le(y, ZERO) },
};

/** Those that take floats. Two integers go to the integer operation, if there is one. */
export const FLOAT_OPERATIONS: Readonly<Record<string, (x: Expr, y: Expr) => Expr>> = {
  '+/2': f64.add,
  '-/2': f64.sub,
  '*/2': f64.mul,
  '//2': f64.div,
  '-/1': f64.neg,
  'abs/1': f64.abs,
  'sqrt/1': f64.sqrt,
  'float/1': (x) => x,
};

/** `bits` is what the result could need. */
export function integerResult(f: FunctionBody, key: string, x: Expr, y: Expr, bits: number, otherwise: Target): Local {
  const { value, undefinedIf, overflowsIf } = INTEGER_OPERATIONS[key];
  if (undefinedIf !== undefined) f.branchIf(undefinedIf(x, y), otherwise);
  const result = f.let(value(x, y), ValueType.I64);
  if (key === 'mod/2') f.set(result, i64.add(result, i64.and(i64.sar(result, longConstant(63)), y)));
  if (bits > 64 && overflowsIf !== undefined) f.branchIf(overflowsIf(x, y, result), otherwise);
  return result;
}

export const fitsCell = (long: Expr): Expr => i64.below(i64.add(long, longConstant(2 ** 30)), longConstant(2 ** 31));

export const isFinite = (double: Expr): Expr => f64.lt(f64.abs(double), doubleConstant(Infinity));

function returnBox(f: FunctionBody, header: Header, value: Expr, type: ValueType): void {
  const top = f.let(register(Reg.H));
  f.store(addressOf(top), 0, header);
  f.store(addressOf(top), WORD, value, type);
  setRegister(f, Reg.H, add(top, CELL_STEP * Size.Box));
  f.return(or(shl(top, 1), Tag.Box));
}

/** These helpers find H in its register, and leave it there. */
export const INTEGER_CELL: Helper = {
  type: TAKES_LONG,
  emit(f) {
    const [long] = f.parameters;
    f.returnIf(fitsCell(long), tagged(i64.wrap(long)));
    returnBox(f, Header.Long, long, ValueType.I64);
  },
};

/** The value of a small integer, or of a box of the type's kind. */
export function unboxed(f: FunctionBody, cell: Expr, type: ValueType.I64 | ValueType.F64, otherwise: Target): Local {
  const value = f.local(type);
  f.if(
    and(cell, 1),
    () => f.set(value, (type === ValueType.I64 ? i64.extend : f64.fromInt)(sar(cell, 1))),
    () => {
      f.branchIf(not(isBoxed(cell)), otherwise);
      f.branchIf(ne(load(boxAddress(cell)), type === ValueType.I64 ? Header.Long : Header.Float), otherwise);
      f.set(value, load(boxAddress(cell), WORD, type));
    },
  );
  return value;
}
