// Splits ordinary text into tokens, as compiler/syntax/lexer.ts does. All else is the token `Unusual`.
import { Header, Tag } from '../abi/cells.js';
import type { Cell } from '../abi/cells.js';
import { Buffer } from '../abi/layout.js';
import { push, startOf, truncate, usedBytes } from '../memory/buffers.js';
import { isBelow, word } from '../memory/words.js';
import { EXACT_DOUBLES } from '../numbers/boxes.js';
import { Char } from '../text/characters.js';
import { closeDraft, openDraft } from '../text/drafts.js';
import { atomBetween, charAt } from './source.js';

/** Those up to `OpenCurly` can start a term. */
export const enum Token {
  Name,
  QuotedName,
  Variable,
  Number,
  DoubleQuoted,
  BackQuoted,
  Open,
  OpenList,
  OpenCurly,
  Close,
  CloseList,
  CloseCurly,
  Comma,
  Bar,
  FullStop,
  EndOfText,
  Unusual,
}

/** So many digits fit 64 bits. */
const MAX_DIGITS: i32 = 18;
/** A product or a quotient of two doubles is rounded once, so it is the right float if both of them are exact. */
const MAX_EXACT_POWER: i32 = 22;
/** A bit for each symbol character from the space to `?`. */
const LOW_SYMBOLS: i32 = 0xf400ec58 as i32;

export let token: Token = Token.Unusual;
export let tokenStart: i32 = 0;
export let tokenEnd: i32 = 0;
/** The atom of a name or a variable. The characters of other quoted text are in the buffer Image, a word each. */
export let tokenName: Cell = 0;
export let numberHeader: i32 = 0;
export let numberBits: i64 = 0;
let digitCount: i32 = 0;

/** @inline */
function isDigit(code: i32): boolean {
  return isBelow(code - Char.Zero, 10);
}

/** @inline */
function isAlphanumeric(code: i32): boolean {
  return isBelow((code | 32) - Char.A, 26) || isDigit(code) || code === Char.Underscore;
}

/** @inline */
function isLayout(code: i32): boolean {
  return code === Char.Space || isBelow(code - Char.Tab, 5);
}

function isSymbol(code: i32): boolean {
  if (isBelow(code - Char.Space, 32)) return ((LOW_SYMBOLS >>> (code - Char.Space)) & 1) === 1;
  return code === Char.At || code === Char.Backslash || code === Char.Caret || code === Char.Tilde;
}

/** Makes the first token from an offset on the current one. */
export function seek(offset: i32): void {
  token = scan(offset);
}

export function advance(): Token {
  seek(tokenEnd);
  return token;
}

function scan(at: i32): Token {
  let code = charAt(at);
  while (true) {
    if (code === Char.Percent) {
      while (code !== Char.Newline && code !== Char.None) code = charAt(++at);
    } else if (code === Char.Slash && charAt(at + 1) === Char.Star) {
      if ((at = commentEnd(at + 2)) < 0) return Token.Unusual;
      code = charAt(at);
    } else if (isLayout(code)) code = charAt(++at);
    else break;
  }
  tokenStart = at;
  tokenEnd = ++at;
  if (isDigit(code)) return numeral();
  if (isAlphanumeric(code)) {
    while (isAlphanumeric(charAt(at))) at++;
    return name(at, code >= Char.A ? Token.Name : Token.Variable);
  }
  if (code === Char.Comma) return Token.Comma;
  if (code === Char.Open) return Token.Open;
  if (code === Char.Close) return Token.Close;
  if (code === Char.OpenList) return Token.OpenList;
  if (code === Char.CloseList) return Token.CloseList;
  if (code === Char.OpenCurly) return Token.OpenCurly;
  if (code === Char.CloseCurly) return Token.CloseCurly;
  if (code === Char.Bar) return Token.Bar;
  if (code === Char.Bang || code === Char.Semicolon) return name(at, Token.Name);
  if (code === Char.Quote || code === Char.DoubleQuote || code === Char.BackQuote) return quoted(code);
  if (!isSymbol(code)) return code === Char.None ? Token.EndOfText : Token.Unusual;
  const next = charAt(at);
  if (code === Char.Dot && (isLayout(next) || next === Char.Percent || next === Char.None)) return Token.FullStop;
  while (isSymbol(charAt(at))) at++;
  return name(at, Token.Name);
}

