// Links predicates that have not been called yet.
import { ClauseTable } from '../../vm/link/clause-table.js';
import { Predicate } from '../../vm/link/predicate.js';
import type { Engine } from '../core/engine.js';
import type { Procedure } from '../core/module.js';
import { linkHotTable } from '../linking/link.js';
import { settle } from '../linking/settle.js';

/** Links these and all that they call, as if each were hot. Returns whether any was not settled before. */
export function linkAhead(engine: Engine, roots: Iterable<Predicate>): boolean {
  const reached = new Set(roots) as Set<Procedure>;
  let hasSettled = false;
  for (const procedure of reached) {
    if (procedure.implementation === engine.linking.unsettled && settle(engine, procedure)) hasSettled = true;
    if (procedure.implementation instanceof ClauseTable && procedure.implementation === procedure.table)
      linkHotTable(engine, procedure);
    const { implementation, linked, tabled } = procedure;
    if (implementation instanceof Predicate) reached.add(implementation as Procedure);
    if (tabled !== undefined) reached.add(tabled.inner);
    for (const instruction of linked?.code.clauses.flat() ?? [])
      if ('predicate' in instruction) reached.add(linked?.resolve(instruction.predicate) as Procedure);
  }
  // The code of a lambda is named only by a term, so no instruction leads to it.
  const lambdas = (engine.predicates as Procedure[]).filter(
    ({ auxiliary, implementation }) => auxiliary !== undefined && implementation === engine.linking.unsettled,
  );
  return (lambdas.length > 0 && linkAhead(engine, lambdas)) || hasSettled;
}
