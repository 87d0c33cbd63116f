// Another version of a procedure, which can change places with the one in force any number of times.
import type { Definition } from '../../compiler/bytecode/program.js';
import type { Ref } from '../../vm/kernel/abi/layout.js';
import { Watch } from '../../vm/kernel/abi/tables.js';
import type { ClauseTable } from '../../vm/link/clause-table.js';
import type { Engine } from '../core/engine.js';
import type { Procedure, Tabled } from '../core/module.js';
import { arrangeClauses, fileOfClause, newTable, noteChange, tableOf } from '../database/store.js';
import { linkProcedure } from '../linking/link.js';
import { unsettleEverywhere } from '../modules/resolve.js';
import { releaseTabled, swapTabled } from '../tabling/declare.js';
import { Evaluation } from '../tabling/evaluation.js';
import type { TabledPredicate } from '../tabling/table.js';

/** What a procedure is like while nothing defines, declares or imports it. */
export const BLANK = {
  isOwn: false,
  isDynamic: false,
  isMultifile: false,
  isDiscontiguous: false,
  isIncremental: false,
  isSingleSided: false,
  isTransparent: false,
  isDet: false,
  imported: undefined,
  metaArguments: undefined,
  file: undefined,
  line: 0,
  included: undefined,
} as const;

export type Properties = Pick<Procedure, keyof typeof BLANK>;
export type Paths = ReadonlySet<string | undefined>;

const PROPERTY_NAMES = Object.keys(BLANK) as (keyof Properties)[];

export function propertiesOf(procedure: Procedure): Properties {
  const properties: Record<string, unknown> = {};
  for (const name of PROPERTY_NAMES) properties[name] = procedure[name];
  return properties as Properties;
}

/** Neither tables nor procedures are ever freed, so those of a version that has gone serve a later one. */
class Spares {
  private readonly byProcedure = new Map<Procedure, { tables: ClauseTable[]; layers: Procedure[][] }>();

  of(procedure: Procedure): { tables: ClauseTable[]; layers: Procedure[][] } {
    let spares = this.byProcedure.get(procedure);
    if (spares === undefined) this.byProcedure.set(procedure, (spares = { tables: [], layers: [] }));
    return spares;
  }
}

export class Version {
  /** Set if it differs from the other version in its table declaration, or in having one. */
  tabling: { declaration: Tabled | undefined } | undefined;
  /**
   * Set if the procedure also has clauses from elsewhere, or may get some. All versions then have one table, and only
   * the clauses from these paths change places. Otherwise the tables do.
   */
  sharedBut: Paths | undefined;
  private table: ClauseTable | undefined;
  private undecoded: Definition[] = [];
  private layers: Procedure[] | undefined;
  /** For each clause that was copied, how many from elsewhere came before it. */
  private places: number[] = [];

  constructor(
    private readonly engine: Engine,
    readonly procedure: Procedure,
    public properties: Properties,
  ) {}

  get hasCopies(): boolean {
    return this.places.length > 0;
  }

  /** Leaves the procedure without clauses. */
  takeClauses(): void {
    const { tables, layers } = this.engine.state(Spares).of(this.procedure);
    [this.table, this.layers] = [tables.pop(), layers.pop()];
    this.swapTables();
    unsettleEverywhere(this.engine, this.procedure);
  }

  /** Returns the originals. */
  copyClauses(paths: Paths): Ref[] {
    const { engine, procedure } = this;
    const table = tableOf(engine, procedure);
    const originals: Ref[] = [];
    table.clauses().forEach((clause, i) => {
      if (!paths.has(fileOfClause(engine, procedure, clause))) return;
      this.table ??= engine.state(Spares).of(procedure).tables.pop() ?? newTable(engine, procedure);
      this.table.addCopy(clause, false);
      this.places.push(i - originals.length);
      originals.push(clause);
    });
    return originals;
  }

