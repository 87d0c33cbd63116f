// Items filed under calls, so that those whose call may match a given head are found without a scan.
import type { Heap } from '../../vm/memory/heap.js';
import type { MarkSymbols } from '../../vm/memory/symbols.js';

const MAX_KEYED_ARGUMENTS = 24;
/** What the kernel gives as the key of a term that may match any. */
export const NO_KEY = 0;

/** A function of vm/kernel/database/keys.ts. */
type KeyKind = 'shallowKey' | 'deepKey';

/** It leaves the index with its last item. */
class Bucket<Item> extends Set<Item> {
  constructor(
    private readonly siblings: Map<number, Bucket<Item>>,
    private readonly hash: number,
    readonly argumentKeys: readonly number[],
    /** A bit for each key that is the argument itself. */
    readonly constants: number,
  ) {
    super();
  }

  override delete(item: Item): boolean {
    const wasThere = super.delete(item);
    if (wasThere && this.size === 0) this.siblings.delete(this.hash);
    return wasThere;
  }
}

export class CallIndex<Item> {
  /** By the mask of the arguments that have keys, then by the hash of those. */
  private readonly buckets = new Map<number, Map<number, Bucket<Item>>>();

  constructor(
    private readonly heap: Heap,
    private readonly arity: number,
    private readonly kind: KeyKind,
  ) {}

  /** Where to put an item for the call whose arguments are at `first` in the machine's memory. */
  bucketFor(first: number): Set<Item> {
    return this.bucketOf(this.keysAt(first), first);
  }

  /** The items of at least the calls that unify with a head of these keys, or, with `generalOnly`, that subsume it. */
  *matching(headKeys: readonly number[], generalOnly: boolean): Generator<Item> {
    const keys = headKeys.slice(0, MAX_KEYED_ARGUMENTS);
    const known = maskOf(keys);
    for (const [mask, siblings] of this.buckets) {
      if ((mask & ~known) === 0) yield* siblings.get(hashOf(keys, mask)) ?? [];
      else if (!generalOnly) for (const bucket of siblings.values()) yield* bucket;
    }
  }

  *all(): Generator<Item> {
    for (const bucket of this.allBuckets()) yield* bucket;
  }

  *allBuckets(): Generator<Bucket<Item>> {
    for (const siblings of this.buckets.values()) yield* siblings.values();
  }

  /** An atom that was collected and made again would have another key. */
  markSymbols(mark: MarkSymbols): void {
    for (const { argumentKeys } of this.allBuckets()) mark(argumentKeys);
  }

  private bucketOf(keys: readonly number[], first: number): Set<Item> {
    const mask = maskOf(keys);
    const hash = hashOf(keys, mask);
    let siblings = this.buckets.get(mask);
    if (siblings === undefined) this.buckets.set(mask, (siblings = new Map()));
    let bucket = siblings.get(hash);
    if (bucket === undefined) {
      const { heap } = this;
      const constants = maskOf(keys.map((key, i) => (key === heap.deref(heap.mem[first + i]) ? key : NO_KEY)));
      siblings.set(hash, (bucket = new Bucket(siblings, hash, keys, constants)));
    }
    // A bucket marks only its own keys, so a call that collides with it counts as one that matches anything.
    return mask === 0 || bucket.argumentKeys.every((key, i) => key === keys[i]) ? bucket : this.bucketOf([], first);
  }

  /** Of the arguments at `first` in the machine's memory. */
  keysAt(first: number): number[] {
    const { heap, kind } = this;
    const keys: number[] = [];
    const count = Math.min(this.arity, MAX_KEYED_ARGUMENTS);
    for (let i = 0; i < count; i++) keys.push(heap.kernel[kind](0, heap.mem[first + i]));
    return keys;
  }
}

function maskOf(keys: readonly number[]): number {
  return keys.reduce((mask, key, i) => (key === NO_KEY ? mask : mask | (1 << i)), 0);
}

function combine(hash: number, key: number): number {
  const mixed = Math.imul(hash ^ (hash >>> 13), 0x2c1b3c6d) + Math.imul(key, 0x9e3779b1);
  return (mixed ^ (mixed >>> 15)) >> 1;
}

function hashOf(keys: readonly number[], mask: number): number {
  return keys.reduce((hash, key, i) => ((mask & (1 << i)) === 0 ? hash : combine(hash, key)), 0);
}
