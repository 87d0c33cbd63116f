// The primitives under call_with_time_limit/2 and call_with_inference_limit/3, and collecting on request.
import { toDouble } from '../../vm/arithmetic/functions.js';
import type { Term } from '../../vm/code/term.js';
import { imageOf } from '../../vm/link/constants.js';
import { smallValue } from '../../vm/kernel/abi/cells.js';
import type { Cell } from '../../vm/kernel/abi/cells.js';
import { Reg } from '../../vm/kernel/abi/layout.js';
import { Thrown } from '../../vm/run/exceptions.js';
import type { Limit } from '../../vm/run/schedule.js';
import { fromHeap } from '../../vm/terms/convert.js';
import type { Engine } from '../core/engine.js';
import { integerValue } from '../terms/arguments.js';
import type { Builtins } from '../terms/arguments.js';

const BYTES_PER_LIMIT = 300;

/** Each has the level of the choice point that it was set under, so that an exception that passes it removes it. */
class LimitStack {
  readonly entries: { level: number; limit: Limit }[] = [];
}

class Limits {
  constructor(private readonly engine: Engine) {
    engine.unwindListeners.push(() => this.removeAbove(engine.level));
  }

  add(level: number, limit: Limit): void {
    this.engine.charge(BYTES_PER_LIMIT);
    this.engine.localState(LimitStack).entries.push({ level, limit });
    this.engine.schedule.addLimit(limit);
  }

  removeAbove(floor: number): void {
    const { engine } = this;
    const { entries } = engine.localState(LimitStack);
    for (let top = entries.at(-1); top !== undefined && top.level > floor; top = entries.at(-1)) {
      engine.schedule.removeLimit(top.limit);
      engine.charge(-BYTES_PER_LIMIT);
      entries.pop();
    }
  }
}

function setLimit(engine: Engine, level: Cell, deadline: number, inferences: number | undefined, ball: Term): boolean {
  const expire = (): never => {
    throw new Thrown(imageOf(engine, ball), engine.mem[Reg.Site]);
  };
  engine.state(Limits).add(smallValue(level), { deadline, inferences, expire });
  return true;
}

export const LIMITS: Builtins = {
  '$limit_time/2': (engine, level, seconds) => {
    const deadline = performance.now() + 1000 * toDouble(engine.evaluator.evaluate(seconds));
    return setLimit(engine, level, deadline, undefined, 'time_limit_exceeded');
  },
  '$limit_inferences/3': (engine, level, count, ball) =>
    setLimit(engine, level, Infinity, engine.inferences() + integerValue(engine, count), fromHeap(engine, ball)),
  '$remove_limits_above/1': (engine, level) => (engine.state(Limits).removeAbove(smallValue(level)), true),

  //! garbage_collect
  //  Collects the heap now.
  //  ?- garbage_collect.
  //  true
  'garbage_collect/0': (engine) => (engine.schedule.collect(0, false), true),
  '$collect_symbols/0': (engine) => (engine.schedule.collect(0, true), true),
};
