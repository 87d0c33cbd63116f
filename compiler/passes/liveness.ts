// Finds where each X register, real or virtual, holds a value that is still to be read.
//
// Control only goes forward, so one backward sweep is enough. Each instruction has two moments, at which it reads and
// then writes, so the register that it reads for the last time is free to take its result. Tracking many
// registers through many branches would take quadratic time, so those in a crowd at a label are simply held from their
// first write to their last read, which covers every path between the two.
import { BACKTRACK, declarationOf, isPermanent } from '../../vm/code/instructions.js';
import type { Instruction, Label, Register } from '../../vm/code/instructions.js';
import { branchTarget, registersRead, registersWritten } from '../../vm/code/operands.js';
import { isVirtual } from './virtual-registers.js';

const MAX_TRACKED_AT_LABEL = 32;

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
  const sweep = new Sweep();
  const needed: Instruction[] = [];
  for (let position = code.length - 1; position >= 0; position--) {
    const instruction = code[position];
    if (isRemovable(instruction) && !sweep.needs(instruction.to)) continue;
    needed.push(instruction);
    sweep.step(instruction, position);
  }
  return { ranges: sweep.finish(), code: needed.reverse() };
}

class Sweep {
  private readonly ranges = new Map<Register, Range[]>();
  /** The registers that are live here, each with the moment at which its range ends. */
  private readonly live = new Map<Register, number>();
  private readonly liveAtLabel: Register[][] = [];
  private crowd: Set<Register> | undefined;

  needs(register: Register): boolean {
    return !isVirtual(register) || this.live.has(register) || this.inCrowd(register);
  }

  step(instruction: Instruction, position: number): void {
    if (instruction.op === 'label') return this.label(instruction.id, position);
    if (this.live.size > 0 && declarationOf(instruction.op).ends) this.closeAll(readMoment(position + 1));
    const target = branchTarget(instruction);
    if (target !== BACKTRACK)
      for (const register of this.liveAtLabel[target]) this.keep(register, writeMoment(position));
    let previous: Register | undefined;
    for (const register of registersWritten(instruction)) {
      if (register !== previous) this.close(register, writeMoment(position), copiedRegister(instruction));
      previous = register;
    }
    for (const register of registersRead(instruction)) this.keep(register, readMoment(position));
  }

  finish(): Map<Register, Range[]> {
    const { ranges } = this;
    this.closeAll(readMoment(0));
    ranges.forEach((list, register) => {
      if (this.inCrowd(register)) ranges.set(register, [{ ...list[0], from: list[list.length - 1].from }]);
      else if (list.length > 1) list.reverse();
    });
    return ranges;
  }

  private inCrowd(register: Register): boolean {
    return this.crowd !== undefined && this.crowd.has(register);
  }

  private label(id: Label, position: number): void {
    if (this.live.size > MAX_TRACKED_AT_LABEL) {
      for (const register of this.live.keys()) (this.crowd ??= new Set()).add(register);
      this.closeAll(readMoment(position));
    }
    this.liveAtLabel[id] = [...this.live.keys()];
  }

  private keep(register: Register, until: number): void {
    if (!isPermanent(register) && !this.live.has(register) && !this.inCrowd(register)) this.live.set(register, until);
  }

  private close(register: Register, from: number, copied?: Register): void {
    if (isPermanent(register)) return;
    const range = { from, to: this.live.get(register) ?? from, holder: isVirtual(register) ? register : copied };
    this.live.delete(register);
    const known = this.ranges.get(register);
    if (known === undefined) this.ranges.set(register, [range]);
    else known.push(range);
  }

  private closeAll(from: number): void {
    for (const register of this.live.keys()) this.close(register, from);
  }
}

function isRemovable(instruction: Instruction): instruction is Instruction & { readonly to: Register } {
  const { op } = instruction;
  return op === 'get_variable' || op === 'put_value' || op === 'get_level' || op === 'get_choice';
}
