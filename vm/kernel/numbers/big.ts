// Integers of more than 64 bits and at most `Size.Limbs` limbs, in two's complement. The limbs are the characters of a
// wide string, so they are collected as strings are. Larger integers are the host's.
import { isString, Size, Tag } from '../abi/cells.js';
import type { Cell } from '../abi/cells.js';
import { Area } from '../abi/layout.js';
import type { Address } from '../abi/layout.js';
import { Name } from '../abi/names.js';
import { charactersOf, enterUnshared, lengthOf, openText, textOf, WIDE } from '../memory/texts.js';
import { setWord, spend, word, WORD } from '../memory/words.js';
import { gcdOfLimbs } from './divisors.js';
import { addLimbs, copyLimbs, divideByLimb, divideLimbs, multiplyLimbs, negateLimbs } from './limbs.js';
import { remainderByLimb, shiftLimbs, signOf, trimmedCount } from './limbs.js';
import { integer, kind, Result, result, unknown } from './results.js';

// Where operands are spelled out or changed, and results are made.
const LEFT: Address = WORD * Area.Limbs;
const RIGHT: Address = LEFT + WORD * Size.WorkingLimbs;
const OUT: Address = RIGHT + WORD * Size.WorkingLimbs;
const MAX_BITS: i32 = 32 * Size.Limbs;
/** Where both factors, or a divisor and its quotient, have more limbs, the host's algorithms are worth the crossing. */
export const LONG_FACTOR: i32 = 160;
/** So many steps on limbs count as one of other work: 2 to this power. */
const STEP_SHIFT: i32 = 3;
/** Fuel pays for a pass over so many. */
const FEW_LIMBS: i32 = 64;

/** A longer result is left to the host, which knows the flag `max_integer_size`. */
let mostLimbs: i32 = Size.Limbs;

export function limitLimbs(count: i32): void {
  mostLimbs = count;
}

/** How many limbs `limbsOf` or `magnitudeOf` found. */
let found: i32 = 0;

/** @inline */
function limbsOf(itsKind: i32, bits: i64, spare: Address): Address {
  if (itsKind === Result.Integer) {
    store<i64>(spare, bits, 0, WORD);
    found = 2;
    return spare;
  }
  const text = textOf(bits as Cell);
  found = lengthOf(text);
  if (found > FEW_LIMBS) spend(found >> STEP_SHIFT);
  return charactersOf(text);
}

function magnitudeOf(limbs: Address, count: i32, spare: Address): Address {
  if (signOf(limbs, count) !== 0) {
    negateLimbs(spare, limbs, count);
    limbs = spare;
  }
  found = trimmedCount(limbs, count);
  return limbs;
}

/** The integer in OUT, in its one form. It has two limbs or more. */
function finish(count: i32): i64 {
  while (count > 2 && word(OUT, count - 1) === signOf(OUT, count - 1)) count--;
  if (count === 2) return integer(load<i64>(OUT, 0, WORD));
  if (count > mostLimbs) return unknown();
  const text = openText(count, WIDE);
  copyLimbs(charactersOf(text), count, OUT, count);
  return result(Result.Big, enterUnshared(text, Tag.String) as i64);
}

/** @inline */
export function unsignedBig(low: i32, high: i32): i64 {
  setWord(OUT, 0, low);
  setWord(OUT, 1, high);
  setWord(OUT, 2, 0);
  return finish(3);
}

function finishMagnitude(count: i32, sign: i32): i64 {
  setWord(OUT, count++, 0);
  if (sign !== 0) negateLimbs(OUT, OUT, count);
  return finish(count);
}

/** Whether the kernel has all of an integer. @inline */
export function isWithinReach(itsKind: i32, bits: i64): boolean {
  return itsKind === Result.Integer || (itsKind === Result.Big && isString(bits as Cell));
}

/** The work of an operation on a number, beyond that on a small one, as a count of such. @inline */
export function weightOf(itsKind: i32, bits: i64): i32 {
  return itsKind >= Result.Big && isString(bits as Cell) ? lengthOf(textOf(bits as Cell)) >> STEP_SHIFT : 0;
}

/** Of the magnitude. */
export function bitLength(itsKind: i32, bits: i64): i32 {
  const limbs = limbsOf(itsKind, bits, LEFT);
  const magnitude = magnitudeOf(limbs, found, LEFT);
  return 32 * found - clz(word(magnitude, found - 1));
}

/** -1, 0 or 1. */
export function compareBigs(leftKind: i32, left: i64, rightKind: i32, right: i64): i32 {
  const a = limbsOf(leftKind, left, LEFT);
  const aCount = found;
  const b = limbsOf(rightKind, right, RIGHT);
  if (aCount !== found) return aCount > found ? signOf(a, aCount) | 1 : ~signOf(b, found) | 1;
  let i = aCount - 1;
  if (word(a, i) !== word(b, i)) return word(a, i) < word(b, i) ? -1 : 1;
  while (--i >= 0) if (word(a, i) !== word(b, i)) return (word(a, i) as u32) < (word(b, i) as u32) ? -1 : 1;
  return 0;
}

