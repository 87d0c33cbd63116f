// The bags in which findall/3 collects copies. They lie on one another in a buffer, and each is the image of a list, so
// its result is loaded in one pass.
import { Known, Tag } from '../abi/cells.js';
import type { Cell } from '../abi/cells.js';
import { Buffer } from '../abi/layout.js';
import type { Address } from '../abi/layout.js';
import { push, startOf, truncate, usedBytes } from '../memory/buffers.js';
import { deref } from '../memory/heap.js';
import { currentLevel } from '../memory/stack.js';
import { exchangeWord, setValue, setWord, valueOf, word, WORD } from '../memory/words.js';
import { Copy, copyRoots, loadBuffer } from '../terms/copy.js';

/** These come before the image. */
const enum Bag {
  Outer = -3,
  /** That of the choice point that was newest when it was opened. */
  Level,
  /** The offset in the image of the word that ends the list. */
  Tail,
}

/** The offset of the innermost bag's image, or zero. */
let bag: i32 = 0;

export function exchangeBag(parked: Address): void {
  bag = exchangeWord(parked, 0, bag);
}

export function openBag(): void {
  push(Buffer.Bags, bag);
  push(Buffer.Bags, currentLevel());
  push(Buffer.Bags, 0);
  push(Buffer.Bags, Known.Nil);
  bag = usedBytes(Buffer.Bags) - WORD;
}

export function addToBag(term: Cell): void {
  const at = usedBytes(Buffer.Bags);
  term = deref(term);
  push(Buffer.Bags, term);
  push(Buffer.Bags, Known.Nil);
  if ((term & 1) === 0 && (term & Tag.WideMask) !== Tag.Symbol) copyRoots(Buffer.Bags, bag, at, Copy.Attributes);
  const image = startOf(Buffer.Bags) + bag;
  setWord(image + word(image, Bag.Tail), 0, ((at - bag) << 1) | Tag.List);
  setWord(image, Bag.Tail, at + WORD - bag);
}

function dropBag(): void {
  const outer = word(startOf(Buffer.Bags) + bag, Bag.Outer);
  truncate(Buffer.Bags, bag + WORD * Bag.Outer);
  bag = outer;
}

export function closeBag(tail: Cell): Cell {
  const base = loadBuffer(Buffer.Bags, bag);
  setValue(base + (word(startOf(Buffer.Bags) + bag, Bag.Tail) << 1), tail);
  dropBag();
  return valueOf(base);
}

/** An exception, or the end of a query, has removed choice points. */
export function dropUnwoundBags(): void {
  while (bag !== 0 && word(startOf(Buffer.Bags) + bag, Bag.Level) >= currentLevel()) dropBag();
}
