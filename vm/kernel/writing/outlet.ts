// Sends text to a stream, which is given as its argument, or as zero for the current output.
import { isAtom, isSmallInteger, Tag } from '../abi/cells.js';
import type { Cell } from '../abi/cells.js';
import type { Address } from '../abi/layout.js';
import { functorNamed, Name } from '../abi/names.js';
import { Outlet } from '../abi/writing.js';
import { outputColumn, selectOutput, sendOutput } from '../host.js';
import { arg, hasFunctor } from '../memory/heap.js';
import { LAST_NARROW } from '../memory/texts.js';
import { get, set, spend, word, WORD } from '../memory/words.js';
import { Char } from '../text/characters.js';
import { dropText, firstCharacter, textLength } from './text.js';

const HELD: Address = WORD * Outlet.Held;
/** No argument has this key. */
const CURRENT_OUTPUT: i32 = Tag.Header;

export function isStreamTerm(cell: Cell): boolean {
  return hasFunctor(cell, functorNamed(Name.Stream, 1)) && isSmallInteger(arg(cell, 0));
}

/** Leaves unless it takes text. */
export function selectStream(stream: Cell): void {
  const key = stream === 0 ? CURRENT_OUTPUT : isStreamTerm(stream) ? arg(stream, 0) : isAtom(stream) ? stream : 0;
  if (key !== 0 && key === get(Outlet.Key)) return;
  selectOutput(stream);
  set(Outlet.Key, key);
}

/** Ends the text. */
export function send(stream: Cell): void {
  selectStream(stream);
  const length = textLength();
  const count = get(Outlet.HeldCount);
  spend(length);
  if (count + length > get(Outlet.Room)) return sendOutput();
  const from = firstCharacter();
  for (let i = 0; i < length; i++) {
    if (word(from, i) > LAST_NARROW) return sendOutput();
    store<u8>(HELD + count + i, word(from, i) as u8);
  }
  set(Outlet.HeldCount, count + length);
  dropText();
}

export function columnOf(stream: Cell): i32 {
  selectStream(stream);
  const count = get(Outlet.HeldCount);
  return count > 0 && (load<u8>(HELD + count - 1) as i32) === Char.Newline ? 0 : outputColumn();
}
