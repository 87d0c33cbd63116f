// Gives a procedure that has clauses its implementation: linked code, or a search of its table.
import type { StoredClause } from '../../compiler/bytecode/program.js';
import { compileClause } from '../../compiler/compile-clause.js';
import { clauseKey, indexPredicate } from '../../compiler/passes/indexing.js';
import type { PredicateCode } from '../../vm/code/instructions.js';
import { compound, Compound, Variable } from '../../vm/code/term.js';
import type { Term } from '../../vm/code/term.js';
import type { Block } from '../../vm/link/code-space.js';
import { linkPredicate } from '../../vm/link/link-predicate.js';
import type { Outcome, Resolve } from '../../vm/link/predicate.js';
import { Known } from '../../vm/memory/cells.js';
import { Area, Reg } from '../../vm/memory/layout.js';
import type { Clause } from '../clauses/chain.js';
import type { ClauseTable } from '../clauses/clause-table.js';
import { PackedFacts } from '../clauses/packed-facts.js';
import type { Engine } from '../core/engine.js';
import type { Procedure } from '../core/module.js';
import { searchClauses, unifyHead } from '../database/search.js';
import type { ClauseUse } from '../database/search.js';
import { clausesOf, decode, MAX_LINKED_CLAUSES, partsOfRecord, tableOf } from '../database/store.js';
import { inContext } from '../modules/context.js';
import { partsOf } from '../terms/clause-terms.js';
import { expandedClauses } from './auxiliary.js';
import { defineQualifier, qualifiesOwnCalls, qualifyRegisters, recursesQualified } from './meta-arguments.js';

/** The interpreter tries facts one by one unless the first argument is bound, so beyond this a table is faster. */
const MAX_INTERPRETED_FACTS = 24;
/** More would make a predicate that is too large for the hot tier. */
const MAX_TRANSLATED_NODES = 4000;
/** A dynamic predicate is linked like a static one after this many calls for each clause without a change. */
const CALLS_PER_SNAPSHOT_CLAUSE = 200;

export function compileProcedure(arity: number, clauses: readonly StoredClause[]): PredicateCode {
  const parts = clauses.map(({ term }) => partsOf(term));
  const keys = parts.map(({ head }) => clauseKey(head));
  const code = parts.map(({ head, body }, i) => clauses[i].code ?? compileClause(head, body));
  return indexPredicate(arity, keys, code);
}

export function linkProcedure(engine: Engine, procedure: Procedure, keepsTables: boolean = false): void {
  if (linkPacked(engine, procedure)) return;
  decode(engine, procedure);
  const { isDynamic, isMultifile, isSingleSided, stored, table, tabled } = procedure;
  const size = table?.size ?? stored.length;
  const isFactTable = size > MAX_INTERPRETED_FACTS && stored.every(({ term }) => partsOf(term).body === 'true');
  const prefersTable = size > MAX_LINKED_CLAUSES || size === 0 || (isFactTable && !isTranslatable(engine, procedure));
  const usesTable = isDynamic || isMultifile || (prefersTable && !isSingleSided);
  if (usesTable) {
    tableOf(engine, procedure);
    procedure.volatile = isDynamic || isMultifile;
  }
  const qualifies = qualifiesOwnCalls(procedure);
  if (usesTable && tabled === undefined) {
    // A change of clauses leaves only `callThroughTable` in place, and must reach a transparent predicate's copies.
    return engine.define(procedure, qualifies || procedure.isTransparent ? callQualifying : callThroughTable);
  }
  let entry = procedure;
  if (qualifies) {
    entry = engine.newProcedure(procedure.home, procedure.name, procedure.arity);
    entry.metaArguments = procedure.metaArguments;
    entry.volatile = false;
  }
  if (tabled === undefined) linkClauses(engine, procedure, entry);
  else {
    if (usesTable) engine.define(tabled.inner, () => callClauses(engine, procedure));
    else linkClauses(engine, procedure, tabled.inner);
    tabled.inner.volatile = procedure.volatile;
    engine.tabling.define(entry, tabled, keepsTables);
  }
  if (entry !== procedure) defineQualifier(engine, procedure, entry);
}

function linkPacked(engine: Engine, procedure: Procedure): boolean {
  const { table, stored, undecoded, tabled, metaArguments, isMultifile } = procedure;
  if (table !== undefined || stored.length > 0 || tabled || metaArguments || isMultifile) return false;
  const facts = (procedure.packed = PackedFacts.of(engine, undecoded));
  if (facts === undefined) return false;
  engine.define(procedure, () => {
    if (!facts.needsIndexes) return searchClauses(engine, procedure, facts, CALL);
    decode(engine, procedure);
    return engine.tailCall(procedure);
  });
  return true;
}

function clausesToLink(engine: Engine, procedure: Procedure): readonly StoredClause[] {
  const clauses = clausesOf(engine, procedure);
  return procedure.isSingleSided ? [...clauses, { term: noMatchingRule(procedure) }] : clauses;
}

