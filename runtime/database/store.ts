// Adding and removing the clauses of a procedure, wherever it keeps them.
import type { StoredClause } from '../../compiler/bytecode/program.js';
import { compound, Compound, hasFunctor } from '../../vm/code/term.js';
import type { Term } from '../../vm/code/term.js';
import type { Cell } from '../../vm/memory/cells.js';
import { fromHeap } from '../../vm/terms/convert.js';
import { loadImage } from '../../vm/terms/copy.js';
import type { Clause } from '../clauses/chain.js';
import { ClauseTable } from '../clauses/clause-table.js';
import type { Engine } from '../core/engine.js';
import type { Procedure } from '../core/module.js';
import { claim, unsettle, unsettleEverywhere } from '../modules/resolve.js';
import { partsOf } from '../terms/clause-terms.js';
import type { ClauseParts } from '../terms/clause-terms.js';
import { recordPlain } from './record-plain.js';

/** A static predicate with more clauses than this is called through its table and hash indexes. */
export const MAX_LINKED_CLAUSES = 400;

/** Adds a clause from a file. Its head has no module and its body has been checked. */
export function storeClause(engine: Engine, procedure: Procedure, clause: StoredClause, file?: string): void {
  decode(engine, procedure);
  if (hasFunctor(clause.term, '=>', 2)) procedure.isSingleSided = true;
  if (procedure.stored.length === MAX_LINKED_CLAUSES) tableOf(engine, procedure);
  if (procedure.table === undefined) procedure.stored.push(clause);
  else addToTable(engine, procedure.table, clause, file);
  noteChange(engine, procedure);
}

function addToTable(engine: Engine, table: ClauseTable, { term, code }: StoredClause, file?: string): void {
  const { head, body } = partsOf(term);
  table.add(recordPlain(engine, head instanceof Compound ? head.args : [], body), false, file, code);
}

/** Clauses from a bytecode file wait until something needs them. */
export function decode(engine: Engine, procedure: Procedure): void {
  if (procedure.undecoded.length === 0) return;
  for (const definition of procedure.undecoded.splice(0)) {
    for (const clause of definition.clauses()) storeClause(engine, procedure, clause, procedure.file);
  }
}

/** Moves its clauses to a table, if they are not there yet. */
export function tableOf(engine: Engine, procedure: Procedure): ClauseTable {
  decode(engine, procedure);
  if (procedure.table === undefined) {
    procedure.table = new ClauseTable(engine, procedure.arity);
    for (const clause of procedure.stored.splice(0)) addToTable(engine, procedure.table, clause, procedure.file);
  }
  return procedure.table;
}

/** `changed` is the clause, if just one was added or erased. */
export function noteChange(engine: Engine, procedure: Procedure, changed?: Clause): void {
  if (procedure.isIncremental) engine.tabling.noteChange(procedure, changed?.record);
  if (procedure.implementation !== engine.linking.throughTable) unsettle(engine, procedure);
}

export function makeDynamic(engine: Engine, procedure: Procedure): ClauseTable {
  claim(engine, procedure);
  procedure.isDynamic = true;
  noteChange(engine, procedure);
  return tableOf(engine, procedure);
}

export function eraseClause(engine: Engine, procedure: Procedure, clause: Clause): void {
  procedure.table?.erase(clause);
  noteChange(engine, procedure, clause);
}

export function hasClauses({ table, stored, undecoded }: Procedure): boolean {
  return stored.length > 0 || undecoded.length > 0 || (table !== undefined && table.size > 0);
}

/** Those that a file brought, or else all. Outside a table, every clause belongs to the file of the procedure. */
export function eraseClausesOf(engine: Engine, procedure: Procedure, file?: string): void {
  const { table } = procedure;
  for (const clause of table?.clauses() ?? []) if (file === undefined || clause.file === file) table?.erase(clause);
  if (file === undefined || procedure.file === file) Object.assign(procedure, { stored: [], undecoded: [] });
  if (!hasClauses(procedure)) {
    procedure.isSingleSided = false;
    if (!procedure.isDynamic && !procedure.isMultifile) procedure.table = undefined;
  }
  noteChange(engine, procedure);
  unsettle(engine, procedure);
}

/** Takes away its clauses and declarations. */
export function forgetProcedure(engine: Engine, procedure: Procedure): void {
  for (const clause of procedure.table?.clauses() ?? []) procedure.table?.erase(clause);
  procedure.isOwn = procedure.isDynamic = procedure.isMultifile = false;
  procedure.isDiscontiguous = procedure.isSingleSided = procedure.isIncremental = procedure.isTransparent = false;
  engine.tabling.untable(procedure);
  procedure.table = procedure.file = procedure.metaArguments = undefined;
  procedure.stored = [];
  procedure.undecoded = [];
  unsettleEverywhere(engine, procedure);
}

export function partsOfRecord(engine: Engine, { name, arity }: Procedure, clause: Clause): ClauseParts {
  const { H } = engine;
  const base = loadImage(engine, clause.record);
  const roots: Cell[] = [...engine.mem.subarray(base, base + arity + 1)];
  const { args } = fromHeap(engine, engine.compound('', roots)) as Compound;
  engine.H = H;
  const body = args.pop() as Term;
  return { head: arity === 0 ? name : new Compound(name, args), body };
}

/** Its clauses as plain terms, with their code where that is at hand. */
export function clausesOf(engine: Engine, procedure: Procedure): StoredClause[] {
  decode(engine, procedure);
  if (procedure.table === undefined) return procedure.stored;
  return procedure.table.clauses().map((clause) => {
    const { head, body } = partsOfRecord(engine, procedure, clause);
    return { term: compound(':-', head, body), code: clause.code };
  });
}
