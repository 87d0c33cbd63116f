import { expect, test } from 'vitest';
import { formatFloat, parseNumber } from '../../compiler/syntax/numbers.js';
import { Float, Rational } from '../../vm/code/term.js';

test.each([
  ['\n 3', 3, 3],
  ['-25', -25, -25],
  ['-0', 0, 0],
  ["0'a", 97, 97],
  ['3.3E+0', new Float(3.3), new Float(3.3)],
  ['9007199254740991', 9007199254740991, 9007199254740991],
  ['9007199254740992', 9007199254740992n, 9007199254740992n],
  [`7'${'6'.repeat(45)}`, 7n ** 45n - 1n, 7n ** 45n - 1n],
  ['+1', 1, undefined],
  ['- 1', undefined, -1],
  ['1e3', new Float(1000), undefined],
  ...['', '3 ', '1.', '--1', 'inf', '1a', "'-'1", '1r0'].map((text) => [text, undefined, undefined]),
  ['-2r6', new Rational(-1, 3), undefined],
])('parseNumber(%j)', (text, byDefault, inIso) => {
  expect([parseNumber(text, false), parseNumber(text, true)]).toStrictEqual([byDefault, inIso]);
});

test.each([
  [1, '1.0'],
  [-0, '-0.0'],
  [0.1 + 0.2, '0.30000000000000004'],
  [1e14, '100000000000000.0'],
  [1e15, '1.0e+15'],
  [1234567890123456.5, '1234567890123456.5'],
  [1234567890123456, '1.234567890123456e+15'],
  [1e-4, '0.0001'],
  [1e-5, '1.0e-5'],
  [5e-324, '5.0e-324'],
  [-Infinity, '-1.0Inf'],
  [NaN, '1.5NaN'],
])('formatFloat(%d)', (value, expected) => {
  expect(formatFloat(value)).toBe(expected);
});
