// Copies of terms that live outside the heap: clauses, findall results, balls, templates.
//
// An image is a piece of heap whose pointers count from its own start, so loading one is a single relocating pass.
// It is made breadth first, in Cheney's way: the words not yet scanned still hold cells of the heap. A variable that
// has been copied is bound for the moment to its place in the image, marked by the sign bit.
import { boxIndex, Header, isBoxHeader, Size, Tag } from '../memory/cells.js';
import type { Cell } from '../memory/cells.js';
import type { Heap } from '../memory/heap.js';
import { Reg } from '../memory/layout.js';
import { WordBuffer } from './work.js';

/** An image whose first words are its roots. A plain array, since small typed arrays are slow to make. */
export type TermRecord = readonly number[];

const FORWARDED = 1 << 31;
const forwarded = new WordBuffer();
const savedRoots = new WordBuffer();

export class Image extends WordBuffer {
  size = 0;

  /** Appends a word as it is: a constant, a functor, or a pointer within the image. */
  push(word: number): void {
    if (this.size === this.words.length) this.grow();
    this.words[this.size++] = word;
  }

  /** Makes the word at `root`, and those after it up to `end`, into copies of the heap terms that they hold. */
  copyRoots(heap: Heap, root: number, end: number, withAttributes: boolean): void {
    const { size } = this;
    if (end - root > savedRoots.words.length) savedRoots.grow(end - root);
    for (let at = root; at < end; at++) savedRoots.words[at - root] = this.words[at];
    if (this.scan(heap, root, end, withAttributes, undefined)) return;
    // The copy outgrew the heap, so the term is cyclic or heavily shared.
    this.size = size;
    this.words.set(savedRoots.words.subarray(0, end - root), root);
    this.scan(heap, root, end, withAttributes, new Int32Array(heap.H));
  }

  private scan(
    heap: Heap,
    root: number,
    end: number,
    withAttributes: boolean,
    copies: Int32Array | undefined,
  ): boolean {
    const { mem } = heap;
    const start = this.size;
    const budget = copies === undefined ? start + (mem[Reg.H] >> 2) : Infinity;
    let { words, size } = this;
    let bound = 0;
    for (let at = root; size <= budget; at++) {
      if (at === end) at = start;
      if (at === size) break;
      let cell = words[at];
      if ((cell & 1) === 1) continue;
      let next: Cell;
      while ((cell & (FORWARDED | Tag.Mask)) === Tag.Reference && (next = mem[cell >> 3]) !== cell) cell = next;
      const tag = cell & Tag.Mask;
      let from = cell >> 3;
      let count = 0;
      if (tag === Tag.Reference) {
        if (cell < 0) {
          words[at] = cell ^ FORWARDED;
          continue;
        }
        if (withAttributes && heap.isAttributed(cell)) count = 3;
        if (bound === forwarded.words.length) forwarded.grow();
        forwarded.words[bound++] = cell;
        words[at] = (count === 0 ? at : size) << 3;
        mem[from] = words[at] | FORWARDED;
      } else if (tag === Tag.List || tag === Tag.Structure) {
        if (copies !== undefined) {
          if ((words[at] = copies[from]) !== 0) continue;
          copies[from] = (size << 3) | tag;
        }
        count = tag === Tag.List ? 2 : 1 + heap.symbols.functorArity(mem[from]);
        words[at] = (size << 3) | tag;
      } else if ((cell & Tag.WideMask) === Tag.Box) {
        from = boxIndex(cell);
        count = Size.Box;
        words[at] = (size << 4) | Tag.Box;
      } else {
        words[at] = cell;
        if (isBoxHeader(cell)) at += Size.Box - 1;
      }
      if (size + count > words.length) words = this.grow(size + count);
      while (count-- > 0) words[size++] = mem[from++];
    }
    while (bound > 0) mem[forwarded.words[--bound] >> 3] = forwarded.words[bound];
    this.size = size;
    return size <= budget;
  }
}

/** Writes an image at a heap index that has room for it. Returns whether it holds attributed variables. */
export function placeImage(
  mem: Int32Array,
  base: number,
  words: ArrayLike<number>,
  size: number,
  from: number = 0,
): boolean {
  let attributed = false;
  for (let i = 0; i < size; i++) {
    const word = words[from + i];
    if ((word & 1) === 1) mem[base + i] = word;
    else if ((word & Tag.Mask) !== Tag.Symbol) mem[base + i] = word + (base << 3);
    else if ((word & Tag.WideMask) === Tag.Box) mem[base + i] = word + (base << 4);
    else {
      mem[base + i] = word;
      if (word === Header.Attributes) attributed = true;
      else if (isBoxHeader(word)) {
        mem[base + ++i] = words[from + i];
        mem[base + ++i] = words[from + i];
      }
    }
  }
  return attributed;
}

/** Told where an image with attributed variables has been loaded. It may allocate. */
export const attributeWatchers = new WeakMap<Heap, (base: number, size: number) => void>();

/** Copies an image to the heap, and returns the index of its first root. */
export function loadImage(heap: Heap, words: ArrayLike<number>, size: number = words.length): number {
  const base = heap.allocate(size);
  if (placeImage(heap.mem, base, words, size)) {
    heap.mem[Reg.HB] = heap.mem[Reg.H];
    attributeWatchers.get(heap)?.(base, size);
  }
  return base;
}

const scratch = new Image();

function copyToScratch(heap: Heap, roots: readonly Cell[], withAttributes: boolean): void {
  scratch.size = 0;
  for (const root of roots) scratch.push(root);
  scratch.copyRoots(heap, 0, roots.length, withAttributes);
}

/** Its symbols stay alive only while something in `symbolRoots` marks it. */
export function record(heap: Heap, roots: readonly Cell[], withAttributes: boolean = false): TermRecord {
  copyToScratch(heap, roots, withAttributes);
  const { words, size } = scratch;
  const copy = new Array<number>(size);
  for (let i = 0; i < size; i++) copy[i] = words[i];
  scratch.trim();
  return copy;
}

/** A fresh copy of the first root of a record. */
export function instantiate(heap: Heap, words: ArrayLike<number>, size: number = words.length): Cell {
  const base = loadImage(heap, words, size);
  return heap.mem[base];
}

export function copyTerm(heap: Heap, term: Cell, withAttributes: boolean = true): Cell {
  copyToScratch(heap, [term], withAttributes);
  const copy = instantiate(heap, scratch.words, scratch.size);
  scratch.trim();
  return copy;
}
