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
const MAX_POOLED_WORDS = 64;
const MAX_POOL_WORDS = 1024;
const NO_WORDS = new Int32Array(0);

/** Most tables are small, and a typed array for each would cost more than all else. So they share arrays. */
export class WordPool {
  words = NO_WORDS;
  private used = 0;

  /** Returns an offset in `words`, which it may replace. */
  take(count: number): number {
    if (this.used + count > this.words.length) {
      this.words = new Int32Array(Math.min(2 * this.words.length + count, MAX_POOL_WORDS));
      this.used = 0;
    }
    return (this.used += count) - count;
  }
}

export class VariantSet {
  /** The offset that the next entry will have. */
  end = 0;
  count = 0;
  private words = NO_WORDS;
  /** Its share of `words`, from whose start offsets count. */
  private start = 0;
  private capacity = 0;
  /** Open addressing, at most half full. Each holds an offset plus one, or zero. */
  private slots = NO_WORDS;
  private charged = 0;

  constructor(
    private readonly heap: Heap,
    private readonly pool: WordPool,
  ) {}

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
    const at = this.start + entry;
    return (
      words[at + Entry.Hash] === variant.hash &&
      words[at + Entry.Size] === variant.size &&
      variant.matches(words, at + Entry.Image)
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
    if (end > this.capacity) this.resize(Math.max(end, 2 * entry));
    const { words } = this;
    const at = this.start + entry;
    words[at + Entry.Size] = size;
    words[at + Entry.Hash] = hash;
    words[at + Entry.Value] = value;
    if (size > MAX_POOLED_WORDS) words.set(image.subarray(0, size), at + Entry.Image);
    else for (let i = 0; i < size; i++) words[at + Entry.Image + i] = image[i];
    this.end = end;
    this.count++;
    return entry;
  }

  after(entry: number): number {
    return entry + Entry.Image + this.words[this.start + entry + Entry.Size];
  }

  valueAt(entry: number): number {
    return this.words[this.start + entry + Entry.Value];
  }

  setValue(entry: number, value: number): void {
    this.words[this.start + entry + Entry.Value] = value;
  }

  /** Unifies the items of a list with fresh copies of the roots of an entry. */
  unify(entry: number, list: Cell): boolean {
    const { heap, words } = this;
    const size = words[this.start + entry + Entry.Size];
    const image = this.start + entry + Entry.Image;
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
        base = heap.allocate(size);
        placeImage(heap.mem, base, words, size, image);
      }
      cell = heap.mem[base + i];
      if (!unify(heap, item, cell)) return false;
    }
    return true;
  }

  /** Gives each entry a new value, or drops it for ABSENT. Offsets change. It never needs more memory. */
  rewrite(newValue: (value: number) => number): void {
    const { words, start, end } = this;
    this.end = this.count = 0;
    for (let entry = 0, next: number; entry < end; entry = next) {
      next = this.after(entry);
      this.setValue(entry, newValue(this.valueAt(entry)));
      if (this.valueAt(entry) === ABSENT) continue;
      words.copyWithin(start + this.end, start + entry, start + next);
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
    mark(this.words, this.start, this.start + this.end);
  }

  private resize(capacity: number): void {
    const { words: old, start, end, pool } = this;
    this.charge(4 * (capacity - this.capacity));
    this.capacity = capacity;
    if (capacity > MAX_POOLED_WORDS) {
      this.start = 0;
      (this.words = new Int32Array(capacity)).set(old.subarray(start, start + end));
    } else {
      this.start = pool.take(capacity);
      this.words = pool.words;
      for (let i = 0; i < end; i++) this.words[this.start + i] = old[start + i];
    }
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
    let slot = this.words[this.start + entry + Entry.Hash] & mask;
    while (slots[slot] !== 0) slot = (slot + 1) & mask;
    slots[slot] = entry + 1;
  }
}
