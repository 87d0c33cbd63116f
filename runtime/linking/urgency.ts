// Which static predicates cannot wait to be linked until they have proved hot.
import type { Cell } from '../../vm/kernel/abi/cells.js';
import { Threshold } from '../../vm/kernel/abi/thresholds.js';
import type { ClauseTable } from '../../vm/link/clause-table.js';
import type { Engine } from '../core/engine.js';

/** The words that give a clause away. One that is only data costs some time. */
class Signs {
  readonly ofLoops: Cell[];
  /** Only the compiler proper shows the debugger a running body, and knows `'$choice'/1`. */
  readonly ofCompiler: Cell[];
  readonly ofGuards: Cell[];
  eagerClauses = 0;

  constructor(engine: Engine) {
    const functor = engine.functor.bind(engine);
    this.ofLoops = [functor('forall', 2), functor('between', 3), functor('>>', 2), engine.atom('repeat')];
    this.ofCompiler = [engine.atom('trace'), engine.atom('debug'), functor('spy', 1), functor('$choice', 1)];
    this.ofGuards = [engine.atom('$')];
    engine.symbolRoots.add((mark) => mark([...this.ofGuards, ...this.ofLoops, ...this.ofCompiler]));
  }
}

export function hasLoop(engine: Engine, table: ClauseTable): boolean {
  return table.size <= Threshold.LinkedClauses && table.rulesMention(engine.state(Signs).ofLoops);
}

/** Only linked code has the checks of `$/0`. */
export const mayHaveGuard = (engine: Engine, table: ClauseTable): boolean =>
  table.rulesMention(engine.state(Signs).ofGuards);

export function isUrgent(engine: Engine, table: ClauseTable): boolean {
  const signs = engine.state(Signs);
  if (table.rulesMention(signs.ofCompiler)) return true;
  if (signs.eagerClauses + table.size > Threshold.EagerClauses || !hasLoop(engine, table)) return false;
  signs.eagerClauses += table.size;
  return true;
}
