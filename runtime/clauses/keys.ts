// Keys for hash indexes. A term may be on the heap or in a record: `words` is the array that its pointers refer to.
// Terms that unify have equal keys, or one of them has NO_KEY.
import { boxKey } from '../../vm/link/constants.js';
import { argumentsIndex, isBox, isCompound, Known, Tag } from '../../vm/memory/cells.js';
import type { Cell } from '../../vm/memory/cells.js';
import type { Heap } from '../../vm/memory/heap.js';

export const NO_KEY = 0;
/** How many subterms of each argument a deep key looks at. */
const DEEP_SUBTERMS = 48;

function derefIn(words: ArrayLike<number>, cell: Cell): Cell {
  while ((cell & Tag.Mask) === Tag.Reference && words[cell >> 3] !== cell) cell = words[cell >> 3];
  return cell;
}

/** Of the principal functor. */
export function shallowKey(heap: Heap, words: ArrayLike<number>, term: Cell): number {
  const cell = derefIn(words, term);
  const tag = cell & Tag.Mask;
  if (tag === Tag.Reference) return NO_KEY;
  if (tag === Tag.Structure) return words[cell >> 3];
  if (tag === Tag.List) return Known.ListFunctor;
  return isBox(cell) ? boxKey(heap, cell, words) : cell;
}

/** Whether a record has no clash at the top with the arguments at `first` in the machine's memory. */
export function mayMatch(heap: Heap, record: readonly number[], first: number, arity: number): boolean {
  const { mem } = heap;
  for (let i = 0; i < arity; i++) {
    const wanted = shallowKey(heap, mem, mem[first + i]);
    if (wanted === NO_KEY || wanted === record[i]) continue;
    const key = shallowKey(heap, record, record[i]);
    if (key !== wanted && key !== NO_KEY) return false;
  }
  return true;
}

/** Of the principal functor and that of one argument, as in a lexicon of `word([cat|Rest], Rest)`. */
export function innerKey(heap: Heap, words: ArrayLike<number>, term: Cell, position: number): number {
  const cell = derefIn(words, term);
  const outer = shallowKey(heap, words, cell);
  if (!isCompound(cell) || position >= heap.symbols.functorArity(outer)) return outer;
  const inner = shallowKey(heap, words, words[argumentsIndex(cell) + position]);
  return inner === NO_KEY ? NO_KEY : combine(outer, inner);
}

const queue = new Int32Array(DEEP_SUBTERMS);

/** Of the first subterms, breadth first. NO_KEY if one of them is a variable. */
export function deepKey(heap: Heap, words: ArrayLike<number>, term: Cell): number {
  let hash = 0;
  queue[0] = term;
  for (let at = 0, end = 1; at < end; at++) {
    const cell = derefIn(words, queue[at]);
    const key = shallowKey(heap, words, cell);
    if (key === NO_KEY) return NO_KEY;
    hash = combine(hash, key);
    if (!isCompound(cell)) continue;
    const arity = Math.min(heap.symbols.functorArity(key), DEEP_SUBTERMS - end);
    for (let i = 0; i < arity; i++) queue[end++] = words[argumentsIndex(cell) + i];
  }
  return hash;
}

/** Never NO_KEY. */
export function combine(hash: number, key: number): number {
  const mixed = Math.imul(hash ^ (hash >>> 13), 0x2c1b3c6d) + Math.imul(key, 0x9e3779b1);
  return (mixed ^ (mixed >>> 15)) >> 1 || 1;
}
