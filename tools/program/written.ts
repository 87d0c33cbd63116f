// Where the clauses of a loaded predicate are written.
import { writeTerm } from '../../compiler/syntax/writer.js';
import type { Engine } from '../../runtime/core/engine.js';
import type { Procedure } from '../../runtime/core/module.js';
import { clausesOf } from '../../runtime/database/store.js';
import { partsOf } from '../../runtime/terms/clause-terms.js';
import { compound, hasFunctor, Variable } from '../../vm/code/term.js';
import type { Term } from '../../vm/code/term.js';
import { predicateOf } from './clauses.js';
import type { WrittenClause } from './clauses.js';
import type { ClausePlace } from './place.js';

export function variantKey({ system }: Engine, term: Term): string {
  const numbered = new Map<Term, Variable>();
  const inspect = (part: Term): Term => {
    if (part instanceof Variable && !numbered.has(part)) numbered.set(part, new Variable(`_${numbered.size}`));
    return numbered.get(part) ?? part;
  };
  return writeTerm(term, { inspect }, { operators: system.operators, quoted: true, ignoreOps: true });
}

/** As `Head :- Body`, without a module. A written clause has a `=>` rule in the place of its head. */
function plainRule(clause: Term): Term {
  const { head, body } = partsOf(clause);
  if (hasFunctor(head, ':', 2)) return plainRule(compound(':-', head.args[1], body));
  return hasFunctor(head, '=>', 2) || hasFunctor(head, ':-', 2) ? plainRule(head) : compound(':-', head, body);
}

export class WrittenPredicates {
  private readonly clauses = new Map<string | undefined, WrittenClause[]>();

  constructor(
    private readonly engine: Engine,
    clauses: readonly WrittenClause[],
  ) {
    for (const written of clauses) {
      const clause = hasFunctor(written.term, ':-', 2) ? { ...written, term: plainRule(written.term) } : written;
      const key = predicateOf(clause);
      if (this.clauses.get(key)?.push(clause) === undefined) this.clauses.set(key, [clause]);
    }
  }

  /** For each of its clauses in order. Undefined unless it now has just those that are written. */
  placesOf(procedure: Procedure): ClausePlace[] | undefined {
    const { engine } = this;
    const written = this.clauses.get(`${procedure.name}/${procedure.arity}`);
    if (written === undefined || procedure.home.isLibrary) return undefined;
    const loaded = clausesOf(engine, procedure);
    const isAsWritten = ({ term }: WrittenClause, i: number): boolean =>
      variantKey(engine, term) === variantKey(engine, plainRule(loaded[i].term));
    const isIntact = loaded.length === written.length && (!procedure.isDynamic || written.every(isAsWritten));
    return isIntact ? written.map(({ place }) => place) : undefined;
  }
}
