// The host's handles on tabled predicates, and its notes on the tables whose options need some.
import type { Cell } from '../../vm/kernel/abi/cells.js';
import type { Ref } from '../../vm/kernel/abi/layout.js';
import { ABSENT, Subgoal, Tabled as TabledWord } from '../../vm/kernel/abi/variants.js';
import type { Heap } from '../../vm/memory/heap.js';
import { VariantSet } from '../../vm/terms/variants.js';
import type { Procedure, Tabled } from '../core/module.js';
import { appended, EMPTY } from './small-lists.js';

const BYTES_PER_TABLE = 240;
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
  /** They belong to a version of the procedure that is not in force, and may come back. */
  isSetAside: boolean;
}

/** Of a complete table that is tracked. All that depend on one that is not valid are not valid either. */
export const enum Freshness {
  Valid,
  /** A table that it has used may have changed. */
  Suspect,
  /** It has to be evaluated again. */
  Invalid,
}

/** What another file keeps for a table. */
export interface Attachment {
  release(): void;
}

/** A continuation that adds answers to a monotonic table: see propagation.ts. */
export interface Follower extends Attachment {
  readonly target: Table;
}

/** The tables that have used the answers of a call. They pass to the table that next evaluates it. */
export class Dependents extends Set<Table> {
  constructor(public source: Table) {
    super();
  }
}

export class Table extends VariantSet {
  freshness = Freshness.Valid;
  isRemoved = false;
  dependents: Dependents | undefined;
  /** The sets that it is in because of what it has used, in the order of first use. */
  memberships: Set<Table>[] | undefined;
  /** Those that wait for its answers, and those that add to them. */
  followers: Set<Follower> | undefined;
  following: Follower[] | undefined;
  /** Where it ended when it became complete. */
  firstEnd = 0;
  /** It may have answers that its dependents have not been told of. */
  isGrowing = false;
  /** The invalid table whose place it takes, until the two can be compared. */
  previous: Table | undefined;
  reevaluations = 0;
  /** Where more specific calls look for it. */
  listing: Set<Table> | undefined;
  literals: Attachment | undefined;
  /** The untracked tables that became complete with it and have undefined answers, as it has. They go together. */
  component: Table[] | undefined;
  charged = 0;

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

  get isValid(): boolean {
    return this.freshness === Freshness.Valid;
  }

  get isFinal(): boolean {
    return this.heap.field(this.ref, Subgoal.IsFinal) !== 0;
  }

  get isComplete(): boolean {
    return this.heap.field(this.ref, Subgoal.Depth) === 0;
  }

  get isDoomed(): boolean {
    return this.heap.field(this.ref, Subgoal.IsDoomed) !== 0;
  }

  get conditionalCount(): number {
    return this.heap.field(this.ref, Subgoal.Conditional);
  }

  /** The id of the query that made it. */
  get query(): number {
    return this.heap.field(this.ref, Subgoal.Query);
  }

  /** Of a fresh copy of its call. It must not be disowned. */
  callArguments(): Cell[] {
    const { heap, predicate } = this;
    const args = Array.from({ length: predicate.procedure.arity }, () => heap.variable());
    predicate.calls.unify(heap.field(this.ref, Subgoal.Call), heap.list(predicate.indexed.map((i) => args[i])));
    return args;
  }

  /** Counts bytes of JavaScript objects against the memory limit until it is removed. */
  charge(bytes: number): void {
    this.heap.charge(bytes);
    this.charged += bytes;
  }

  /** It stays in the set until it is invalid or removed. */
  join(set: Set<Table>): void {
    if (set.has(this)) return;
    this.charge(BYTES_PER_MEMBERSHIP);
    this.memberships = appended(this.memberships ?? EMPTY, set.add(this));
  }

  dependOn(source: Table): void {
    this.join((source.dependents ??= new Dependents(source)));
  }

  /** What it has used no longer matters then. */
  becomeInvalid(): void {
    const { memberships = EMPTY, following = EMPTY } = this;
    this.freshness = Freshness.Invalid;
    this.memberships = this.following = undefined;
    for (const set of memberships) set.delete(this);
    for (const follower of following) follower.release();
    this.charge(-BYTES_PER_MEMBERSHIP * memberships.length);
  }

  /** An incomplete one is doomed instead. */
  remove(): void {
    const { heap, ref, predicate } = this;
    if (this.isRemoved) return;
    this.listing?.delete(this);
    if (this.isComplete) {
      this.becomeInvalid();
      this.isRemoved = true;
      this.literals?.release();
      this.previous?.remove();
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
    for (const { target } of table.followers ?? []) pending.push(target);
    for (const member of table.component?.splice(0) ?? []) pending.push(member);
    table.dependents = table.followers = undefined;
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
    readonly parts: TablingParts,
    readonly options: TableOptions,
  ) {
    ({ inner: this.inner, calls: this.calls, noted: this.noted } = parts);
    const { ref } = this.calls;
    heap.setField(ref, TabledWord.Producer, parts.producer.header);
    for (let i = 0; i < procedure.arity; i++) heap.setField(ref, TabledWord.Modes + i, Number(moded.includes(i)));
  }

  /** Its tables note what they depend on, and are brought up to date when that changes. */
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

  tablesOfCalls(selects: (entry: number) => boolean): Ref[] {
    const { calls } = this;
    const tables: Ref[] = [];
    for (let entry = 0; entry < calls.end; entry = calls.after(entry)) {
      if (calls.valueAt(entry) === ABSENT || !selects(entry)) continue;
      for (let table = calls.valueAt(entry); table !== 0; table = this.heap.field(table, Subgoal.Rival))
        tables.push(table);
    }
    return tables;
  }
}

export const tablesOf = ({ tabled }: Procedure): TabledPredicate | undefined => tabled as TabledPredicate | undefined;
