// The clauses of a dynamic or large predicate, with hash indexes that are built when a call could use them.
import type { ClauseCode } from '../../vm/code/instructions.js';
import { isCompound, Known } from '../../vm/memory/cells.js';
import type { MarkSymbols } from '../../vm/memory/symbols.js';
import type { Machine } from '../../vm/run/machine.js';
import type { TermRecord } from '../../vm/terms/copy.js';
import type { Candidates, Searchable } from './candidates.js';
import { Chain, Clause, Link } from './chain.js';
import { combine, deepKey, innerKey, mayMatch, NO_KEY, shallowKey } from './keys.js';

/** So few candidates are not worth another index. */
const FEW_CLAUSES = 6;
const MAX_INDEXES = 16;
const MAX_INDEXED_ARGUMENTS = 24;
const MAX_INDEXED_FIELDS = 3;
const BYTES_PER_CLAUSE = 192;
const BYTES_PER_INDEX_ENTRY = 64;

const innerShape = (argument: number, position: number): number => ~(((position + 1) << 5) | argument);

function argumentKey(machine: Machine, words: ArrayLike<number>, first: number, shape: number): number {
  const term = words[first + (~shape & 31)];
  return ~shape < 32 ? shallowKey(machine, words, term) : innerKey(machine, words, term, (~shape >> 5) - 1);
}

class Index {
  /** A key that has had only one clause holds just that. */
  readonly buckets = new Map<number, Chain | Clause>();
  /** The clauses that have no key, and so may match any call. */
  readonly open = new Chain();

  /**
   * A positive `shape` is the mask of the arguments whose deep keys are combined. `~i` is argument i's shallow key, and
   * `innerShape(i, j)` its inner key at j.
   */
  constructor(readonly shape: number) {}

  keyOf(machine: Machine, words: ArrayLike<number>, first: number): number {
    if (this.shape < 0) return argumentKey(machine, words, first, this.shape);
    let hash = 0;
    for (let mask = this.shape, at = first; mask !== 0; mask >>= 1, at++) {
      if ((mask & 1) === 0) continue;
      const key = deepKey(machine, words, words[at]);
      if (key === NO_KEY) return NO_KEY;
      hash = combine(hash, key);
    }
    return hash;
  }

  add(machine: Machine, clause: Clause, atFront: boolean): void {
    const key = this.keyOf(machine, clause.record, 0);
    const bucket = key === NO_KEY ? this.open : this.buckets.get(key);
    if (bucket === undefined) this.buckets.set(key, clause);
    else if (bucket instanceof Chain) bucket.add(clause, atFront);
    else {
      const chain = new Chain();
      chain.add(bucket, false);
      chain.add(clause, atFront);
      this.buckets.set(key, chain);
    }
  }

  remove(machine: Machine, clause: Clause): void {
    const key = this.keyOf(machine, clause.record, 0);
    const bucket = key === NO_KEY ? this.open : this.buckets.get(key);
    if (bucket instanceof Chain && (bucket.size > 1 || key === NO_KEY)) bucket.shrink();
    else this.buckets.delete(key);
  }
}

/** The clauses that may match a call: those of a bucket and the open ones, merged in order. */
class Cursor implements Candidates {
  keyed: Link | undefined = undefined;
  open: Link | undefined = undefined;

  constructor(
    private readonly arity: number,
    private readonly generation: number,
  ) {}

  next(machine: Machine, first: number): Clause | undefined {
    for (;;) {
      const { keyed, open } = this;
      const link = open === undefined || (keyed !== undefined && keyed.clause.order < open.clause.order) ? keyed : open;
      if (link === undefined) return undefined;
      if (link === keyed) this.keyed = link.after(this.generation);
      else this.open = link.after(this.generation);
      if (mayMatch(machine, link.clause.record, first, this.arity)) return link.clause;
    }
  }

  /** It may still see erased clauses, which nothing else marks. */
  markSymbols(mark: MarkSymbols): void {
    let visited = visitedLinks.get(mark);
    if (visited === undefined) visitedLinks.set(mark, (visited = new Set()));
    for (let link of [this.keyed, this.open]) {
      for (; link !== undefined && !visited.has(link); link = link.next) {
        visited.add(link);
        if (link.clause.isErased) mark(link.clause.record);
      }
    }
  }
}

/** For each collection. */
const visitedLinks = new WeakMap<MarkSymbols, Set<Link>>();

export class ClauseTable implements Searchable {
  generation = 0;
  rules = 0;
  /** Since the last change. */
  calls = 0;
  /** How often its clauses have been linked as static code. */
  snapshots = 0;
  private readonly all = new Chain();
  private readonly indexes: Index[] = [];
  /** The copies that `arrange` has put in the place of clauses. */
  private moved: WeakMap<Clause, Clause> | undefined;

  constructor(
    private readonly machine: Machine,
    private readonly arity: number,
  ) {}

  get size(): number {
    return this.all.size;
  }

  clauses(): Clause[] {
    return this.all.clauses();
  }

