// Facts about the flow of control in a clause, which both tiers need.
import { BACKTRACK, declarationOf, isPermanent, permanent, slotOf } from './instructions.js';
import type { ClauseCode, Instruction, Register } from './instructions.js';
import { branchTarget, registersRead, registersWritten } from './operands.js';

/** A form that stays small for a clause with thousands of slots and thousands of calls. */
export interface LiveSet {
  readonly temporaries: readonly Register[];
  /** A bit for each slot of the environment, 32 to a word. */
  readonly slots: readonly number[];
}

type Reads = (instruction: Instruction) => Register[];

/** What is live before each instruction that is `wanted`. One backward sweep, as control goes forward. */
export function liveSets(
  code: ClauseCode,
  wanted: (position: number) => boolean,
  reads: Reads = registersRead,
): LiveSet[] {
  const found: LiveSet[] = [];
  const atLabel = new Map<number, LiveSet>();
  const temporaries = new Set<Register>();
  const slots: number[] = [];
  const current = (): LiveSet => ({ temporaries: [...temporaries], slots: slots.slice() });
  const addSlots = (bits: number, word: number): void => {
    while (slots.length <= word) slots.push(0);
    slots[word] |= bits;
  };
  for (let position = code.length - 1; position >= 0; position--) {
    const instruction = code[position];
    if (declarationOf(instruction.op).ends) {
      temporaries.clear();
      slots.length = 0;
    }
    const joined = atLabel.get(branchTarget(instruction));
    joined?.temporaries.forEach((register) => temporaries.add(register));
    joined?.slots.forEach(addSlots);
    for (const register of registersWritten(instruction)) {
      if (!isPermanent(register)) temporaries.delete(register);
      else if (slotOf(register) >> 5 < slots.length) slots[slotOf(register) >> 5] &= ~(1 << slotOf(register));
    }
    for (const register of reads(instruction)) {
      if (isPermanent(register)) addSlots(1 << slotOf(register), slotOf(register) >> 5);
      else temporaries.add(register);
    }
    if (instruction.op === 'label') atLabel.set(instruction.id, current());
    if (wanted(position)) found[position] = current();
  }
  return found;
}

export function liveRegisters(code: ClauseCode, wanted: (position: number) => boolean, reads?: Reads): Register[][] {
  return liveSets(code, wanted, reads).map(({ temporaries, slots }) => {
    const registers = [...temporaries];
    slots.forEach((bits, word) => {
      for (; bits !== 0; bits &= bits - 1) registers.push(permanent(32 * word + 31 - Math.clz32(bits & -bits)));
    });
    return registers;
  });
}

export interface FlowPoint {
  /** The slots of the environment before the instruction, if there is one. */
  readonly frameSize: number | undefined;
  /** Goals that a binding has woken must run before this instruction. */
  readonly wakes: boolean;
}

const OBSERVERS = new Set<Instruction['op']>([
  'wake',
  'fail',
  'neck_cut',
  'cut',
  'soft_cut',
  'get_choice',
  'try_me_else',
  'test_type',
  'test_order',
  'test_arithmetic',
  'evaluate',
]);

export const isWakePoint = ({ op }: Instruction): boolean => OBSERVERS.has(op);

/** Calls and returns run woken goals by themselves. Other instructions need a wake point only after a unification. */
export function flowPoints(code: ClauseCode): FlowPoint[] {
  const atLabel = new Map<number, { frameSize: number | undefined; bound: boolean }>();
  let frameSize: number | undefined;
  let bound = false;
  return code.map((instruction) => {
    const { op } = instruction;
    const joined = op === 'label' ? atLabel.get(instruction.id) : undefined;
    if (joined !== undefined) [frameSize, bound] = [joined.frameSize, bound || joined.bound];
    const point = { frameSize, wakes: bound && isWakePoint(instruction) };
    const { binds, ends } = declarationOf(op);
    if (point.wakes || op === 'call') bound = false;
    else if (binds) bound = true;
    if (op === 'allocate' || op === 'deallocate') frameSize = op === 'allocate' ? instruction.size : undefined;
    const target = branchTarget(instruction);
    if (target !== BACKTRACK) atLabel.set(target, { frameSize, bound: bound || atLabel.get(target)?.bound === true });
    if (ends) bound = false;
    return point;
  });
}
