// The narrow text that is being read, and what is found out about it.
import { Tag } from '../abi/cells.js';
import type { Cell } from '../abi/cells.js';
import { MapWord } from '../abi/layout.js';
import type { Ref } from '../abi/layout.js';
import { Found, Narrowed } from '../abi/syntax.js';
import { operatorsOf } from '../host.js';
import { emptyMap, lookUp, openMap, put } from '../memory/maps.js';
import { allocateUnchecked } from '../memory/store.js';
import { characterAtom, charactersOf, findAtom, lengthOf } from '../memory/texts.js';
import { setField, WORD } from '../memory/words.js';
import { Char } from '../text/characters.js';
import { closeDraft, copyCharacters, openDraft } from '../text/drafts.js';

let source: Ref = 0;
let length: i32 = 0;
/** The words of `Found`, and then the map of what the host has said about operators. */
export let found: Ref = 0;

export function findings(): Ref {
  if (found === 0) {
    found = allocateUnchecked(WORD * (Found.Size + MapWord.Size), true);
    openMap(found + WORD * Found.Size);
  }
  return found;
}

export function openSource(text: Ref): void {
  source = text;
  length = lengthOf(text);
  setField(findings(), Found.RanOut, 0);
}

/** @inline */
export function charAt(offset: i32): i32 {
  return offset < length ? (load<u8>(charactersOf(source) + offset) as i32) : runOut();
}

function runOut(): i32 {
  setField(found, Found.RanOut, 1);
  return Char.None;
}

function excerpt(from: i32, to: i32, tag: Tag): Cell {
  copyCharacters(openDraft(to - from, 0), 0, source, from, to - from);
  return closeDraft(tag);
}

export function atomBetween(from: i32, to: i32): Cell {
  const atom = to === from + 1 ? characterAtom(charAt(from)) : findAtom(charactersOf(source) + from, to - from);
  return atom === 0 ? excerpt(from, to, Tag.Atom) : atom;
}

/** Bits of `Fixity`. */
export function fixityOf(name: Cell): i32 {
  const known = found + WORD * Found.Size;
  let fixity = lookUp(known, name);
  if (fixity === 0) put(known, name, (fixity = operatorsOf(name)));
  return fixity;
}

/** They have changed, or the atoms have been collected. */
export function forgetOperators(): void {
  emptyMap(findings() + WORD * Found.Size);
}

/** The string up to the next newline. Zero if there is none, or if a return or a wide character comes first. */
export function readLine(text: Ref, offset: i32): Cell {
  openSource(text);
  let end = offset;
  // Four at a time, while none is a control character.
  for (const characters = charactersOf(text); end + WORD <= length; end += WORD) {
    const codes = load<i32>(characters + end, 0, 1);
    if (((codes - 0x20202020) & ~codes & (0x80808080 as i32)) !== 0) break;
  }
  for (let code = charAt(end); code !== Char.Newline; code = charAt(++end)) {
    if (code <= Narrowed.Wide || code === Char.Return) return 0;
  }
  setField(found, Found.End, end + 1);
  return excerpt(offset, end, Tag.String);
}
