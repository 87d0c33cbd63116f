// The third pass: gives a slot in the environment to each value that must outlive the X registers.
//
// A `call` destroys the X registers, and so does the backtracking that leads to a `trust_me`. Control only goes
// forward and every path to a read passes the write, so a read needs a slot exactly when the latest such instruction
// on any path to it stands after the write: one forward scan finds them all. A value made after `allocate` is then
// written straight to its slot. One made before is copied there right after `allocate`, and its X register serves
// until it is destroyed. Slots are never shared, since backtracking may come back into the environment.
import { BACKTRACK, declarationOf, permanent } from '../../vm/code/instructions.js';
import type { Instruction, Register } from '../../vm/code/instructions.js';
import { branchTarget, registersRead, registersWritten, renameRegisters } from '../../vm/code/operands.js';
import { isVirtual } from './virtual-registers.js';

interface Frame {
  /** The position of its `allocate`. */
  readonly start: number;
  readonly slots: Map<Register, Register>;
}

interface PathState {
  readonly frame: Frame | undefined;
  /** The latest position, on any path, at which the X registers were destroyed. */
  readonly destroyedAt: number;
}

export function placePermanents(code: readonly Instruction[]): readonly Instruction[] {
  if (!code.some(({ op }) => op === 'allocate')) return code;
  const states = pathStates(code);
  const writes = new Map<Register, number>();
  const writtenAt = (register: Register): number => writes.get(register) as number;
  code.forEach((instruction, position) => {
    const { frame, destroyedAt } = states[position];
    if (frame !== undefined && destroyedAt >= 0) {
      for (const register of registersRead(instruction)) {
        if (!isVirtual(register) || writtenAt(register) > destroyedAt || frame.slots.has(register)) continue;
        frame.slots.set(register, permanent(frame.slots.size));
      }
    }
    for (const register of registersWritten(instruction)) if (isVirtual(register)) writes.set(register, position);
  });

  const placed: Instruction[] = [];
  code.forEach((instruction, position) => {
    const { frame, destroyedAt } = states[position];
    if (frame === undefined || frame.slots.size === 0) {
      placed.push(instruction);
    } else if (instruction.op === 'allocate') {
      placed.push({ op: 'allocate', size: frame.slots.size });
      for (const [from, to] of frame.slots)
        if (writtenAt(from) < position) placed.push({ op: 'get_variable', to, from });
    } else {
      const home = (register: Register): Register =>
        destroyedAt < 0 && writtenAt(register) < frame.start ? register : (frame.slots.get(register) ?? register);
      placed.push(renameRegisters(instruction, home));
    }
  });
  return placed;
}

/** The state at each instruction. An `allocate` is inside its own frame. */
function pathStates(code: readonly Instruction[]): PathState[] {
  const atLabel: PathState[] = [];
  let state: PathState | undefined = { frame: undefined, destroyedAt: -1 };
  return code.map((instruction, position) => {
    if (instruction.op === 'label') state = later(state, atLabel[instruction.id]);
    else if (instruction.op === 'allocate') state = { frame: { start: position, slots: new Map() }, destroyedAt: -1 };
    const here = state as PathState;
    const target = branchTarget(instruction);
    if (target !== BACKTRACK) atLabel[target] = later(atLabel[target], here);
    if (instruction.op === 'call' || instruction.op === 'trust_me')
      state = { frame: here.frame, destroyedAt: position };
    else if (declarationOf(instruction.op).ends) state = undefined;
    return here;
  });
}

function later(one: PathState | undefined, other: PathState): PathState {
  return one !== undefined && one.destroyedAt > other.destroyedAt ? one : other;
}