  /** Comes into force, and keeps what was in force. */
  swap(): void {
    const { engine, procedure, properties, sharedBut, tabling } = this;
    this.properties = propertiesOf(procedure);
    if (sharedBut === undefined) this.swapTables();
    else if (sharedBut.size > 0) this.swapClauses(sharedBut);
    Object.assign(procedure, properties);
    if (procedure.isDynamic || procedure.isMultifile) tableOf(engine, procedure);
    procedure.informTable();
    if (tabling !== undefined) tabling.declaration = swapTabled(engine, procedure, tabling.declaration);
    noteChange(engine, procedure);
    unsettleEverywhere(engine, procedure);
  }

  private swapTables(): void {
    const { procedure } = this;
    procedure.table?.setOpen(false);
    [procedure.table, this.table] = [this.table, procedure.table];
    [procedure.undecoded, this.undecoded] = [this.undecoded, procedure.undecoded];
    [procedure.layers, this.layers] = [this.layers, procedure.layers];
  }

  private swapClauses(paths: Paths): void {
    const { engine, procedure, table: copies, places } = this;
    const table = tableOf(engine, procedure);
    [this.table, this.places] = [undefined, []];
    for (const clause of this.copyClauses(paths)) table.erase(clause);
    if (copies === undefined) return;
    const others = table.clauses();
    const order: Ref[] = [];
    let next = 0;
    copies.clauses().forEach((copy, i) => {
      while (next < Math.min(places[i], others.length)) order.push(others[next++]);
      order.push(table.addCopy(copy, false));
    });
    arrangeClauses(engine, procedure, order.concat(others.slice(next)));
    this.recycle(copies);
  }

  /** Whether going back to this one leaves nothing of a later version of the procedure. */
  hides(later: Version): boolean {
    const { sharedBut, tabling } = this;
    if (tabling === undefined && later.tabling !== undefined) return false;
    return (
      sharedBut === undefined ||
      (later.sharedBut !== undefined && [...later.sharedBut].every((path) => sharedBut.has(path)))
    );
  }

  /** It will come into force among other rules than those that its answers were computed with. */
  abolishTables(): void {
    (this.tabling?.declaration as TabledPredicate | undefined)?.abolish();
  }

  /** It will not come into force again. */
  release(): void {
    const { engine, procedure, table, tabling, layers } = this;
    if (table !== undefined) this.recycle(table);
    if (tabling?.declaration !== undefined) releaseTabled(procedure, tabling.declaration);
    if (layers !== undefined) engine.state(Spares).of(procedure).layers.push(layers);
  }

  private recycle(table: ClauseTable): void {
    const { engine } = this;
    table.watch(Watch.Changes | Watch.Searches, false);
    for (const clause of table.clauses()) table.erase(clause);
    engine.kernel.purgeIfDue();
    engine.state(Spares).of(this.procedure).tables.push(table);
  }
}

/** Puts them in force, in this order. It cannot fail halfway, since what it takes it soon gives back. */
export function swapVersions(engine: Engine, versions: readonly Version[]): void {
  withoutLimits(engine, () => {
    const ownTables = new Set<Tabled>();
    for (const version of versions) {
      version.swap();
      const { procedure, tabling } = version;
      if (procedure.tabled !== undefined && tabling !== undefined) ownTables.add(procedure.tabled);
    }
    // A version that is tabled has its own answers. Any other table may rest on what has changed.
    engine.state(Evaluation).abolish((predicate) => predicate.isTracked || !ownTables.has(predicate));
    for (const { procedure } of versions) {
      if (ownTables.has(procedure.tabled as Tabled)) linkProcedure(engine, procedure, true);
    }
  });
}

export function withoutLimits<Result>(engine: Engine, action: () => Result): Result {
  const { memoryLimit, schedule } = engine;
  const limits = schedule.suspendLimits([]);
  engine.memoryLimit = Infinity;
  try {
    return action();
  } finally {
    // The action may have put back a limit that the program had changed.
    if (engine.memoryLimit === Infinity) engine.memoryLimit = memoryLimit;
    else engine.limitMemory(engine.memoryLimit);
    schedule.resumeLimits(limits, 0);
  }
}
