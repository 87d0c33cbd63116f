// The last pass: gives each virtual register an X register, and drops the moves that this makes needless.
//
// It is greedy, in two rounds. First each value that is copied from or to an argument register takes that register,
// if their live ranges allow. Then the others, in order of appearance, take the register of a value that they are
// copied from or to, or else the lowest free one above the arguments. When none is free, they spill to new slots.
import { isPermanent, permanent, X_REGISTERS } from '../../vm/code/instructions.js';
import type { ClauseCode, Instruction, Register } from '../../vm/code/instructions.js';
import { renameRegisters } from '../../vm/code/operands.js';
import { analyseLiveness, copiedRegister } from './liveness.js';
import type { Range } from './liveness.js';
import { isVirtual } from './virtual-registers.js';

/** Undefined if the code must spill and does not start with `allocate`. */
export function assignRegisters(virtualCode: readonly Instruction[]): ClauseCode | undefined {
  const { ranges, code } = analyseLiveness(virtualCode);
  const [entry] = code;
  const firstSpill = entry.op === 'allocate' ? entry.size : 0;
  const file = new RegisterFile(ranges, firstSpill);
  for (const instruction of code) {
    const from = copiedRegister(instruction);
    if (from !== undefined && 'to' in instruction) file.noteCopy(from, instruction.to);
  }
  const assigned: Instruction[] = [];
  for (const instruction of code) {
    const renamed = renameRegisters(instruction, file.homeOf);
    const isIdle = (renamed.op === 'get_variable' || renamed.op === 'put_value') && renamed.from === renamed.to;
    if (!isIdle) assigned.push(renamed);
  }
  if (file.slots === firstSpill) return assigned;
  return entry.op === 'allocate' ? assigned.with(0, { op: 'allocate', size: file.slots }) : undefined;
}

class RegisterFile {
  private readonly homes = new Map<Register, Register>();
  private readonly partners = new Map<Register, Register[]>();
  /** By X register: the ranges of the virtual registers that it has been given, in order. */
  private readonly taken: Range[][] = [];
  /** The pairs of a value and a register that were found to clash, so that many copies cost one check. */
  private refused: Set<number> | undefined;
  private firstScratch = 0;
  /** No register above the arguments is free up to this moment, so there is no need to look. */
  private fullUntil = -1;

  constructor(
    private readonly ranges: ReadonlyMap<Register, readonly Range[]>,
    public slots: number,
  ) {
    for (const register of ranges.keys()) {
      if (!isVirtual(register)) this.firstScratch = Math.max(this.firstScratch, register + 1);
    }
  }

  /** The first round. */
  noteCopy(from: Register, to: Register): void {
    if (isPermanent(from) || isPermanent(to) || from === to) return;
    if (!isVirtual(from)) this.tryHome(to, from);
    else if (!isVirtual(to)) this.tryHome(from, to);
    else {
      this.addPartner(from, to);
      this.addPartner(to, from);
    }
  }

  /** The second round. */
  readonly homeOf = (register: Register): Register => {
    if (!isVirtual(register)) return register;
    return this.homes.get(register) ?? this.partnerHome(register) ?? this.scratchHome(register) ?? this.spill(register);
  };

  private addPartner(register: Register, partner: Register): void {
    const known = this.partners.get(register);
    if (known === undefined) this.partners.set(register, [partner]);
    else known.push(partner);
  }

  private rangesOf(register: Register): readonly Range[] {
    return this.ranges.get(register) ?? [];
  }

  private tryHome(register: Register, home: Register): boolean {
    const pair = register * X_REGISTERS + home;
    if (this.homes.has(register) || this.refused?.has(pair)) return false;
    const wanted = this.rangesOf(register);
    const taken = (this.taken[home] ??= []);
    const asArgument = this.rangesOf(home);
    if (wanted.some((range) => clashes(range, asArgument) || clashes(range, taken))) {
      (this.refused ??= new Set()).add(pair);
      return false;
    }
    for (const range of wanted) taken.splice(firstEndingFrom(range.from, taken), 0, range);
    this.homes.set(register, home);
    return true;
  }

  private partnerHome(register: Register): Register | undefined {
    for (const partner of this.partners.get(register) ?? []) {
      const home = this.homes.get(partner);
      if (home !== undefined && !isPermanent(home) && this.tryHome(register, home)) return home;
    }
    return undefined;
  }

  private scratchHome(register: Register): Register | undefined {
    const { from } = this.rangesOf(register)[0];
    if (from <= this.fullUntil) return undefined;
    let earliestEnd = Infinity;
    for (let home = this.firstScratch; home < X_REGISTERS; home++) {
      const end = this.taken[home]?.at(-1)?.to ?? -1;
      if (end < from && this.tryHome(register, home)) return home;
      earliestEnd = Math.min(earliestEnd, end);
    }
    this.fullUntil = earliestEnd;
    return undefined;
  }

  private spill(register: Register): Register {
    const slot = permanent(this.slots++);
    this.homes.set(register, slot);
    return slot;
  }
}

/** Whether a range overlaps one that holds another value. */
function clashes(range: Range, others: readonly Range[]): boolean {
  for (let i = firstEndingFrom(range.from, others); i < others.length && others[i].from <= range.to; i++) {
    if (others[i].holder !== range.holder) return true;
  }
  return false;
}

/** The index of the first range that does not end before a moment. */
function firstEndingFrom(moment: number, ranges: readonly Range[]): number {
  let low = 0;
  let high = ranges.length;
  while (low < high) {
    const middle = (low + high) >>> 1;
    if (ranges[middle].to < moment) low = middle + 1;
    else high = middle;
  }
  return low;
}
