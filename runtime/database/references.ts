// Following references to clauses, which vm/kernel/database/references.ts gives out.
import { isCompound } from '../../vm/kernel/abi/cells.js';
import type { Cell } from '../../vm/kernel/abi/cells.js';
import { Numbered } from '../../vm/kernel/abi/tables.js';
import type { ClauseTable } from '../../vm/link/clause-table.js';
import type { Engine } from '../core/engine.js';
import type { Procedure } from '../core/module.js';
import { expected, integerValue, stripModule } from '../terms/arguments.js';
import { ClauseLedger } from './ledger.js';
import type { PlacedClause } from './ledger.js';

const REFERENCE = '$clause';

/** Undefined if the clause has been erased, unless a transaction still holds it. */
export function followReference(engine: Engine, reference: Cell): PlacedClause | undefined {
  if (!isCompound(reference) || !engine.hasFunctor(reference, REFERENCE, 1)) throw expected('db_reference', reference);
  integerValue(engine, engine.arg(reference, 0));
  const entry = engine.kernel.findReferenced(reference);
  if (entry === 0) return undefined;
  const procedure = engine.state(ClauseLedger).procedures.get(engine.field(entry, Numbered.Table)) as Procedure;
  return { procedure, table: procedure.table as ClauseTable, clause: engine.field(entry, Numbered.Clause) };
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
