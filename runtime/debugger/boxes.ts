// The boxes that are running, as the stack has them. A box is
//
//     box(Invocation, Depth, Goal, Id of the procedure that runs it, What to do when it is backtracked into)
//
// and library/system/debugger/ports.pl runs it as `'$open_box'(Box)` under a catch, which is how it is found here.
import { isStructure, isVariable, Known, smallValue } from '../../vm/kernel/abi/cells.js';
import type { Cell } from '../../vm/kernel/abi/cells.js';
import { Choice, Reg } from '../../vm/kernel/abi/layout.js';
import { callersOf } from '../../vm/run/exceptions.js';
import type { Thrown } from '../../vm/run/exceptions.js';
import type { Engine } from '../core/engine.js';
import type { Procedure } from '../core/module.js';
import { definitionOf } from '../messages/describe.js';

export const enum Box {
  Goal = 2,
  Procedure,
}

/** Where the choice point of a catch has these arguments. */
const CAUGHT_GOAL = Choice.Arguments;
const HAS_EXITED = Choice.Arguments + 3;

export function procedureOfBox(engine: Engine, box: Cell): Procedure {
  return engine.predicates[smallValue(engine.arg(box, Box.Procedure))] as Procedure;
}

function boxAt(engine: Engine, choice: number): Cell | undefined {
  const { mem, code } = engine;
  if (code.positionOf(mem[choice + Choice.Alternative]) !== mem[Reg.CatchAlternative]) return undefined;
  const goal = engine.deref(mem[choice + CAUGHT_GOAL]);
  const isRunning = isVariable(engine.deref(mem[choice + HAS_EXITED]));
  return isRunning && isStructure(goal) && engine.hasFunctor(goal, '$open_box', 1) ? engine.arg(goal, 0) : undefined;
}

/** The innermost first. */
export function* runningBoxes(engine: Engine): Generator<Cell> {
  const bottom = engine.stackEnd - engine.queries[0].level;
  for (let choice = engine.B; choice < bottom; choice = engine.mem[choice + Choice.Previous] >>> 2) {
    const box = boxAt(engine, choice);
    if (box !== undefined) yield box;
  }
}

/** After a throw has found its catch: if that is a box's, notes where the ball came from, and returns it. */
export function caughtByBox(engine: Engine): Thrown | undefined {
  const { thrown } = engine;
  if (thrown === undefined || boxAt(engine, engine.B) === undefined) return undefined;
  if (thrown.callers === undefined) {
    thrown.callers = callersOf(engine);
    // A last call leaves no environment, but its box is still there.
    for (const box of runningBoxes(engine)) {
      const culprit = definitionOf(procedureOfBox(engine, box));
      if (culprit === undefined) continue;
      thrown.callers = new Set([culprit]);
      break;
    }
  }
  if (thrown.ball.includes(engine.functor('resource_error', 1))) passInnerBoxes(engine);
  return thrown;
}

/** With memory full, a stop at each of a million boxes would be a collection at each. */
function passInnerBoxes(engine: Engine): void {
  while (boxAt(engine, engine.B) !== undefined) {
    const exited = engine.mem[engine.B + HAS_EXITED];
    engine.mem[engine.B + HAS_EXITED] = Known.True;
    if (engine.kernel.unwindToCatch()) continue;
    engine.mem[engine.B + HAS_EXITED] = exited;
    return;
  }
}
