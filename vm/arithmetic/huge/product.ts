// Products and powers, in steps.
import { bitLength, lowBits, magnitude } from './pace.js';
import type { Pace } from './pace.js';

/** With a factor this short, a product takes little longer than a copy. */
const SHORT_FACTOR_BITS = 512;
const LOG_PIECES = 6;
const PIECES = 2 ** LOG_PIECES;

export function product(pace: Pace, x: bigint, y: bigint): bigint {
  pace.checkLimits();
  if (pace.stepBits === Infinity) return x * y;
  const xBits = bitLength(x);
  const yBits = bitLength(y);
  if (xBits < yBits) return product(pace, y, x);
  if (xBits <= pace.stepBits || yBits <= SHORT_FACTOR_BITS) return x * y;
  if (xBits > 2 * yBits) {
    const half = xBits >> 1;
    return (product(pace, x >> BigInt(half), y) << BigInt(half)) + product(pace, lowBits(x, half), y);
  }
  const result = new Convolution(pace, xBits + yBits).product(magnitude(x), magnitude(y));
  return x < 0n === y < 0n ? result : -result;
}

/**
 * One level of Schönhage and Strassen's method. The factors are cut into pieces and transformed modulo 2^width + 1,
 * where the roots of unity are powers of two. That leaves one product of pieces for each piece.
 */
class Convolution {
  private readonly pieceBits: number;
  private readonly width: number;

  constructor(
    private readonly pace: Pace,
    productBits: number,
  ) {
    // With a piece to spare, the convolution does not wrap around.
    this.pieceBits = Math.ceil(productBits / (PIECES - 1));
    this.width = Math.ceil((2 * this.pieceBits + LOG_PIECES + 1) / PIECES) * PIECES;
  }

  product(x: bigint, y: bigint): bigint {
    const { pace, width } = this;
    const left = this.transform(this.cut(x, PIECES));
    const right = x === y ? left : this.transform(this.cut(y, PIECES));
    for (let i = 0; i < PIECES; i++) left[i] = this.fold(product(pace, left[i], right[i]));
    // A second transform is the inverse, but for the order of the pieces and a factor of their number.
    const sums = this.transform(left);
    const modulus = (1n << BigInt(width)) + 1n;
    const pieces = sums.map((_, i) => {
      let piece = this.fold(-sums[(PIECES - i) % PIECES] << BigInt(width - LOG_PIECES));
      while (piece < 0n) piece += modulus;
      while (piece >= modulus) piece -= modulus;
      pace.checkLimits();
      return piece;
    });
    return this.join(pieces);
  }

  /** Congruent, and within a few bits of the width. It may be negative. */
  private fold(n: bigint): bigint {
    const once = lowBits(n, this.width) - (n >> BigInt(this.width));
    return lowBits(once, this.width) - (once >> BigInt(this.width));
  }

  private cut(n: bigint, count: number): bigint[] {
    if (count === 1) return [n];
    const bits = (count / 2) * this.pieceBits;
    return [...this.cut(lowBits(n, bits), count / 2), ...this.cut(n >> BigInt(bits), count / 2)];
  }

  private join(pieces: readonly bigint[]): bigint {
    if (pieces.length === 1) return pieces[0];
    this.pace.checkLimits();
    const half = pieces.length / 2;
    return this.join(pieces.slice(0, half)) + (this.join(pieces.slice(half)) << BigInt(half * this.pieceBits));
  }

  private transform(values: bigint[]): bigint[] {
    const half = values.length / 2;
    if (half < 1) return values;
    const even = this.transform(values.filter((_, i) => i % 2 === 0));
    const odd = this.transform(values.filter((_, i) => i % 2 === 1));
    for (let i = 0; i < half; i++) {
      this.pace.checkLimits();
      const turned = i === 0 ? odd[0] : this.fold(odd[i] << BigInt((i * this.width) / half));
      values[i] = even[i] + turned;
      values[i + half] = even[i] - turned;
    }
    return values;
  }
}

/** The exponent must be positive. */
export function raised(pace: Pace, base: bigint, exponent: number): bigint {
  const bits = bitLength(base);
  if (bits * exponent <= Math.min(pace.stepBits, 2 ** 16)) return base ** BigInt(exponent);
  // The factors of two cost only a shift.
  const twos = bitLength(base & -base) - 1;
  const odd = base >> BigInt(twos);
  let result = odd;
  for (const bit of exponent.toString(2).slice(1)) {
    result = product(pace, result, result);
    if (bit === '1') result = product(pace, result, odd);
  }
  return result << BigInt(twos * exponent);
}
