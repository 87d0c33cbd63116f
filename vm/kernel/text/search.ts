// Finds one text in another, in linear time.
import type { Cell } from '../abi/cells.js';
import { Buffer } from '../abi/layout.js';
import { reserve } from '../memory/buffers.js';
import { charactersOf, codeAt, codeIn, lengthOf, textOf, widthOf } from '../memory/texts.js';
import { setWord, spend, word, WORD } from '../memory/words.js';

/** Of an atom or a string. */
export function sizeOf(symbol: Cell): i32 {
  return lengthOf(textOf(symbol));
}

export function occursAt(whole: Cell, part: Cell, start: i32): boolean {
  const text = textOf(whole);
  const wanted = textOf(part);
  const count = lengthOf(wanted);
  if (start < 0 || start + count > lengthOf(text)) return false;
  let i = 0;
  while (i < count && codeAt(text, start + i) === codeAt(wanted, i)) i++;
  spend(i);
  return i === count;
}

/** The first position from `start` on, or -1, by the method of Knuth, Morris and Pratt. */
export function find(whole: Cell, part: Cell, start: i32): i32 {
  const wanted = textOf(part);
  const count = lengthOf(wanted);
  const text = textOf(whole);
  const end = lengthOf(text);
  if (count > end - start) return -1;
  if (count === 0) return start;
  // For each prefix of the part, the length of the longest shorter one that it ends with.
  const borders = reserve(Buffer.Pending, WORD * (count + 1));
  setWord(borders, 0, -1);
  for (let i = 0, border = -1; i < count; setWord(borders, ++i, ++border)) {
    while (border >= 0 && codeAt(wanted, border) !== codeAt(wanted, i)) border = word(borders, border);
  }
  const characters = charactersOf(text);
  const width = widthOf(text);
  const first = codeAt(wanted, 0);
  let position = start;
  let matched = 0;
  while (position < end && matched < count) {
    const code = codeIn(characters, width, position++);
    if (matched === 0 && code !== first) continue;
    while (matched >= 0 && codeAt(wanted, matched) !== code) matched = word(borders, matched);
    matched++;
  }
  spend(position - start);
  return matched === count ? position - count : -1;
}
