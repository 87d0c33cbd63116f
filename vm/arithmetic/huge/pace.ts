// Nothing can stop an operation on BigInts once it has begun. So while a time limit is set, the files of this folder
// divide a huge operation into short ones, and look at the clock between them.

/** The search for the length of a smaller integer starts at this step. */
const SHORT_STEP = 1 << 14;
const SHORT_BOUND = 1n << BigInt(2 * SHORT_STEP);

export interface Pace {
  /** The longest factors to multiply in one step. Infinity without a time limit, since one step is the fastest. */
  readonly stepBits: number;
  /** Throws if the program is to be stopped. */
  checkLimits(): void;
}

/** Multiplying two such factors takes about a twentieth of a second. */
export const TIMED_STEP_BITS = 2 ** 22;

/** The size of V8's largest BigInt. */
export const MAX_INTEGER_BITS = 2 ** 30;

const WORD = 2 ** 32;

/** The number of bits in the magnitude. */
export function bitLength(n: number | bigint): number {
  if (typeof n === 'number') {
    const high = Math.floor(Math.abs(n) / WORD);
    return high > 0 ? 64 - Math.clz32(high) : 32 - Math.clz32(Math.abs(n));
  }
  let rest = magnitude(n);
  const nearest = Number(rest);
  if (nearest !== Infinity) {
    const dropped = Math.max(0, Math.floor(Math.log2(nearest)) - 16);
    return dropped + bitLength(Number(rest >> BigInt(dropped)));
  }
  // A binary search from above. What it copies halves at each step.
  let bits = 0;
  const isShort = rest < SHORT_BOUND;
  for (let step = isShort ? SHORT_STEP : MAX_INTEGER_BITS; step >= 512; step /= 2) {
    const high = rest >> BigInt(step);
    if (high > 0n) {
      rest = high;
      bits += step;
    }
  }
  return bits + bitLength(rest);
}

export const magnitude = (n: bigint): bigint => (n < 0n ? -n : n);
export const lowBits = (n: bigint, count: number): bigint => BigInt.asUintN(count, n);
