// A set of variants in the order of their arrival. An entry is named by its offset, and has one word for its user:
//
//   | size | hash | value | image ... |
import { indexOf, isListCell, isSmallInteger, isVariable, Tag } from '../../vm/memory/cells.js';
import type { Cell } from '../../vm/memory/cells.js';
import type { Heap } from '../../vm/memory/heap.js';
import type { MarkSymbols } from '../../vm/memory/symbols.js';
import { placeImage } from '../../vm/terms/copy.js';
import { unify } from '../../vm/terms/unify.js';
import type { Variant } from './variant.js';

const enum Entry {
  Size,
  Hash,
  Value,
  Image,
}

export const ABSENT = -1;
/** Up to this many entries are searched one by one. */
const MAX_UNINDEXED = 8;
/** V8 keeps a typed array of this size within its own heap, where it is quick to make. */
const MIN_WORDS = 16;
const NO_WORDS = new Int32Array(0);

export class VariantSet {
  /** The offset that the next entry will have. */
  end = 0;
  private count = 0;
  private words = NO_WORDS;
  /** Open addressing, at most half full. Each holds an offset plus one, or zero. */
  private slots = NO_WORDS;
  private charged = 0;

  constructor(private readonly heap: Heap) {}

  find(variant: Variant): number {
    if (this.count > MAX_UNINDEXED && 2 * this.count >= this.slots.length) this.reindex();
    const { slots } = this;
    if (slots.length === 0) {
      for (let entry = 0; entry < this.end; entry = this.after(entry)) if (this.holds(entry, variant)) return entry;
      return ABSENT;
    }
    const mask = slots.length - 1;
    for (let slot = variant.hash & mask; slots[slot] !== 0; slot = (slot + 1) & mask) {
      if (this.holds(slots[slot] - 1, variant)) return slots[slot] - 1;
    }
    return ABSENT;
  }

  holds(entry: number, variant: Variant): boolean {
    const { words } = this;
    return (
      words[entry + Entry.Hash] === variant.hash &&
      words[entry + Entry.Size] === variant.size &&
      variant.matches(words, entry + Entry.Image)
    );
  }

  /** Adds an entry that `find` has just missed, so the index has room. */
  add(variant: Variant, value: number): number {
    const entry = this.append(variant, value);
    if (this.slots.length > 0) this.index(entry);
    return entry;
  }

  /** Adds an entry to a set that is only read in order. */
  append({ words: image, size, hash }: Variant, value: number): number {
    const entry = this.end;
    const end = entry + Entry.Image + size;
    if (end > this.words.length) this.resize(Math.max(MIN_WORDS, end, 2 * entry));
    const { words } = this;
    words[entry + Entry.Size] = size;
    words[entry + Entry.Hash] = hash;
    words[entry + Entry.Value] = value;
    for (let i = 0; i < size; i++) words[entry + Entry.Image + i] = image[i];
    this.end = end;
    this.count++;
    return entry;
  }

  after(entry: number): number {
    return entry + Entry.Image + this.words[entry + Entry.Size];
  }

  valueAt(entry: number): number {
    return this.words[entry + Entry.Value];
  }

  setValue(entry: number, value: number): void {
    this.words[entry + Entry.Value] = value;
  }

  /** Unifies the items of a list with fresh copies of the roots of an entry. */
  unify(entry: number, list: Cell): boolean {
    const { heap, words } = this;
    const image = entry + Entry.Image;
    let base = 0;
    for (let i = 0; isListCell(list); i++, list = heap.deref(heap.mem[indexOf(list) + 1])) {
      let cell = words[image + i];
      const item = heap.deref(heap.mem[indexOf(list)]);
      if (isSmallInteger(cell) || (cell & Tag.WideMask) === Tag.Symbol) {
        if (isVariable(item)) heap.bind(item, cell);
        else if (item !== cell) return false;
        continue;
      }
      if (base === 0) {
        base = heap.allocate(words[entry + Entry.Size]);
        placeImage(heap.mem, base, words, words[entry + Entry.Size], image);
      }
      cell = heap.mem[base + i];
      if (!unify(heap, item, cell)) return false;
    }
    return true;
  }

  /** Gives each entry a new value, or drops it for ABSENT. Offsets change. It never needs more memory. */
  rewrite(newValue: (value: number) => number): void {
    const { words, end } = this;
    this.end = this.count = 0;
    for (let entry = 0, next: number; entry < end; entry = next) {
      next = this.after(entry);
      if ((words[entry + Entry.Value] = newValue(words[entry + Entry.Value])) === ABSENT) continue;
      words.copyWithin(this.end, entry, next);
      this.end += next - entry;
      this.count++;
    }
    this.resize(this.end);
    this.dropIndex();
  }

  /** The next search builds it again. */
  dropIndex(): void {
    this.charge(-4 * this.slots.length);
    this.slots = NO_WORDS;
  }

  /** Counts bytes against the memory limit until `release`. */
  charge(bytes: number): void {
    this.heap.charge(bytes);
    this.charged += bytes;
  }

  /** It can still be read. */
  release(): void {
    this.charge(-this.charged);
  }

  markSymbols(mark: MarkSymbols): void {
    mark(this.words, 0, this.end);
  }

  private resize(capacity: number): void {
    const { words: old, end } = this;
    this.charge(4 * (capacity - old.length));
    this.words = new Int32Array(capacity);
    if (end > 0) this.words.set(capacity < old.length ? old.subarray(0, end) : old);
  }

  private reindex(): void {
    const capacity = 2 << (32 - Math.clz32(this.count));
    this.charge(4 * (capacity - this.slots.length));
    this.slots = new Int32Array(capacity);
    for (let entry = 0; entry < this.end; entry = this.after(entry)) this.index(entry);
  }

  private index(entry: number): void {
    const { slots } = this;
    const mask = slots.length - 1;
    let slot = this.words[entry + Entry.Hash] & mask;
    while (slots[slot] !== 0) slot = (slot + 1) & mask;
    slots[slot] = entry + 1;
  }
}
