// Attributed variables, and running the goals that their bindings wake.
//
//   | variable | header | attributes |
//
// Binding one only leaves a mark (see `Heap.trail`). At the next call, return or wake point, the live registers are
// saved in an environment, the runtime's wake predicate is called, and its continuation restores them.
import { Stub } from '../link/opcodes.js';
import { Header, indexOf, Known, smallInteger, smallValue } from '../memory/cells.js';
import type { Cell } from '../memory/cells.js';
import { Area, Frame, Reg } from '../memory/layout.js';
import type { Machine } from './machine.js';

const ATTRIBUTES_OFFSET = 2;
const SAVED_SLOT = Frame.Slots;
export const RESUME_SLOT = Frame.Slots + 1;

/** The attributes of an unbound variable, or `[]`. Their form is the runtime's business. */
export function attributesOf(machine: Machine, variable: Cell): Cell {
  return machine.isAttributed(variable) ? machine.deref(machine.mem[indexOf(variable) + ATTRIBUTES_OFFSET]) : Known.Nil;
}

/** Until backtracking. With `[]` it becomes a plain variable again. */
export function setAttributes(machine: Machine, variable: Cell, attributes: Cell): void {
  if (!machine.isAttributed(variable)) {
    if (attributes === Known.Nil) return;
    machine.hotTier?.becomeCareful();
    const index = machine.allocate(ATTRIBUTES_OFFSET + 1);
    const { mem } = machine;
    mem[index] = index << 3;
    mem[index + 1] = Header.Attributes;
    mem[index + ATTRIBUTES_OFFSET] = attributes;
    machine.bind(variable, index << 3);
    mem[Reg.HB] = mem[Reg.H];
  } else if (attributes === Known.Nil) machine.assign(indexOf(variable), machine.variable());
  else machine.assign(indexOf(variable) + ATTRIBUTES_OFFSET, attributes);
}

/**
 * Calls the wake predicate if a binding needs it, and returns where to go on: there, or else at `resume`.
 * `live` are the indexes of the X registers to keep.
 */
export function wakeGoals(machine: Machine, live: ArrayLike<number>, resume: number): number {
  const woken = wokenVariables(machine);
  if (woken.length === 0) return resume;
  const pairs = woken.map((variable) =>
    machine.compound('-', [machine.mem[indexOf(variable) + ATTRIBUTES_OFFSET], variable]),
  );
  const saved = [smallInteger(machine.stackEnd - (machine.mem[Reg.B0] >>> 2))];
  for (let i = 0; i < live.length; i++) saved.push(smallInteger(live[i]), machine.mem[live[i]]);
  const registers = machine.compound('registers', saved);
  const argument = machine.list(pairs);
  const { mem } = machine;
  const frame = machine.stackTop - RESUME_SLOT - 1;
  mem[frame + Frame.Previous] = mem[Reg.E];
  mem[frame + Frame.CP] = mem[Reg.CP];
  mem[frame + SAVED_SLOT] = registers;
  mem[frame + RESUME_SLOT] = ~resume;
  mem[Reg.CP] = ~Stub.Resume;
  machine.E = frame;
  return machine.tailCall(machine.wakePredicate, [argument]) as number;
}

/** In the order of their binding. */
function wokenVariables(machine: Machine): Cell[] {
  const { mem } = machine;
  const woken: Cell[] = [];
  for (let top = machine.TR, start = mem[Reg.Wake] >>> 2; top > start;) {
    const entry = mem[--top];
    if ((entry & 1) === 1) top--;
    else if (machine.isAttributed(entry)) woken.push(entry);
  }
  mem[Reg.Wake] = 0;
  return woken.reverse();
}

/** The heap indexes at which the environment under woken goals has saved B0 and these X registers. */
export function savedLevels(machine: Machine, frame: number, registers: readonly number[]): number[] {
  const { mem } = machine;
  const saved = mem[frame + SAVED_SLOT];
  const first = indexOf(saved) + 1;
  const indexes = [first];
  for (let at = first + machine.arityOf(saved) - 2; at > first; at -= 2) {
    if (registers.includes(smallValue(mem[at]) - Area.X)) indexes.push(at + 1);
  }
  return indexes;
}

export function resumeAfterWaking(machine: Machine): number {
  const { mem, E } = machine;
  const registers = mem[E + SAVED_SLOT];
  const first = indexOf(registers) + 1;
  mem[Reg.B0] = (machine.stackEnd - smallValue(mem[first])) << 2;
  for (let at = first + machine.arityOf(registers) - 2; at > first; at -= 2) mem[smallValue(mem[at])] = mem[at + 1];
  mem[Reg.CP] = mem[E + Frame.CP];
  mem[Reg.E] = mem[E + Frame.Previous];
  return ~mem[E + RESUME_SLOT];
}
