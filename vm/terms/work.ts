// What the operations on terms use in place of the JavaScript stack, and to end on cyclic terms.
import type { Heap } from '../memory/heap.js';

/**
 * An operation visits this many compound terms before it starts to remember them. Small terms pay nothing for the
 * possibility of cycles, and heavily shared ones do not take exponential time.
 */
export const UNTRACKED_STEPS = 1 << 16;

/** An operation that visits more arguments than this asks for a safepoint, or a loop of them would outlast a time limit. */
export const QUICK_STEPS = 1 << 12;

/** For the operations whose work can outgrow their terms. */
export type TimedHeap = Heap & { readonly schedule?: { checkLimits(): void } };

const INITIAL_WORDS = 1024;

/** A growing array of words. Users keep `words` in a local, and reload it after `grow`. */
export class WordBuffer {
  words: Int32Array;

  constructor(capacity: number = INITIAL_WORDS) {
    this.words = new Int32Array(capacity);
  }

  grow(atLeast: number = 0): Int32Array {
    const larger = new Int32Array(Math.max(2 * this.words.length, atLeast));
    larger.set(this.words);
    return (this.words = larger);
  }

  /** Gives back the memory that a huge term needed. */
  trim(): void {
    if (this.words.length > 1 << 20) this.words = new Int32Array(INITIAL_WORDS);
  }
}

/** The pairs of compound terms that are assumed equal because their comparison has begun: a union-find forest. */
export class AssumedEqual {
  private readonly parents: Int32Array;

  constructor(heapEnd: number) {
    this.parents = new Int32Array(heapEnd);
  }

  /** Returns false if the terms at these heap indexes were assumed equal already. */
  add(left: number, right: number): boolean {
    const a = this.root(left);
    const b = this.root(right);
    if (a !== b) this.parents[a] = b;
    return a !== b;
  }

  private root(index: number): number {
    const { parents } = this;
    for (let parent = parents[index]; parent !== 0; index = parent, parent = parents[index]) {
      if (parents[parent] !== 0) parents[index] = parents[parent];
    }
    return index;
  }
}
