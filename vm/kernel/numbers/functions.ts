// The usual functions, on integers of 64 bits and on floats. Whatever is larger, rarer or an error is the host's.
//
// A value is 64 bits, and `kind` says what the latest result is.
import { Header } from '../abi/cells.js';
import type { Cell } from '../abi/cells.js';
import { Reg } from '../abi/layout.js';
import { Name } from '../abi/names.js';
import { zeroDivisor } from '../control/errors.js';
import { computeReal } from '../host.js';
import { get } from '../memory/words.js';
import { EXACT_DOUBLES } from './boxes.js';

export const enum Result {
  Integer = Header.Long,
  Float = Header.Float,
  /** The host has to compute it. */
  Unknown = Header.Big,
  /** A ball has been thrown. */
  Error = 0,
}

export let kind: i32 = Result.Error;

const LEAST: i64 = (1 as i64) << 63;
/** A little less than 2^63, so that rounding in an estimate cannot hide an overflow. */
const SAFE_MAGNITUDE: f64 = 9.2e18;
const GREATEST_DOUBLE: f64 = 1.7976931348623157e308;

/** @inline */
export function result(itsKind: i32, bits: i64): i64 {
  kind = itsKind;
  return bits;
}

/** @inline */
function integer(value: i64): i64 {
  return result(Result.Integer, value);
}

/** @inline */
export function unknown(): i64 {
  return result(Result.Unknown, 0);
}

export function float(value: f64): i64 {
  const isPlain = abs(value) <= GREATEST_DOUBLE && get(Reg.PlainFloats) !== 0;
  return result(isPlain ? Result.Float : Result.Unknown, reinterpret<i64>(value));
}

/** @inline */
function isExact(value: i64): boolean {
  return value < EXACT_DOUBLES && value > -EXACT_DOUBLES;
}

/** @inline */
function productFits(x: i64, y: i64): boolean {
  return abs((x as f64) * (y as f64)) < SAFE_MAGNITUDE;
}

function power(base: i64, exponent: i64): i64 {
  let value: i64 = 1;
  while (true) {
    if ((exponent & 1) !== 0) {
      if (!productFits(value, base)) return unknown();
      value *= base;
    }
    if ((exponent >>= 1) === 0) return integer(value);
    if (!productFits(base, base)) return unknown();
    base *= base;
  }
}

/** The flag `float_zero_div` is `error`. */
let refusesPoles = true;

export function refusePoles(refuses: boolean): void {
  refusesPoles = refuses;
}

function divideIntegers(functor: Cell, x: i64, y: i64): i64 {
  const name = functor >>> 9;
  // The float flags may give `/` a result.
  if (y === 0 && name === Name.Slash && (x === 0 || !refusesPoles)) return unknown();
  if (y === 0) return result(Result.Error, zeroDivisor(functor));
  if (name === Name.Slash && get(Reg.Iso) !== 0) return float((x as f64) / (y as f64));
  if (x === LEAST) return unknown();
  const rest = x % y;
  const roundsUp = rest !== 0 && (rest ^ y) < 0;
  if (name === Name.Mod) return integer(roundsUp ? rest + y : rest);
  if (name === Name.Rem) return integer(rest);
  if (name === Name.Slash && rest !== 0) return isExact(x) && isExact(y) ? float((x as f64) / (y as f64)) : unknown();
  return integer(name === Name.Div && roundsUp ? x / y - 1 : x / y);
}

