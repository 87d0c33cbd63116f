// The host's handles on variants and on sets of them. See vm/kernel/tables for both.
//
// There is one present variant. It lasts until the next is made, or any term is copied.
import { held, resourceError, typeError } from '../errors.js';
import { isListCell, isVariable } from '../kernel/abi/cells.js';
import type { Cell } from '../kernel/abi/cells.js';
import { Buffer } from '../kernel/abi/layout.js';
import type { Ref } from '../kernel/abi/layout.js';
import { ABSENT, Entry, Variants } from '../kernel/abi/variants.js';
import type { Heap } from '../memory/heap.js';
import type { TermRecord } from './copy.js';
import { isCyclic } from './traverse.js';

/** Terms whose image has more words than this are checked for cycles. */
const SMALL_IMAGE = 1 << 16;
const MAX_IMAGE = 1 << 27;
const TOO_LARGE = 0;

/** Makes the present variant, and returns the list of its variables. Refuses cyclic terms and attributed variables. */
export function variantOf(heap: Heap, roots: readonly Cell[]): Cell {
  heap.fill(Buffer.Image, roots);
  const result = heap.kernel.variantOfRoots(SMALL_IMAGE, true);
  return accepted(result === TOO_LARGE ? largeVariantOf(heap, roots, true) : result);
}

/** The same for the items of a list, but for the first few. */
export function variantOfItems(heap: Heap, list: Cell, skipped: number): void {
  let result = heap.kernel.variantOfItems(list, skipped, SMALL_IMAGE);
  if (result === TOO_LARGE) {
    const items: Cell[] = [];
    for (; isListCell(list); list = heap.arg(list, 1)) items.push(heap.arg(list, 0));
    result = largeVariantOf(heap, items.slice(skipped), false);
  }
  accepted(result);
}

/** An image that outgrows the heap is that of a heavily shared term, and gets only a part of the memory. */
function largeVariantOf(heap: Heap, roots: readonly Cell[], listsVariables: boolean): Cell {
  const cyclic = roots.find((root) => isCyclic(heap, root));
  if (cyclic !== undefined) throw typeError('acyclic_term', held(cyclic));
  const share = (heap.memoryLimit - heap.externalBytes - heap.storedBytes) / 16;
  heap.fill(Buffer.Image, roots);
  return heap.kernel.variantOfRoots(Math.max(heap.H, Math.floor(Math.min(share, MAX_IMAGE))), listsVariables);
}

function accepted(result: Cell): Cell {
  if (result === TOO_LARGE) throw resourceError('memory');
  if (isVariable(result)) throw typeError('free_of_attvar', held(result));
  return result;
}

export function presentVariant(heap: Heap): TermRecord {
  return heap.copyOf(Buffer.Image);
}

/** Its methods that take no term work on the present variant. An entry is named by its offset. */
export class VariantSet {
  /** Zero before the first entry, and after `release`. */
  ref: Ref = 0;

  constructor(protected readonly heap: Heap) {}

  /** The offset that the next entry will have. */
  get end(): number {
    return this.ref === 0 ? 0 : this.heap.field(this.ref, Variants.End);
  }

  get count(): number {
    return this.ref === 0 ? 0 : this.heap.field(this.ref, Variants.Count);
  }

  find(): number {
    return this.ref === 0 ? ABSENT : this.heap.kernel.findVariant(this.ref);
  }

  holds(entry: number): boolean {
    return this.heap.kernel.holdsVariant(this.ref, entry) !== 0;
  }

  /** Adds an entry that `find` has just missed. */
  add(value: number): number {
    return this.heap.kernel.addVariant((this.ref ||= this.heap.kernel.newVariantSet()), value);
  }

  /** Adds an entry to a set that is only read in order. */
  append(value: number): number {
    return this.heap.kernel.appendVariant((this.ref ||= this.heap.kernel.newVariantSet()), value);
  }

  after(entry: number): number {
    return entry + 4 * (Entry.Image + this.heap.field(this.at(entry), Entry.Size));
  }

  valueAt(entry: number): number {
    return this.heap.field(this.at(entry), Entry.Value);
  }

  setValue(entry: number, value: number): void {
    this.heap.setField(this.at(entry), Entry.Value, value);
  }

  /** Unifies the items of a list with fresh copies of the roots of an entry. */
  unify(entry: number, list: Cell): boolean {
    return this.heap.kernel.unifyEntry(this.ref, entry, list) !== 0;
  }

  /** Gives each entry a new value, or drops it for ABSENT. Offsets change. */
  rewrite(newValue: (value: number) => number): void {
    if (this.ref === 0) return;
    for (let entry = 0; entry < this.end; entry = this.after(entry))
      this.setValue(entry, newValue(this.valueAt(entry)));
    this.heap.kernel.dropAbsent(this.ref);
    if (this.count === 0) this.release();
  }

  /** The next search builds it again. */
  dropIndex(): void {
    if (this.ref !== 0) this.heap.kernel.dropVariantIndex(this.ref);
  }

  /** Empties it. The kernel frees the entries once no choice point reads them. */
  release(): void {
    this.dropIndex();
    if (this.ref !== 0) this.heap.kernel.retireSet(this.ref);
    this.ref = 0;
  }

  private at(entry: number): Ref {
    return this.heap.field(this.ref, Variants.Entries) + entry;
  }
}
