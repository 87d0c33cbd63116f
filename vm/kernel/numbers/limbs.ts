// Loops over limbs: the words of an integer, the least significant first. Each takes their address and their count.
import type { Address } from '../abi/layout.js';
import { setWord, word, WORD } from '../memory/words.js';

const GREATEST_LIMB: u64 = 0xffffffff;

/** @inline */
function unsigned(limb: i32): u64 {
  return (limb as u64) & GREATEST_LIMB;
}

/** What the limbs after the last are in two's complement: -1 or 0. @inline */
export function signOf(limbs: Address, count: i32): i32 {
  return word(limbs, count - 1) >> 31;
}

/** Fills `count` limbs with a sum, or with a difference if `flip` is -1. The operands are in two's complement. */
export function addLimbs(to: Address, count: i32, a: Address, aCount: i32, b: Address, bCount: i32, flip: i32): void {
  let x = 0;
  let y = 0;
  let carry: u64 = unsigned(flip & 1);
  for (let i = 0; i < count; i++) {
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

/** Of natural numbers. It fills as many limbs as both have. */
export function multiplyLimbs(to: Address, a: Address, aCount: i32, b: Address, bCount: i32): void {
  for (let j = 0; j < bCount; j++, to += WORD) {
    const factor = unsigned(word(b, j));
    let carry: u64 = 0;
    for (let i = 0; i < aCount; i++) {
      carry += unsigned(word(a, i)) * factor + unsigned(j === 0 ? 0 : word(to, i));
      setWord(to, i, carry as i32);
      carry >>= 32;
    }
    setWord(to, aCount, carry as i32);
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

/** Adds or subtracts, by the sign, a multiple of the divisor, in one more limb than that has. Returns the carry. */
function addMultiple(to: Address, divisor: Address, count: i32, factor: u64, sign: i64): i64 {
  let product: u64 = 0;
  let carry: i64 = 0;
  for (let i = 0; i <= count; i++) {
    if (i < count) product += factor * unsigned(word(divisor, i));
    carry += (unsigned(word(to, i)) as i64) + sign * ((product & GREATEST_LIMB) as i64);
    setWord(to, i, carry as i32);
    product >>= 32;
    carry >>= 32;
  }
  return carry;
}

/**
 * Long division of natural numbers, which gives limbs 0 to `last` of the quotient. The divisor has its top bit set.
 * `rest` has `last + 1` limbs more, the topmost less than the divisor's, and its first `count` become the remainder.
 */
export function divideLimbs(quotient: Address, rest: Address, last: i32, divisor: Address, count: i32): void {
  const top = word(divisor, count - 1);
  for (let i = last; i >= 0; i--) {
    const part = rest + WORD * i;
    // It is too large by two at most.
    let digit = min(load<u64>(part + WORD * (count - 1), 0, WORD) / unsigned(top), GREATEST_LIMB);
    let borrow = addMultiple(part, divisor, count, digit, -1);
    for (; borrow !== 0; digit--) borrow += addMultiple(part, divisor, count, 1, 1);
    setWord(quotient, i, digit as i32);
  }
}
