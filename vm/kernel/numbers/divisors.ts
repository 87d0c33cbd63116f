// The greatest common divisor, by Lehmer's method. The first quotients of Euclid's algorithm depend only on the leading
// bits, so they are found from those and applied to the whole numbers at once, as a matrix. The last may be wrong for
// the whole numbers, which does no harm: the determinant is 1 or -1, so the common divisors stay.
import type { Address } from '../abi/layout.js';
import { setWord, word, WORD } from '../memory/words.js';
import { divideLimbs, negateLimbs, trimmedCount, unsigned } from './limbs.js';

/** 63 bits, from so many places into the last limb. */
function leadingBits(limbs: Address, count: i32, places: u64): i64 {
  const high = load<u64>(limbs + WORD * (count - 2), 0, WORD) << places;
  return ((high | ((unsigned(word(limbs, count - 3)) << places) >> 32)) >> 1) as i64;
}

/** Takes about a limb off both. False, with nothing done, if the second is that much shorter than the first. */
function reduce(x: Address, y: Address, count: i32): boolean {
  const places = unsigned(clz(word(x, count - 1) | word(y, count - 1)));
  let u = leadingBits(x, count, places);
  let v = leadingBits(y, count, places);
  if (v >> 32 === 0) return false;
  let p: i64 = 1;
  let q: i64 = 0;
  let r: i64 = 0;
  let s: i64 = 1;
  // The factors stay below 2^31, and those of a row differ in sign, so no sum below overflows.
  while (v >> 32 !== 0) {
    const quotient = u / v;
    const nextV = u - quotient * v;
    const nextR = p - quotient * r;
    const nextS = q - quotient * s;
    u = v;
    p = r;
    q = s;
    v = nextV;
    r = nextR;
    s = nextS;
  }
  u = v = 0;
  for (let i = 0; i < count; i++) {
    const a = unsigned(word(x, i)) as i64;
    const b = unsigned(word(y, i)) as i64;
    setWord(x, i, (u = p * a + q * b + (u >> 32)) as i32);
    setWord(y, i, (v = r * a + s * b + (v >> 32)) as i32);
  }
  if (v < 0) negateLimbs(y, y, count);
  return true;
}

/** Leaves it in `x`, and returns its count. Both are natural numbers of `count` limbs, two or more, and are used up. */
export function gcdOfLimbs(x: Address, y: Address, count: i32, spare: Address): i32 {
  while (count > 2) {
    if ((word(x, count - 1) | word(y, count - 1)) === 0) count--;
    else if (!reduce(x, y, count)) {
      const shorter = trimmedCount(y, count);
      if (word(y, shorter - 1) === 0) return count;
      divideLimbs(x, count, y, shorter, spare);
      setWord(x, (count = shorter), 0);
    }
  }
  let u = load<u64>(x, 0, WORD);
  for (let v = load<u64>(y, 0, WORD); v !== 0;) {
    const rest = u % v;
    u = v;
    v = rest;
  }
  store<u64>(x, u, 0, WORD);
  return 2;
}
