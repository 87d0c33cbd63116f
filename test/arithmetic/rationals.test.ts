import fc from 'fast-check';
import { expect, it } from 'vitest';
import { Compound, Float, Prolog, Rational } from '../../runtime/index.js';
import { exactFraction, nearestFloat, simpleFraction } from '../../vm/arithmetic/fractions.js';
import { quotientTerm } from '../../vm/code/term.js';
import { apply, contextWith } from './support.js';

/** Around the sizes at which a part changes its form. */
const integer = fc.oneof(
  fc.bigInt(-12n, 12n),
  ...[30n, 31n, 32n, 62n, 63n, 64n, 96n].map((bits) =>
    fc.tuple(fc.bigInt(-2n, 2n), fc.constantFrom(1n, -1n)).map(([near, sign]) => sign * ((1n << bits) + near)),
  ),
  ...[20n, 45n, 80n, 1200n].map((bits) => fc.bigInt(-(1n << bits), 1n << bits)),
);
const fraction = fc.tuple(integer, integer).map(([top, bottom]) => new Rational(top, bottom || 1n));
const floor = (a: bigint, b: bigint): bigint => (a - (((a % b) + b) % b)) / b;

type Parts = (a: bigint, b: bigint, c: bigint, d: bigint) => [bigint, bigint];
const FUNCTIONS: [name: string, arity: number, parts: Parts][] = [
  ['+', 2, (a, b, c, d) => [a * d + c * b, b * d]],
  ['-', 2, (a, b, c, d) => [a * d - c * b, b * d]],
  ['*', 2, (a, b, c, d) => [a * c, b * d]],
  ['rdiv', 2, (a, b, c, d) => [a * d, b * c]],
  ['min', 2, (a, b, c, d) => (a * d < c * b ? [a, b] : [c, d])],
  ['-', 1, (a, b) => [-a, b]],
  ['abs', 1, (a, b) => [a < 0n ? -a : a, b]],
  ['numerator', 1, (a) => [a, 1n]],
  ['denominator', 1, (_, b) => [b, 1n]],
  ['truncate', 1, (a, b) => [a / b, 1n]],
  ['floor', 1, (a, b) => [floor(a, b), 1n]],
  ['ceiling', 1, (a, b) => [-floor(-a, b), 1n]],
  ['round', 1, (a, b) => [(2n * a + (a < 0n ? -b : b)) / (2n * b), 1n]],
];

const prolog = new Prolog();
const termOf = ({ numerator, denominator }: Rational) => quotientTerm(numerator, denominator);

it.each(FUNCTIONS)('%s/%i agrees with the schoolbook, in the kernel and in the host', (name, arity, parts) => {
  fc.assert(
    fc.property(fraction, fraction, (x, y) => {
      fc.pre(name !== 'rdiv' || y.numerator !== 0n);
      const expected = quotientTerm(...parts(x.numerator, x.denominator, y.numerator, y.denominator));
      const operands = [x, y].slice(0, arity).map(termOf);
      expect(apply(contextWith(), name, ...operands)).toStrictEqual(expected);
      // The kernel's result must also have the one form that the host gives that number.
      const goal = 'X is _E, (X = _X, variant_sha1(X, _H), variant_sha1(_X, _H) -> Same = true ; Same = false)';
      const answer = prolog.once(goal, { _E: new Compound(name, operands), _X: expected });
      expect(answer).toStrictEqual({ X: expected, Same: 'true' });
    }),
    { numRuns: 300 },
  );
});

it('orders neighbours exactly', () => {
  fc.assert(
    fc.property(fraction, integer, (x, gap) => {
      fc.pre(gap !== 0n);
      const y = new Rational(x.numerator * gap + 1n, x.denominator * gap);
      expect(prolog.once('compare(O, _X, _Y)', { _X: x, _Y: y })).toEqual({ O: gap > 0n ? '<' : '>' });
    }),
  );
});

it('finds the float that a decimal number is read as', () => {
  fc.assert(
    fc.property(fc.bigInt(1n, 10n ** 25n), fc.integer({ min: -355, max: 315 }), (digits, power) => {
      const scale = 10n ** BigInt(Math.abs(power));
      const value = power < 0 ? new Rational(digits, scale) : new Rational(digits * scale);
      expect(nearestFloat(value)).toBe(Number(`${digits}e${power}`));
    }),
    { numRuns: 2000 },
  );
});

it('rounds a tie to the even float', () => {
  const floats = [1n, 3n].map((odd) => apply(contextWith(), 'float', new Rational(2n ** 53n + odd, 2n)));
  expect(floats).toEqual([new Float(2 ** 52), new Float(2 ** 52 + 2)]);
  expect([1n, 3n].map((odd) => nearestFloat(new Rational(odd, 2n ** 1075n)))).toEqual([0, 2 * Number.MIN_VALUE]);
});

it.each([exactFraction, simpleFraction])('%o gives back the float, in lowest terms', (convert) => {
  fc.assert(
    fc.property(fc.double({ noNaN: true, noDefaultInfinity: true }), (value) => {
      const { numerator, denominator } = convert(value);
      expect(new Rational(numerator, denominator)).toEqual({ numerator, denominator });
      expect(nearestFloat({ numerator, denominator })).toBe(value + 0);
    }),
    { numRuns: 500 },
  );
});
