// Unsigned number literals. A literal is the longest prefix that is a number, so `0xg` is 0 followed by a name.

import { Float, normalInteger, normalRational, quotientTerm, Rational, type NumberTerm } from '../../vm/code/term.js';
import { Char, CharClass, codeAt, digitValue, isDigit, skipClass, widthOf } from './characters.js';
import { scanEscape } from './escapes.js';
import { USUAL_NOTATION, type Notation } from './notation.js';
import { Fault } from './syntax-error.js';

const RADIX_OF_LETTER: Readonly<Record<string, number | undefined>> = { b: 2, o: 8, x: 16 };
const MAX_RADIX = 36;
/** This many digits make a safe integer in any radix. */
const SAFE_DIGITS = 10;

export function negate(value: NumberTerm): NumberTerm {
  if (value instanceof Float) return new Float(-value.value);
  if (value instanceof Rational) return normalRational(-value.numerator, value.denominator);
  return value === 0 ? 0 : -value;
}

/** The work on a literal that can take long. */
export interface LiteralArithmetic {
  bigIntegerOf(digits: string, radix: number): bigint;
  quotientOf(dividend: number | bigint, divisor: number | bigint): NumberTerm;
}

/** Halving keeps a literal of a million digits from taking quadratic time. */
function bigIntegerOf(digits: string, radix: number): bigint {
  if (radix === 10) return BigInt(digits);
  if (digits.length <= SAFE_DIGITS) return BigInt(parseInt(digits, radix));
  const low = digits.length >> 1;
  const high = bigIntegerOf(digits.slice(0, -low), radix);
  return high * BigInt(radix) ** BigInt(low) + bigIntegerOf(digits.slice(-low), radix);
}

const UNLIMITED: LiteralArithmetic = { bigIntegerOf, quotientOf: quotientTerm };

export class NumberScanner {
  /** The offset just past the literal that was scanned last. */
  end = 0;
  /** An engine gives one that keeps within its limits. */
  arithmetic: LiteralArithmetic = UNLIMITED;

  /** The character of a `0'c` literal comes from `unconverted`, since char_conversion/2 spares what is quoted. */
  constructor(
    private readonly text: string,
    private readonly iso: boolean,
    private readonly unconverted: string = text,
    private readonly notation: Notation = USUAL_NOTATION,
  ) {}

  /** There must be a digit at `start`. */
  scan(start: number): NumberTerm | Fault {
    const { text } = this;
    const integer = this.integer(start, 10);
    const next = codeAt(text, this.end);
    if (next === Char.Dot && isDigit(codeAt(text, this.end + 1))) return this.float(start);
    const isZero = integer === 0 && this.end === start + 1;
    if (next === Char.Quote) return (isZero ? this.characterCode() : this.inRadix(Number(integer))) ?? integer;
    if (digitValue(next) >= MAX_RADIX)
      return (this.notation.rationalSyntax === 'natural' ? this.ratio(start, integer, '/') : undefined) ?? integer;
    return (
      (isZero ? this.inRadix(RADIX_OF_LETTER[text[this.end]]) : undefined) ?? this.suffixed(start, integer) ?? integer
    );
  }

  private integer(start: number, radix: number): number | bigint {
    const { text } = this;
    let value = 0;
    let offset = start;
    do {
      for (let digit; (digit = digitValue(codeAt(text, offset))) < radix; offset++) value = value * radix + digit;
      this.end = offset;
      offset = this.nextDigitGroup(radix);
    } while (offset >= 0);
    return value <= Number.MAX_SAFE_INTEGER
      ? value
      : normalInteger(this.arithmetic.bigIntegerOf(this.literalFrom(start), radix));
  }

  /** Where the digits go on in `1_000` or `1 000`, or -1. A space joins only groups of three: `[1 2]` is a slip. */
  private nextDigitGroup(radix: number): number {
    const { text, end } = this;
    if (this.iso) return -1;
    const separator = codeAt(text, end);
    if (separator === Char.Underscore) {
      const group = skipClass(text, end + 1, CharClass.Layout);
      return digitValue(codeAt(text, group)) < radix ? group : -1;
    }
    if (separator !== Char.Space || radix !== 10) return -1;
    return skipClass(text, end + 1, CharClass.Digit) === end + 4 ? end + 1 : -1;
  }

  private literalFrom(start: number): string {
    return this.text.slice(start, this.end).replace(/[_\s\x85]/g, '');
  }

  /** The digits after the one character that follows `0` in `0xff`, or `16` in `16'ff`. */
  private inRadix(radix: number | undefined): number | bigint | undefined {
    if (radix === undefined || radix < 2 || radix > MAX_RADIX) return undefined;
    return digitValue(codeAt(this.text, this.end + 1)) < radix ? this.integer(this.end + 1, radix) : undefined;
  }

  private characterCode(): number | Fault | undefined {
    const text = this.unconverted;
    const start = this.end + 1;
    if (start >= text.length) return undefined;
    const code = codeAt(text, start);
    if (code === Char.Backslash && this.notation.characterEscapes) {
      const { value, end } = scanEscape(text, start, this.iso);
      if (value === '') return undefined;
      this.end = end;
      return value instanceof Fault ? value : codeAt(value, 0);
    }
    const doubled = code === Char.Quote && codeAt(text, start + 1) === Char.Quote;
    if (this.iso && !doubled && (code === Char.Quote || code < Char.Space)) return undefined;
    this.end = start + (doubled ? 2 : widthOf(code));
    return code;
  }

  /** What the default syntax makes of letters right after an integer: `1e10` and `1r3`. */
  private suffixed(start: number, integer: number | bigint): NumberTerm | Fault | undefined {
    return !this.iso && this.skipExponent() ? this.finiteFloat(start) : this.ratio(start, integer, 'r');
  }

  private ratio(start: number, numerator: number | bigint, separator: string): NumberTerm | Fault | undefined {
    if (this.iso || this.text[this.end] !== separator || !isDigit(codeAt(this.text, this.end + 1))) return undefined;
    const denominator = this.integer(this.end + 1, 10);
    if (denominator === 0) return new Fault('illegal_number', 'the denominator of this number is zero', start);
    return this.arithmetic.quotientOf(numerator, denominator);
  }

  private float(start: number): Float | Fault {
    this.end = skipClass(this.text, this.end + 1, CharClass.Digit);
    if (!this.skipExponent() && !this.iso) {
      if (this.skipWord('Inf')) return new Float(Infinity);
      if (this.skipWord('NaN')) return new Float(NaN);
    }
    return this.finiteFloat(start);
  }

  private finiteFloat(start: number): Float | Fault {
    const plain = Number(this.text.slice(start, this.end));
    const value = Number.isNaN(plain) ? Number(this.literalFrom(start)) : plain;
    return value < Infinity ? new Float(value) : new Fault('float_overflow', 'this float is too large', start);
  }

  private skipExponent(): boolean {
    const { text, end } = this;
    if (text[end] !== 'e' && text[end] !== 'E') return false;
    const sign = codeAt(text, end + 1);
    const digits = sign === Char.Plus || sign === Char.Minus ? end + 2 : end + 1;
    if (!isDigit(codeAt(text, digits))) return false;
    this.end = skipClass(text, digits, CharClass.Digit);
    return true;
  }

  private skipWord(word: string): boolean {
    const found = this.text.startsWith(word, this.end);
    if (found) this.end += word.length;
    return found;
  }
}
