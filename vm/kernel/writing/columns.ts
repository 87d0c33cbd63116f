// The column stops of format/2. Until its stop, a `~t` stands in the text as the complement of what it pads with.
import { Buffer } from '../abi/layout.js';
import { reserve, setTop, startOf, topOf } from '../memory/buffers.js';
import { setWord, spend, word, WORD } from '../memory/words.js';
import { Char } from '../text/characters.js';
import { here } from './text.js';

const TAB_WIDTH: i32 = 8;

/** The column at the end of the text, given that at a place in it. It counts as runtime/streams/position.ts does. */
export function columnAfter(place: i32, column: i32): i32 {
  for (let at = startOf(Buffer.Written) + place; at !== topOf(Buffer.Written); at += WORD) {
    const code = word(at);
    if (code === Char.Newline || code === Char.Return) column = 0;
    else if (code === Char.Tab) column += TAB_WIDTH - (column % TAB_WIDTH);
    else if (code === Char.Backspace) column = max(0, column - 1);
    else if (code >= 0 && code >> 10 !== 0xdc00 >> 10) column++;
  }
  spend((here() - place) >>> 2);
  return column;
}

/** Replaces the last so many fills. They share the padding, and the later ones get what does not divide. */
export function pad(fills: i32, padding: i32): void {
  let from = reserve(Buffer.Written, WORD * padding);
  const end = from + WORD * padding;
  let to = end;
  for (let left = fills; left > 0;) {
    const code = word((from -= WORD));
    if (code >= 0) setWord((to -= WORD), 0, code);
    else for (let count = (padding + --left) / fills; count > 0; count--) setWord((to -= WORD), 0, ~code);
  }
  // What was moved stands a word too high for each fill.
  for (; to !== end; to += WORD, from += WORD) setWord(from, 0, word(to));
  setTop(Buffer.Written, from);
}
