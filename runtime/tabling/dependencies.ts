// Which tables were made from which clauses of the predicates that are incremental or monotonic.
//
// A change makes the tables invalid whose searches could have met the changed clause: see freshness.ts. But a new fact
// is given to the searches that have left followers: see propagation.ts.
import type { Cell } from '../../vm/kernel/abi/cells.js';
import { Area } from '../../vm/kernel/abi/layout.js';
import type { Ref } from '../../vm/kernel/abi/layout.js';
import type { ClauseTable } from '../../vm/link/clause-table.js';
import type { Engine } from '../core/engine.js';
import type { Procedure } from '../core/module.js';
import { CallIndex } from './call-index.js';
import { Evaluation } from './evaluation.js';
import type { KeptConsumer } from './propagation.js';
import { discard, tablesOf } from './table.js';
import type { Table } from './table.js';
import { isDeclared } from './tracking.js';

interface Searchers {
  readonly tables: CallIndex<Table>;
  readonly followers: CallIndex<KeptConsumer>;
}

export class Searches {
  readonly byProcedure = new Map<Procedure, Searchers>();

  constructor(private readonly engine: Engine) {
    engine.symbolRoots.add((mark) => {
      for (const { tables, followers } of this.byProcedure.values()) {
        tables.markSymbols(mark);
        followers.markSymbols(mark);
      }
    });
  }

  of(procedure: Procedure): Searchers {
    const { engine } = this;
    let searchers = this.byProcedure.get(procedure);
    if (searchers === undefined) {
      const arity = isDeclared(engine, procedure, 'abstract') ? 0 : procedure.arity;
      searchers = {
        tables: new CallIndex(engine, arity, 'shallowKey'),
        followers: new CallIndex(engine, arity, 'shallowKey'),
      };
      this.byProcedure.set(procedure, searchers);
    }
    return searchers;
  }
}

function listAt(engine: Engine, first: number, count: number): Cell {
  const items: Cell[] = [];
  for (let i = 0; i < count; i++) items.push(engine.mem[first + i]);
  return engine.list(items);
}

/** Its clauses are being searched for the arguments at `first` in the machine's memory. */
export function noteTrackedSearch(engine: Engine, procedure: Procedure, first: number): void {
  const { trackedTarget, propagation } = engine.state(Evaluation);
  if (trackedTarget === undefined) return;
  const { tables, followers } = engine.state(Searches).of(procedure);
  // Only a call has its arguments there: `clause/2` and `retract/1` do not.
  const follower =
    first === Area.X && propagation.follow(trackedTarget, procedure, () => listAt(engine, first, procedure.arity));
  if (follower) follower.listIn(followers.bucketFor(first));
  else trackedTarget.join(tables.bucketFor(first));
}

/** The answers for a head of these shallow keys have changed. If it has just gained a fact, `fact` lists its arguments. */
export function noteChangedAnswers(
  engine: Engine,
  procedure: Procedure,
  keys: readonly number[],
  fact?: () => Cell,
): void {
  const searchers = engine.state(Searches).byProcedure.get(procedure);
  if (searchers === undefined) return;
  const { invalidation, propagation } = engine.state(Evaluation);
  invalidation.invalidate([...searchers.tables.matching(keys, false)]);
  const followers = [...searchers.followers.matching(keys, false)];
  if (followers.length === 0) return;
  if (fact === undefined) invalidation.invalidate(followers.map(({ target }) => target));
  else propagation.offer(followers, fact());
}

/** A clause was added or erased, or, without one, anything may have changed. */
export function noteTrackedChange(engine: Engine, procedure: Procedure, clause?: Ref): void {
  if (clause === undefined) {
    const searchers = engine.state(Searches).byProcedure.get(procedure);
    const followers = [...(searchers?.followers.all() ?? [])];
    discard([...(searchers?.tables.all() ?? []), ...followers.map(({ target }) => target)]);
    return tablesOf(procedure)?.abolish();
  }
  const table = procedure.table as ClauseTable;
  const isNewFact = !table.isErased(clause) && table.isFact(clause);
  const fact = (): Cell => listAt(engine, table.load(clause), procedure.arity);
  noteChangedAnswers(engine, procedure, table.keysOf(clause), isNewFact ? fact : undefined);
}