function linkClauses(engine: Engine, procedure: Procedure, target: Procedure): void {
  linkAs(engine, procedure, clausesToLink(engine, procedure), target);
}

/** Gives `visitor` a copy of a transparent predicate, whose calls have the home of `visitor` as their context. */
export function linkInContext(engine: Engine, procedure: Procedure, visitor: Procedure): void {
  const clauses = clausesToLink(engine, procedure);
  visitor.volatile = procedure.isDynamic || procedure.isMultifile;
  if (clauses.length === 0) return engine.define(visitor, () => false);
  const resolve: Resolve = ({ name, arity }) => inContext(engine, procedure.home.procedure(name, arity), visitor.home);
  engine.define(visitor, linkPredicate(engine, visitor, compileProcedure(procedure.arity, clauses), resolve));
}

/** Gives `target` the code of a procedure's clauses. */
export function linkAs(
  engine: Engine,
  procedure: Procedure,
  clauses: readonly StoredClause[],
  target: Procedure,
): void {
  const expanded = expandedClauses(engine, procedure, clauses);
  const { home, tabled } = procedure;
  const skipsQualifier = tabled === undefined && qualifiesOwnCalls(procedure) && recursesQualified(procedure, expanded);
  const resolve: Resolve = skipsQualifier
    ? (called) => (home.resolve(called) === procedure ? target : home.resolve(called))
    : home.resolve;
  engine.define(target, linkPredicate(engine, target, compileProcedure(procedure.arity, expanded), resolve));
}

export function noMatchingRule({ name, arity, indicator }: Procedure): Term {
  const head =
    arity === 0
      ? name
      : new Compound<Term>(
          name,
          Array.from({ length: arity }, () => new Variable()),
        );
  const error = compound(
    'error',
    compound('existence_error', 'matching_rule', head),
    compound('context', indicator, new Variable()),
  );
  return compound(':-', head, compound('throw', error));
}

const CALL: ClauseUse = {
  locate: () => Area.X,
  attempt(engine, procedure, clause) {
    if (clause.record[procedure.arity] === Known.True) return unifyHead(engine, clause, procedure.arity, Area.X) !== 0;
    return (clause.block ?? linkRule(engine, procedure, clause)).start;
  },
};

export function callThroughTable(engine: Engine): Outcome {
  const procedure = engine.running as Procedure;
  if (procedure.undecoded.length > 0) decode(engine, procedure);
  const table = procedure.table as ClauseTable;
  if (
    procedure.volatile &&
    ++table.calls > (CALLS_PER_SNAPSHOT_CLAUSE * table.size) << table.snapshots &&
    suitsSnapshot(engine, procedure)
  ) {
    // Calls that are running keep the code that they started with, which is just the logical update view.
    table.snapshots = Math.min(table.snapshots + 1, 12);
    linkClauses(engine, procedure, procedure);
    return engine.tailCall(procedure);
  }
  return callClauses(engine, procedure);
}

function callQualifying(engine: Engine): Outcome {
  const procedure = engine.running as Procedure;
  qualifyRegisters(engine, procedure);
  return callClauses(engine, procedure);
}

function callClauses(engine: Engine, procedure: Procedure): Outcome {
  engine.mem[Reg.B0] = engine.mem[Reg.B];
  return searchClauses(engine, procedure, tableOf(engine, procedure), CALL);
}

function suitsSnapshot(engine: Engine, procedure: Procedure): boolean {
  const table = procedure.table as ClauseTable;
  // Finding out is not free, so the next try waits as long again.
  table.calls = 0;
  // Tables learn what they depend on from the searches of its clauses.
  if (procedure.isIncremental) return false;
  if (table.size === 0 || table.size > MAX_LINKED_CLAUSES) return false;
  return table.size <= MAX_INTERPRETED_FACTS || table.rules > 0 || isTranslatable(engine, procedure);
}

/** For facts, which have about an instruction for each node of their heads. */
function isTranslatable(engine: Engine, procedure: Procedure): boolean {
  if (engine.hotTier === undefined) return false;
  const nodes = clausesOf(engine, procedure).map(({ term }) => term);
  for (let i = 0; i < nodes.length && nodes.length < MAX_TRANSLATED_NODES; i++) {
    const node = nodes[i];
    if (node instanceof Compound) for (const argument of node.args) nodes.push(argument);
  }
  return nodes.length < MAX_TRANSLATED_NODES;
}

function linkRule(engine: Engine, procedure: Procedure, clause: Clause): Block {
  const { head, body } = partsOfRecord(engine, procedure, clause);
  const code = indexPredicate(procedure.arity, [undefined], [clause.code ?? compileClause(head, body)]);
  const { block } = linkPredicate(engine, procedure, code, procedure.home.resolve);
  if (clause.isErased) engine.code.retire(block);
  else clause.block = block;
  return block;
}
