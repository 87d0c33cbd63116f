// The text that a built-in is writing: a word for each character, in `Buffer.Written`. Places in it are offsets in bytes.
import type { Cell } from '../abi/cells.js';
import { Buffer } from '../abi/layout.js';
import type { Address } from '../abi/layout.js';
import { Outlet } from '../abi/writing.js';
import { push, reserve, setTop, startOf, topOf, truncate, usedBytes } from '../memory/buffers.js';
import { LAST_NARROW, lengthOf, setCodeIn, textOf, WIDE } from '../memory/texts.js';
import { get, setWord, spend, word, WORD } from '../memory/words.js';
import { Char } from '../text/characters.js';
import { closeDraft, copyCharacters, openDraft } from '../text/drafts.js';

/** @inline */
export function here(): i32 {
  return usedBytes(Buffer.Written);
}

/** @inline */
export function firstCharacter(): Address {
  return startOf(Buffer.Written) + get(Outlet.Base);
}

/** @inline */
export function textLength(): i32 {
  return (here() - get(Outlet.Base)) >>> 2;
}

export function dropText(): void {
  truncate(Buffer.Written, get(Outlet.Base));
}

/** @inline */
export function isDigit(code: i32): boolean {
  return ((code - Char.Zero) as u32) < 10;
}

export function addCode(code: i32): void {
  push(Buffer.Written, code);
}

export function addRepeated(code: i32, count: i32): void {
  const to = reserve(Buffer.Written, WORD * count);
  for (let i = 0; i < count; i++) setWord(to, i, code);
  setTop(Buffer.Written, to + WORD * count);
}

export function addSymbol(symbol: Cell): void {
  const text = textOf(symbol);
  setTop(Buffer.Written, copyCharacters(reserve(Buffer.Written, WORD * lengthOf(text)), WIDE, text, 0, lengthOf(text)));
}

/** Ends the text as an atom or a string, by the tag. */
export function takeSymbol(tag: i32): Cell {
  const length = textLength();
  const from = firstCharacter();
  let all = 0;
  for (let at = from; at !== topOf(Buffer.Written); at += WORD) all |= word(at);
  const width = all > LAST_NARROW ? WIDE : 0;
  const to = openDraft(length, width);
  for (let i = 0; i < length; i++) setCodeIn(to, width, i, word(from, i));
  spend(length);
  dropText();
  return closeDraft(tag);
}
