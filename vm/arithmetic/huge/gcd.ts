// The greatest common divisor in little more than the time of a product: the half-gcd method.
//
// The first quotients of Euclid's algorithm depend only on the leading bits, so they are found from those and applied
// to the whole numbers at once, as a matrix. The last few may be wrong for the whole numbers. That does no harm: every
// matrix here has a determinant of 1 or -1, so it keeps the common divisors.
import { bitLength } from './pace.js';
import type { Pace } from './pace.js';
import { product } from './product.js';
import { divided } from './quotient.js';

/** By rows. */
type Matrix = readonly [bigint, bigint, bigint, bigint];

const IDENTITY: Matrix = [1n, 0n, 0n, 1n];
/** Twice this many bits are exact in a float. */
const FLOAT_STEP_BITS = 26;
/** Shorter numbers lose that many bits at a time, which is Lehmer's method. */
const RECURSION_BITS = 2048;
/** Below this, plain remainders cost less than setting up a reduction. */
const EUCLID_LIMIT = 1n << 256n;
/** Products of shorter numbers need no pacing. */
const SHORT_BITS = 2 ** 15;

/** A pair on its way down, with `larger >= smaller >= 0`. */
class Reduction {
  private readonly isShort: boolean;

  /** `matrix` leads from the first pair to the present one, if that is wanted. */
  constructor(
    private readonly pace: Pace,
    public larger: bigint,
    public smaller: bigint,
    public matrix?: Matrix,
  ) {
    this.isShort = bitLength(larger) < Math.min(SHORT_BITS, pace.stepBits);
  }

  /** Goes on until the smaller has at most that many bits, taking off no more than `stride` at a time. */
  reduceTo(bits: number, stride: number): void {
    const bound = 1n << BigInt(bits);
    while (this.smaller >= bound) {
      const size = bitLength(this.larger);
      const gain = Math.min(size - bits, size < RECURSION_BITS ? FLOAT_STEP_BITS : stride, size >> 1);
      const dropped = BigInt(size - 2 * gain);
      const matrix = halving(this.pace, this.larger >> dropped, this.smaller >> dropped, gain);
      if (matrix === IDENTITY || !this.apply(matrix)) this.divide();
    }
  }

  private combine(p: bigint, x: bigint, q: bigint, y: bigint): bigint {
    return this.isShort ? p * x + q * y : product(this.pace, p, x) + product(this.pace, q, y);
  }

  /** False if that would gain nothing. */
  private apply([p, q, r, s]: Matrix): boolean {
    let x = this.combine(p, this.larger, q, this.smaller);
    let y = this.combine(r, this.larger, s, this.smaller);
    if (x < 0n) [x, p, q] = [-x, -p, -q];
    if (y < 0n) [y, r, s] = [-y, -r, -s];
    if (x < y) [x, p, q, y, r, s] = [y, r, s, x, p, q];
    if (x >= this.larger) return false;
    this.advance(x, y, [p, q, r, s]);
    return true;
  }

  private divide(): void {
    const [quotient, rest] = divided(this.pace, this.larger, this.smaller);
    this.advance(this.smaller, rest, [0n, 1n, 1n, -quotient]);
  }

  private advance(larger: bigint, smaller: bigint, step: Matrix): void {
    this.larger = larger;
    this.smaller = smaller;
    if (this.matrix === undefined) return;
    const [p, q, r, s] = step;
    const [a, b, c, d] = this.matrix;
    this.matrix =
      this.matrix === IDENTITY
        ? step
        : [this.combine(p, a, q, c), this.combine(p, b, q, d), this.combine(r, a, s, c), this.combine(r, b, s, d)];
  }
}

/** The matrix that takes a pair of twice `bits` down to `bits`. */
function halving(pace: Pace, larger: bigint, smaller: bigint, bits: number): Matrix {
  if (bits <= FLOAT_STEP_BITS) return halvingOfFloats(Number(larger), Number(smaller), 2 ** bits);
  pace.checkLimits();
  const reduction = new Reduction(pace, larger, smaller, IDENTITY);
  // A step may fall a few bits short, which must not cost a third one.
  reduction.reduceTo(bits, (bits >> 1) + 8);
  return reduction.matrix as Matrix;
}

function halvingOfFloats(x: number, y: number, bound: number): Matrix {
  if (y < bound) return IDENTITY;
  let [p, q, r, s] = [1, 0, 0, 1];
  while (y >= bound) {
    const quotient = Math.floor(x / y);
    [x, p, q, y, r, s] = [y, r, s, x - quotient * y, p - quotient * r, q - quotient * s];
  }
  return [BigInt(p), BigInt(q), BigInt(r), BigInt(s)];
}

/** Takes natural numbers to a pair with the same common divisors, of which the second is a safe integer. */
export function reducedPair(pace: Pace, x: bigint, y: bigint): [bigint, number] {
  let [larger, smaller] = x < y ? [y, x] : [x, y];
  while (smaller > Number.MAX_SAFE_INTEGER) {
    if (larger < EUCLID_LIMIT) {
      const rest = larger % smaller;
      larger = smaller;
      smaller = rest;
      continue;
    }
    const size = bitLength(larger);
    const reduction = new Reduction(pace, larger, smaller);
    reduction.reduceTo(size < RECURSION_BITS ? 53 : Math.min(size >> 1, bitLength(smaller) - 1), (size >> 2) + 8);
    ({ larger, smaller } = reduction);
  }
  return [larger, Number(smaller)];
}
