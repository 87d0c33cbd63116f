// References to clauses: `'$clause'(Number)` names one until it is erased.
import { isCompound } from '../../vm/kernel/abi/cells.js';
import type { Cell } from '../../vm/kernel/abi/cells.js';
import type { Engine } from '../core/engine.js';
import { expected, integerValue, stripModule } from '../terms/arguments.js';
import { ClauseLedger } from './ledger.js';
import type { PlacedClause } from './ledger.js';

const REFERENCE = '$clause';

export function referenceTo(engine: Engine, placed: PlacedClause): Cell {
  return engine.compound(REFERENCE, [engine.integer(engine.state(ClauseLedger).numberOf(placed))]);
}

/** Undefined if the clause has been erased. */
export function followReference(engine: Engine, reference: Cell): PlacedClause | undefined {
  if (!isCompound(reference) || !engine.hasFunctor(reference, REFERENCE, 1)) throw expected('db_reference', reference);
  return engine.state(ClauseLedger).clauseNumbered(integerValue(engine, engine.arg(reference, 0)));
}

/** `clause/3` with a given reference. */
export function inspectReferenced(engine: Engine, head: Cell, body: Cell, reference: Cell): boolean {
  const placed = followReference(engine, reference);
  if (placed === undefined) return false;
  const { name, arity, home } = placed.procedure;
  const base = placed.table.load(placed.clause);
  const storedBody = engine.mem[base + arity];
  const storedHead = engine.compound(name, [...engine.mem.subarray(base, base + arity)]);
  const { module, term } = stripModule(engine, head);
  const wanted = module === home ? storedHead : engine.compound(':', [home.atom, storedHead]);
  return engine.unify(term, wanted) && engine.unify(body, storedBody);
}
