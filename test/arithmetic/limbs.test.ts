import fc from 'fast-check';
import { expect, it } from 'vitest';
import { createEngine } from '../../runtime/assembly.js';
import { LIBRARIES } from '../../runtime/library/index.js';
import { compound, normalInteger, Variable } from '../../vm/code/term.js';
import type { Term } from '../../vm/code/term.js';
import { Size } from '../../vm/kernel/abi/cells.js';
import { runs } from '../support/extent.js';

/** Limbs at their extremes make the carries and the corrections of long division common. */
const limb = fc.oneof(
  fc.constantFrom(0, 1, 2 ** 31 - 1, 2 ** 31, 2 ** 32 - 1),
  fc.nat(2 ** 31 - 1).map((n) => 2 * n + 1),
);
const limbs = fc.oneof(
  ...[
    [0, 5],
    [30, 34],
    [0, 12],
    [62, 66],
    [158, 162],
    [320, 324],
  ].map(([minLength, maxLength]) => fc.array(limb, { minLength, maxLength })),
);
const integer = fc
  .tuple(limbs, fc.constantFrom(1n, -1n))
  .map(([words, sign]) => sign * words.reduce((sum, word) => (sum << 32n) + BigInt(word), 0n));

const LONGEST = 1n << BigInt(32 * Size.Limbs - 1);

const modulo = (x: bigint, y: bigint): bigint => ((x % y) + y) % y;
const divisor = (y: bigint): bigint => y || 7n;
const places = (y: bigint): bigint => modulo(y, 211n);
function gcd(x: bigint, y: bigint): bigint {
  while (y !== 0n) [x, y] = [y, x % y];
  return x < 0n ? -x : x;
}
const same = (y: bigint): bigint => y;
const BINARY: [string, (y: bigint) => bigint, (x: bigint, y: bigint) => bigint][] = [
  ['+', same, (x, y) => x + y],
  ['-', same, (x, y) => x - y],
  ['*', same, (x, y) => x * y],
  ['/\\', same, (x, y) => x & y],
  ['\\/', same, (x, y) => x | y],
  ['xor', same, (x, y) => x ^ y],
  ['min', same, (x, y) => (x < y ? x : y)],
  ['max', same, (x, y) => (x > y ? x : y)],
  ['//', divisor, (x, y) => x / y],
  ['rem', divisor, (x, y) => x % y],
  ['mod', divisor, modulo],
  ['div', divisor, (x, y) => (x - modulo(x, y)) / y],
  ['gcd', same, gcd],
  ['<<', places, (x, y) => x << y],
  ['>>', places, (x, y) => x >> y],
  ['^', (y) => modulo(y, 7n), (x, y) => x ** y],
];

it.each([undefined, 'javascript'] as const)('computes integers of many words as BigInt does (kernel: %s)', (kernel) => {
  const engine = createEngine({ host: { stdout() {}, stderr() {} }, libraries: LIBRARIES, kernel });
  const check = (name: string, operands: bigint[], value: bigint): void => {
    const result = new Variable();
    const expression = compound(name, ...operands.map(normalInteger));
    const goal: Term = compound(',', compound('is', result, expression), compound('=', result, normalInteger(value)));
    expect(engine.solve(goal), name).toBe(true);
  };
  fc.assert(
    fc.property(integer, integer, (x, y) => {
      for (const [name, fit, compute] of BINARY) check(name, [x, fit(y)], compute(x, fit(y)));
      check('gcd', [x * y, 6n * y], gcd(x, 6n) * gcd(y, 0n));
      check('//', [x * divisor(y), divisor(y)], x);
      check('-', [x], -x);
      check('\\', [x], ~x);
      check('abs', [x], x < 0n ? -x : x);
      if (x > 0n) check('msb', [x], BigInt(x.toString(2).length - 1));
      expect(engine.solve(compound('<', normalInteger(x), normalInteger(y)))).toBe(x < y);
    }),
    { seed: 1, numRuns: runs(500, 150) },
  );
  // Around the longest integer that the kernel keeps.
  for (const x of [-1n, 0n, 1n].flatMap((n) => [n + LONGEST, n - LONGEST])) {
    for (const y of [1n, -1n, 2n, -(7n ** 30n)]) {
      for (const [name, fit, compute] of BINARY) check(name, [x, fit(y)], compute(x, fit(y)));
    }
  }
});