/** Negative if it is not closed, or if another opens within it. */
function commentEnd(at: i32): i32 {
  for (let code = charAt(at); code !== Char.None; code = charAt(++at)) {
    if (code !== Char.Star) continue;
    if (charAt(at + 1) === Char.Slash) return at + 2;
    if (charAt(at - 1) === Char.Slash) break;
  }
  return -1;
}

function name(end: i32, kind: Token): Token {
  tokenName = atomBetween(tokenStart, (tokenEnd = end));
  return kind;
}

/** Adds the digits at the end of the token to it and to its value. Returns how many there were. */
function takeDigits(): i32 {
  const from = tokenEnd;
  for (let code = charAt(from); isDigit(code); code = charAt(++tokenEnd)) {
    numberBits = 10 * numberBits + ((code - Char.Zero) as i64);
    digitCount++;
  }
  return tokenEnd - from;
}

/** Groups of digits that a space joins come out as two numbers, which no term has side by side. */
function numeral(): Token {
  numberHeader = Header.Long;
  numberBits = 0;
  digitCount = 0;
  tokenEnd = tokenStart;
  if (takeDigits() === 1 && numberBits === 0 && charAt(tokenEnd) === Char.Quote) {
    const isDoubled = charAt(++tokenEnd) === Char.Quote && charAt(tokenEnd + 1) === Char.Quote;
    if (isDoubled) tokenEnd++;
    numberBits = takeCharacter() as i64;
    return numberBits < 0 ? Token.Unusual : Token.Number;
  }
  if (charAt(tokenEnd) === Char.Dot && isDigit(charAt(tokenEnd + 1)) && !takeFraction()) return Token.Unusual;
  const next = charAt(tokenEnd);
  return digitCount > MAX_DIGITS || isAlphanumeric(next) || next === Char.Quote ? Token.Unusual : Token.Number;
}

function takeFraction(): boolean {
  tokenEnd++;
  let exponent = -takeDigits();
  const mantissa = numberBits;
  if ((charAt(tokenEnd) | 32) === Char.E) {
    const sign = charAt(++tokenEnd);
    if (sign === Char.Plus || sign === Char.Minus) tokenEnd++;
    numberBits = 0;
    if (!isBelow(takeDigits() - 1, 3)) return false;
    exponent += (sign === Char.Minus ? -numberBits : numberBits) as i32;
  }
  if (mantissa > EXACT_DOUBLES || abs(exponent) > MAX_EXACT_POWER) return false;
  let power: f64 = 1;
  for (let i = abs(exponent); i > 0; i--) power *= 10;
  numberHeader = Header.Float;
  numberBits = reinterpret<i64>(exponent < 0 ? (mantissa as f64) / power : (mantissa as f64) * power);
  return true;
}

/** Adds a character or an escape to the token. Returns its code, or a negative number if it is unusual. */
function takeCharacter(): i32 {
  let code = charAt(tokenEnd++);
  if (code !== Char.Backslash) return code >= Char.Space || code === Char.Tab ? code : -1;
  code = charAt(tokenEnd++);
  if (code === Char.Backslash || code === Char.Quote || code === Char.DoubleQuote || code === Char.BackQuote)
    return code;
  if (code === Char.N) return Char.Newline;
  if (code === Char.T) return Char.Tab;
  if (code === Char.R) return Char.Return;
  if (code === Char.E) return Char.Escape;
  return code === Char.S ? Char.Space : -1;
}

function quoted(quote: i32): Token {
  truncate(Buffer.Image, 0);
  while (charAt(tokenEnd) !== quote || charAt(++tokenEnd) === quote) {
    const code = takeCharacter();
    if (code < 0) return Token.Unusual;
    push(Buffer.Image, code);
  }
  if (quote !== Char.Quote) return quote === Char.DoubleQuote ? Token.DoubleQuoted : Token.BackQuoted;
  tokenName = symbolOfCodes(Tag.Atom);
  return Token.QuotedName;
}

/** Of the narrow characters in the buffer Image. */
export function symbolOfCodes(tag: Tag): Cell {
  const count = usedBytes(Buffer.Image) >>> 2;
  const characters = openDraft(count, 0);
  for (let i = 0; i < count; i++) store<u8>(characters + i, word(startOf(Buffer.Image), i) as u8);
  return closeDraft(tag);
}
