// The code of a program's predicate while the debugger is on. It is compiled from the same clauses with the same
// index, so cuts and choice points are those of a normal run, but no goal is inline.
import type { StoredClause } from '../../compiler/bytecode/program.js';
import { exposeGoals } from '../../compiler/passes/expose.js';
import { compound, hasFunctor } from '../../vm/code/term.js';
import type { Term } from '../../vm/code/term.js';
import { Watch } from '../../vm/kernel/abi/tables.js';
import { linkPredicate } from '../../vm/link/link-predicate.js';
import type { LinkedCode } from '../../vm/link/predicate.js';
import { Threshold } from '../../vm/kernel/abi/thresholds.js';
import type { Engine } from '../core/engine.js';
import type { Procedure } from '../core/module.js';
import { clausesOf, tableOf } from '../database/store.js';
import { withChecks } from '../linking/determinism.js';
import { compileProcedure, noMatchingRule } from '../linking/link.js';
import { defineQualifier, qualifiesOwnCalls } from '../linking/meta-arguments.js';
import { partsOf } from '../terms/clause-terms.js';

export class TracedCode {
  constructor(private readonly engine: Engine) {}

  /** Makes `target` run the clauses of `procedure`. */
  link(procedure: Procedure, target: Procedure, keepsTables: boolean): void {
    const { engine } = this;
    const { home, name, arity, tabled, metaArguments } = procedure;
    const entry = qualifiesOwnCalls(procedure) ? engine.newProcedure(home, name, arity) : target;
    this.linkClauses(procedure, tabled?.inner ?? entry);
    if (tabled !== undefined) engine.tabling.define(entry, tabled, keepsTables);
    if (entry === target) return;
    entry.metaArguments = metaArguments;
    defineQualifier(engine, target, entry);
  }

  private linkClauses(procedure: Procedure, target: Procedure): void {
    const { engine } = this;
    const table = tableOf(engine, procedure);
    const { isDynamic, isMultifile, isSingleSided } = procedure;
    if (isDynamic || isMultifile || ((table.size === 0 || table.size > Threshold.LinkedClauses) && !isSingleSided)) {
      // The kernel interprets stored rules while the debugger is on, so each of their goals is a call.
      if (procedure.tabled !== undefined) table.watch(Watch.Changes, true);
      return engine.define(target, table);
    }
    const clauses = clausesOf(engine, procedure).map(({ term }) =>
      withChecks(procedure, { term: exposeClause(term) }, false, false),
    );
    if (isSingleSided) clauses.push({ term: noMatchingRule(procedure) });
    engine.define(target, this.compile(target, clauses));
  }

  private compile(owner: Procedure, clauses: readonly StoredClause[]): LinkedCode {
    return linkPredicate(this.engine, owner, compileProcedure(owner.arity, clauses), owner.home.resolve);
  }
}

/** The tests by which a `=>` rule matches its head are not the program's goals, and stay inline. */
function exposeClause(clause: Term): Term {
  if (!hasFunctor(clause, '=>', 2)) {
    const { head, body } = partsOf(clause);
    return compound(':-', head, exposeGoals(body));
  }
  const [left, body] = clause.args;
  const guarded = hasFunctor(left, ',', 2) ? compound(',', left.args[0], exposeGoals(left.args[1])) : left;
  return compound('=>', guarded, exposeGoals(body));
}
