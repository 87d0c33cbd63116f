// Roots of positive integers, by Newton's method.
import { bitLength } from './pace.js';
import type { Pace } from './pace.js';
import { raised } from './product.js';
import { quotientOf } from './quotient.js';

/** Rounded down. The root of the leading bits gives a guess with half of the bits right. */
function root(pace: Pace, n: bigint, degree: number): bigint {
  const dropped = Math.ceil(bitLength(n) / degree) >> 1;
  if (dropped === 0) return 1n;
  // From above, the guesses fall until they reach the root.
  for (let guess = (root(pace, n >> BigInt(dropped * degree), degree) + 1n) << BigInt(dropped); ;) {
    const next = (BigInt(degree - 1) * guess + quotientOf(pace, n, raised(pace, guess, degree - 1))) / BigInt(degree);
    if (next >= guess) return guess;
    guess = next;
  }
}

/** Undefined unless it is whole. The degree is 2 or more. */
export function exactRoot(pace: Pace, n: bigint, degree: bigint): bigint | undefined {
  if (degree >= bitLength(n)) return n === 1n ? n : undefined;
  const candidate = root(pace, n, Number(degree));
  return raised(pace, candidate, Number(degree)) === n ? candidate : undefined;
}
