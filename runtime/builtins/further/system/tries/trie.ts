// A trie is one of the kernel's sets of variants, with indexes on the first symbols of its keys made when they are needed.
import {
  argumentsIndex,
  isAtom,
  isCompound,
  isListCell,
  isSmallInteger,
  isVariable,
} from '../../../../../vm/kernel/abi/cells.js';
import type { Cell } from '../../../../../vm/kernel/abi/cells.js';
import { ABSENT, Entry, Variants } from '../../../../../vm/kernel/abi/variants.js';
import type { Engine } from '../../../../core/engine.js';
import { instantiate, record, VariantSet } from '../../../kit.js';

const BYTES_PER_TRIE = 300;
const BYTES_PER_INDEXED_KEY = 64;
/** A trie of so few keys is read whole, and never compacted. */
const FEW_KEYS = 16;
/** An index looks at any number of symbols up to the first of these, or at a power of two up to the second. */
const SHORT_PREFIX = 8;
const MAX_PREFIX = 64;

/** The value of an entry is a small integer, an atom, ABSENT, or a block with the size of an image and then its words. */
const isBlock = (value: number): boolean => (value & 3) === 0;

/** Where the entries went when the trie was compacted. A search that began before follows these. */
interface Layout {
  next?: Layout;
  /** Both ascend. */
  moves?: { readonly from: readonly number[]; readonly to: readonly number[] };
}

interface Prefix {
  readonly length: number;
  readonly hash: number;
}

/** The entries before `end` by the hash of a prefix. Those that have a variable within it are `open`. */
interface PrefixIndex {
  end: number;
  readonly keyed: Map<number, number[]>;
  readonly open: number[];
}

/** The first place in an ascending array whose item is not less than a value. */
function placeOf(items: readonly number[], value: number): number {
  let [low, high] = [0, items.length];
  while (low < high) {
    const middle = (low + high) >> 1;
    if (items[middle] < value) low = middle + 1;
    else high = middle;
  }
  return low;
}

export class Trie extends VariantSet {
  /** Undefined until the first key says. */
  hasValues: boolean | undefined;
  isDestroyed = false;
  lookups = 0;
  searches = 0;
  private deleted = 0;
  private charged = 0;
  private layout: Layout = {};
  /** The entries whose places have been given out. With any, it is never compacted. */
  private readonly pinned = new Set<number>();
  private readonly indexes = new Map<number, PrefixIndex>();

  constructor(
    private readonly engine: Engine,
    readonly number: number,
  ) {
    super(engine, (engine.charge(BYTES_PER_TRIE), engine.kernel.newVariantSet(Variants.Size)));
  }

  get size(): number {
    return this.count - this.deleted;
  }

  get bytes(): number {
    return BYTES_PER_TRIE + this.end + this.charged;
  }

  get indexCount(): number {
    return this.indexes.size;
  }

  /** The entry of a key, even if that has been deleted. The key becomes the present variant. */
  find(key: Cell): number {
    const { engine } = this;
    engine.kernel.takeVariant(engine.list([key]), 0, false);
    return engine.kernel.findVariant(this.ref);
  }

  holds(entry: number): boolean {
    return entry !== ABSENT && this.valueAt(entry) !== ABSENT;
  }

  /** Takes what `find` has just returned, and returns the entry. */
  put(found: number, value: Cell): number {
    let entry = found;
    if (entry === ABSENT) {
      entry = this.engine.kernel.addVariant(this.ref, ABSENT);
      this.deleted++;
    }
    const stored = this.store(value);
    if (this.valueAt(entry) === ABSENT) this.deleted--;
    this.replaceValue(entry, stored);
    return entry;
  }

  /** A fresh copy. */
  copyOfValue(entry: number): Cell {
    const { engine } = this;
    const value = this.valueAt(entry);
    if (!isBlock(value)) return value;
    const image = Array.from({ length: engine.field(value, 0) }, (_, i) => engine.field(value, i + 1));
    return instantiate(engine, image);
  }

  pin(entry: number): void {
    if (!this.pinned.has(entry)) this.engine.charge(BYTES_PER_INDEXED_KEY);
    this.pinned.add(entry);
  }

  isPinned(entry: number): boolean {
    return this.pinned.has(entry);
  }

  delete(entry: number): void {
    this.replaceValue(entry, ABSENT);
    if (++this.deleted > FEW_KEYS + this.size && this.pinned.size === 0) this.compact();
  }

  destroy(): void {
    for (let entry = 0; entry < this.end; entry = this.after(entry)) this.replaceValue(entry, ABSENT);
    this.dropIndexes();
    this.engine.charge(-BYTES_PER_TRIE - BYTES_PER_INDEXED_KEY * this.pinned.size);
    this.engine.kernel.retireSet(this.ref);
    this.isDestroyed = true;
  }

