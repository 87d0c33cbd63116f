// The host's handles on variants and on sets of them. See vm/kernel/tables for both.
//
// There is one present variant. It lasts until the next is made, or any term is copied.
import { held, resourceError, typeError } from '../errors.js';
import { isListCell, isVariable } from '../kernel/abi/cells.js';
import type { Cell } from '../kernel/abi/cells.js';
import { Buffer } from '../kernel/abi/layout.js';
import type { Ref } from '../kernel/abi/layout.js';
import { Entry, Variants } from '../kernel/abi/variants.js';
import type { Heap } from '../memory/heap.js';
import type { TermRecord } from './copy.js';
import { isCyclic } from './traverse.js';

const MAX_IMAGE = 1 << 27;
const TOO_LARGE = 0;

/** An image that outgrows the heap is that of a heavily shared term, and gets only a part of the memory. */
export function largeVariant(heap: Heap, list: Cell, skipped: number, listsVariables: boolean): Cell {
  for (let rest = list, position = 0; isListCell(rest); rest = heap.arg(rest, 1)) {
    if (position++ >= skipped && isCyclic(heap, heap.arg(rest, 0))) {
      throw typeError('acyclic_term', held(heap.arg(rest, 0)));
    }
  }
  const share = (heap.memoryLimit - heap.externalBytes - heap.storedBytes) / 16;
  const limit = Math.max(heap.H, Math.floor(Math.min(share, MAX_IMAGE)));
  const result = heap.kernel.variantOfItems(list, skipped, listsVariables, limit);
  if (result === TOO_LARGE) throw resourceError('memory');
  if (isVariable(result)) throw typeError('free_of_attvar', held(result));
  return result;
}

export function presentVariant(heap: Heap): TermRecord {
  return heap.copyOf(Buffer.Image);
}

/** An entry is named by its offset. */
export class VariantSet {
  constructor(
    protected readonly heap: Heap,
    readonly ref: Ref,
  ) {}

  /** The offset that the next entry will have. */
  get end(): number {
    return this.heap.field(this.ref, Variants.End);
  }

  get count(): number {
    return this.heap.field(this.ref, Variants.Count);
  }

  after(entry: number): number {
    return entry + 4 * (Entry.Image + this.heap.field(this.at(entry), Entry.Size));
  }

  valueAt(entry: number): number {
    return this.heap.field(this.at(entry), Entry.Value);
  }

  setValueAt(entry: number, value: number): void {
    this.heap.setField(this.at(entry), Entry.Value, value);
  }

  /** Unifies the items of a list with fresh copies of the roots of an entry. */
  unify(entry: number, list: Cell): boolean {
    return this.heap.kernel.unifyEntry(this.ref, entry, list) !== 0;
  }

  /** It holds until the set grows. */
  at(entry: number): Ref {
    return this.heap.field(this.ref, Variants.Entries) + entry;
  }
}
