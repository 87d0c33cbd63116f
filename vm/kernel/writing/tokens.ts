// The tokens of a term, with the quotes and the spaces that they need. Only the classes of ASCII are known here.
import { isAtom, Known } from '../abi/cells.js';
import type { Cell } from '../abi/cells.js';
import { Buffer, Reg } from '../abi/layout.js';
import type { Ref } from '../abi/layout.js';
import { atomNamed, Name } from '../abi/names.js';
import { topOf } from '../memory/buffers.js';
import { codeAt, lengthOf, textOf } from '../memory/texts.js';
import { get, word, WORD } from '../memory/words.js';
import { Char } from '../text/characters.js';
import { addCode, addSymbol, here, isDigit } from './text.js';

const enum Class {
  Alphanumeric = 1,
  Symbol = 2,
  /** It may be either. */
  Unknown = 3,
}

/** A longer text is the host's, which watches the limits. */
export const MAX_LENGTH: i32 = 1 << 18;
/** A bit for each symbol character among the 32 from the space on. */
const SYMBOLS: u32 = 0xf400ec58;

/** Something has been met that only the host can write. */
export let isDeclined: boolean = false;
let start: i32 = 0;
/** The prefix operator that was the last token, the name of dicts after the colon of a key, or zero. */
let lastPrefix: Cell = 0;

export function beginTokens(): void {
  isDeclined = false;
  start = here();
  lastPrefix = 0;
}

export function decline(): void {
  isDeclined = true;
}

/** @inline */
export function writtenLength(): i32 {
  return (here() - start) >>> 2;
}

export function notePrefix(name: Cell): void {
  lastPrefix = name;
}

function classOf(code: i32): i32 {
  if (code > Char.Delete) return Class.Unknown;
  if ((((code | 32) - Char.A) as u32) < 26 || isDigit(code) || code === Char.Underscore) return Class.Alphanumeric;
  if (code >= Char.Space && code < Char.At) return ((SYMBOLS >> (code - Char.Space)) & 1) === 1 ? Class.Symbol : 0;
  return code === Char.At || code === Char.Backslash || code === Char.Caret || code === Char.Tilde ? Class.Symbol : 0;
}

/** Comes before a token, given its first character. Returns whether that would have run into the last one. */
export function separate(first: i32): boolean {
  if (lastPrefix !== 0) {
    const wouldBeSign = lastPrefix === atomNamed(Name.Minus) && isDigit(first);
    const wouldBeDict = first === Char.OpenCurly && lastPrefix !== atomNamed(Name.Dict);
    lastPrefix = 0;
    if (wouldBeSign || first === Char.Open || wouldBeDict) {
      if (first !== Char.Open && get(Reg.Iso) !== 0) decline();
      addCode(Char.Space);
    }
  }
  if (here() === start) return false;
  const last = word(topOf(Buffer.Written) - WORD);
  const isQuote = first === Char.Quote || first === Char.DoubleQuote || first === Char.BackQuote;
  const merges = isQuote
    ? last === first || (first === Char.Quote && isDigit(last))
    : (classOf(first) & classOf(last)) !== 0;
  if (!merges) return false;
  if ((first | last) > Char.Delete) decline();
  addCode(Char.Space);
  return true;
}

export function punctuate(code: i32): void {
  if (lastPrefix !== 0) separate(code);
  addCode(code);
}

function needsQuotes(atom: Cell, text: Ref): boolean {
  if (atom === Known.Nil || atom === atomNamed(Name.Curly)) return false;
  const length = lengthOf(text);
  if (length === 0 || atom === Known.Dot) return true;
  const first = codeAt(text, 0);
  const wanted = classOf(first);
  if (wanted === 0) return length > 1 || (first !== Char.Bang && first !== Char.Semicolon);
  if (wanted === Class.Alphanumeric && first < Char.A) return true;
  if (first === Char.Slash && length > 1 && codeAt(text, 1) === Char.Star) return true;
  for (let i = 1; i < length; i++) if (classOf(codeAt(text, i)) !== wanted) return true;
  return wanted === Class.Unknown;
}

/** An atom or a string. Returns whether a space had to go first. */
export function addName(symbol: Cell, isQuoted: boolean): boolean {
  const text = textOf(symbol);
  const length = lengthOf(text);
  if (length > MAX_LENGTH) decline();
  if (isDeclined) return false;
  if (!isQuoted || (isAtom(symbol) && !needsQuotes(symbol, text))) {
    const wasSpaced = length > 0 && separate(codeAt(text, 0));
    addSymbol(symbol);
    return wasSpaced;
  }
  const quote: i32 = isAtom(symbol) ? Char.Quote : Char.DoubleQuote;
  const isSpaced = separate(quote);
  addCode(quote);
  for (let i = 0; i < length; i++) {
    let code = codeAt(text, i);
    if (code === quote || code === Char.Backslash || code === Char.Newline || code === Char.Tab) {
      addCode(code === quote && get(Reg.Iso) !== 0 ? quote : Char.Backslash);
      if (code < Char.Space) code = code === Char.Tab ? Char.T : Char.N;
    } else if (code < Char.Space || code >= Char.Delete) decline();
    addCode(code);
  }
  addCode(quote);
  return isSpaced;
}
