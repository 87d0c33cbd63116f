import fc from 'fast-check';
import { expect, test } from 'vitest';
import { normalInteger } from '../../vm/code/term.js';
import { apply, contextWith } from './support.js';

const context = contextWith();

/** Crowded around the powers of two where a fast path ends. */
const integer = fc.oneof(
  fc.bigInt(-9n, 9n),
  fc.bigInt(-(2n ** 53n), 2n ** 53n),
  fc.bigInt(-(2n ** 200n), 2n ** 200n),
  fc
    .tuple(fc.constantFrom(26n, 27n, 31n, 32n, 52n, 53n, 64n), fc.bigInt(-2n, 2n), fc.constantFrom(1n, -1n))
    .map(([bits, step, sign]) => sign * 2n ** bits + step),
);
const nonzero = integer.filter((n) => n !== 0n);
const places = fc.bigInt(-100n, 100n);
const modulo = (x, y) => ((x % y) + y) % y;
const gcd = (x, y) => (y === 0n ? (x < 0n ? -x : x) : gcd(y, x % y));

// `toBe` also tells -0 from 0, and a bigint from a number.
test.each([
  ['+', integer, (x, y) => x + y],
  ['-', integer, (x, y) => x - y],
  ['*', integer, (x, y) => x * y],
  ['//', nonzero, (x, y) => x / y],
  ['rem', nonzero, (x, y) => x % y],
  ['mod', nonzero, modulo],
  ['div', nonzero, (x, y) => (x - modulo(x, y)) / y],
  ['gcd', integer, gcd],
  ['/\\', integer, (x, y) => x & y],
  ['\\/', integer, (x, y) => x | y],
  ['xor', integer, (x, y) => x ^ y],
  ['<<', places, (x, y) => x << y],
  ['>>', places, (x, y) => x >> y],
  ['^', fc.bigInt(0n, 60n), (x, y) => x ** y],
  ['min', integer, (x, y) => (x < y ? x : y)],
])('%s/2 agrees with BigInt', (name, second, model) => {
  const property = fc.property(integer, second, (x, y) => {
    expect(apply(context, name, normalInteger(x), normalInteger(y))).toBe(normalInteger(model(x, y)));
  });
  fc.assert(property, { seed: 1, numRuns: 2000 });
});

const positive = nonzero.map((n) => (n < 0n ? -n : n));

test.each([
  ['-', integer, (x) => -x],
  ['\\', integer, (x) => ~x],
  ['abs', integer, (x) => (x < 0n ? -x : x)],
  ['msb', positive, (x) => x.toString(2).length - 1],
  ['lsb', positive, (x) => /0*$/.exec(x.toString(2))![0].length],
  ['popcount', positive, (x) => x.toString(2).replaceAll('0', '').length],
])('%s/1 agrees with BigInt', (name, operand, model) => {
  const property = fc.property(operand, (x) => {
    expect(apply(context, name, normalInteger(x))).toBe(normalInteger(BigInt(model(x))));
  });
  fc.assert(property, { seed: 2, numRuns: 1000 });
});

test('an exact division gives the integer back', () => {
  const property = fc.property(integer, nonzero, (x, y) => {
    expect(apply(context, '/', normalInteger(x * y), normalInteger(y))).toBe(normalInteger(x));
  });
  fc.assert(property, { seed: 3, numRuns: 2000 });
});
