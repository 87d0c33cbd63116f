// The classes of characters, shared by the lexer and the writer so that they agree on where a token ends.

/** The classes up to `Digit` are those that continue a name. */
export const enum CharClass {
  Lower,
  Upper,
  /** Continues a name but cannot start one, like a combining accent. */
  Mark,
  Digit,
  Symbol,
  Solo,
  Punctuation,
  Quote,
  Layout,
  Other,
}

export const enum Char {
  Backspace = 8,
  Tab = 9,
  Newline = 10,
  Return = 13,
  Space = 32,
  DoubleQuote = 34,
  Percent = 37,
  Quote = 39,
  Open = 40,
  Close = 41,
  Star = 42,
  Plus = 43,
  Comma = 44,
  Minus = 45,
  Dot = 46,
  Slash = 47,
  Zero = 48,
  Nine = 57,
  OpenList = 91,
  Backslash = 92,
  CloseList = 93,
  Underscore = 95,
  BackQuote = 96,
  OpenCurly = 123,
  CloseCurly = 125,
  Delete = 127,
}

/** The letters of the escapes `\a` to `\r`, which stand for the consecutive codes from `FIRST_NAMED_CONTROL`. */
export const CONTROL_LETTERS = 'abtnvfr';
export const FIRST_NAMED_CONTROL = 7;

const ASCII_SIZE = 128;
const ASCII_CLASSES = new Uint8Array(ASCII_SIZE).fill(CharClass.Other);
for (const [charClass, members] of [
  [CharClass.Lower, 'abcdefghijklmnopqrstuvwxyz'],
  [CharClass.Upper, 'ABCDEFGHIJKLMNOPQRSTUVWXYZ_'],
  [CharClass.Digit, '0123456789'],
  [CharClass.Symbol, '#$&*+-./:<=>?@\\^~'],
  [CharClass.Solo, '!;'],
  [CharClass.Punctuation, '()[]{},|'],
  [CharClass.Quote, '\'"`'],
  [CharClass.Layout, ' \t\n\v\f\r'],
] as const) {
  for (let i = 0; i < members.length; i++) ASCII_CLASSES[members.charCodeAt(i)] = charClass;
}

const unicodeClasses = new Map<number, CharClass>();

function classifyUnicode(character: string): CharClass {
  if (/[\s\x85]/.test(character)) return CharClass.Layout;
  if (/\p{ID_Start}/u.test(character)) return /\p{Uppercase}/u.test(character) ? CharClass.Upper : CharClass.Lower;
  if (/[\p{S}\p{P}]/u.test(character)) return CharClass.Symbol;
  if (/[\p{M}\p{Nd}]/u.test(character)) return CharClass.Mark;
  return /\p{No}/u.test(character) ? CharClass.Solo : CharClass.Other;
}

export function classOf(code: number): CharClass {
  if (code < ASCII_SIZE) return ASCII_CLASSES[code];
  let charClass = unicodeClasses.get(code);
  if (charClass === undefined) unicodeClasses.set(code, (charClass = classifyUnicode(String.fromCodePoint(code))));
  return charClass;
}

/** The code point at an offset. Past the end it is 0, which belongs to no token. */
export function codeAt(text: string, offset: number): number {
  if (offset >= text.length) return 0;
  const unit = text.charCodeAt(offset);
  return unit < 0xd800 ? unit : text.codePointAt(offset)!;
}

/** How many UTF-16 units a code point takes. */
export function widthOf(code: number): number {
  return code > 0xffff ? 2 : 1;
}

export function isDigit(code: number): boolean {
  return code >= Char.Zero && code <= Char.Nine;
}

/** The value of a digit or ASCII letter, and for anything else a value that is a digit in no radix. */
export function digitValue(code: number): number {
  if (isDigit(code)) return code - Char.Zero;
  const letter = (code | 0x20) - 0x61;
  return letter >= 0 && letter < 26 ? letter + 10 : 99;
}

export function skipAlphanumerics(text: string, offset: number): number {
  for (let code; classOf((code = codeAt(text, offset))) <= CharClass.Digit;) offset += widthOf(code);
  return offset;
}

export function skipClass(text: string, offset: number, charClass: CharClass): number {
  for (let code; classOf((code = codeAt(text, offset))) === charClass;) offset += widthOf(code);
  return offset;
}
