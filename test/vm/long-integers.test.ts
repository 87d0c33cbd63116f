import { expect, test } from 'vitest';
import { sampleTests } from '../support/extent.js';
import { runProgram } from '../support/run.js';

sampleTests(2);

const INTEGERS = `0, 1, -1, -3, 63, 1073741823, -1073741824, 1073741824, 3037000500, -3037000500, 9007199254740993,
  9223372036854775807, -9223372036854775808, 9223372036854775808`;
const OPERANDS = `${INTEGERS}, 2.5`;
const EXPRESSIONS = ['+', '-', '*', '//', 'mod', 'rem', 'div', '/\\', '\\/', 'xor'].map((name) => `A ${name} B`);

test.each([...EXPRESSIONS, 'min(A, B)', 'abs(A) - B', '-A + B', 'A << (B /\\ 63)', 'A >> (B /\\ 63)'])(
  'translated code computes %s as the interpreter does',
  (expression) => {
    const program = `
      value(A, B, X) :- X is ${expression}.
      operand(N) :- member(N, [${OPERANDS}]).
      main :- forall((operand(A), operand(B), catch(value(A, B, X), error(X, _), true)), (print(X), nl)).`;
    const [interpreted, translated] = ['interpreter', 'eager'].map((tier) =>
      runProgram(program, { goal: 'main', tier }),
    );
    expect(interpreted.stdout.split('\n')).toHaveLength(15 * 15 + 1);
    expect(translated).toEqual(interpreted);
  },
);

const WIDE_OPERANDS = `${INTEGERS}, 18446744073709551615, 18446744073709551616, -9223372036854775809,
  -340282366920938463463374607431768211457, 0xcbf29ce484222325, ${2n ** 3000n + 5n}`;

test.each([
  String.raw`(A * B + 1442695040888963407) /\ ((1 << 64) - 1)`,
  String.raw`0xffffffffffffffff /\ ((A xor (B >> 30)) * 0xbf58476d1ce4e5b9)`,
  String.raw`(-A - (B << 13) \/ \ B) mod 2 ** 64`,
  String.raw`((A * A) /\ 0xffffffffffffffff + A // B) /\ 0x8000000000000001`,
  String.raw`(A * B) mod 2 ^ 32 - ((A + B) /\ 255)`,
  '(A >> 1) - (B >> 63)',
  'A mod 10 + B rem 2147483647',
  'A mod 0 + B',
  'A + 2 ** 3 - 0 ^ 0',
])('translated code keeps the low bits of %s as the interpreter does', (expression) => {
  const program = `
    value(A, B, X) :- X is ${expression}.
    operand(N) :- member(N, [${WIDE_OPERANDS}]).
    pair(A, B) :- operand(A), operand(B).
    pair(A, B) :- member(Other, [2.5, 1 + 2, a, _]), member(A-B, [Other-7, 7-Other]).
    all :- forall((pair(A, B), catch(value(A, B, X), error(E, _), functor(E, X, _))), (print(X), nl)).
    main :- all, set_prolog_flag(iso, true), all.`;
  const [interpreted, translated] = ['interpreter', 'eager'].map((tier) => runProgram(program, { goal: 'main', tier }));
  expect(interpreted.stdout.split('\n')).toHaveLength(2 * (20 * 20 + 8) + 1);
  expect(translated).toEqual(interpreted);
});
