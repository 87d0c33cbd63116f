// Keeps incremental tables up to date.
//
// A change makes the tables that could have met it invalid, and those that depend on them suspect. A call of a suspect
// table first brings the tables that it used up to date, in the order in which it used them. If none of them turns out
// to have other answers than before, it is valid again without having been evaluated.
import type { Outcome } from '../../vm/link/predicate.js';
import type { Machine, Redo } from '../../vm/run/machine.js';
import type { Engine } from '../core/engine.js';
import { Dependents, discard, Freshness } from './table.js';
import type { Table } from './table.js';

/** Tables that are not valid may take this share of the memory limit. */
const STALE_SHARE = 1 / 32;

const bytesOf = ({ charged, end }: Table): number => charged + end;

export class Invalidation {
  /** How often it has made a table stale. */
  changes = 0;
  private bytesSinceSurvey = 0;

  constructor(
    private readonly engine: Engine,
    private readonly allTables: () => Table[],
  ) {}

  /** Tables that are incomplete or untracked cannot be refreshed, and are discarded. */
  invalidate(changed: Iterable<Table>): void {
    const gone: Table[] = [];
    const reached: Table[] = [];
    const mark = (table: Table, isInvalid: boolean): void => {
      if (!table.isComplete || !table.predicate.isTracked) return void gone.push(table);
      if (table.isValid) reached.push(table);
      if (isInvalid) table.becomeInvalid();
      else if (table.isValid) table.freshness = Freshness.Suspect;
      this.changes++;
    };
    for (const table of changed) mark(table, true);
    for (const table of reached) {
      this.bytesSinceSurvey += bytesOf(table);
      for (const dependent of table.dependents ?? []) mark(dependent, false);
      for (const { target } of table.followers ?? []) mark(target, true);
    }
    discard(gone);
    if (this.bytesSinceSurvey > STALE_SHARE * this.engine.memoryLimit) this.survey();
  }

  /** An invalid table makes way for the one that is about to be evaluated. */
  replace(old: Table, table: Table): void {
    table.reevaluations = old.reevaluations + 1;
    old.listing?.delete(old);
    if (!old.dependents?.size) return old.remove();
    old.dependents.source = table;
    [table.previous, table.dependents, old.dependents] = [old, old.dependents, undefined];
  }

  /** The table has just got all its answers. */
  compareWithPrevious(table: Table): void {
    const { previous } = table;
    if (previous === undefined) return;
    if (previous.isRemoved || previous.isGrowing || !this.haveSameAnswers(table, previous)) {
      for (const dependent of table.dependents ?? []) {
        if (dependent.freshness === Freshness.Suspect) dependent.becomeInvalid();
      }
    }
    table.previous = undefined;
    previous.remove();
  }

  private haveSameAnswers(table: Table, other: Table): boolean {
    const { kernel } = this.engine;
    if (table.conditionalCount + other.conditionalCount > 0) return false;
    const isModed = table.predicate.moded.length > 0;
    const hasNoMore = isModed ? kernel.includesAnswers(other.ref, table.ref) === 1 : table.count === other.count;
    return hasNoMore && kernel.includesAnswers(table.ref, other.ref) === 1;
  }

  private survey(): void {
    const stale = this.allTables().filter(({ isValid, isDoomed }) => !isValid && !isDoomed);
    this.bytesSinceSurvey = 0;
    if (stale.reduce((sum, table) => sum + bytesOf(table), 0) > STALE_SHARE * this.engine.memoryLimit) discard(stale);
  }
}

/** The choice point that makes a stale table valid or invalid. It is backtracked into after each table that it refills. */
export class Refresh implements Redo {
  /** Each has used the next, and has that many memberships that need no further look. */
  private readonly path: { readonly table: Table; checked: number }[] = [];
  private readonly onPath = new Set<Table>();
  private readonly changes: number;

  constructor(
    private readonly invalidation: Invalidation,
    root: Table,
    /** Whether the root is refilled too, if it is invalid. */
    private readonly refillsRoot: boolean,
    private readonly refill: (table: Table) => Outcome,
    private readonly finish: () => Outcome,
  ) {
    this.changes = invalidation.changes;
    this.visit(root);
  }

  retry(machine: Machine): Outcome {
    const { path } = this;
    for (let step = path.at(-1); step !== undefined; step = path.at(-1)) {
      const { table } = step;
      if (table.freshness === Freshness.Suspect) {
        if (this.check(table, step.checked)) step.checked++;
        continue;
      }
      path.pop();
      this.onPath.delete(table);
      const isDue = table.freshness === Freshness.Invalid && !table.isRemoved && !table.isDoomed;
      if (isDue && (path.length > 0 || this.refillsRoot)) return this.refill(table);
    }
    machine.popChoice();
    return this.finish();
  }

  /** True if that membership gives no reason to doubt the table. Otherwise this decides it, or visits what it used. */
  private check(table: Table, position: number): boolean {
    const set = table.memberships?.[position];
    const source = set instanceof Dependents && set.source !== table ? set.source : undefined;
    // A refill that changed the database may have undone what was checked before it.
    const isInDoubt = this.changes !== this.invalidation.changes;
    // Tables that depend on each other are evaluated together.
    if (isInDoubt || (source && (source.isRemoved || source.isDoomed || !source.isComplete || this.onPath.has(source))))
      table.becomeInvalid();
    else if (set === undefined) table.freshness = Freshness.Valid;
    else if (source === undefined || source.isValid) return true;
    else this.visit(source);
    return false;
  }

  private visit(table: Table): void {
    this.path.push({ table, checked: 0 });
    this.onPath.add(table);
  }
}
