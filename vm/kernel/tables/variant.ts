// The form of some terms that is the same for all their variants: an image (see terms/copy.ts) without sharing.
//
// It is made breadth first, so each variable is numbered by the place where that order first meets it. The present
// variant is in the buffer Image, and lasts until that is put to another use.
import { isBox, isBoxHeader, isCompound, isListCell, isSmallInteger, isVariable } from '../abi/cells.js';
import { Known, Size, Tag } from '../abi/cells.js';
import type { Cell } from '../abi/cells.js';
import { Buffer } from '../abi/layout.js';
import type { Address, Ref } from '../abi/layout.js';
import { Entry } from '../abi/variants.js';
import { isConstant } from '../database/keys.js';
import { largeVariant } from '../host.js';
import { append, push, startOf, truncate, usedBytes } from '../memory/buffers.js';
import { boxAddress, equalBoxes, headOf, isAttributed, startOfCompound, tailOf } from '../memory/heap.js';
import { functorArity } from '../memory/texts.js';
import { addressOf, field, setWord, spend, word, WORD } from '../memory/words.js';
import { hashOfBox } from '../numbers/boxes.js';
import { derefToMark, dropMarked, listMarked, MARK, markedAt, markedCount } from '../terms/walk.js';
import { markVariable, unmarkVariables } from '../terms/walk.js';

/** 2^32 divided by the golden ratio. */
const MULTIPLIER: i32 = -0x61c8864f;

/** Terms whose image has more words than this are checked for cycles. */
const SMALL_IMAGE: i32 = 1 << 16;

export let variantHash: i32 = 0;

/** @inline */
function mix(hash: i32, value: i32): i32 {
  const mixed = (hash ^ value) * MULTIPLIER;
  return mixed ^ (mixed >>> 15);
}

/** Leaves the variables in the buffer Marked. Returns whether the image stayed within that many bytes. */
function unfold(limit: i32): boolean {
  let hash = 0;
  let start = startOf(Buffer.Image);
  let used = usedBytes(Buffer.Image);
  for (let at = 0; at < used && used <= limit; at += WORD) {
    let cell = word(start + at);
    if (!isSmallInteger(cell)) {
      cell = derefToMark(cell);
      const next = used << 1;
      let from: Address = 0;
      let count = 0;
      if (isCompound(cell)) {
        from = startOfCompound(cell);
        count = isListCell(cell) ? 2 : 1 + functorArity(word(from));
        cell = next | (cell & Tag.Mask);
      } else if (isVariable(cell)) {
        if (cell < 0) cell ^= MARK;
        else {
          markVariable(cell, at << 1);
          cell = at << 1;
        }
      } else if (isBox(cell)) {
        from = boxAddress(cell);
        count = Size.Box;
        cell = (next << 1) | Tag.Box;
      } else if (isBoxHeader(cell)) {
        hash = mix(hash, hashOfBox(start + at));
        at += WORD * (Size.Box - 1);
        continue;
      }
      setWord(start + at, 0, cell);
      if (count !== 0) start = append(Buffer.Image, from, count) - (used += WORD * count);
    }
    hash = mix(hash, cell);
  }
  unmarkVariables();
  spend(used >>> 4);
  variantHash = hash;
  return used <= limit;
}

/**
 * Makes the present variant that of the items of a list, but for the first few. Returns the list of their variables if
 * that is wanted, or else `[]`. It refuses with 0 if the image would pass `limit` words, and with any attributed variable.
 */
export function variantOfItems(list: Cell, skipped: i32, listsVariables: boolean, limit: i32): Cell {
  truncate(Buffer.Image, 0);
  let hash = 0;
  let areConstants = true;
  for (; isListCell(list); list = tailOf(list)) {
    if (--skipped >= 0) continue;
    const item = headOf(list);
    push(Buffer.Image, item);
    hash = mix(hash, item);
    if (!isConstant(item)) areConstants = false;
  }
  // Constants, as most answers are, are their own image.
  variantHash = hash;
  if (areConstants && usedBytes(Buffer.Image) <= WORD * limit) return Known.Nil;
  let result: Cell = unfold(WORD * limit) ? Known.Nil : 0;
  for (let i = 0; i < markedCount() && result === Known.Nil; i++) if (isAttributed(markedAt(i))) result = markedAt(i);
  if (listsVariables && result === Known.Nil) return listMarked(Known.Nil);
  dropMarked();
  return result;
}

/** The same, but the host has the last word on what that refuses. */
export function takeVariant(list: Cell, skipped: i32, listsVariables: boolean): Cell {
  const result = variantOfItems(list, skipped, listsVariables, SMALL_IMAGE);
  return isVariable(result) ? largeVariant(list, skipped, listsVariables) : result;
}

/** Makes an entry, which is at that place, the present variant. */
export function adoptVariant(entry: Ref): void {
  truncate(Buffer.Image, 0);
  append(Buffer.Image, addressOf(entry) + WORD * Entry.Image, field(entry, Entry.Size));
  variantHash = field(entry, Entry.Hash);
}

/** Whether an image of the same size is the present variant. Equal big integers may have different handles. */
export function isPresentVariant(image: Address): boolean {
  const present = startOf(Buffer.Image);
  for (let at = 0, end = usedBytes(Buffer.Image); at < end; at += WORD) {
    const cell = word(present + at);
    if (cell !== word(image + at)) return false;
    if (!isBoxHeader(cell)) continue;
    if (!equalBoxes(present + at, image + at)) return false;
    at += WORD * (Size.Box - 1);
  }
  return true;
}
