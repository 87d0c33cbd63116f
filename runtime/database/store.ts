// Adding, removing and reading the clauses of a procedure.
import type { Definition, StoredClause } from '../../compiler/bytecode/program.js';
import { compound, Compound, hasFunctor } from '../../vm/code/term.js';
import type { Term, Variable } from '../../vm/code/term.js';
import type { Cell } from '../../vm/kernel/abi/cells.js';
import type { Ref } from '../../vm/kernel/abi/layout.js';
import { Head } from '../../vm/kernel/abi/opcodes.js';
import { Trait, Watch } from '../../vm/kernel/abi/tables.js';
import { Threshold } from '../../vm/kernel/abi/thresholds.js';
import { ClauseTable } from '../../vm/link/clause-table.js';
import { fromHeap } from '../../vm/terms/convert.js';
import type { Engine } from '../core/engine.js';
import type { Procedure } from '../core/module.js';
import { claim, unsettle, unsettleEverywhere } from '../modules/resolve.js';
import { partsOf } from '../terms/clause-terms.js';
import { addEncoded, suitsKernel } from './encoded-facts.js';
import { writeClause } from './images.js';
import { ClauseLedger } from './ledger.js';

/** For clauses of the procedure, which does not use it yet. */
export function newTable(engine: Engine, procedure: Procedure): ClauseTable {
  const table = new ClauseTable(engine, procedure.header, procedure.arity);
  engine.state(ClauseLedger).procedures.set(table.ref, procedure);
  engine.state(ClauseLedger).tables.set(table.ref, table);
  return table;
}

/** Without decoding anything. */
function ownTable(engine: Engine, procedure: Procedure): ClauseTable {
  if (procedure.table === undefined) {
    procedure.table = newTable(engine, procedure);
    procedure.informTable();
  }
  return procedure.table;
}

/** Adds a clause from a file. Its head has no module and its body has been checked. */
export function storeClause(engine: Engine, procedure: Procedure, { term }: StoredClause, file?: string): void {
  decode(engine, procedure);
  addTerm(engine, procedure, term, file);
  noteChange(engine, procedure);
}

/** As `storeClause`. False if the kernel declines it: see `writeImage` there. */
export function storeHeapClause(
  engine: Engine,
  procedure: Procedure,
  head: Cell,
  body: Cell,
  names: Cell,
  file: string,
): boolean {
  const table = tableOf(engine, procedure);
  const hasSource = keepsSource(procedure);
  if (!engine.kernel.writeImage(head, body, hasSource ? names : 0)) return false;
  table.add(false, engine.state(ClauseLedger).traitsFor(file) | (hasSource ? Trait.HasSource : 0));
  noteChange(engine, procedure);
  return true;
}

/** Lets the kernel add more clauses like the one just stored, whose change has been noted. */
export function beginRun(engine: Engine, procedure: Procedure, outer: Cell, file: string): void {
  const head = engine.field(procedure.header, Head.Functor);
  const traits = engine.state(ClauseLedger).traitsFor(file);
  const sourceLimit = keepsSource(procedure) ? Threshold.LinkedClauses : -1;
  engine.kernel.beginRun(ownTable(engine, procedure).ref, head, outer, traits, sourceLimit);
}

/** Whether a listing shows its clauses as they were written. */
export function keepsSource({ isDynamic, isMultifile, table }: Procedure): boolean {
  return !isDynamic && !isMultifile && (table?.size ?? 0) <= Threshold.LinkedClauses;
}

function addTerm(engine: Engine, procedure: Procedure, term: Term, file: string | undefined): void {
  const table = ownTable(engine, procedure);
  const { head, body } = partsOf(term);
  const isSingleSided = hasFunctor(term, '=>', 2);
  if (isSingleSided) procedure.isSingleSided = true;
  const original = isSingleSided ? term : keepsSource(procedure) ? 'true' : undefined;
  writeClause(engine, head instanceof Compound ? head.args : [], body, original);
  table.add(false, engine.state(ClauseLedger).traitsFor(file) | (original === undefined ? 0 : Trait.HasSource));
}

/** The facts of a large definition are stored without making terms of them. */
export function addDefinition(engine: Engine, procedure: Procedure, definition: Definition, file?: string): void {
  const table = ownTable(engine, procedure);
  const add = ({ term }: StoredClause): void => addTerm(engine, procedure, term, file);
  const nodes = definition.nodes?.();
  if (nodes === undefined || !suitsKernel(nodes, definition.name))
    for (const clause of definition.clauses()) add(clause);
  else addEncoded(engine, table, definition.name, engine.state(ClauseLedger).traitsFor(file), nodes, add);
}

/** Clauses from a bytecode file wait until something needs them in the table. */
export function decode(engine: Engine, procedure: Procedure): void {
  if (procedure.undecoded.length === 0) return;
  // What was linked from them stays right.
  procedure.table?.watch(Watch.Changes, false);
  for (const definition of procedure.undecoded.splice(0)) addDefinition(engine, procedure, definition, procedure.file);
  procedure.informTable();
}

