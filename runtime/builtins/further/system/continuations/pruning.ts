// Cutting to a choice point that the running clause did not note itself.
//
// The running frames may hold newer levels, to which they will cut later. So the choice points up to the newest of
// those must stay on the stack, and are disarmed in place of being removed.
import { smallValue } from '../../../../../vm/kernel/abi/cells.js';
import { Choice, Frame } from '../../../../../vm/kernel/abi/layout.js';
import { Stub } from '../../../../../vm/kernel/abi/opcodes.js';
import type { Engine } from '../../../../core/engine.js';
import { isPermanent, slotOf } from '../../../kit.js';
import { Frames } from './frames.js';

export interface Needs {
  /** The least level that it is safe to cut to. */
  readonly floor: number;
  /** The levels of the else branches of the conditions that are running. */
  readonly branches: number[];
}

export function needsAbove(engine: Engine, target: number): Needs {
  const frames = engine.state(Frames);
  const { mem, stackEnd } = engine;
  const branches: number[] = [];
  let floor = target;
  // The choice points on both sides of the frame at hand.
  let [newer, older] = [engine.B, engine.B];
  for (let place = frames.newest(); place !== undefined; place = frames.callerOf(place)) {
    const { frame, shape, role } = place;
    const isLast = stackEnd - frame < target;
    for (; older < frame && !isLast; older = frames.older(older)) newer = older;
    if (!isLast && typeof role === 'object') floor = Math.max(floor, stackEnd - newer);
    else if (!isLast && (shape.isWake || role === 'catch' || role === 'cleanup'))
      floor = Math.max(floor, stackEnd - older);
    for (const register of shape.isWake ? [] : shape.levels.filter(isPermanent)) {
      const level = smallValue(mem[frame + Frame.Slots + slotOf(register)]);
      floor = Math.max(floor, level);
      if (level <= target || !shape.isCondition || !shape.commits.includes(register)) continue;
      const branch = shape.softCommits.includes(register) ? stackEnd - level : frames.choiceAbove(level);
      if (branch !== undefined) branches.push(stackEnd - branch);
    }
    if (isLast) break;
  }
  return { floor, branches };
}

/** Those above `target` up to `level`, but for the spared ones and those that the system has to come back to. */
export function disarm(engine: Engine, target: number, level: number, spared: readonly number[]): void {
  const frames = engine.state(Frames);
  const { mem, stackEnd } = engine;
  for (let choice = stackEnd - level; stackEnd - choice > target; choice = frames.older(choice)) {
    const isKept = frames.roleOfChoice(choice) !== 'plain' || frames.alternativeOf(choice) === Stub.NextAnswer;
    if (!isKept && !spared.includes(stackEnd - choice)) mem[choice + Choice.Alternative] = ~Stub.Disarmed;
  }
}