function onIntegers(functor: Cell, x: i64, y: i64): i64 {
  switch (functor >>> 9) {
    case Name.Plus:
      return ((x ^ (x + y)) & (y ^ (x + y))) < 0 ? unknown() : integer(x + y);
    case Name.Minus:
      return ((x ^ y) & (x ^ (x - y))) < 0 ? unknown() : integer(x - y);
    case Name.Times:
      return productFits(x, y) ? integer(x * y) : unknown();
    case Name.Slash:
    case Name.Quotient:
    case Name.Mod:
    case Name.Rem:
    case Name.Div:
      return divideIntegers(functor, x, y);
    case Name.Min:
      return integer(min(x, y));
    case Name.Max:
      return integer(max(x, y));
    case Name.ShiftLeft:
      return y < 0 || y > 63 || (x << y) >> y !== x ? unknown() : integer(x << y);
    case Name.ShiftRight:
      return y < 0 ? unknown() : integer(x >> min(y, 63 as i64));
    case Name.And:
      return integer(x & y);
    case Name.Or:
      return integer(x | y);
    case Name.Xor:
      return integer(x ^ y);
    case Name.Power:
    case Name.Caret:
      return y < 0 || (functor >>> 9 === Name.Power && get(Reg.Iso) !== 0) ? unknown() : power(x, y);
    case Name.Gcd:
      if (x === LEAST || y === LEAST) break;
      while (y !== 0) {
        const rest = x % y;
        x = y;
        y = rest;
      }
      return integer(abs(x));
  }
  return unknown();
}

/** @inline */
function doubleFrom(itsKind: i32, bits: i64): f64 {
  return itsKind === Result.Float ? reinterpret<f64>(bits) : (bits as f64);
}

export function applyBinary(functor: Cell, leftKind: i32, left: i64, rightKind: i32, right: i64): i64 {
  if (leftKind === Result.Integer && rightKind === Result.Integer) return onIntegers(functor, left, right);
  const x = doubleFrom(leftKind, left);
  const y = doubleFrom(rightKind, right);
  switch (functor >>> 9) {
    case Name.Plus:
      return float(x + y);
    case Name.Minus:
      return float(x - y);
    case Name.Times:
      return float(x * y);
    case Name.Slash:
      return float(x / y);
    case Name.Min:
    case Name.Max:
      if (!(x < y || x > y)) break;
      return x < y === (functor >>> 9 === Name.Min) ? result(leftKind, left) : result(rightKind, right);
    case Name.Power:
    case Name.Caret:
      if (y === 2) return float(x * x);
      // The host computes whole powers more exactly.
      if (x > 0 && y !== trunc(y)) return float(computeReal(Name.Power, x, y));
  }
  return unknown();
}

function rounded(value: f64): i64 {
  return abs(value) < SAFE_MAGNITUDE ? integer(value as i64) : unknown();
}

export function applyUnary(name: i32, itsKind: i32, bits: i64): i64 {
  const isInteger = itsKind === Result.Integer;
  const x = doubleFrom(itsKind, bits);
  switch (name) {
    case Name.Plus:
      return result(itsKind, bits);
    case Name.Minus:
      return !isInteger ? float(-x) : bits === LEAST ? unknown() : integer(-bits);
    case Name.Abs:
      return !isInteger ? float(abs(x)) : bits === LEAST ? unknown() : integer(abs(bits));
    case Name.Sign:
      return isInteger ? integer(bits < 0 ? -1 : bits > 0 ? 1 : 0) : unknown();
    case Name.Not:
      return isInteger ? integer(~bits) : unknown();
    case Name.Msb:
      return isInteger && bits > 0 ? integer(63 - clz(bits)) : unknown();
    case Name.Float:
      return float(x);
    case Name.Sqrt:
      return float(sqrt(x));
    case Name.Sin:
    case Name.Cos:
    case Name.Tan:
    case Name.Atan:
    case Name.Exp:
    case Name.Log:
      return float(computeReal(name, x, 0));
    case Name.Integer:
    case Name.Round:
    case Name.Truncate:
    case Name.Floor:
    case Name.Ceiling:
      if (isInteger) return get(Reg.Iso) === 0 ? integer(bits) : unknown();
      if (name === Name.Round && get(Reg.Iso) !== 0) break;
      if (name === Name.Floor) return rounded(floor(x));
      if (name === Name.Ceiling) return rounded(ceil(x));
      // Halves go away from zero.
      return rounded(name === Name.Truncate ? trunc(x) : trunc(x) + trunc(2 * (x - trunc(x))));
  }
  return unknown();
}
