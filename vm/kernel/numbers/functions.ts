// The usual functions. Those on ratios are in ratios.ts. Whatever is huge, rarer or an error is the host's.
import type { Cell } from '../abi/cells.js';
import { Reg } from '../abi/layout.js';
import { functorNamed, Name } from '../abi/names.js';
import { zeroDivisor } from '../control/errors.js';
import { acos, asin, atan, atan2, cos, exp, log, log2, realPower, sin, tan } from '../host.js';
import { get } from '../memory/words.js';
import { bitLength, compareBigs, isWithinReach, LONG_FACTOR, onBigs } from './big.js';
import { EXACT_DOUBLES } from './boxes.js';
import { doubleFrom, float, integer, kind, Result, result, unknown } from './results.js';

const LEAST: i64 = (1 as i64) << 63;
/** A little less than 2^63, so that rounding in an estimate cannot hide an overflow. */
const SAFE_MAGNITUDE: f64 = 9.2e18;
const MAX_POWER_BITS: i32 = 2 * 32 * LONG_FACTOR;

/** @inline */
function isExact(value: i64): boolean {
  return value < EXACT_DOUBLES && value > -EXACT_DOUBLES;
}

/** @inline */
function productFits(x: i64, y: i64): boolean {
  return abs((x as f64) * (y as f64)) < SAFE_MAGNITUDE;
}

function power(baseKind: i32, base: i64, exponent: i64): i64 {
  if ((exponent as u64) > (MAX_POWER_BITS as u64) || !isWithinReach(baseKind, base)) return unknown();
  if (exponent > 2 && (exponent as i32) * (bitLength(baseKind, base) - 1) > MAX_POWER_BITS) return unknown();
  let value = integer(1);
  for (let bit = 31 - clz(exponent as i32); bit >= 0 && kind !== Result.Unknown; bit--) {
    value = applyBinary(functorNamed(Name.Times, 2), kind, value, kind, value);
    if ((((exponent as i32) >> bit) & 1) === 1 && kind !== Result.Unknown) {
      value = applyBinary(functorNamed(Name.Times, 2), kind, value, baseKind, base);
    }
  }
  return value;
}

/** The flag `float_zero_div` is `error`. */
let refusesPoles = true;

export function refusePoles(refuses: boolean): void {
  refusesPoles = refuses;
}

/** The flag of that name. */
export let prefersRationals = false;

export function preferRationals(prefers: boolean): void {
  prefersRationals = prefers;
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
  if (name === Name.Slash && rest !== 0)
    return isExact(x) && isExact(y) && !prefersRationals ? float((x as f64) / (y as f64)) : unknown();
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

export function applyBinary(functor: Cell, leftKind: i32, left: i64, rightKind: i32, right: i64): i64 {
  const name = functor >>> 9;
  const hasBig = max(leftKind, rightKind) >= Result.Big;
  if (leftKind !== Result.Float && rightKind !== Result.Float && name !== Name.Atan2 && name !== Name.Atan) {
    if (name === Name.Caret || (name === Name.Power && get(Reg.Iso) === 0)) {
      return rightKind >= Result.Big ? unknown() : power(leftKind, left, right);
    }
    const value = hasBig ? unknown() : onIntegers(functor, left, right);
    return kind === Result.Unknown ? onBigs(name, leftKind, left, rightKind, right) : value;
  }
  if (hasBig) return unknown();
  const x = doubleFrom(leftKind, left);
  const y = doubleFrom(rightKind, right);
  switch (name) {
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
      return x < y === (name === Name.Min) ? result(leftKind, left) : result(rightKind, right);
    case Name.Power:
    case Name.Caret:
      return float(y === 2 ? x * x : realPower(x, y));
    case Name.Atan:
    case Name.Atan2:
      if (x === 0 && y === 0) break;
      return float(atan2(x, y));
    case Name.CopySign:
      if (leftKind === Result.Float && y === y) return float(copysign(x, y));
  }
  return unknown();
}

function rounded(value: f64): i64 {
  return abs(value) < SAFE_MAGNITUDE ? integer(value as i64) : unknown();
}

function onBig(name: i32, itsKind: i32, bits: i64): i64 {
  if (!isWithinReach(itsKind, bits)) return unknown();
  const sign = compareBigs(Result.Big, bits, Result.Integer, 0);
  if (name === Name.Msb && sign > 0) return integer(bitLength(Result.Big, bits) - 1);
  if (name === Name.Sign) return integer(sign);
  if (name !== Name.Minus && name !== Name.Not && name !== Name.Abs) return unknown();
  if (name === Name.Abs && sign > 0) return result(Result.Big, bits);
  return onBigs(Name.Minus, Result.Integer, name === Name.Not ? -1 : 0, Result.Big, bits);
}

export function applyUnary(name: i32, itsKind: i32, bits: i64): i64 {
  if (itsKind >= Result.Big) return onBig(name, itsKind, bits);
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
    case Name.PopCount:
      return isInteger && bits >= 0 ? integer(popcnt(bits)) : unknown();
    case Name.IntegerPart:
      return isInteger ? unknown() : float(trunc(x));
    case Name.FractionalPart:
      return isInteger ? unknown() : float(copysign(x - trunc(x), x));
    case Name.Float:
      return float(x);
    case Name.Sqrt:
      return float(sqrt(x));
    case Name.Sin:
      return float(sin(x));
    case Name.Cos:
      return float(cos(x));
    case Name.Tan:
      return float(tan(x));
    case Name.Cot:
      return float(1 / tan(x));
    case Name.Asin:
      return float(asin(x));
    case Name.Acos:
      return float(acos(x));
    case Name.Atan:
      return float(atan(x));
    case Name.Exp:
      return float(exp(x));
    case Name.Log2:
      return float(log2(x));
    case Name.Log:
      return float(log(x));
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