  /** The entries that it has now and whose keys may unify with a term, in their order. */
  search(key: Cell): Search {
    const known = this.count > FEW_KEYS ? this.prefixOf(key, MAX_PREFIX).length : 0;
    if (known === 0) return new Search(this, this.layout, undefined);
    const length = known <= SHORT_PREFIX ? known : 1 << (31 - Math.clz32(known));
    const { keyed, open } = this.indexOn(length);
    const same = keyed.get(this.prefixOf(key, length).hash) ?? [];
    return new Search(this, this.layout, open.length === 0 ? same : [...same, ...open].sort((a, b) => a - b));
  }

  private store(value: Cell): number {
    const { engine } = this;
    if (isAtom(value) || (isSmallInteger(value) && value !== ABSENT)) return value;
    const image = record(engine, [value], true);
    const block = engine.kernel.allocateBlock(4 * (1 + image.length), false);
    engine.setField(block, 0, image.length);
    image.forEach((word, i) => engine.setField(block, i + 1, word));
    return block;
  }

  private replaceValue(entry: number, value: number): void {
    if (isBlock(this.valueAt(entry))) this.engine.kernel.free(this.valueAt(entry));
    this.setValueAt(entry, value);
  }

  private compact(): void {
    const [from, to]: number[][] = [[], [0]];
    for (let entry = 0; entry < this.end; entry = this.after(entry)) {
      if (this.valueAt(entry) === ABSENT) continue;
      to.push(to[from.length] + this.after(entry) - entry);
      from.push(entry);
    }
    this.layout.moves = { from, to };
    this.layout = this.layout.next = {};
    this.engine.kernel.dropAbsent(this.ref);
    this.deleted = 0;
    this.dropIndexes();
  }

  private dropIndexes(): void {
    this.indexes.clear();
    this.engine.charge(-this.charged);
    this.charged = 0;
  }

  private indexOn(length: number): PrefixIndex {
    let index = this.indexes.get(length);
    if (index === undefined) this.indexes.set(length, (index = { end: 0, keyed: new Map(), open: [] }));
    for (; index.end < this.end; index.end = this.after(index.end)) {
      this.engine.charge(BYTES_PER_INDEXED_KEY);
      this.charged += BYTES_PER_INDEXED_KEY;
      const image = this.at(index.end) + 4 * Entry.Image;
      const prefix = this.prefixOf(this.engine.field(image, 0), length, image);
      if (prefix.length < length) index.open.push(index.end);
      else if (index.keyed.get(prefix.hash)?.push(index.end) === undefined) index.keyed.set(prefix.hash, [index.end]);
    }
    return index;
  }

  /** Of a term on the heap or in an image: its symbols before the first variable, depth first. */
  private prefixOf(term: Cell, most: number, image?: number): Prefix {
    const { engine } = this;
    const origin = image === undefined ? 0 : 4 * engine.indexOf(image);
    const pending = [term];
    let [length, hash] = [0, 0];
    for (; length < most; length++) {
      // A term that has ended counts as longer, so that it is not taken for one with a variable there.
      const cell = pending.pop();
      if (cell === undefined) return { length: most, hash: hash >> 1 };
      if (isVariable(cell)) break;
      const key = engine.kernel.shallowKey(origin, cell);
      hash = Math.imul(hash ^ (hash >>> 13) ^ key, 0x2c1b3c6d);
      if (!isCompound(cell)) continue;
      for (let i = Math.min(isListCell(cell) ? 2 : engine.symbols.functorArity(key), most) - 1; i >= 0; i--) {
        pending.push(image === undefined ? engine.arg(cell, i) : engine.field(image, argumentsIndex(cell) + i));
      }
    }
    return { length, hash: hash >> 1 };
  }
}

/** It passes over what is deleted meanwhile, and does not see what is added. */
export class Search {
  /** An entry, or a place among the candidates. */
  private position = 0;
  private end: number;

  constructor(
    private readonly trie: Trie,
    private layout: Layout,
    private candidates: readonly number[] | undefined,
  ) {
    this.end = candidates?.length ?? trie.end;
  }

  get isDone(): boolean {
    return this.position >= this.end;
  }

  /** ABSENT at the end. */
  next(): number {
    const { trie } = this;
    if (trie.isDestroyed) this.end = 0;
    else this.followMoves();
    while (!this.isDone) {
      const entry = this.candidates?.[this.position] ?? this.position;
      this.position = this.candidates === undefined ? trie.after(entry) : this.position + 1;
      if (trie.holds(entry)) return entry;
    }
    return ABSENT;
  }

  private followMoves(): void {
    for (; this.layout.moves !== undefined; this.layout = this.layout.next as Layout) {
      const { from, to } = this.layout.moves;
      const moved = (entry: number): number => to[placeOf(from, entry)];
      this.candidates = this.candidates
        ?.slice(this.position, this.end)
        .filter((entry) => from[placeOf(from, entry)] === entry)
        .map(moved);
      this.position = this.candidates === undefined ? moved(this.position) : 0;
      this.end = this.candidates?.length ?? moved(this.end);
    }
  }
}
