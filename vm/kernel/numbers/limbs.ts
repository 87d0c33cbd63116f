// Loops over limbs: the words of an integer, the least significant first. Each takes their address and their count.
import type { Address } from '../abi/layout.js';
import { setWord, word, WORD } from '../memory/words.js';

const GREATEST_LIMB: u64 = 0xffffffff;
const LIMB: f64 = 4294967296;
/** More than rounding can take from the estimate of a limb of a quotient. */
const ROUNDING_MARGIN: f64 = 1e-5;
/** Up to this many limbs, a loop costs less than a call of the host's `memmove`. */
const SHORT_COPY: i32 = 24;

/** Casts would be shorter, but the optimiser merges them with a `load<i32>` into a load that keeps the sign. @inline */
export function unsigned(limb: i32): u64 {
  return (limb as u64) & GREATEST_LIMB;
}

/** What the limbs after the last are in two's complement: -1 or 0. @inline */
export function signOf(limbs: Address, count: i32): i32 {
  return word(limbs, count - 1) >> 31;
}

/** Out of 64 bits, where `left` became `sum` and then gets a carry. @inline */
function carryOf(left: u64, sum: u64, carry: u64): u64 {
  return ((sum < left ? 1 : 0) | (sum + carry < sum ? 1 : 0)) as u32 as u64;
}

/** Fills `count` limbs with a sum, or with a difference if `flip` is -1. The operands are in two's complement. */
export function addLimbs(to: Address, count: i32, a: Address, aCount: i32, b: Address, bCount: i32, flip: i32): void {
  let carry: u64 = unsigned(flip & 1);
  const flips = flip as i64 as u64;
  let at = 0;
  // Four limbs at a time, while that leaves each operand one to give its sign.
  for (const last = WORD * (min(aCount, bCount) - 4); at < last; at += 4 * WORD) {
    const left = load<u64>(a + at, 0, WORD);
    const nextLeft = load<u64>(a + at, 2 * WORD, WORD);
    const sum = left + (load<u64>(b + at, 0, WORD) ^ flips);
    const nextSum = nextLeft + (load<u64>(b + at, 2 * WORD, WORD) ^ flips);
    store<u64>(to + at, sum + carry, 0, WORD);
    carry = carryOf(left, sum, carry);
    store<u64>(to + at, nextSum + carry, 2 * WORD, WORD);
    carry = carryOf(nextLeft, nextSum, carry);
  }
  for (let i = at >> 2, x = 0, y = 0; i < count; i++) {
    x = i < aCount ? word(a, i) : x >> 31;
    y = i < bCount ? word(b, i) : y >> 31;
    carry += unsigned(x) + unsigned(y ^ flip);
    setWord(to, i, carry as i32);
    carry >>= 32;
  }
}

/** Fills `count` limbs, shifting left, or right by negative places. It may shift left in place. */
export function shiftLimbs(to: Address, count: i32, from: Address, fromCount: i32, sign: i32, places: i32): void {
  let window: u64 = 0;
  for (let i = count; i >= 0; i--) {
    const source = i - 1 - (places >> 5);
    window = (window << 32) | unsigned(source < 0 ? 0 : source < fromCount ? word(from, source) : sign);
    if (i < count) setWord(to, i, ((window << unsigned(places & 31)) >> 32) as i32);
  }
}

/** Adds a multiple of a natural number to as many limbs, or with a `kept` of 0 replaces them. Returns the carry. */
function addMultiple(to: Address, kept: i32, from: Address, count: i32, factor: u64): u64 {
  let carry: u64 = 0;
  const mask = unsigned(kept);
  const end = from + WORD * (count & ~1);
  for (; from !== end; from += 2 * WORD, to += 2 * WORD) {
    const low = (load<u32>(from) as u64) * factor + ((load<u32>(to) as u64) & mask) + carry;
    const high = (load<u32>(from, WORD) as u64) * factor + ((load<u32>(to, WORD) as u64) & mask) + (low >> 32);
    store<i32>(to, low as i32);
    store<i32>(to, high as i32, WORD);
    carry = high >> 32;
  }
  if ((count & 1) === 0) return carry;
  carry += unsigned(word(from)) * factor + unsigned(word(to) & kept);
  setWord(to, 0, carry as i32);
  return carry >> 32;
}

/** Of natural numbers. It fills as many limbs as both have. */
export function multiplyLimbs(to: Address, a: Address, aCount: i32, b: Address, bCount: i32): void {
  for (let j = 0; j < bCount; j++, to += WORD) {
    setWord(to, aCount, addMultiple(to, j === 0 ? 0 : -1, a, aCount, unsigned(word(b, j))) as i32);
  }
}

