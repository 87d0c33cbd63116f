// Expands the clauses of a procedure for linking, and makes the auxiliary predicates that they need.
import type { StoredClause } from '../../compiler/bytecode/program.js';
import { writeTerm } from '../../compiler/syntax/writer.js';
import { compound, Compound, Variable } from '../../vm/code/term.js';
import type { Term } from '../../vm/code/term.js';
import type { Engine } from '../core/engine.js';
import type { Procedure } from '../core/module.js';
import { visibleIn } from '../modules/resolve.js';
import { partsOf } from '../terms/clause-terms.js';
import { expandMetaCalls } from './expand.js';
import type { Surroundings } from './expand.js';

/** Named after its clause, an auxiliary predicate is made once, however often a file is loaded. */
function nameFor(engine: Engine, origin: Procedure, clause: Term): string {
  const names = new Map<Term, Variable>();
  const inspect = (term: Term): Term => {
    if (term instanceof Variable && !names.has(term)) names.set(term, new Variable(`_${names.size}`));
    return names.get(term) ?? term;
  };
  const options = { operators: engine.system.operators, quoted: true, ignoreOps: true };
  return `$${origin.name}/${origin.arity} ${writeTerm(clause, { inspect }, options)}`;
}

/** A predicate of one clause, in the module of `origin`, for whose code it passes. */
export function auxiliaryFor(engine: Engine, origin: Procedure, parameters: Term[], body: Term): Procedure {
  const name = nameFor(engine, origin, new Compound('', [...parameters, body]));
  const head = parameters.length === 0 ? name : new Compound(name, parameters);
  const procedure = origin.home.procedure(name, parameters.length);
  procedure.auxiliary ??= { origin, clause: { term: compound(':-', head, body) } };
  return procedure;
}

export function expandedClauses(
  engine: Engine,
  procedure: Procedure,
  clauses: readonly StoredClause[],
): StoredClause[] {
  const { home } = procedure;
  const origin = procedure.auxiliary?.origin ?? procedure;
  const surroundings: Surroundings = {
    isStandard(name, arity) {
      if (visibleIn(home, name, arity)?.home.isLibrary === false) return false;
      (home.procedure(name, arity).expandedIn ??= new Set()).add(procedure);
      return true;
    },
    auxiliary: (parameters, body) => auxiliaryFor(engine, origin, parameters, body).name,
  };
  return clauses.map((clause) => {
    const parts = partsOf(clause.term);
    const body = expandMetaCalls(parts, surroundings);
    return body === undefined ? clause : { term: compound(':-', parts.head, body) };
  });
}
