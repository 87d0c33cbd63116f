// The kernel's walks over one term, for the host. All of these end on cyclic terms.
import { indexOf, isCompound } from '../kernel/abi/cells.js';
import type { Cell } from '../kernel/abi/cells.js';
import { Buffer } from '../kernel/abi/layout.js';
import type { Heap } from '../memory/heap.js';

/** In the order of their first occurrence. */
export function variablesOf(heap: Heap, term: Cell): Cell[] {
  heap.kernel.findVariables(term, false);
  const variables = heap.copyOf(Buffer.Marked);
  heap.empty(Buffer.Marked);
  return variables;
}

/** The compound terms that a cycle returns to. Cutting the term at these leaves it finite. */
export function cycleEntries(heap: Heap, term: Cell): Set<Cell> {
  heap.kernel.findCycles(term);
  return new Set(heap.usedWords(Buffer.Sorted) === 0 ? undefined : heap.wordsOf(Buffer.Sorted));
}

export function isCyclic(heap: Heap, term: Cell): boolean {
  heap.kernel.findCycles(term);
  return heap.usedWords(Buffer.Sorted) > 0;
}

/** The attributes of an unbound variable, or `[]`. Their form is the runtime's business. */
export function attributesOf(heap: Heap, variable: Cell): Cell {
  return heap.kernel.attributesOf(variable);
}

/**
 * What a term would weigh if nothing in it were shared but the `cuts`, which must leave it finite. Each compound term
 * weighs `base` and `perArgument`. That can be exponential in its size on the heap, but the time taken is linear.
 */
export function unfoldedWeight(heap: Heap, term: Cell, cuts: Set<Cell>, base: number, perArgument: number): number {
  const roots = [...new Set(cuts).add(heap.deref(term))].filter(isCompound);
  const weights = new Float64Array(heap.H);
  for (const pending = [...roots]; pending.length > 0;) {
    const waiting = pending.length;
    const cell = pending[waiting - 1];
    const arity = weights[indexOf(cell)] === 0 ? heap.arityOf(cell) : 0;
    let weight = weights[indexOf(cell)] || base + perArgument * arity;
    for (let i = 0; i < arity; i++) {
      const argument = heap.arg(cell, i);
      if (!isCompound(argument) || cuts.has(argument)) continue;
      if (weights[indexOf(argument)] === 0) pending.push(argument);
      else weight += weights[indexOf(argument)];
    }
    if (pending.length === waiting) weights[indexOf(pending.pop() as Cell)] = weight;
  }
  return roots.reduce((sum, root) => sum + weights[indexOf(root)], 0);
}

/** Follows the tails of a list. The end is `[]` for a proper list, and a list cell for a cyclic one. */
export function skipList(heap: Heap, list: Cell): { length: number; end: Cell } {
  const end = heap.kernel.skipList(heap.deref(list));
  return { length: heap.kernel.skippedLength(), end };
}
