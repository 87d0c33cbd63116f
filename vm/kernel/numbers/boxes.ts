// Numbers as cells, and their order by value.
import { Header, isBox, isSmallInteger, isString, Size, smallInteger, smallValue, Tag } from '../abi/cells.js';
import type { Cell } from '../abi/cells.js';
import type { Address } from '../abi/layout.js';
import { Name } from '../abi/names.js';
import { Hash, Order } from '../abi/opcodes.js';
import { compareNumbers, hashOfBig } from '../host.js';
import { boxAddress, take } from '../memory/heap.js';
import { setWord, word, WORD } from '../memory/words.js';
import { compareBigs, isWithinReach, onBigs } from './big.js';
import { orderWithRatio } from './ratio-parts.js';

/** Every integer of less magnitude is a double too. */
export const EXACT_DOUBLES: i64 = 0x20000000000000;

/** A small integer counts as a long one. @inline */
export function headerOf(number: Cell): i32 {
  return isSmallInteger(number) ? Header.Long : word(boxAddress(number));
}

export function isInteger(cell: Cell): boolean {
  return isSmallInteger(cell) || (isBox(cell) && headerOf(cell) !== Header.Float && headerOf(cell) !== Header.Ratio);
}

/** The value of an integer of up to 64 bits, or the bits of a float. @inline */
export function bitsOf(number: Cell): i64 {
  return isSmallInteger(number) ? (smallValue(number) as i64) : load<i64>(boxAddress(number), WORD, WORD);
}

/** @inline */
export function doubleOf(float: Cell): f64 {
  return load<f64>(boxAddress(float), WORD, WORD);
}

export function numberCell(header: i32, bits: i64): Cell {
  const isSmall = header === Header.Long && bits >= -0x40000000 && bits < 0x40000000;
  return isSmall ? smallInteger(bits as i32) : box(header, bits);
}

/** It is built in the margin. @inline */
export function box(header: i32, bits: i64): Cell {
  const start = take(Size.Box);
  setWord(start >>> 1, 0, header);
  store<i64>(start >>> 1, bits, WORD, WORD);
  return (start << 1) | Tag.Box;
}

function hashOfPart(part: Cell): i32 {
  if (isSmallInteger(part)) return part;
  return isString(part) ? (onBigs(Name.Rem, Header.Big, part, Header.Long, Hash.Modulus) as i32) : hashOfBig(part);
}

/** Equal numbers have equal hashes. It takes the address of a box. */
export function hashOfBox(address: Address): i32 {
  let low = word(address, 1);
  let high = word(address, 2);
  if (word(address) >= Header.Big) {
    low = hashOfPart(low);
    if (word(address) === Header.Big) return low;
    high = hashOfPart(high);
  }
  const mixed = (high ^ (high >>> 15)) * Hash.Multiplier + low;
  return mixed ^ (mixed >>> 31);
}

/** Zero where an integer would have to be rounded to compare it with a float. Neither is big or a ratio. */
function orderOfValues(leftHeader: i32, left: i64, rightHeader: i32, right: i64): i32 {
  if (leftHeader === Header.Long && rightHeader === Header.Long) {
    return left < right ? Order.Less : left > right ? Order.Greater : Order.Equal;
  }
  const integer = leftHeader === Header.Long ? left : rightHeader === Header.Long ? right : 0;
  if (integer >= EXACT_DOUBLES || integer <= -EXACT_DOUBLES) return 0;
  const x = leftHeader === Header.Long ? (left as f64) : reinterpret<f64>(left);
  const y = rightHeader === Header.Long ? (right as f64) : reinterpret<f64>(right);
  return orderOfDoubles(x, y);
}

/** @inline */
export function orderOfDoubles(x: f64, y: f64): i32 {
  return x < y ? Order.Less : x > y ? Order.Greater : x === y ? Order.Equal : Order.Unordered;
}

/** A member of `Order`. */
export function orderOfNumbers(a: Cell, b: Cell): i32 {
  const left = headerOf(a);
  const right = headerOf(b);
  const x = bitsOf(a);
  const y = bitsOf(b);
  let order = 0;
  if (max(left, right) < Header.Big) order = orderOfValues(left, x, right, y);
  else if (max(left, right) === Header.Ratio) order = orderWithRatio(left, x, right, y);
  else if (isWithinReach(left, x) && isWithinReach(right, y))
    order = Order.Less << (compareBigs(left, x, right, y) + 1);
  return order === 0 ? compareNumbers(a, b) : order;
}
