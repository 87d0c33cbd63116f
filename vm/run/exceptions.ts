// The host's share in throwing: making balls of its own errors, and running cleanup handlers.
import { compound } from '../code/term.js';
import { Fault, isResourceError, resourceError } from '../errors.js';
import { Choice, Frame, Reg } from '../kernel/abi/layout.js';
import { Stub } from '../kernel/abi/opcodes.js';
import type { Predicate } from '../link/predicate.js';
import { toHeap } from '../terms/convert.js';
import { record } from '../terms/copy.js';
import type { Machine } from './machine.js';
import { Thrown } from './thrown.js';

export { Abort, PLAIN_HALT, Thrown } from './thrown.js';

const HANDLER_ARGUMENT = 1;
const MAX_REPORTED_FRAMES = 1000;

function asFault(error: unknown): Fault {
  if (error instanceof Fault) return error;
  if (error instanceof RangeError) return resourceError('memory');
  return new Fault(compound('system_error', error instanceof Error ? error.message : String(error)));
}

/** The ball must be made even when memory has run out. */
function withoutLimit<Result>(machine: Machine, action: () => Result): Result {
  const { memoryLimit } = machine;
  machine.memoryLimit = Infinity;
  try {
    return action();
  } finally {
    machine.memoryLimit = memoryLimit;
  }
}

/** Whatever a built-in throws, other than an Abort, becomes a ball. */
export function asThrown(machine: Machine, error: unknown): Thrown {
  if (error instanceof Thrown) return error;
  const ball = withoutLimit(machine, () => record(machine, [machine.ballOf(asFault(error))], true));
  return new Thrown(ball, machine.mem[Reg.Site]);
}

/** The same, handed to the kernel. Returns the position that throws it. */
export function raiseError(machine: Machine, error: unknown): number {
  return withoutLimit(machine, () => {
    if (error instanceof Thrown) return machine.raise(error);
    const fault = asFault(error);
    if (isOrdinary(machine, fault)) return machine.kernel.throwError(toHeap(machine, fault.formal));
    return machine.kernel.throwBall(machine.ballOf(fault));
  });
}

/** It is blamed on the running built-in, as the kernel's own errors are, so the kernel can complete it. */
function isOrdinary({ mem, evaluator }: Machine, { formal, context }: Fault): boolean {
  return context === undefined && mem[Reg.Running] >= Stub.End && !evaluator.hasCulprit && !isResourceError(formal);
}

/** Those that have a continuation in the innermost query. */
export const callersOf = (machine: Machine): Set<Predicate> => new Set(ownersOfFrames(machine, MAX_REPORTED_FRAMES));

/** Of at most so many frames of the innermost query, the newest first. */
export function ownersOfFrames(machine: Machine, most: number): Predicate[] {
  const { mem, code, stackEnd } = machine;
  const callers: Predicate[] = [];
  let frame = machine.E;
  let position = code.positionOf(mem[Reg.CP]);
  for (let count = 0; position !== Stub.Succeed && frame < stackEnd && count < most; count++) {
    const owner = machine.ownerOfFrame(frame, position);
    if (owner !== undefined) callers.push(owner);
    position = code.positionOf(mem[frame + Frame.CP]);
    frame = mem[frame + Frame.Previous] >>> 2;
  }
  return callers;
}

/** Removes the choice points above a level, running their handlers. An exception in flight outranks theirs. */
export function cutTo(machine: Machine, level: number, unwinding: boolean): void {
  while (machine.mem[Reg.Cleanup] > level) {
    const choice = machine.stackEnd - machine.mem[Reg.Cleanup];
    const handler = machine.mem[choice + Choice.Arguments + HANDLER_ARGUMENT];
    machine.kernel.unwatchCleanup();
    if (unwinding) machine.kernel.backtrackTo(choice << 2);
    try {
      machine.runCleanup(handler);
    } catch (error) {
      if (!unwinding) throw error;
      // If it was a limit that ended the handler, that must get its turn outside too.
      machine.signal();
    }
  }
  machine.B = machine.stackEnd - level;
}
