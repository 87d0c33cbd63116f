// The runtime's answers to what the kernel asks about stored clauses.
import { indicator } from '../../vm/code/term.js';
import type { Variable } from '../../vm/code/term.js';
import { permissionError } from '../../vm/errors.js';
import type { Fault } from '../../vm/errors.js';
import type { Cell } from '../../vm/kernel/abi/cells.js';
import { Choice } from '../../vm/kernel/abi/layout.js';
import type { Ref } from '../../vm/kernel/abi/layout.js';
import { Trait, Watch } from '../../vm/kernel/abi/tables.js';
import type { ClauseTable } from '../../vm/link/clause-table.js';
import type { Outcome } from '../../vm/link/predicate.js';
import type { Database } from '../../vm/run/machine.js';
import { fromHeap, toHeap } from '../../vm/terms/convert.js';
import type { Engine } from '../core/engine.js';
import { isIsoBuiltin } from '../core/iso-builtins.js';
import type { Procedure } from '../core/module.js';
import { ClauseLedger } from '../database/ledger.js';
import { inspectReferenced } from '../database/references.js';
import { hasClauses, makeDynamic, noteChange, tableOf } from '../database/store.js';
import { findDefinition, staticProcedureError } from '../modules/resolve.js';
import { qualifiedBody } from '../terms/clause-terms.js';
import { linkHotTable } from './link.js';

export class ClauseDatabase implements Database {
  constructor(private readonly engine: Engine) {}

  /** A change goes to the module's own predicate, or to a dynamic one that it imports. */
  tableToChange(header: Ref, makes: boolean): Ref | Fault {
    const { engine } = this;
    const local = engine.predicateAt(header) as Procedure;
    let procedure = local;
    while (!procedure.isOwn && procedure.imported !== undefined) procedure = procedure.imported;
    if (procedure.isDynamic) return tableOf(engine, procedure).ref;
    const isStatic = procedure.isOwn && (procedure === local || !procedure.home.isLibrary) && hasClauses(procedure);
    if (isStatic || isIsoBuiltin(local.name, local.arity)) return staticProcedureError(local);
    return makes ? makeDynamic(engine, local).ref : 0;
  }

  tableToInspect(header: Ref): Ref | Fault {
    const { engine } = this;
    const local = engine.predicateAt(header) as Procedure;
    const { home, name, arity } = local;
    const procedure = local.isOwn ? local : findDefinition(engine, home, name, arity);
    if (procedure === undefined) return 0;
    if (typeof procedure === 'function' || isIsoBuiltin(name, arity) || (!procedure.isDynamic && engine.isStrict)) {
      return permissionError('access', 'private_procedure', indicator(name, arity));
    }
    return tableOf(engine, procedure).ref;
  }

  qualifyBody(body: Cell, module: Cell): Cell {
    const { engine } = this;
    const variables = new Map<Cell, Variable>();
    const term = qualifiedBody(fromHeap(engine, body, variables), engine.text(module));
    return toHeap(engine, term, new Map([...variables].map(([cell, variable]) => [variable, cell])));
  }

  followReference(): Outcome {
    const { engine } = this;
    return inspectReferenced(engine, engine.argument(0), engine.argument(1), engine.argument(2));
  }

  noteChange(ref: Ref, clause: Ref): void {
    const procedure = this.ownerOf(ref);
    const ledger = this.engine.state(ClauseLedger);
    const table = ledger.tables.get(ref) as ClauseTable;
    if ((table.traitsOf(clause) & Trait.IsHeld) !== 0) ledger.onHeldChange?.({ procedure, table, clause });
    if (table.isErased(clause)) ledger.forget(table, clause);
    // It may be the table of a version that is not in force.
    if (table === procedure.table && table.isWatched(Watch.Changes)) noteChange(this.engine, procedure, clause);
  }

  noteSearch(table: Ref, first: number): void {
    this.engine.tabling.noteSearch(this.ownerOf(table), first);
  }

  noteHotTable(table: Ref): Ref {
    return linkHotTable(this.engine, this.ownerOf(table));
  }

  linkIfStatic(table: Ref): void {
    const procedure = this.ownerOf(table);
    if (!procedure.isDynamic && !procedure.isMultifile) linkHotTable(this.engine, procedure);
  }

  allocateRuleCode(table: Ref, clause: Ref, words: number): Ref {
    const { engine } = this;
    const procedure = this.ownerOf(table);
    // No instruction allocates more words than it has.
    engine.requireMargins(words, words + Choice.Arguments + procedure.arity);
    const block = engine.code.allocate(words, procedure);
    block.isRule = true;
    engine.state(ClauseLedger).setCode(procedure.table as ClauseTable, clause, block);
    return block.start;
  }

  private ownerOf(table: Ref): Procedure {
    return this.engine.state(ClauseLedger).procedures.get(table) as Procedure;
  }
}
