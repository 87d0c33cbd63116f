// Finds where each X register, real or virtual, holds a value that is still to be read.
//
// Control only goes forward, so one backward sweep is enough. Each instruction has two moments, at which it reads and
// then writes, so the register that it reads for the last time is free to take its result.
import { BACKTRACK, declarationOf, isPermanent } from '../../vm/code/instructions.js';
import type { Instruction, Register } from '../../vm/code/instructions.js';
import { branchTarget, registersRead, registersWritten } from '../../vm/code/operands.js';
import { isVirtual } from './virtual-registers.js';

/** Both moments are included. */
export interface Range {
  readonly from: number;
  readonly to: number;
  /** The virtual register whose value is held. Undefined for an argument that is a copy of none. */
  readonly holder: Register | undefined;
}

export interface Liveness {
  /** For each register, in order and disjoint. */
  readonly ranges: ReadonlyMap<Register, Range[]>;
  /** The code, less the instructions that do nothing but write a register that is never read. */
  readonly code: readonly Instruction[];
}

const readMoment = (position: number): number => 2 * position;
const writeMoment = (position: number): number => 2 * position + 1;

/** The register of which an instruction leaves a copy in its `to`. */
export function copiedRegister(instruction: Instruction): Register | undefined {
  if (instruction.op === 'put_variable') return instruction.variable;
  return instruction.op === 'get_variable' || instruction.op === 'put_value' ? instruction.from : undefined;
}

export function analyseLiveness(code: readonly Instruction[]): Liveness {
  const ranges = new Map<Register, Range[]>();
  /** The registers that are live at the sweep, each with the moment at which its range ends. */
  const live = new Map<Register, number>();
  const liveAtLabel: Register[][] = [];
  const needed: Instruction[] = [];

  const keep = (register: Register, until: number): void => {
    if (!isPermanent(register) && !live.has(register)) live.set(register, until);
  };
  const close = (register: Register, from: number, copied?: Register): void => {
    const range = { from, to: live.get(register) ?? from, holder: isVirtual(register) ? register : copied };
    live.delete(register);
    const known = ranges.get(register);
    if (known === undefined) ranges.set(register, [range]);
    else known.push(range);
  };

  for (let position = code.length - 1; position >= 0; position--) {
    const instruction = code[position];
    if (isRemovable(instruction) && isVirtual(instruction.to) && !live.has(instruction.to)) continue;
    needed.push(instruction);
    if (instruction.op === 'label') liveAtLabel[instruction.id] = [...live.keys()];
    if (declarationOf(instruction.op).ends)
      for (const register of live.keys()) close(register, readMoment(position + 1));
    const target = branchTarget(instruction);
    if (target !== BACKTRACK) for (const register of liveAtLabel[target]) keep(register, writeMoment(position));
    let previous: Register | undefined;
    for (const register of registersWritten(instruction)) {
      if (!isPermanent(register) && register !== previous)
        close(register, writeMoment(position), copiedRegister(instruction));
      previous = register;
    }
    for (const register of registersRead(instruction)) keep(register, readMoment(position));
  }
  for (const register of live.keys()) close(register, readMoment(0));
  for (const list of ranges.values()) list.reverse();
  return { ranges, code: needed.reverse() };
}

function isRemovable(instruction: Instruction): instruction is Instruction & { readonly to: Register } {
  const { op } = instruction;
  return op === 'get_variable' || op === 'put_value' || op === 'get_level' || op === 'get_choice';
}
