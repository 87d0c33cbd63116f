// Transactions, as logs of what to take back. Clauses change in place, and the kernel holds on to those in a log.
import type { Cell } from '../../../../vm/kernel/abi/cells.js';
import type { Ref } from '../../../../vm/kernel/abi/layout.js';
import { Table } from '../../../../vm/kernel/abi/tables.js';
import type { Engine } from '../../../core/engine.js';
import type { PlacedClause } from '../../../database/ledger.js';
import type { Builtins } from '../../../terms/arguments.js';
import { ClauseLedger } from '../../kit.js';

const BYTES_PER_CHANGE = 120;

interface Change extends PlacedClause {
  readonly action: 'asserta' | 'assertz' | 'erased';
}

/** By clause, the oldest first. A clause that was added and erased again is not in it. */
type Log = Map<Ref, Change>;

/** Each independent query has its own, and takes back only its own changes. */
class OpenTransactions {
  /** The innermost last. */
  readonly logs: Log[] = [];
}

class Journal {
  /** In all queries. */
  private openCount = 0;
  /** How many logs have each clause. */
  private readonly holders = new Map<Ref, number>();
  private isUndoing = false;

  constructor(private readonly engine: Engine) {
    engine.state(ClauseLedger).onHeldChange = (changed) => this.note(changed);
  }

  get innermost(): Log | undefined {
    return this.engine.localState(OpenTransactions).logs.at(-1);
  }

  begin(): void {
    this.engine.localState(OpenTransactions).logs.push(new Map());
    this.engine.kernel.holdChanges(++this.openCount > 0);
  }

  commit(): void {
    const log = this.close();
    const outer = this.innermost;
    for (const change of log.values()) {
      if (outer !== undefined) this.enter(outer, change);
      this.release(change);
    }
    this.engine.kernel.purgeIfDue();
  }

  rollBack(): void {
    const { engine } = this;
    const changes = [...this.close().values()].reverse();
    this.isUndoing = true;
    try {
      for (const { action, procedure, table, clause } of changes) {
        // One that has been abolished meanwhile stays so.
        if (!procedure.isDynamic) continue;
        if (action !== 'erased') table.erase(clause);
        else if (table.isErased(clause)) engine.kernel.reviveClause(table.ref, clause);
      }
    } finally {
      this.isUndoing = false;
      for (const change of changes) this.release(change);
    }
    engine.kernel.purgeIfDue();
    if (changes.some(({ action, procedure }) => action === 'erased' && procedure.isIncremental))
      engine.tabler?.extend();
  }

  private close(): Log {
    const log = this.engine.localState(OpenTransactions).logs.pop();
    if (log !== undefined) this.engine.kernel.holdChanges(--this.openCount > 0);
    return log ?? new Map();
  }

  private note({ procedure, table, clause }: PlacedClause): void {
    if (this.isUndoing) return;
    const { engine, innermost } = this;
    // The system keeps records and queues as clauses, and a library that is loaded on the way has to stay whole.
    const isOfSystem = procedure.home.isLibrary && procedure.module.startsWith('$');
    if (innermost !== undefined && procedure.isDynamic && !isOfSystem && !engine.loader.current?.module.isLibrary) {
      const isLast = table.orderOf(clause) === engine.field(table.ref, Table.Newest);
      const action = table.isErased(clause) ? 'erased' : isLast ? 'assertz' : 'asserta';
      this.enter(innermost, { procedure, table, clause, action });
    } else if (!this.holders.has(clause)) engine.kernel.releaseClause(table.ref, clause);
  }

  private enter(log: Log, change: Change): void {
    if (log.delete(change.clause)) return this.release(change);
    log.set(change.clause, change);
    this.holders.set(change.clause, (this.holders.get(change.clause) ?? 0) + 1);
    this.engine.externalBytes += BYTES_PER_CHANGE;
  }

  private release({ table, clause }: PlacedClause): void {
    const others = (this.holders.get(clause) as number) - 1;
    this.engine.externalBytes -= BYTES_PER_CHANGE;
    if (others > 0) return void this.holders.set(clause, others);
    this.holders.delete(clause);
    this.engine.kernel.releaseClause(table.ref, clause);
  }
}

export const BUILTINS: Builtins = {
  '$begin_transaction/0': (engine) => (engine.state(Journal).begin(), true),
  '$end_transaction/1': (engine, outcome) => {
    const journal = engine.state(Journal);
    if (outcome === engine.atom('commit')) journal.commit();
    else journal.rollBack();
    return true;
  },
  '$transaction_updates/1': (engine, updates) => {
    const log = engine.state(Journal).innermost;
    const update = ({ action, table, clause }: Change): Cell =>
      engine.compound(action, [engine.kernel.referenceTo(table.ref, clause)]);
    return log !== undefined && engine.unify(updates, engine.list([...log.values()].map(update)));
  },
};
