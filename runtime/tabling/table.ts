// The answers of one call, and the tables of one predicate.
//
// An answer gives values to the template of the call: a list of its moded arguments, then of its variables.
import { ABSENT } from '../../vm/kernel/abi/variants.js';
import type { Heap } from '../../vm/memory/heap.js';
import type { FrameShape } from '../../vm/run/continuations.js';
import type { TermRecord } from '../../vm/terms/copy.js';
import { VariantSet } from '../../vm/terms/variants.js';
import type { Procedure, Tabled } from '../core/module.js';

const BYTES_PER_TABLE = 400;
const BYTES_PER_CONSUMER = 200;
const BYTES_PER_SAVED_WORD = 8;
const BYTES_PER_MEMBERSHIP = 240;

export interface TableOptions {
  readonly isSubsumptive: boolean;
  readonly isShared: boolean;
  readonly max_answers?: number;
  readonly subgoal_abstract?: number;
  readonly answer_abstract?: number;
}

/** A call that waits for the answers of an incomplete table. */
export interface Consumer {
  readonly source: Table;
  /** The table that its continuation adds answers to. */
  readonly target: Table;
  readonly shapes: readonly FrameShape[];
  /** The roots are the template, then the cells of the frames. */
  readonly record: TermRecord;
  readonly roots: number;
  /** The first entry that it has not seen. */
  next: number;
}

export class Table extends VariantSet {
  /** Its place on the stack of incomplete tables, or ABSENT when it has left that. */
  depth = ABSENT;
  /** No further answer can come: it is complete or abandoned, or its call is ground and has succeeded. */
  isFinal = false;
  /** It was abolished while incomplete, and goes when it is complete. */
  isDoomed = false;
  /** How many queries were open when it was made. */
  query = 0;
  /** With moded arguments: the entry of the current answer, by the rest of the template. */
  best: VariantSet | undefined;
  consumers: Consumer[] | undefined;
  /** Those of them that have seen every answer. */
  idle: Consumer[] | undefined;
  /** The tracked tables that have used its answers. */
  dependents: Set<Table> | undefined;
  private memberships: Set<Table>[] | undefined;
  private consumerBytes = 0;
  private charged = 0;

  constructor(
    heap: Heap,
    readonly predicate: TabledPredicate,
    /** Its index among the tables of the predicate, or ABSENT once it is disowned. */
    public place: number,
  ) {
    super(heap);
    this.charge(BYTES_PER_TABLE);
  }

  /** The first current answer at or after an entry, which must exist. */
  currentFrom(entry: number): number {
    return this.heap.kernel.currentAnswer(this.ref, entry);
  }

  /** Counts bytes of JavaScript objects against the memory limit until `release`. */
  charge(bytes: number): void {
    this.heap.charge(bytes);
    this.charged += bytes;
  }

  addConsumer(consumer: Consumer): void {
    const bytes = BYTES_PER_CONSUMER + BYTES_PER_SAVED_WORD * (consumer.record.length + consumer.shapes.length);
    this.charge(bytes);
    this.consumerBytes += bytes;
    (this.consumers ??= []).push(consumer);
  }

  /** It stays in the set until it is discarded. */
  join(set: Set<Table>): void {
    if (set.has(this)) return;
    this.charge(BYTES_PER_MEMBERSHIP);
    (this.memberships ??= []).push(set.add(this));
  }

  leaveAll(): void {
    for (const set of this.memberships ?? []) set.delete(this);
    this.memberships = undefined;
  }

  /** Frees what only evaluation needs. */
  close(): void {
    this.depth = ABSENT;
    this.isFinal = true;
    this.dropIndex();
    this.charge(-this.consumerBytes);
    this.best?.release();
    this.best = this.consumers = this.idle = undefined;
  }

  override release(): void {
    super.release();
    this.charge(-this.charged);
  }
}

/**
 * Takes tables out of use, with all that depend on them. An incomplete one is doomed, and comes here again when it is
 * closed, for those that have used it meanwhile. This empties the array.
 */
export function discard(pending: Table[]): void {
  for (let table = pending.pop(); table !== undefined; table = pending.pop()) {
    table.leaveAll();
    for (const dependent of table.dependents ?? []) pending.push(dependent);
    table.dependents = undefined;
    if (table.depth === ABSENT) table.predicate.remove(table);
    else table.isDoomed = true;
  }
}

export class TabledPredicate implements Tabled {
  /** The value of each call is the place of its table. */
  private readonly calls: VariantSet;
  private tables: (Table | undefined)[] = [];
  private removed = 0;

  constructor(
    private readonly heap: Heap,
    readonly procedure: Procedure,
    /** The positions of the arguments that are aggregated, and of the rest. */
    readonly moded: readonly number[],
    readonly indexed: readonly number[],
    /** Runs the clauses: it takes their arguments and the template, adds each answer, and fails. */
    readonly producer: Procedure,
    /** Has the code of the clauses. */
    readonly inner: Procedure,
    readonly options: TableOptions,
  ) {
    this.calls = new VariantSet(heap);
  }

  /** Its tables note what they depend on, and go when that changes. */
  get isTracked(): boolean {
    return this.procedure.isIncremental;
  }

  /** That of the present variant. */
  find(): Table | undefined {
    const entry = this.calls.find();
    return entry === ABSENT ? undefined : this.tables[this.calls.valueAt(entry)];
  }

  /** Likewise. A table that is made by this is neither final nor on the stack. */
  tableFor(): Table {
    const { calls, tables } = this;
    let entry = calls.find();
    if (entry === ABSENT) {
      entry = calls.add(tables.length);
      tables.push(undefined);
      this.removed++;
    }
    const place = calls.valueAt(entry);
    let table = tables[place];
    if (table === undefined) {
      table = tables[place] = new Table(this.heap, this, place);
      this.removed--;
    }
    return table;
  }

  /** Calls that are reading the table go on to its end. */
  remove(table: Table): void {
    table.release();
    this.disown(table);
    this.compact();
  }

  /** Abolishes the tables of all calls, or of those that `selects` accepts. */
  abolish(selects?: (calls: VariantSet, entry: number) => boolean): void {
    const { calls } = this;
    const selected: Table[] = [];
    for (let entry = 0; entry < calls.end; entry = calls.after(entry)) {
      const table = this.tables[calls.valueAt(entry)];
      if (table !== undefined && selects?.(calls, entry) !== false) selected.push(table);
    }
    discard(selected);
  }

  /** An incomplete table goes on for its generator and consumers alone, and the next call makes another. */
  disown(table: Table): void {
    if (table.place === ABSENT) return;
    this.tables[table.place] = undefined;
    this.removed++;
    table.place = ABSENT;
    table.isDoomed = true;
  }

  /** Drops the calls that have no table, once they are the majority. */
  private compact(): void {
    if (2 * this.removed <= this.tables.length) return;
    const old = this.tables;
    const kept: Table[] = (this.tables = []);
    this.removed = 0;
    this.calls.rewrite((place) => {
      const table = old[place];
      return table === undefined ? ABSENT : (table.place = kept.push(table) - 1);
    });
  }
}

export const tablesOf = ({ tabled }: Procedure): TabledPredicate | undefined => tabled as TabledPredicate | undefined;
