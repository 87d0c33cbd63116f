// What the operations on terms use in place of the JavaScript stack, and to end on cyclic terms.
import type { Heap } from '../memory/heap.js';

/**
 * An operation visits this many compound terms before it starts to remember them. Small terms pay nothing for the
 * possibility of cycles, and heavily shared ones do not take exponential time.
 */
export const UNTRACKED_STEPS = 1 << 16;

/** For the operations whose work can outgrow their terms. */
export type TimedHeap = Heap & { readonly schedule?: { checkLimits(): void } };
