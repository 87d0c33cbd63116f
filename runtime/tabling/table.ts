// The host's handles on tabled predicates, and its notes on the tables whose options need some.
import type { Ref } from '../../vm/kernel/abi/layout.js';
import { ABSENT, Subgoal, Tabled as TabledWord } from '../../vm/kernel/abi/variants.js';
import type { Heap } from '../../vm/memory/heap.js';
import { VariantSet } from '../../vm/terms/variants.js';
import type { Procedure, Tabled } from '../core/module.js';

const BYTES_PER_TABLE = 200;
const BYTES_PER_MEMBERSHIP = 240;

export interface TableOptions {
  readonly isSubsumptive: boolean;
  readonly isShared: boolean;
  readonly max_answers?: number;
  readonly subgoal_abstract?: number;
  readonly answer_abstract?: number;
}

/** What a procedure keeps, however often it is declared. */
export interface TablingParts {
  /** Runs the clauses: it takes their arguments and the template, adds each answer, and fails. */
  readonly producer: Procedure;
  /** Has the code of the clauses. */
  readonly inner: Procedure;
  /** The kernel's block for the predicate. */
  readonly calls: VariantSet;
  /** The tables that are noted, by their blocks. */
  readonly noted: Map<Ref, Table>;
}

export class Table extends VariantSet {
  /** The tracked tables that have used its answers. */
  dependents: Set<Table> | undefined;
  private memberships: Set<Table>[] | undefined;
  private charged = 0;

  constructor(
    heap: Heap,
    ref: Ref,
    readonly predicate: TabledPredicate,
  ) {
    super(heap, ref);
    this.charge(BYTES_PER_TABLE);
    predicate.noted.set(ref, this);
    heap.setField(ref, Subgoal.IsNoted, 1);
  }

  get isFinal(): boolean {
    return this.heap.field(this.ref, Subgoal.IsFinal) !== 0;
  }

  get isDoomed(): boolean {
    return this.heap.field(this.ref, Subgoal.IsDoomed) !== 0;
  }

  /** The level of the query that made it. */
  get query(): number {
    return this.heap.field(this.ref, Subgoal.Query);
  }

  /** Counts bytes of JavaScript objects against the memory limit until it is removed. */
  charge(bytes: number): void {
    this.heap.charge(bytes);
    this.charged += bytes;
  }

  /** It stays in the set until it is discarded. */
  join(set: Set<Table>): void {
    if (set.has(this)) return;
    this.charge(BYTES_PER_MEMBERSHIP);
    (this.memberships ??= []).push(set.add(this));
  }

  /** An incomplete one is doomed instead. */
  remove(): void {
    const { heap, ref, predicate } = this;
    for (const set of this.memberships ?? []) set.delete(this);
    this.memberships = undefined;
    if (predicate.noted.get(ref) !== this) return;
    if (heap.field(ref, Subgoal.Depth) === 0) {
      predicate.noted.delete(ref);
      this.charge(-this.charged);
    }
    heap.kernel.removeSubgoal(ref);
  }
}

/**
 * Takes tables out of use, with all that depend on them. An incomplete one is doomed, and comes here again when it is
 * closed, for those that have used it meanwhile. This empties the array.
 */
export function discard(pending: Table[]): void {
  for (let table = pending.pop(); table !== undefined; table = pending.pop()) {
    table.remove();
    for (const dependent of table.dependents ?? []) pending.push(dependent);
    table.dependents = undefined;
  }
}

export class TabledPredicate implements Tabled {
  readonly inner: Procedure;
  readonly calls: VariantSet;
  readonly noted: Map<Ref, Table>;

  constructor(
    private readonly heap: Heap,
    readonly procedure: Procedure,
    /** The positions of the arguments that are aggregated, and of the rest. */
    readonly moded: readonly number[],
    readonly indexed: readonly number[],
    parts: TablingParts,
    readonly options: TableOptions,
  ) {
    ({ inner: this.inner, calls: this.calls, noted: this.noted } = parts);
    const { ref } = this.calls;
    heap.setField(ref, TabledWord.Producer, parts.producer.header);
    for (let i = 0; i < procedure.arity; i++) heap.setField(ref, TabledWord.Modes + i, Number(moded.includes(i)));
  }

  /** Its tables note what they depend on, and go when that changes. */
  get isTracked(): boolean {
    return this.procedure.isIncremental;
  }

  /** A general table of best answers may have dropped the best for a more specific call. */
  get isSubsumptive(): boolean {
    return this.options.isSubsumptive && this.moded.length === 0;
  }

  tableAt(ref: Ref): Table {
    return this.noted.get(ref) ?? new Table(this.heap, ref, this);
  }

  abolish(): void {
    this.heap.kernel.removeSubgoals(this.calls.ref);
    discard([...this.noted.values()]);
  }

  /** Abolishes the tables of the calls that `selects` accepts. */
  abolishSome(selects: (entry: number) => boolean): void {
    const noted: Table[] = [];
    for (const ref of this.tablesOfCalls(selects)) {
      const table = this.noted.get(ref);
      if (table === undefined) this.heap.kernel.removeSubgoal(ref);
      else noted.push(table);
    }
    discard(noted);
  }

  /** Keeps later calls from the tables that are still being filled. */
  disownAll(): void {
    for (const ref of this.tablesOfCalls(() => true)) this.heap.kernel.disownSubgoal(ref);
  }

  private tablesOfCalls(selects: (entry: number) => boolean): Ref[] {
    const { calls } = this;
    const tables: Ref[] = [];
    for (let entry = 0; entry < calls.end; entry = calls.after(entry)) {
      if (calls.valueAt(entry) !== ABSENT && selects(entry)) tables.push(calls.valueAt(entry));
    }
    return tables;
  }
}

export const tablesOf = ({ tabled }: Procedure): TabledPredicate | undefined => tabled as TabledPredicate | undefined;
