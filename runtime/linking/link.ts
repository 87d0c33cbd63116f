// Gives a procedure that has clauses its implementation: linked code, or a search of its table.
import type { Definition, StoredClause } from '../../compiler/bytecode/program.js';
import { compileClause } from '../../compiler/compile-clause.js';
import { clauseKey, indexPredicate } from '../../compiler/passes/indexing.js';
import type { PredicateCode } from '../../vm/code/instructions.js';
import { compound, Compound, Variable } from '../../vm/code/term.js';
import type { Term } from '../../vm/code/term.js';
import { linkPredicate } from '../../vm/link/link-predicate.js';
import type { Ref } from '../../vm/kernel/abi/layout.js';
import { Watch } from '../../vm/kernel/abi/tables.js';
import { Threshold } from '../../vm/kernel/abi/thresholds.js';
import type { ClauseTable } from '../../vm/link/clause-table.js';
import type { Resolve } from '../../vm/link/predicate.js';
import type { Engine } from '../core/engine.js';
import type { Procedure } from '../core/module.js';
import { clausesOf, tableOf } from '../database/store.js';
import { inContext } from '../modules/context.js';
import { partsOf } from '../terms/clause-terms.js';
import { expandedClauses } from './auxiliary.js';
import { AGAIN, checkingClause, hasGuard, withChecks } from './determinism.js';
import { defineQualifier, qualifiesOwnCalls, recursesQualified } from './meta-arguments.js';
import { hasLoop, isUrgent, mayHaveGuard } from './urgency.js';

/** The places in the `layers` of a procedure. */
const enum Layer {
  Qualified,
  Checked,
  Again,
}

export function compileProcedure(arity: number, clauses: readonly StoredClause[]): PredicateCode {
  const parts = clauses.map(({ term }) => partsOf(term));
  const keys = parts.map(({ head }) => clauseKey(head));
  const code = parts.map(({ head, body }, i) => clauses[i].code ?? compileClause(head, body));
  return indexPredicate(arity, keys, code);
}

export function linkProcedure(engine: Engine, procedure: Procedure, keepsTables: boolean = false): void {
  const { isDynamic, isMultifile, tabled } = procedure;
  // A call passes through the qualifier of meta-arguments, and then the check of det/1.
  const qualified = qualifiesOwnCalls(procedure) ? innerProcedure(engine, procedure, Layer.Qualified) : procedure;
  const entry = procedure.isDet ? innerProcedure(engine, procedure, Layer.Checked) : qualified;
  const target = tabled?.inner ?? entry;
  const mayChange = isDynamic || isMultifile;
  const isLinked = engine.linkWatched?.(procedure, target) === true;
  const clauses = mayChange || isLinked ? undefined : clausesToLinkAtOnce(engine, procedure, target === procedure);
  if (clauses !== undefined) linkAs(engine, procedure, clauses, target);
  else if (!isLinked) {
    const table = tableOf(engine, procedure);
    procedure.volatile = mayChange || target === procedure;
    const patience = mayChange ? table.patience : hasLoop(engine, table) ? Threshold.LoopPatience : 0;
    table.setPatience(target === procedure ? patience || Threshold.FirstPatience : 0);
    engine.define(target, table);
    // Its answer tables rest on the clauses.
    if (tabled !== undefined) table.watch(Watch.Changes, true);
  }
  if (tabled !== undefined) {
    tabled.inner.volatile = procedure.volatile;
    engine.tabling.define(entry, tabled, keepsTables);
  }
  if (entry !== qualified) {
    const resolve: Resolve = (called) => (called.name === AGAIN ? entry : procedure.home.resolve(called));
    const code = compileProcedure(procedure.arity, [checkingClause(procedure)]);
    engine.define(qualified, linkPredicate(engine, qualified, code, resolve));
  }
  if (qualified !== procedure) defineQualifier(engine, procedure, qualified);
}

/** Whether `part` gets the clauses of a procedure, and is not code that a call passes on its way to them. */
export function holdsClauses(procedure: Procedure, part: Procedure): boolean {
  const { tabled, layers = [] } = procedure;
  return (
    part === layers[Layer.Again] ||
    part === (tabled?.inner ?? layers[Layer.Checked] ?? layers[Layer.Qualified] ?? procedure)
  );
}

function innerProcedure(engine: Engine, procedure: Procedure, layer: Layer): Procedure {
  const { home, name, arity, metaArguments } = procedure;
  const inner = ((procedure.layers ??= [])[layer] ??= engine.newProcedure(home, name, arity));
  return Object.assign(inner, { metaArguments, volatile: false });
}

