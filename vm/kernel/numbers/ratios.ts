// The usual functions on rational numbers. They are tried after those of functions.ts have given no result, so other
// arithmetic does not pay for them. Whatever is huge, rarer or an error is the host's.
//
// Here an integer of any size is one i64: itself, or `FAILED` plus the string of its limbs. `FAILED` alone stands for
// one that is out of reach, and every operation passes it on.
import { isSmallInteger, isString, smallInteger, smallValue, Tag } from '../abi/cells.js';
import type { Cell } from '../abi/cells.js';
import { Reg } from '../abi/layout.js';
import { functorNamed, Name } from '../abi/names.js';
import { Order } from '../abi/opcodes.js';
import { charactersOf, enterUnshared, lengthOf, openText, textOf, WIDE } from '../memory/texts.js';
import { get, WORD } from '../memory/words.js';
import { applyBinary, applyUnary, prefersRationals } from './functions.js';
import { signOf, unsigned } from './limbs.js';
import { denominatorPart, estimateOf, hasSmallParts, numeratorPart, orderWithRatio } from './ratio-parts.js';
import { integer, kind, Result, result, unknown } from './results.js';

const FAILED: i64 = (1 as i64) << 63;
const LIMBS_OF_LONG: i32 = 2;

/** The flag `max_rational_size` is set, which only the host knows. */
let areLimited = false;

export function limitRatios(limits: boolean): void {
  areLimited = limits;
}

/** True of `FAILED` too. @inline */
function isBig(n: i64): boolean {
  return n >> 32 === FAILED >> 32;
}

/** @inline */
function isShort(n: i64): boolean {
  return n === (n as i32 as i64);
}

function wholeOf(itsKind: i32, bits: i64): i64 {
  if (itsKind === Result.Integer) return isBig(bits) ? FAILED : bits;
  return itsKind === Result.Big && isString(bits as Cell) ? FAILED | bits : FAILED;
}

function wholeResult(n: i64): i64 {
  return n === FAILED ? unknown() : isBig(n) ? result(Result.Big, n ^ FAILED) : integer(n);
}

function wholeOfPart(part: Cell): i64 {
  if (isSmallInteger(part)) return smallValue(part) as i64;
  if (!isString(part) || lengthOf(textOf(part)) > LIMBS_OF_LONG) return wholeOf(Result.Big, part as i64);
  return wholeOf(Result.Integer, load<i64>(charactersOf(textOf(part)), 0, WORD));
}

function partOf(n: i64): Cell {
  if (n >= -0x40000000 && n < 0x40000000) return smallInteger(n as i32);
  if (isBig(n)) return n as Cell;
  const text = openText(LIMBS_OF_LONG, WIDE);
  store<i64>(charactersOf(text), n, 0, WORD);
  return enterUnshared(text, Tag.String);
}

function numeratorOf(itsKind: i32, bits: i64): i64 {
  return itsKind === Result.Ratio ? wholeOfPart(numeratorPart(bits)) : wholeOf(itsKind, bits);
}

function denominatorOf(itsKind: i32, bits: i64): i64 {
  return itsKind === Result.Ratio ? wholeOfPart(denominatorPart(bits)) : 1;
}

function isNegative(n: i64): boolean {
  if (!isBig(n) || n === FAILED) return n < 0;
  const text = textOf(n as Cell);
  return signOf(charactersOf(text), lengthOf(text)) !== 0;
}

function onWholes(name: i32, x: i64, y: i64): i64 {
  if (x === FAILED || y === FAILED) return FAILED;
  const left = wholeResult(x);
  const leftKind = kind;
  const right = wholeResult(y);
  const bits = applyBinary(functorNamed(name, 2), leftKind, left, kind, right);
  return wholeOf(kind, bits);
}

function times(x: i64, y: i64): i64 {
  if (isShort(x) && isShort(y)) return x * y;
  return y === 1 ? x : x === 1 ? y : onWholes(Name.Times, x, y);
}

/** The divisor is positive. */
function over(x: i64, y: i64): i64 {
  if (y === 1) return x;
  return isShort(x) && isShort(y) ? (((x as i32) / (y as i32)) as i64) : onWholes(Name.Quotient, x, y);
}

/** The second is positive. */
function gcd(x: i64, y: i64): i64 {
  if (y === 1 || x === 1) return 1;
  // The remainder by a short number is much quicker to find than a common divisor of big ones.
  if (isBig(x) && isShort(y)) x = onWholes(Name.Rem, x, y);
  else if (isBig(y) && isShort(x) && x !== 0) y = onWholes(Name.Rem, y, x);
  if (isBig(x) || isBig(y)) return onWholes(Name.Gcd, x, y);
  if (y === 0) return abs(x);
  // After one division, shifts and subtractions cost less than more divisions would.
  x = abs(x);
  if (x > y) x %= y;
  else if (x !== 0 && (y %= x) === 0) return x;
  if (x === 0) return y;
  const twos = ctz(x | y);
  for (x >>= ctz(x); y !== 0;) {
    y >>= ctz(y);
    const least = min(x, y);
    y = max(x, y) - least;
    x = least;
  }
  return x << twos;
}