function combineBits(name: i32, a: Address, aCount: i32, b: Address, bCount: i32): i64 {
  const count = max(aCount, bCount);
  for (let i = 0, x = 0, y = 0; i < count; i++) {
    x = i < aCount ? word(a, i) : x >> 31;
    y = i < bCount ? word(b, i) : y >> 31;
    setWord(OUT, i, name === Name.And ? x & y : name === Name.Or ? x | y : x ^ y);
  }
  return finish(count);
}

/** Whether to multiply or divide, in a step for each pair of so many limbs. If so, it counts the work. @inline */
function takesOn(rows: i32, columns: i32): boolean {
  if (min(rows, columns) > LONG_FACTOR) return false;
  if (rows > 1) spend((rows * columns) >> STEP_SHIFT);
  return true;
}

/** Takes magnitudes, and gives the result that sign. */
function divide(wantsRest: boolean, a: Address, aCount: i32, b: Address, bCount: i32, sign: i32): i64 {
  if (bCount === 1) {
    const divisor = word(b);
    const isQuick = wantsRest && divisor > 0;
    const rest = (
      isQuick ? remainderByLimb(a, aCount, divisor) : (divideByLimb(OUT, a, aCount, divisor) as u64)
    ) as i64;
    return wantsRest ? integer(sign === 0 ? rest : -rest) : finishMagnitude(aCount, sign);
  }
  const count = max(aCount, bCount);
  copyLimbs(OUT, count, a, aCount);
  divideLimbs(OUT, count, b, bCount, LEFT);
  if (wantsRest) return finishMagnitude(bCount, sign);
  aCount = count - bCount + 1;
  copyLimbs(OUT, aCount, OUT + WORD * bCount, aCount);
  return finishMagnitude(aCount, sign);
}

/** For integers that are, or whose result may be, beyond 64 bits. */
export function onBigs(name: i32, leftKind: i32, left: i64, rightKind: i32, right: i64): i64 {
  if (!isWithinReach(leftKind, left) || !isWithinReach(rightKind, right)) return unknown();
  let a = limbsOf(leftKind, left, LEFT);
  let aCount = found;
  let b = limbsOf(rightKind, right, RIGHT);
  let count = max(aCount, found) + 1;
  const aSign = signOf(a, aCount);
  const sign = aSign ^ signOf(b, found);
  switch (name) {
    case Name.Plus:
    case Name.Minus:
      addLimbs(OUT, count, a, aCount, b, found, name === Name.Plus ? 0 : -1);
      return finish(count);
    case Name.And:
    case Name.Or:
    case Name.Xor:
      return combineBits(name, a, aCount, b, found);
    case Name.ShiftLeft:
    case Name.ShiftRight: {
      if (rightKind !== Result.Integer || (right as u64) > (MAX_BITS as u64)) break;
      const places = (name === Name.ShiftLeft ? right : -right) as i32;
      if ((count = max(aCount + (places >> 5) + 1, 2)) > Size.WorkingLimbs) break;
      shiftLimbs(OUT, count, a, aCount, aSign, places);
      return finish(count);
    }
    case Name.Min:
    case Name.Max:
      count = compareBigs(leftKind, left, rightKind, right);
      return count < 0 === (name === Name.Min) ? result(leftKind, left) : result(rightKind, right);
    case Name.Times:
    case Name.Quotient:
    case Name.Div:
    case Name.Mod:
    case Name.Rem:
    case Name.Gcd:
      count = found;
      a = magnitudeOf(a, aCount, LEFT);
      aCount = found;
      b = magnitudeOf(b, count, RIGHT);
      if (name === Name.Times) {
        if ((count = aCount + found) >= Size.WorkingLimbs || !takesOn(aCount, found)) break;
        if (aCount < found) multiplyLimbs(OUT, b, found, a, aCount);
        else multiplyLimbs(OUT, a, aCount, b, found);
        return finishMagnitude(count, sign);
      }
      if (name === Name.Gcd) {
        count = max(max(aCount, found), 2);
        spend(count * count);
        copyLimbs(OUT, count, a, aCount);
        copyLimbs(LEFT, count, b, found);
        return finishMagnitude(gcdOfLimbs(OUT, LEFT, count, RIGHT), 0);
      }
      if (right === 0 || (name === Name.Div && sign !== 0) || !takesOn(aCount - found, found)) break;
      if (name === Name.Quotient || name === Name.Div) return divide(false, a, aCount, b, found, sign);
      left = divide(true, a, aCount, b, found, aSign);
      return name === Name.Rem || sign === 0 || left === 0 ? left : onBigs(Name.Plus, kind, left, rightKind, right);
  }
  return unknown();
}