/** Undefined if the static predicate is better called through its table, for now or for good. */
function clausesToLinkAtOnce(
  engine: Engine,
  procedure: Procedure,
  canWait: boolean,
): readonly StoredClause[] | undefined {
  if (procedure.table === undefined && procedure.undecoded.every(isCompiled)) {
    // Code from a bytecode file is linked as it is, and never stored.
    const clauses = clausesToLink(engine, procedure);
    const hasRules = clauses.some(({ term }) => partsOf(term).body !== 'true');
    const limit = hasRules ? Threshold.LinkedClauses : Threshold.InterpretedFacts;
    if (clauses.length > 0 && clauses.length <= limit) return clauses;
  }
  const table = tableOf(engine, procedure);
  const isDue = (): boolean => !canWait || engine.options.linksAtOnce?.(procedure) === true || isUrgent(engine, table);
  const needsGuards = mayHaveGuard(engine, table) && clausesOf(engine, procedure).some(hasGuard);
  return procedure.isSingleSided || needsGuards || (suitsLinking(engine, table) && isDue())
    ? clausesToLink(engine, procedure)
    : undefined;
}

/** Not so a large table of facts, though older files have code for its start, nor a library of the bundle. */
function isCompiled(definition: Definition): boolean {
  let count = 0;
  for (const { code } of definition.clauses()) {
    if (code === undefined || ++count > Threshold.LinkedClauses) return false;
    if (definition.nodes === undefined) break;
  }
  return true;
}

function suitsLinking(engine: Engine, table: ClauseTable): boolean {
  const facts = engine.hotTier === undefined ? Threshold.InterpretedFacts : Threshold.TranslatedFacts;
  return table.size > 0 && table.size <= (table.rules > 0 ? Threshold.LinkedClauses : facts);
}

const wordsIn = (table: ClauseTable): number => table.clauses().reduce((sum, clause) => sum + table.wordsOf(clause), 0);

export function clausesToLink(engine: Engine, procedure: Procedure): readonly StoredClause[] {
  const clauses = clausesOf(engine, procedure);
  return procedure.isSingleSided ? [...clauses, { term: noMatchingRule(procedure) }] : clauses;
}

/** Gives `visitor` a copy of a transparent predicate, whose calls have the home of `visitor` as their context. */
export function linkInContext(engine: Engine, procedure: Procedure, visitor: Procedure): void {
  const clauses = clausesToLink(engine, procedure).map((clause) => withChecks(procedure, clause, false, false));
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
  const { home, tabled, isDet, isDynamic, isMultifile } = procedure;
  const skipsQualifier =
    tabled === undefined && !isDet && qualifiesOwnCalls(procedure) && recursesQualified(procedure, expanded);
  const mayLoop = tabled === undefined && !qualifiesOwnCalls(procedure);
  let again = isDet ? target : undefined;
  const resolve: Resolve = (called) => {
    if (called.name === AGAIN) return (again ??= innerProcedure(engine, procedure, Layer.Again));
    return skipsQualifier && home.resolve(called) === procedure ? target : home.resolve(called);
  };
  const link = (owner: Procedure): void => {
    const checked =
      isDynamic || isMultifile
        ? expanded
        : expanded.map((clause) => withChecks(procedure, clause, owner === again, mayLoop));
    engine.define(owner, linkPredicate(engine, owner, compileProcedure(procedure.arity, checked), resolve));
  };
  link(target);
  if (again !== undefined && again !== target) link(again);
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

/** Links a predicate that is called often without a change. Returns the position that calls it, or 0. */
export function linkHotTable(engine: Engine, procedure: Procedure): Ref {
  const table = procedure.table as ClauseTable;
  // Tables learn what they depend on from the searches of its clauses.
  const isPlain = procedure.implementation === table && !procedure.isIncremental;
  const suits = isPlain && suitsLinking(engine, table) && wordsIn(table) <= Threshold.LinkedWords;
  // Finding out is not free, so the next try waits longer.
  table.setPatience(Math.min(table.patience + 1, Threshold.LastPatience));
  if (!suits) return 0;
  procedure.volatile = procedure.isDynamic || procedure.isMultifile;
  // Calls that are running keep the code that they started with, which is just the logical update view.
  linkAs(engine, procedure, clausesToLink(engine, procedure), procedure);
  return engine.tailCall(procedure) as Ref;
}