// A loop mostly divides by one number, so what is derived from the latest divisor is kept.
let latestDivisor: u32 = 0;
let latestReciprocal: i32 = 0;
let latestModulus: i32 = 0;
let restOfOneLimb: i32 = 0;
let restOfTwoLimbs: i32 = 0;

/** Returns the remainder. It multiplies by the reciprocal, as Möller and Granlund do: division is slow. */
export function divideByLimb(quotient: Address, limbs: Address, count: i32, divisor: u32): u32 {
  const places = clz(divisor);
  divisor <<= places;
  if (divisor !== latestDivisor) latestReciprocal = ((-1 as u64) / (divisor as u64)) as i32;
  latestDivisor = divisor;
  const reciprocal = unsigned(latestReciprocal);
  let high: u32 = 0;
  for (let i = count - 1; i >= 0; i--) {
    const shifted = unsigned(word(limbs, i)) << (places as u64);
    const low = shifted as u32;
    high |= (shifted >> 32) as u32;
    const estimate = reciprocal * (high as u64) + (((high as u64) << 32) | (low as u64));
    let digit = ((estimate >> 32) as u32) + 1;
    high = low - digit * divisor;
    const excess = -((high > (estimate as u32) ? 1 : 0) as u32);
    digit += excess;
    high += excess & divisor;
    if (high >= divisor) {
      digit++;
      high -= divisor;
    }
    setWord(quotient, i, digit);
  }
  return high >> places;
}

/** For a divisor below 2^31. Two limbs at a time are replaced by what they leave, which needs no division. */
export function remainderByLimb(limbs: Address, count: i32, divisor: u64): u64 {
  if ((divisor as i32) !== latestModulus) {
    latestModulus = divisor as i32;
    restOfOneLimb = ((GREATEST_LIMB + 1) % divisor) as i32;
    restOfTwoLimbs = ((unsigned(restOfOneLimb) << 32) % divisor) as i32;
  }
  const ofOne = unsigned(restOfOneLimb);
  const ofTwo = unsigned(restOfTwoLimbs);
  let rest: u64 = 0;
  while (count-- > 0) rest = (rest >> 32) * ofTwo + (rest & GREATEST_LIMB) * ofOne + unsigned(word(limbs, count));
  return rest % divisor;
}

/** The value of a limb and the two below it, in units of the lowest. @inline */
function leadingValue(limbs: Address, top: i32): f64 {
  const high = (word(limbs, top) as u32 as f64) * LIMB + (top > 0 ? (word(limbs, top - 1) as u32 as f64) : 0);
  return high * LIMB + (top > 1 ? (word(limbs, top - 2) as u32 as f64) : 0);
}

/**
 * Long division of natural numbers, in place: the first `count` limbs of `rest` become the remainder, and those after
 * them, which are one more than there were, the quotient. The divisor is no longer, and its last limb is not zero.
 */
export function divideLimbs(rest: Address, restCount: i32, divisor: Address, count: i32, spare: Address): void {
  const reciprocal = LIMB / leadingValue(divisor, count - 1);
  negateLimbs(spare, divisor, count);
  setWord(rest, restCount, 0);
  for (let top = restCount; top >= count; top--) {
    const part = rest + WORD * (top - count);
    // It is never too small, and rarely too large by one.
    let digit = min((leadingValue(rest, top) * reciprocal + ROUNDING_MARGIN) as i64 as u64, GREATEST_LIMB);
    if (addMultiple(part, -1, spare, count, digit) + unsigned(word(rest, top)) < digit) {
      addMultiple(part, -1, divisor, count, 1);
      digit--;
    }
    setWord(rest, top, digit as i32);
  }
}

/** How many limbs a natural number needs: at least one. */
export function trimmedCount(limbs: Address, count: i32): i32 {
  while (count > 1 && word(limbs, count - 1) === 0) count--;
  return count;
}

/** Fills `count` limbs with a natural number that has no more. */
export function copyLimbs(to: Address, count: i32, from: Address, fromCount: i32): void {
  let i = 0;
  if (fromCount > SHORT_COPY) memory.copy(to, from, WORD * (i = fromCount));
  for (; i < count; i++) setWord(to, i, i < fromCount ? word(from, i) : 0);
}

export function negateLimbs(to: Address, from: Address, count: i32): void {
  addLimbs(to, count, 0, 0, from, count, -1);
}
