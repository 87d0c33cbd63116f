// Facts about the flow of control in a clause, which both tiers need.
import { BACKTRACK, declarationOf } from './instructions.js';
import type { ClauseCode, Instruction, Register } from './instructions.js';
import { branchTarget, registersRead, registersWritten } from './operands.js';

/** The registers that are live before each instruction that is `wanted`. One backward sweep, as control goes forward. */
export function liveRegisters(
  code: ClauseCode,
  wanted: (position: number) => boolean,
  reads: (instruction: Instruction) => Register[] = registersRead,
): Register[][] {
  const found: Register[][] = [];
  const atLabel = new Map<number, Register[]>();
  const live = new Set<Register>();
  for (let position = code.length - 1; position >= 0; position--) {
    const instruction = code[position];
    if (declarationOf(instruction.op).ends) live.clear();
    for (const register of atLabel.get(branchTarget(instruction)) ?? []) live.add(register);
    for (const register of registersWritten(instruction)) live.delete(register);
    for (const register of reads(instruction)) live.add(register);
    if (instruction.op === 'label') atLabel.set(instruction.id, [...live]);
    if (wanted(position)) found[position] = [...live];
  }
  return found;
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