/** They have no common divisor, and the second is positive. */
function ratio(numerator: i64, denominator: i64): i64 {
  if (denominator === 1) return wholeResult(numerator);
  if (numerator === FAILED || denominator === FAILED || areLimited) return unknown();
  return result(Result.Ratio, (unsigned(partOf(numerator)) as i64) | ((partOf(denominator) as i64) << 32));
}

/** Of a/b and c/d. As Knuth has it, only what the denominators share can divide the result. */
function sum(name: i32, a: i64, b: i64, c: i64, d: i64): i64 {
  const shared = gcd(b, d);
  b = over(b, shared);
  const left = times(a, over(d, shared));
  const right = times(c, b);
  const fits = isShort(left) && isShort(right);
  const numerator = fits ? (name === Name.Plus ? left + right : left - right) : onWholes(name, left, right);
  const common = gcd(numerator, shared);
  return ratio(over(numerator, common), times(b, over(d, common)));
}

function product(a: i64, b: i64, c: i64, d: i64): i64 {
  const first = gcd(a, d);
  const second = gcd(c, b);
  return ratio(times(over(a, first), over(c, second)), times(over(b, second), over(d, first)));
}

function withFloat(functor: Cell, leftKind: i32, left: i64, rightKind: i32, right: i64): i64 {
  const isLeft = leftKind === Result.Ratio;
  if (functor >>> 9 > Name.Slash || !hasSmallParts(isLeft ? left : right)) return unknown();
  const bits = reinterpret<i64>(estimateOf(Result.Ratio, isLeft ? left : right));
  return applyBinary(functor, Result.Float, isLeft ? bits : left, Result.Float, isLeft ? right : bits);
}

export function binaryOnRatios(functor: Cell, leftKind: i32, left: i64, rightKind: i32, right: i64): i64 {
  const name = functor >>> 9;
  const hasRatio = max(leftKind, rightKind) === Result.Ratio;
  if (min(leftKind, rightKind) === Result.Float)
    return hasRatio ? withFloat(functor, leftKind, left, rightKind, right) : unknown();
  const isExactSlash = name === Name.Slash && get(Reg.Iso) === 0 && (hasRatio || prefersRationals);
  if (!hasRatio && !isExactSlash && name !== Name.Rdiv) return unknown();
  const a = numeratorOf(leftKind, left);
  const b = denominatorOf(leftKind, left);
  const c = numeratorOf(rightKind, right);
  const d = denominatorOf(rightKind, right);
  if (min(min(a, b), min(c, d)) === FAILED) return unknown();
  switch (isExactSlash ? Name.Rdiv : name) {
    case Name.Plus:
    case Name.Minus:
      return sum(name, a, b, c, d);
    case Name.Times:
      return product(a, b, c, d);
    case Name.Rdiv: {
      if (c === 0) break;
      const sign: i64 = isNegative(c) ? -1 : 1;
      return product(a, b, times(d, sign), times(c, sign));
    }
    case Name.Power:
    case Name.Caret:
      if (d !== 1 || c < 0) break;
      return ratio(onWholes(Name.Caret, a, c), onWholes(Name.Caret, b, c));
    case Name.Min:
    case Name.Max: {
      const order = orderWithRatio(leftKind, left, rightKind, right);
      if (order === 0) break;
      return (order === Order.Less) === (name === Name.Min) ? result(leftKind, left) : result(rightKind, right);
    }
  }
  return unknown();
}

export function unaryOnRatio(name: i32, itsKind: i32, bits: i64): i64 {
  const a = numeratorOf(itsKind, bits);
  const b = denominatorOf(itsKind, bits);
  if (a === FAILED || b === FAILED) return unknown();
  if (name === Name.Numerator || name === Name.Denominator) return wholeResult(name === Name.Numerator ? a : b);
  if (name === Name.Rational) return result(itsKind, bits);
  if (itsKind !== Result.Ratio) return unknown();
  const sign: i64 = isNegative(a) ? -1 : 1;
  switch (name) {
    case Name.Minus:
    case Name.Abs:
      return ratio(times(a, name === Name.Minus ? -1 : sign), b);
    case Name.Sign:
      return integer(sign);
    case Name.Truncate:
    case Name.Floor:
    case Name.Ceiling:
      return wholeResult(onWholes(Name.Plus, over(a, b), name === (sign < 0 ? Name.Floor : Name.Ceiling) ? sign : 0));
  }
  const isReal = name === Name.Float || name >= Name.Sqrt;
  if (!isReal || !hasSmallParts(bits)) return unknown();
  return applyUnary(name, Result.Float, reinterpret<i64>(estimateOf(itsKind, bits)));
}
