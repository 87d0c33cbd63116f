// The code of a program's predicate while the debugger is on. It is compiled from the same clauses with the same
// index, so cuts and choice points are those of a normal run, but no goal is inline.
import type { StoredClause } from '../../compiler/bytecode/program.js';
import { exposeGoals } from '../../compiler/passes/expose.js';
import { compound, hasFunctor } from '../../vm/code/term.js';
import type { Term } from '../../vm/code/term.js';
import type { Block } from '../../vm/link/code-space.js';
import { linkPredicate } from '../../vm/link/link-predicate.js';
import type { LinkedCode, Outcome } from '../../vm/link/predicate.js';
import { Known } from '../../vm/memory/cells.js';
import { Area, Reg } from '../../vm/memory/layout.js';
import type { Clause } from '../clauses/chain.js';
import type { Engine } from '../core/engine.js';
import type { Procedure } from '../core/module.js';
import { searchClauses, unifyHead } from '../database/search.js';
import type { ClauseUse } from '../database/search.js';
import { clausesOf, decode, MAX_LINKED_CLAUSES, partsOfRecord, tableOf } from '../database/store.js';
import { compileProcedure, noMatchingRule } from '../linking/link.js';
import { defineQualifier, qualifiesOwnCalls } from '../linking/meta-arguments.js';
import { partsOf } from '../terms/clause-terms.js';

export class TracedCode implements ClauseUse {
  private readonly rules = new Map<Clause, Block>();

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

  release(): void {
    for (const block of this.rules.values()) this.engine.code.retire(block);
    this.rules.clear();
  }

  locate(): number {
    return Area.X;
  }

  attempt(engine: Engine, procedure: Procedure, clause: Clause): Outcome {
    if (clause.record[procedure.arity] === Known.True) return unifyHead(engine, clause, procedure.arity, Area.X) !== 0;
    let block = this.rules.get(clause);
    if (block === undefined) {
      const { head, body } = partsOfRecord(engine, procedure, clause);
      ({ block } = this.compile(procedure, [{ term: compound(':-', head, exposeGoals(body)) }]));
      this.rules.set(clause, block);
    }
    return block.start;
  }

  private linkClauses(procedure: Procedure, target: Procedure): void {
    const { engine } = this;
    decode(engine, procedure);
    const { isDynamic, isMultifile, isSingleSided, table, stored } = procedure;
    const size = table?.size ?? stored.length;
    if (isDynamic || isMultifile || ((size === 0 || size > MAX_LINKED_CLAUSES) && !isSingleSided)) {
      return engine.define(target, () => {
        engine.mem[Reg.B0] = engine.mem[Reg.B];
        return searchClauses(engine, procedure, tableOf(engine, procedure), this);
      });
    }
    const clauses = clausesOf(engine, procedure).map(({ term }) => ({ term: exposeClause(term) }));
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