/** It has all the clauses. */
export function tableOf(engine: Engine, procedure: Procedure): ClauseTable {
  decode(engine, procedure);
  return ownTable(engine, procedure);
}

/** `changed` is the clause, if just one was added or erased. */
export function noteChange(engine: Engine, procedure: Procedure, changed?: Ref): void {
  const { table, isIncremental, implementation, inContexts, undecoded } = procedure;
  if (isIncremental) engine.tabling.noteChange(procedure, changed);
  if (implementation !== table || inContexts !== undefined || undecoded.length > 0) unsettle(engine, procedure);
  table?.watch(Watch.Changes, isIncremental);
}

export function makeDynamic(engine: Engine, procedure: Procedure): ClauseTable {
  claim(engine, procedure);
  const table = tableOf(engine, procedure);
  if (!procedure.isDynamic) unsettle(engine, procedure);
  procedure.isDynamic = true;
  noteChange(engine, procedure);
  return table;
}

export function hasClauses({ table, undecoded }: Procedure): boolean {
  return undecoded.length > 0 || (table !== undefined && table.size > 0);
}

export function fileOfClause(engine: Engine, { table }: Procedure, clause: Ref): string | undefined {
  return engine.state(ClauseLedger).fileOf(table as ClauseTable, clause);
}

/** Those that a file brought, or else all. Undecoded clauses belong to the file of the procedure. */
export function eraseClausesOf(engine: Engine, procedure: Procedure, file?: string): void {
  const { table } = procedure;
  for (const clause of table?.clauses() ?? []) {
    if (file === undefined || fileOfClause(engine, procedure, clause) === file) table?.erase(clause);
  }
  engine.kernel.purgeIfDue();
  if (file === undefined || procedure.file === file) procedure.undecoded = [];
  if (!hasClauses(procedure)) procedure.isSingleSided = false;
  noteChange(engine, procedure);
  unsettle(engine, procedure);
}

/** Takes away its clauses and declarations. */
export function forgetProcedure(engine: Engine, procedure: Procedure): void {
  procedure.isOwn = procedure.isDynamic = procedure.isMultifile = false;
  procedure.isDiscontiguous = procedure.isIncremental = procedure.isTransparent = procedure.isDet = false;
  eraseClausesOf(engine, procedure);
  engine.tabling.untable(procedure);
  procedure.file = procedure.metaArguments = undefined;
  unsettleEverywhere(engine, procedure);
}

/** Puts all its clauses in this order. Running calls keep the order that they started with. */
export function arrangeClauses(engine: Engine, procedure: Procedure, clauses: readonly Ref[]): void {
  const table = tableOf(engine, procedure);
  const ledger = engine.state(ClauseLedger);
  // The longest run that is in order already stays, and the others are added again around it.
  let [from, to] = [0, 0];
  for (let start = 0, i = 0; i < clauses.length; i++) {
    if (i > 0 && table.orderOf(clauses[i]) < table.orderOf(clauses[i - 1])) start = i;
    if (i + 1 - start > to - from) [from, to] = [start, i + 1];
  }
  for (let i = from - 1; i >= 0; i--) ledger.move({ procedure, table, clause: clauses[i] }, true);
  for (let i = to; i < clauses.length; i++) ledger.move({ procedure, table, clause: clauses[i] }, false);
  noteChange(engine, procedure);
}

/** A stored clause as a plain term, a `=>` rule as it was written. `names` receives those of its variables. */
export function termOfClause(engine: Engine, procedure: Procedure, clause: Ref, names?: Map<Variable, string>): Term {
  const { name, arity } = procedure;
  const table = procedure.table as ClauseTable;
  const { H } = engine;
  const base = table.load(clause);
  const hasSource = (table.traitsOf(clause) & Trait.HasSource) !== 0;
  const roots: Cell[] = [...engine.mem.subarray(base, base + arity + (hasSource ? 3 : 1))];
  const variables = new Map<Cell, Variable>();
  const { args } = fromHeap(engine, engine.compound('', roots), variables) as Compound;
  engine.H = H;
  if (hasSource && names !== undefined) {
    const written = engine.text(roots[arity + 1]).split(' ');
    [...variables].sort(([a], [b]) => a - b).forEach(([, variable], i) => names.set(variable, written[i]));
  }
  const [body, , original = 'true'] = args.splice(arity);
  if (original !== 'true') return original;
  const head = arity === 0 ? name : new Compound(name, args);
  return body === 'true' && !(arity === 2 && (name === ':-' || name === '=>')) ? head : compound(':-', head, body);
}

/** Its clauses as plain terms, with their code where that is at hand. The next change unsettles the procedure. */
export function clausesOf(engine: Engine, procedure: Procedure): StoredClause[] {
  const { table, undecoded } = procedure;
  table?.watch(Watch.Changes, true);
  const clauses: StoredClause[] = (table?.clauses() ?? []).map((each) => ({
    term: termOfClause(engine, procedure, each),
  }));
  for (const definition of undecoded) {
    for (const clause of definition.clauses()) {
      if (hasFunctor(clause.term, '=>', 2)) procedure.isSingleSided = true;
      clauses.push(clause);
    }
  }
  return clauses;
}
