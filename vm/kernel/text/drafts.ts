// Makes atoms and strings. A draft is a text that is being filled; there is one at a time.
import { Tag } from '../abi/cells.js';
import type { Cell } from '../abi/cells.js';
import { Text } from '../abi/layout.js';
import type { Address, Ref } from '../abi/layout.js';
import { free } from '../memory/store.js';
import { characterAtom, charactersOf, codeAt, codeIn, intern, LAST_NARROW, lengthOf } from '../memory/texts.js';
import { openPassingText, openText, releaseText, setCodeIn, textOf, WIDE, widthOf } from '../memory/texts.js';
import { setField, setWord, word, WORD } from '../memory/words.js';

/** For fewer characters a loop is quicker than a call of the host's `memmove`. */
const LEAST_BULK: i32 = 96;

let draft: Ref = 0;

export function dropDraft(): void {
  if (draft !== 0) releaseText(draft);
  draft = 0;
}

/** It may be wider than its characters need. Returns their address. */
export function openDraft(length: i32, width: i32): Address {
  dropDraft();
  draft = openPassingText(length, width);
  return charactersOf(draft);
}

/** Each character must fit the width. Returns the address after the last. */
export function copyCharacters(to: Address, width: i32, text: Ref, start: i32, count: i32): Address {
  const from = charactersOf(text);
  const fromWidth = widthOf(text);
  const shift = width << 1;
  if (count >= LEAST_BULK && width === fromWidth) memory.copy(to, from + (start << shift), count << shift);
  else {
    let i = 0;
    if ((width | fromWidth) !== WIDE)
      for (; i + WORD <= count; i += WORD) store<i32>(to + i, load<i32>(from + start + i, 0, 1), 0, 1);
    for (; i < count; i++) setCodeIn(to, width, i, codeIn(from, fromWidth, start + i));
  }
  return to + (count << shift);
}

/** Gives a wide draft the one form of its text: narrow if it can be, and with surrogate pairs joined as the host's are. */
function normalizeDraft(): void {
  const characters = charactersOf(draft);
  const end = lengthOf(draft);
  let length = 0;
  let all = 0;
  for (let i = 0; i < end; i++) {
    let code = word(characters, i);
    if (code >> 10 === 0xd800 >> 10 && i + 1 < end && word(characters, i + 1) >> 10 === 0xdc00 >> 10) {
      code = 0x10000 + ((code & 0x3ff) << 10) + (word(characters, ++i) & 0x3ff);
    }
    setWord(characters, length++, code);
    all |= code;
  }
  setField(draft, Text.Form, (length << 1) | WIDE);
  if (all > LAST_NARROW) return;
  const narrow = openText(length, 0);
  copyCharacters(charactersOf(narrow), 0, draft, 0, length);
  free(draft);
  draft = narrow;
}

/** Returns an atom or a string, by the tag. */
export function closeDraft(tag: i32): Cell {
  if (widthOf(draft) === WIDE) normalizeDraft();
  const symbol = intern(draft, tag);
  draft = 0;
  return symbol;
}

/** Part of an atom or a string, as either. */
export function slice(symbol: Cell, start: i32, count: i32, tag: i32): Cell {
  const text = textOf(symbol);
  if (count === lengthOf(text) && (symbol & Tag.SymbolMask) === tag) return symbol;
  if (count === 1 && tag === Tag.Atom) return characterAtom(codeAt(text, start));
  copyCharacters(openDraft(count, widthOf(text)), widthOf(text), text, start, count);
  return closeDraft(tag);
}
