// Going through the clauses of a table that match a head, for a call, `clause/2` or `retract/1`.
import type { Outcome } from '../../vm/link/predicate.js';
import { Tag } from '../../vm/memory/cells.js';
import type { Cell } from '../../vm/memory/cells.js';
import type { MarkSymbols } from '../../vm/memory/symbols.js';
import type { Machine, Redo } from '../../vm/run/machine.js';
import { loadImage } from '../../vm/terms/copy.js';
import type { Candidates, Searchable } from '../clauses/candidates.js';
import type { Clause } from '../clauses/chain.js';
import type { Engine } from '../core/engine.js';
import type { Procedure } from '../core/module.js';

export interface ClauseUse {
  /** Where the arguments of the head are in the machine's memory. Asked again after each backtrack. */
  locate(engine: Engine): number;
  attempt(engine: Engine, procedure: Procedure, clause: Clause, first: number): Outcome;
}

/** It looks one clause ahead, so that the last match leaves no choice point. */
class Search implements Redo {
  constructor(
    private readonly procedure: Procedure,
    private readonly cursor: Candidates,
    private readonly use: ClauseUse,
    private upcoming: Clause,
  ) {}

  retry(machine: Machine): Outcome {
    const engine = machine as Engine;
    const clause = this.upcoming;
    const first = this.use.locate(engine);
    const next = this.cursor.next(engine, first);
    if (next === undefined) engine.popChoice();
    else this.upcoming = next;
    return this.use.attempt(engine, this.procedure, clause, first);
  }

  markSymbols(mark: MarkSymbols): void {
    mark(this.upcoming.record);
    this.cursor.markSymbols(mark);
  }
}

export function searchClauses(engine: Engine, procedure: Procedure, table: Searchable, use: ClauseUse): Outcome {
  const first = use.locate(engine);
  if (procedure.isIncremental) engine.tabling.noteSearch(procedure, first);
  const cursor = table.select(first);
  const clause = cursor.next(engine, first);
  if (clause === undefined) return false;
  const next = cursor.next(engine, first);
  if (next !== undefined) engine.pushRedo(new Search(procedure, cursor, use, next));
  return use.attempt(engine, procedure, clause, first);
}

/** Unifies the head with the arguments at `first`, and returns the body, or 0 if they do not unify. */
export function unifyHead(engine: Engine, { record }: Clause, arity: number, first: number): Cell {
  let base = 0;
  for (let i = 0; i <= arity; i++) {
    let cell = record[i];
    // A table of constants is matched without copying anything.
    if ((cell & 1) === 0 && (cell & Tag.WideMask) !== Tag.Symbol) {
      base ||= loadImage(engine, record);
      cell = engine.mem[base + i];
    }
    if (i === arity) return cell;
    const argument = engine.mem[first + i];
    if (argument !== cell && !engine.unify(argument, cell)) break;
  }
  return 0;
}
