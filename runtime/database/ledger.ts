// What the host knows of the kernel's tables and clauses: whose they are, and what refers to them.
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

/** A clause that has a number or code is watched, and `forget` is called when it is erased. */
export class ClauseLedger {
  readonly procedures = new Map<Ref, Procedure>();
  private readonly files: (string | undefined)[] = [undefined];
  private readonly fileNumbers = new Map<string | undefined, number>([[undefined, 0]]);
  private readonly numbered = new Map<number, PlacedClause>();
  private readonly numbers = new Map<Ref, number>();
  private readonly blocks = new Map<Ref, Block>();
  private count = 0;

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

  numberOf(placed: PlacedClause): number {
    const { table, clause } = placed;
    const number = this.numbers.get(clause) ?? ++this.count;
    if (!table.isErased(clause)) this.assign(number, placed);
    return number;
  }

  /** Undefined if it has been erased. */
  clauseNumbered(number: number): PlacedClause | undefined {
    return this.numbered.get(number);
  }

  setCode(table: ClauseTable, clause: Ref, block: Block): void {
    table.watchClause(clause);
    table.setCode(clause, block.start);
    this.blocks.set(clause, block);
  }

  /** Adds the clause again at one end of its table, with the same number, and erases it. */
  move(placed: PlacedClause, atFront: boolean): void {
    const { table, clause } = placed;
    const number = this.numbers.get(clause);
    const copy = table.addCopy(clause, atFront);
    table.erase(clause);
    if (number !== undefined) this.assign(number, { ...placed, clause: copy });
  }

  forget(table: ClauseTable, clause: Ref): void {
    this.numbered.delete(this.numbers.get(clause) ?? 0);
    this.numbers.delete(clause);
    const block = this.blocks.get(clause);
    if (block === undefined) return;
    this.blocks.delete(clause);
    table.setCode(clause, 0);
    this.engine.code.retire(block);
  }

  private assign(number: number, placed: PlacedClause): void {
    placed.table.watchClause(placed.clause);
    this.numbers.set(placed.clause, number);
    this.numbered.set(number, placed);
  }
}
