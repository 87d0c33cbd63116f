// Numbers to and from text, outside of any term.

import type { NumberTerm } from '../../vm/code/term.js';
import { Lexer, Token } from './lexer.js';
import { negate, type LiteralArithmetic } from './number-scanner.js';

/** Floats of a magnitude in this range are written without an exponent, as are larger ones that have a fraction. */
const LEAST_PLAIN = 1e-4;
const LEAST_TOO_LARGE = 1e15;

/** The number that the whole text spells, after any leading layout, as number_codes/2 reads it. */
export function parseNumber(text: string, iso: boolean, arithmetic?: LiteralArithmetic): NumberTerm | undefined {
  const lexer = new Lexer(text, iso).convertingWith(arithmetic);
  const sign = lexer.seek(0) === Token.Name ? lexer.name : '';
  if (sign === '-' || (sign === '+' && !iso)) {
    lexer.advance();
    if (!iso && lexer.followsLayout()) return undefined;
  }
  if (lexer.token !== Token.Number || lexer.end !== text.length) return undefined;
  return sign === '-' ? negate(lexer.number) : lexer.number;
}

/** The shortest text that reads back as the same float. */
export function formatFloat(value: number): string {
  if (Number.isNaN(value)) return '1.5NaN';
  if (value < 0 || Object.is(value, -0)) return `-${formatFloat(-value)}`;
  if (value === Infinity) return '1.0Inf';
  if (value === 0 || (value >= LEAST_PLAIN && (value < LEAST_TOO_LARGE || !Number.isInteger(value)))) {
    return Number.isInteger(value) ? `${value}.0` : String(value);
  }
  const text = value.toExponential();
  return text.includes('.') ? text : text.replace('e', '.0e');
}