  add(record: TermRecord, atFront: boolean, file?: string, code?: ClauseCode): Clause {
    this.machine.charge(this.bytesOf(record));
    const clause = new Clause(record, atFront ? -++this.generation : ++this.generation, file, code);
    this.all.add(clause, atFront);
    for (const index of this.indexes) index.add(this.machine, clause, atFront);
    if (record[this.arity] !== Known.True) this.rules++;
    this.calls = 0;
    return clause;
  }

  erase(clause: Clause): void {
    if (clause.isErased && (clause = this.current(clause)).isErased) return;
    const { machine } = this;
    clause.died = ++this.generation;
    this.all.shrink();
    for (const index of this.indexes) index.remove(machine, clause);
    if (clause.record[this.arity] !== Known.True) this.rules--;
    if (clause.block !== undefined) machine.code.retire(clause.block);
    clause.block = undefined;
    this.calls = 0;
    machine.charge(-this.bytesOf(clause.record));
  }

  /** Puts all its clauses in this order. Running calls keep the order that they started with. */
  arrange(clauses: readonly Clause[]): void {
    // The longest run that is in order already stays, and the others are added again around it.
    let [from, to] = [0, 0];
    for (let start = 0, i = 0; i < clauses.length; i++) {
      if (i > 0 && clauses[i].order < clauses[i - 1].order) start = i;
      if (i + 1 - start > to - from) [from, to] = [start, i + 1];
    }
    const move = (clause: Clause, atFront: boolean): void => {
      this.erase(clause);
      (this.moved ??= new WeakMap()).set(clause, this.add(clause.record, atFront, clause.file, clause.code));
    };
    for (let i = from - 1; i >= 0; i--) move(clauses[i], true);
    for (let i = to; i < clauses.length; i++) move(clauses[i], false);
  }

  /** The clause, or the copy that stands for it since it was moved. */
  current(clause: Clause): Clause {
    for (let copy; (copy = this.moved?.get(clause)) !== undefined;) clause = copy;
    return clause;
  }

  private bytesOf(record: TermRecord): number {
    return BYTES_PER_CLAUSE + 8 * record.length + BYTES_PER_INDEX_ENTRY * this.indexes.length;
  }

  /** It tries indexes until one leaves few clauses. */
  select(first: number): Candidates {
    const { machine, all } = this;
    const { mem } = machine;
    const cursor = new Cursor(this.arity, this.generation);
    cursor.keyed = all.first;
    let candidates = all.size;
    if (candidates <= FEW_CLAUSES || this.arity === 0) return cursor;
    const firstArgument = machine.deref(mem[first]);
    if (!isCompound(firstArgument)) candidates = this.narrow(cursor, candidates, ~0, first);
    if (candidates <= FEW_CLAUSES) return cursor;
    const arity = Math.min(this.arity, MAX_INDEXED_ARGUMENTS);
    let mask = 0;
    for (let i = 0; i < arity; i++) if (deepKey(machine, mem, mem[first + i]) !== NO_KEY) mask |= 1 << i;
    if (mask > 1 || (mask === 1 && isCompound(firstArgument))) {
      candidates = this.narrow(cursor, candidates, mask, first);
      // Where every clause has a key, the arguments of the mask can tell no more one by one.
      if (cursor.open !== undefined || candidates === all.size) mask = 0;
    }
    for (let i = 0; i < arity && candidates > FEW_CLAUSES; i++) {
      if ((mask & (1 << i)) !== 0) continue;
      candidates = this.narrow(cursor, candidates, ~i, first);
      const fields = Math.min(machine.arityOf(machine.deref(mem[first + i])), MAX_INDEXED_FIELDS);
      for (let j = 0; j < fields && candidates > FEW_CLAUSES; j++) {
        candidates = this.narrow(cursor, candidates, innerShape(i, j), first);
      }
    }
    return cursor;
  }

  /** Points the cursor at an index if that leaves fewer candidates, and returns how many there now are. */
  private narrow(cursor: Cursor, candidates: number, shape: number, first: number): number {
    const { machine } = this;
    if (shape < 0 && argumentKey(machine, machine.mem, first, shape) === NO_KEY) return candidates;
    const index = this.index(shape);
    if (index === undefined) return candidates;
    const bucket = index.buckets.get(index.keyOf(machine, machine.mem, first));
    const size = index.open.size + (bucket instanceof Chain ? bucket.size : bucket === undefined ? 0 : 1);
    if (size >= candidates) return candidates;
    cursor.keyed = bucket instanceof Clause ? new Link(bucket, undefined) : bucket?.first;
    cursor.open = index.open.first;
    return size;
  }

  private index(shape: number): Index | undefined {
    for (const index of this.indexes) if (index.shape === shape) return index;
    if (this.indexes.length === MAX_INDEXES) return undefined;
    this.machine.charge(BYTES_PER_INDEX_ENTRY * this.size);
    const index = new Index(shape);
    for (const clause of this.clauses()) index.add(this.machine, clause, false);
    this.indexes.push(index);
    return index;
  }

  markSymbols(mark: MarkSymbols): void {
    for (let link = this.all.first; link !== undefined; link = link.next) mark(link.clause.record);
  }
}
