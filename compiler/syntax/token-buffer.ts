// Collects the writer's tokens, with a space wherever two of them would otherwise read as one.

import { Char, CharClass, classOf, codeAt } from './characters.js';

/** Joining this many pieces at a time keeps a huge text from being held as millions of little strings. */
const PIECES_PER_CHUNK = 4096;

function lastCode(text: string): number {
  const pair = text.length > 1 ? codeAt(text, text.length - 2) : 0;
  return pair > 0xffff ? pair : text.charCodeAt(text.length - 1);
}

function wouldMerge(last: number, next: number): boolean {
  const lastClass = classOf(last);
  if (lastClass <= CharClass.Digit) {
    return classOf(next) <= CharClass.Digit || (lastClass === CharClass.Digit && next === Char.Quote);
  }
  if (lastClass === CharClass.Symbol) return classOf(next) === CharClass.Symbol;
  return lastClass === CharClass.Quote && next === last;
}

/** Whether a text needs a space to keep it apart from the character before, which may be the end of a name. */
export function needsSpaceAfter(last: number, text: string): boolean {
  const next = codeAt(text, 0);
  const lastClass = classOf(last);
  return (
    wouldMerge(last, next) ||
    (next === Char.Open && lastClass < CharClass.Layout && lastClass !== CharClass.Punctuation)
  );
}

export class TokenBuffer {
  private chunks = '';
  private pieces: string[] = [];
  private last: number = Char.Space;

  /** Returns whether a space had to go first. */
  add(token: string): boolean {
    if (token === '') return false;
    const spaced = wouldMerge(this.last, codeAt(token, 0));
    if (spaced) this.pieces.push(' ');
    this.last = lastCode(token);
    if (this.pieces.push(token) >= PIECES_PER_CHUNK) {
      this.chunks = this.toString();
      this.pieces = [];
    }
    return spaced;
  }

  toString(): string {
    return this.chunks + this.pieces.join('');
  }
}
