// Which tables were made from which clauses of the predicates that are incremental or monotonic.
//
// A change discards the tables whose searches could have met the changed clause, and with them those that used their
// answers: see `discard`. The next call of each evaluates it anew.
import type { Engine } from '../core/engine.js';
import type { Procedure } from '../core/module.js';
import { CallIndex } from './call-index.js';
import { Evaluation } from './evaluation.js';
import { discard, tablesOf } from './table.js';
import type { Table } from './table.js';

class Searches {
  readonly byProcedure = new Map<Procedure, CallIndex<Table>>();

  constructor(engine: Engine) {
    engine.symbolRoots.add((mark) => this.byProcedure.forEach((index) => index.markSymbols(mark)));
  }
}

/** Its clauses are being searched for the arguments at `first` in the machine's memory. */
export function noteTrackedSearch(engine: Engine, procedure: Procedure, first: number): void {
  const table = engine.state(Evaluation).trackedTarget;
  if (table === undefined) return;
  const { byProcedure } = engine.state(Searches);
  let index = byProcedure.get(procedure);
  if (index === undefined) byProcedure.set(procedure, (index = new CallIndex(engine, procedure.arity, 'shallowKey')));
  table.join(index.bucketFor(first));
}

/** A clause whose head has these shallow keys was added or erased, or, without them, anything may have changed. */
export function noteTrackedChange(engine: Engine, procedure: Procedure, keys?: readonly number[]): void {
  const index = engine.state(Searches).byProcedure.get(procedure);
  if (index !== undefined) discard([...(keys === undefined ? index.all() : index.matching(keys, false))]);
  if (keys === undefined) tablesOf(procedure)?.abolish();
}
