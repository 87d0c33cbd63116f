import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { integerOfDigits, integerText } from '../../vm/arithmetic/huge/digits.js';
import { bitLength } from '../../vm/arithmetic/huge/pace.js';
import { normalInteger } from '../../vm/code/term.js';
import { runs } from '../support/extent.js';
import { apply, contextWith } from './support.js';

/** Random bits, and the runs of ones and zeros at which estimates go wrong. */
const upTo = (most: number) =>
  fc
    .tuple(fc.integer({ min: 1, max: most }), fc.bigInt(3n, 2n ** 40n), fc.integer({ min: 0, max: 5 }), fc.boolean())
    .map(([bits, seed, kind, isNegative]) => {
      const top = 1n << BigInt(bits);
      const random = (seed | 1n) ** BigInt(bits >> 1) % top;
      const n = [top - 1n, top, top + seed][kind] ?? random + 1n;
      return isNegative ? -n : n;
    });
const huge = upTo(20_000);
const abs = (n) => (n < 0n ? -n : n);
const modulo = (x, y) => ((x % y) + y) % y;

function euclid(x, y) {
  while (y !== 0n) [x, y] = [y, x % y];
  return abs(x);
}

test('bitLength counts the binary digits', () => {
  fc.assert(fc.property(fc.oneof(upTo(1100), huge), (n) => bitLength(n) === abs(n).toString(2).length));
});

describe.each([Infinity, 1024])('in steps of %d bits', (stepBits) => {
  const context = contextWith({ stepBits });
  const value = (name, ...operands) => BigInt(apply(context, name, ...operands.map(normalInteger)) as bigint);
  const check = (property) => fc.assert(property, { numRuns: runs(40, 10) });

  test.each([
    ['*', (x, y) => x * y],
    ['//', (x, y) => x / y],
    ['rem', (x, y) => x % y],
    ['mod', modulo],
    ['div', (x, y) => (x - modulo(x, y)) / y],
  ])('%s/2 agrees with BigInt', (name, model) => {
    check(fc.property(huge, huge, (x, y) => value(name, x, y) === model(x, y)));
    check(fc.property(huge, huge, (x, y) => value(name, x * y - 1n, y) === model(x * y - 1n, y)));
  });

  test('gcd/2 agrees with Euclid', () => {
    const factors = [upTo(9000), upTo(9000), upTo(3000)] as const;
    check(fc.property(...factors, (x, y, z) => value('gcd', x * z, y * z) === euclid(x, y) * abs(z)));
    expect(value('gcd', 2n ** 60_000n - 1n, 2n ** 42_000n - 1n)).toBe(2n ** 6000n - 1n);
  });

  test('powers agree with BigInt', () => {
    check(fc.property(upTo(300), fc.bigInt(0n, 400n), (x, n) => value('^', x, n) === x ** n));
    const operands = [upTo(3000).map(abs), fc.bigInt(0n, 300n), upTo(3000).map(abs)] as const;
    check(fc.property(...operands, (x, n, m) => value('powm', x, n, m) === x ** n % m));
  });

  test('digits go both ways', () => {
    const radix = fc.constantFrom(2, 7, 10, 16, 36);
    check(fc.property(huge, radix, (n, r) => integerText(context, n, r) === n.toString(r)));
    check(fc.property(huge.map(abs), radix, (n, r) => integerOfDigits(context, n.toString(r), r) === n));
  });

  test('popcount/1 counts in parts', () => {
    expect(value('popcount', (2n ** 600_000n - 1n) / 3n)).toBe(300_000n);
  });
});

describe('a limit stops an operation midway', () => {
  const x = 3n ** 200_000n;
  const y = 7n ** 50_000n + 2n;
  test.each([
    ['*', x, y],
    ['//', x, y],
    ['mod', x, y],
    ['/', x * y, y],
    ['gcd', x, y],
    ['lcm', x, y],
    ['**', 7, 1_000_000],
    ['powm', 7, y, 1_000_003],
    ['random', x ** 4n],
  ])('%s', (name, ...operands) => {
    let checks = 0;
    const checkLimits = () => {
      if (++checks === 20) throw new Error('stopped');
    };
    expect(() => apply(contextWith({ stepBits: 4096, checkLimits }), name, ...operands)).toThrow('stopped');
  });
});
