// Copies of terms that live outside the heap: clauses, findall results, balls, answers.
//
// An image is a piece of heap whose pointers count from its own start, so loading one is a single relocating pass.
// It is made breadth first, in Cheney's way: the words not yet scanned still hold cells of the heap. A variable that
// has been copied is marked for the moment with its place in the image.
import { Header, isAtom, isBox, isBoxHeader, isCompound, isSmallInteger, isVariable, Size, Tag } from '../abi/cells.js';
import type { Cell } from '../abi/cells.js';
import { Buffer, Reg } from '../abi/layout.js';
import type { Address, Ref } from '../abi/layout.js';
import { append, push, reserve, startOf, topOf, truncate, usedBytes } from '../memory/buffers.js';
import { allocate, boxAddress, isAttributed, startOfCompound } from '../memory/heap.js';
import { lookUp, put } from '../memory/maps.js';
import { functorArity } from '../memory/texts.js';
import { addressOf, copyWords, get, set, setWord, spend, STEP, valueOf, word, WORD } from '../memory/words.js';
import { logAttributed } from './attributes.js';
import { BUDGET, endWalk, forget, hasRepeats, nextBudget, noteSingle, singles } from './repeats.js';
import { derefToMark, dropMarked, MARK, markVariable, unmarkVariables } from './walk.js';

export const enum Copy {
  Attributes = 1,
  /** A subterm that is shared is copied once. */
  Sharing = 2,
  /** It is copied each time, however often that is. */
  Unfolding = 4,
}

/**
 * Makes the words of a buffer from the offset `first` up into copies of the heap terms that they hold. Pointers count
 * from the offset `origin`. The variables are left in the buffer Marked. Without a way to deal with shared subterms,
 * it may give up on them, and returns false.
 */
export function scan(buffer: Buffer, origin: i32, first: i32, how: i32): boolean {
  let budget = BUDGET;
  let isDone = true;
  let start = startOf(buffer);
  let used = usedBytes(buffer);
  for (let at = first; at < used; at += WORD) {
    let cell = word(start + at);
    if (isSmallInteger(cell) || isAtom(cell)) continue;
    cell = derefToMark(cell);
    // The pointer that the next word of the image would have.
    const next = (used - origin) << 1;
    let from: Address = 0;
    let count = 0;
    if (isCompound(cell)) {
      const copy = next | (cell & Tag.Mask);
      from = startOfCompound(cell);
      count = (cell & Tag.Mask) === Tag.List ? 2 : 1 + functorArity(word(from));
      if ((how & Copy.Sharing) !== 0) {
        if (lookUp(singles, cell) === 0) put(singles, cell, copy);
        else count = 0;
        cell = lookUp(singles, cell);
      } else {
        if ((how & Copy.Unfolding) === 0 && (budget -= count) < 0) {
          noteSingle(cell, budget);
          budget = nextBudget(singles);
          if (!(isDone = !hasRepeats(singles))) break;
        }
        cell = copy;
      }
    } else if (isVariable(cell)) {
      if (cell < 0) cell ^= MARK;
      else {
        if ((how & Copy.Attributes) !== 0 && isAttributed(cell)) count = 3;
        const copy = count === 0 ? (at - origin) << 1 : next;
        from = cell >>> 1;
        markVariable(cell, copy);
        cell = copy;
      }
    } else if (isBox(cell)) {
      from = boxAddress(cell);
      count = Size.Box;
      cell = (next << 1) | Tag.Box;
    } else if (isBoxHeader(cell)) {
      at += WORD * (Size.Box - 1);
      continue;
    }
    setWord(start + at, 0, cell);
    if (count === 0) continue;
    start = append(buffer, from, count) - (used += WORD * count);
  }
  unmarkVariables();
  if ((how & Copy.Sharing) === 0) endWalk(singles);
  else forget(singles);
  if (how >= Copy.Sharing) spend((usedBytes(buffer) - first) >>> 2);
  return isDone;
}

/** As `scan`, to the end. Returns whether the terms turned out to share subterms, or to be cyclic. */
export function copyRoots(buffer: Buffer, origin: i32, first: i32, how: i32): boolean {
  const bytes = usedBytes(buffer) - first;
  truncate(Buffer.Sorted, 0);
  copyWords(reserve(Buffer.Sorted, bytes), startOf(buffer) + first, bytes >>> 2);
  const repeats = !scan(buffer, origin, first, how);
  dropMarked();
  if (!repeats) return false;
  truncate(buffer, first + bytes);
  copyWords(startOf(buffer) + first, startOf(Buffer.Sorted), bytes >>> 2);
  scan(buffer, origin, first, how | Copy.Sharing);
  dropMarked();
  return true;
}

/** Makes the buffer the image of one term. */
export function record(buffer: Buffer, term: Cell, how: i32): void {
  truncate(buffer, 0);
  push(buffer, term);
  copyRoots(buffer, 0, 0, how);
}

/** Writes an image where the heap has room for it. Returns whether it holds attributed variables. */
export function placeImage(base: Cell, image: Address, words: i32): boolean {
  let hasAttributes = false;
  const distance = (base >>> 1) - image;
  for (const end = image + WORD * words; image !== end; image += WORD) {
    let cell = word(image);
    if ((cell & 1) === 0) {
      if ((cell & Tag.Mask) !== Tag.Symbol) cell += base;
      else if (isBox(cell)) cell += base << 1;
      else if (cell === Header.Attributes) hasAttributes = true;
      else if (isBoxHeader(cell)) {
        setWord(image + distance, 0, cell);
        setWord(image + distance, 1, word(image, 1));
        cell = word((image += 2 * WORD));
      }
    }
    setWord(image + distance, 0, cell);
  }
  return hasAttributes;
}

/** Copies an image in the store to the heap, and returns the reference to its first root. */
export function loadImage(image: Ref, words: i32): Cell {
  const base = allocate(words);
  spend(words >>> 2);
  if (!placeImage(base, addressOf(image), words)) return base;
  set(Reg.HB, get(Reg.H));
  for (let place = base, end = get(Reg.H); place < end; place += STEP) {
    if (valueOf(place) === Header.Attributes) logAttributed(place - STEP);
    else if (isBoxHeader(valueOf(place))) place += STEP * (Size.Box - 1);
  }
  return base;
}

/** The image that fills a buffer from an offset on. */
export function loadBuffer(buffer: Buffer, origin: i32): Cell {
  return loadImage(startOf(buffer) + origin - get(Reg.Store), (topOf(buffer) - startOf(buffer) - origin) >>> 2);
}

export function copyTerm(term: Cell, how: i32): Cell {
  record(Buffer.Image, term, how);
  const base = loadBuffer(Buffer.Image, 0);
  truncate(Buffer.Image, 0);
  return valueOf(base);
}
