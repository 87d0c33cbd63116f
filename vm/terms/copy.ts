// Copies of terms that the host keeps: balls, templates, constants. See vm/kernel/terms/copy.ts for their form.
import type { Cell } from '../kernel/abi/cells.js';
import { Buffer } from '../kernel/abi/layout.js';
import type { Heap } from '../memory/heap.js';

/** An image whose first words are its roots. A plain array, since small typed arrays are slow to make. */
export type TermRecord = readonly number[];

/** Its symbols stay alive only while something in `symbolRoots` marks it. */
export function record(heap: Heap, roots: readonly Cell[], withAttributes: boolean = false): TermRecord {
  heap.fill(Buffer.Image, roots);
  heap.kernel.copyRoots(Buffer.Image, 0, 0, Number(withAttributes));
  return heap.copyOf(Buffer.Image);
}

/** Copies an image to the heap, and returns the index of its first root. */
export function loadImage(heap: Heap, words: ArrayLike<number>, size: number = words.length, from: number = 0): number {
  heap.fill(Buffer.Image, words, size, from);
  return heap.kernel.loadBuffer(Buffer.Image, 0) >> 3;
}

/** A fresh copy of the first root of a record. */
export function instantiate(heap: Heap, words: ArrayLike<number>): Cell {
  const base = loadImage(heap, words);
  return heap.mem[base];
}
