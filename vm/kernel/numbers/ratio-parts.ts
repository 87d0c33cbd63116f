// The numerator and the denominator in the box of a ratio, and what can be told from them without making a number.
import { Header, isSmallInteger, isString, smallValue } from '../abi/cells.js';
import type { Cell } from '../abi/cells.js';
import { Order } from '../abi/opcodes.js';
import { charactersOf, lengthOf, textOf } from '../memory/texts.js';
import { word } from '../memory/words.js';

const LIMB: f64 = 4294967296;
/** A quotient of two integers of so many limbs is a normal float. */
const MAX_ESTIMATED_LIMBS: i32 = 31;
/** Far more than the relative error of an estimate. */
const SURE_GAP: f64 = 1e-12;

/** @inline */
export function numeratorPart(ratio: i64): Cell {
  return ratio as i32;
}

/** @inline */
export function denominatorPart(ratio: i64): Cell {
  return (ratio >> 32) as i32;
}

/** @inline */
export function hasSmallParts(ratio: i64): boolean {
  return isSmallInteger(numeratorPart(ratio) & denominatorPart(ratio));
}

/** NaN if it is long. */
function estimateOfPart(part: Cell): f64 {
  if (isSmallInteger(part)) return smallValue(part) as f64;
  if (!isString(part) || lengthOf(textOf(part)) > MAX_ESTIMATED_LIMBS) return NaN;
  const limbs = charactersOf(textOf(part));
  let i = lengthOf(textOf(part)) - 1;
  let value = word(limbs, i) as f64;
  while (--i >= 0) value = value * LIMB + (word(limbs, i) as u32 as f64);
  return value;
}

/** Of any number. For a ratio with small parts it is the nearest float. */
export function estimateOf(header: i32, bits: i64): f64 {
  if (header === Header.Float) return reinterpret<f64>(bits);
  if (header === Header.Long) return bits as f64;
  const value = estimateOfPart(numeratorPart(bits));
  return header === Header.Big ? value : value / estimateOfPart(denominatorPart(bits));
}

/** A member of `Order`, or zero if the numbers are too close or too long to tell. One of them is a ratio. */
export function orderWithRatio(leftHeader: i32, left: i64, rightHeader: i32, right: i64): i32 {
  if (leftHeader === rightHeader && left === right) return Order.Equal;
  const x = estimateOf(leftHeader, left);
  const y = estimateOf(rightHeader, right);
  if (abs(x - y) > SURE_GAP * abs(x)) return x < y ? Order.Less : Order.Greater;
  return 0;
}
