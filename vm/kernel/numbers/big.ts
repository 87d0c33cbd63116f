// Integers of more than 64 bits and at most `Size.Limbs` limbs, in two's complement. The limbs are the characters of a
// wide string, so they are collected as strings are. For larger integers the host's algorithms are worth the crossing.
import { isString, Size, Tag } from '../abi/cells.js';
import type { Cell } from '../abi/cells.js';
import { Area } from '../abi/layout.js';
import type { Address } from '../abi/layout.js';
import { Name } from '../abi/names.js';
import { charactersOf, enterUnshared, lengthOf, openText, textOf, WIDE } from '../memory/texts.js';
import { copyWords, setWord, word, WORD } from '../memory/words.js';
import { addLimbs, divideByLimb, divideLimbs, multiplyLimbs, remainderByLimb, shiftLimbs, signOf } from './limbs.js';
import { integer, kind, Result, result, unknown } from './results.js';

// Where operands are spelled out or changed, and results are made.
const LEFT: Address = WORD * Area.Limbs;
const RIGHT: Address = LEFT + WORD * Size.WorkingLimbs;
const OUT: Address = RIGHT + WORD * Size.WorkingLimbs;
const ZERO: Address = 0;
const MAX_BITS: i32 = 32 * Size.Limbs;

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
  return charactersOf(text);
}

function magnitudeOf(limbs: Address, count: i32, spare: Address): Address {
  if (signOf(limbs, count) !== 0) {
    addLimbs(spare, count, ZERO, 0, limbs, count, -1);
    limbs = spare;
  }
  while (count > 1 && word(limbs, count - 1) === 0) count--;
  found = count;
  return limbs;
}

/** The integer in OUT, in its one form. It has two limbs or more. */
function finish(count: i32): i64 {
  while (count > 2 && word(OUT, count - 1) === signOf(OUT, count - 1)) count--;
  if (count === 2) return integer(load<i64>(OUT, 0, WORD));
  if (count > Size.Limbs) return unknown();
  const text = openText(count, WIDE);
  copyWords(charactersOf(text), OUT, count);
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
  if (sign !== 0) addLimbs(OUT, count, ZERO, 0, OUT, count, -1);
  return finish(count);
}

/** Whether the kernel has all of an integer. @inline */
export function isWithinReach(itsKind: i32, bits: i64): boolean {
  return itsKind === Result.Integer || (itsKind === Result.Big && isString(bits as Cell));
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
  const places = clz(word(b, bCount - 1));
  const last = max(aCount - bCount, 0);
  shiftLimbs(LEFT, last + bCount + 1, a, aCount, 0, places);
  shiftLimbs(RIGHT, bCount, b, bCount, 0, places);
  divideLimbs(OUT, LEFT, last, RIGHT, bCount);
  if (wantsRest) shiftLimbs(OUT, bCount, LEFT, bCount, 0, -places);
  return finishMagnitude(wantsRest ? bCount : last + 1, sign);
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
      count = found;
      a = magnitudeOf(a, aCount, LEFT);
      aCount = found;
      b = magnitudeOf(b, count, RIGHT);
      if (name === Name.Times) {
        if ((count = aCount + found) >= Size.WorkingLimbs) break;
        if (aCount < found) multiplyLimbs(OUT, b, found, a, aCount);
        else multiplyLimbs(OUT, a, aCount, b, found);
        return finishMagnitude(count, sign);
      }
      if (right === 0 || (name === Name.Div && sign !== 0)) break;
      if (name === Name.Quotient || name === Name.Div) return divide(false, a, aCount, b, found, sign);
      left = divide(true, a, aCount, b, found, aSign);
      return name === Name.Rem || sign === 0 || left === 0 ? left : onBigs(Name.Plus, kind, left, rightKind, right);
  }
  return unknown();
}
