import { expect, test } from 'vitest';
import { runProgram } from '../support/bundled-run.js';

const OPERANDS = `0, 1, -1, -3, 63, 1073741823, -1073741824, 1073741824, 3037000500, -3037000500, 9007199254740993,
  9223372036854775807, -9223372036854775808, 9223372036854775808, 2.5`;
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
