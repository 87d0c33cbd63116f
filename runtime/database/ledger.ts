// What the host knows of the kernel's tables and clauses: whose they are, and what code they have.
import type { Ref } from '../../vm/kernel/abi/layout.js';
import { Trait } from '../../vm/kernel/abi/tables.js';
import type { ClauseTable } from '../../vm/link/clause-table.js';
import type { Block } from '../../vm/link/predicate.js';
import type { Engine } from '../core/engine.js';
import type { Procedure } from '../core/module.js';

export interface PlacedClause {
  readonly procedure: Procedure;
  readonly table: ClauseTable;
  readonly clause: Ref;
}

/** A clause that has code is watched, and `forget` is called when it is erased. */
export class ClauseLedger {
  readonly procedures = new Map<Ref, Procedure>();
  readonly tables = new Map<Ref, ClauseTable>();
  /** Told of each change of a clause that a transaction holds. */
  onHeldChange: ((changed: PlacedClause) => void) | undefined;
  private readonly files: (string | undefined)[] = [undefined];
  private readonly fileNumbers = new Map<string | undefined, number>([[undefined, 0]]);
  private readonly blocks = new Map<Ref, Block>();

  constructor(private readonly engine: Engine) {}

  /** The traits of a clause that this file owns. */
  traitsFor(file: string | undefined): number {
    let number = this.fileNumbers.get(file);
    if (number === undefined) this.fileNumbers.set(file, (number = this.files.push(file) - 1));
    return number << Trait.OwnerShift;
  }

  fileOf(table: ClauseTable, clause: Ref): string | undefined {
    return this.files[table.traitsOf(clause) >>> Trait.OwnerShift];
  }

  setCode(table: ClauseTable, clause: Ref, block: Block): void {
    table.watchClause(clause);
    table.setCode(clause, block.start);
    this.blocks.set(clause, block);
  }

  /** Adds the clause again at one end of its table, with the same number, and erases it. */
  move({ table, clause }: PlacedClause, atFront: boolean): void {
    this.engine.kernel.moveReference(clause, table.addCopy(clause, atFront));
    table.erase(clause);
  }

  forget(table: ClauseTable, clause: Ref): void {
    const block = this.blocks.get(clause);
    if (block === undefined) return;
    this.blocks.delete(clause);
    table.setCode(clause, 0);
    this.engine.code.retire(block);
  }
}
