// The questions that a matcher asks of the text in which it searches. Positions are in UTF-16 units.
import { BITS_WORDS } from './analysis.js';
import type { Bits } from './analysis.js';
import { TABLE_SIZE } from './sets.js';
import type { CharacterSet } from './sets.js';
import { NEWLINES } from './tree.js';

/** A longer grapheme is taken in parts. */
const LONGEST_GRAPHEME = 256;
let graphemes: Intl.Segmenter | undefined;

/** V8 has so many kinds of string that it would look this method up afresh for every character. */
const { charCodeAt } = String.prototype;
export const unitAt = (text: string, at: number): number => charCodeAt.call(text, at);

export const isSecondHalf = (text: string, at: number): boolean =>
  at < text.length && (unitAt(text, at) & 0xfc00) === 0xdc00;
export const before = (text: string, at: number): number => at - (at > 1 && isSecondHalf(text, at - 1) ? 2 : 1);

/** The width of the character at a position if it is in the set, or else zero. */
export function widthIn(set: CharacterSet, text: string, at: number): number {
  if (at >= text.length) return 0;
  const unit = unitAt(text, at);
  if (unit < TABLE_SIZE) return set.table[unit];
  const code = text.codePointAt(at) as number;
  return set.has(code) ? (code > 0xffff ? 2 : 1) : 0;
}

/** The end of at most so many characters of the set. */
export function endOfRun(set: CharacterSet, text: string, at: number, most: number): number {
  for (let width; most > 0 && (width = widthIn(set, text, at)) > 0; most--) at += width;
  return at;
}

export function mayStartAt(bits: Bits, text: string, at: number): boolean {
  if (at >= text.length) return false;
  const unit = unitAt(text, at);
  return unit < TABLE_SIZE ? ((bits[unit >> 5] >> unit) & 1) !== 0 : bits[BITS_WORDS - 1] !== 0;
}

/** The length of the newline at a position, or zero. */
export function newlineAt(mode: string, text: string, at: number): number {
  if (at >= text.length) return 0;
  if (mode === 'lf') return Number(unitAt(text, at) === 10);
  if (mode !== 'cr' && mode !== 'nul' && text.startsWith('\r\n', at)) return 2;
  return Number((NEWLINES.get(mode) as string).includes(text[at]));
}

export const followsNewline = (mode: string, text: string, at: number): boolean =>
  newlineAt(mode, text, at - 1) === 1 || (at > 1 && newlineAt(mode, text, at - 2) === 2);

export function graphemeAt(text: string, at: number): number {
  const part = text.slice(at, at + LONGEST_GRAPHEME);
  return (graphemes ??= new Intl.Segmenter()).segment(part).containing(0)?.segment.length ?? 0;
}

const folded = (text: string): string => text.toUpperCase().toLowerCase();

export function hasAt(text: string, at: number, part: string, isCaseless: boolean): boolean {
  return (
    text.startsWith(part, at) ||
    (isCaseless && at + part.length <= text.length && folded(text.slice(at, at + part.length)) === folded(part))
  );
}
