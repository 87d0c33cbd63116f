// Walks over one term. All of these end on cyclic terms.
import { argumentsIndex, indexOf, isCompound, isListCell, isVariable } from '../memory/cells.js';
import type { Cell } from '../memory/cells.js';
import type { Heap } from '../memory/heap.js';
import { UNTRACKED_STEPS } from './work.js';

/**
 * Visits subterms from left to right until `found` says so. A subterm that is shared may be visited once or more.
 * `found` must not allocate.
 */
export function someSubterm(heap: Heap, term: Cell, found: (subterm: Cell) => boolean): boolean {
  const { mem } = heap;
  const pending = [term];
  let steps = 0;
  let seen: Uint8Array | undefined;
  while (pending.length > 0) {
    const cell = heap.deref(pending.pop() as Cell);
    if (found(cell)) return true;
    if (!isCompound(cell)) continue;
    const arity = heap.arityOf(cell);
    // Arguments are counted, since a wide term may be shared too.
    if ((steps += arity) > 2 * UNTRACKED_STEPS) {
      seen ??= new Uint8Array(heap.heapEnd);
      if (seen[indexOf(cell)] === 1) continue;
      seen[indexOf(cell)] = 1;
    }
    const first = argumentsIndex(cell);
    for (let index = first + arity - 1; index >= first; index--) pending.push(mem[index]);
  }
  return false;
}

export function isGround(heap: Heap, term: Cell): boolean {
  return !someSubterm(heap, term, isVariable);
}

/** In the order of their first occurrence. */
export function variablesOf(heap: Heap, term: Cell): Cell[] {
  const variables = new Set<Cell>();
  someSubterm(heap, term, (subterm) => {
    if (isVariable(subterm)) variables.add(subterm);
    return false;
  });
  return [...variables];
}

/** The compound terms that a cycle returns to. Cutting the term at these leaves it finite. */
export function cycleEntries(heap: Heap, term: Cell): Set<Cell> {
  const entries = new Set<Cell>();
  let steps = 0;
  if (!someSubterm(heap, term, () => ++steps > UNTRACKED_STEPS)) return entries;
  const [unseen, open, finished] = [0, 1, 2];
  const states = new Uint8Array(heap.heapEnd);
  // A negative item closes the term at that index.
  const pending = [heap.deref(term)];
  while (pending.length > 0) {
    const cell = pending.pop() as Cell;
    if (cell < 0) states[-cell] = finished;
    else if (states[indexOf(cell)] === open) entries.add(cell);
    else if (states[indexOf(cell)] === unseen) {
      states[indexOf(cell)] = open;
      pending.push(-indexOf(cell));
      for (let i = heap.arityOf(cell) - 1; i >= 0; i--) {
        const argument = heap.arg(cell, i);
        if (isCompound(argument)) pending.push(argument);
      }
    }
  }
  return entries;
}

export function isCyclic(heap: Heap, term: Cell): boolean {
  return cycleEntries(heap, term).size > 0;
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
  const { mem } = heap;
  let end = heap.deref(list);
  let length = 0;
  // Brent's method: a cycle returns to the cell that was remembered at the last power of two.
  for (let remembered = 0; isListCell(end) && end !== remembered; end = heap.deref(mem[indexOf(end) + 1])) {
    if ((++length & (length - 1)) === 0) remembered = end;
  }
  return { length, end };
}
