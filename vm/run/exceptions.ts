// Throwing a ball: finding the `catch/3` that gets it, and running the cleanup handlers on the way.
import { compound } from '../code/term.js';
import { Fault, resourceError } from '../errors.js';
import { Stub } from '../link/opcodes.js';
import type { Predicate } from '../link/predicate.js';
import { isVariable } from '../memory/cells.js';
import { Choice, Frame, Reg } from '../memory/layout.js';
import { record } from '../terms/copy.js';
import type { TermRecord } from '../terms/copy.js';
import type { Machine } from './machine.js';
import { solveOnce } from './query.js';

const EXITED_ARGUMENT = 3;
const HANDLER_ARGUMENT = 1;
const MAX_REPORTED_FRAMES = 1000;

/** A ball on its way through JavaScript. */
export class Thrown {
  /** The predicates that were waiting for it, the innermost first. Set only when no `catch/3` is there to get it. */
  callers: Set<Predicate> | undefined;

  constructor(
    readonly ball: TermRecord,
    /** The position of the code that raised it, for messages. */
    readonly site: number,
  ) {}
}

/** Ends every open query that it passes through. No program can catch it. */
export class Abort {
  constructor(
    readonly reason: 'halt' | 'timeout' | 'abort',
    /** The exit status of `halt/1`. */
    readonly status: number = 0,
  ) {}
}

/** That of `halt/0`, which leaves the exit status to the host. */
export const PLAIN_HALT = new Abort('halt');

/** Whatever a built-in throws, other than an Abort, becomes a ball. */
export function asThrown(machine: Machine, error: unknown): Thrown {
  if (error instanceof Thrown) return error;
  let fault: Fault;
  if (error instanceof Fault) fault = error;
  else if (error instanceof RangeError) fault = resourceError('memory');
  else fault = new Fault(compound('system_error', error instanceof Error ? error.message : String(error)));
  // The ball must be made even when memory has run out.
  const { memoryLimit } = machine;
  machine.memoryLimit = Infinity;
  try {
    return new Thrown(record(machine, [machine.ballOf(fault)], true), machine.mem[Reg.Site]);
  } finally {
    machine.memoryLimit = memoryLimit;
  }
}

/** Makes the newest active `catch/3` above a level the newest choice point, if there is one. */
export function unwindToCatch(machine: Machine, floorLevel: number): boolean {
  const { mem, code, catchAlternative, stackEnd } = machine;
  for (let choice = machine.B; stackEnd - choice > floorLevel; choice = mem[choice + Choice.Previous] >>> 2) {
    if (code.positionOf(mem[choice + Choice.Alternative]) !== catchAlternative) continue;
    if (!isVariable(machine.deref(mem[choice + Choice.Arguments + EXITED_ARGUMENT]))) continue;
    cutTo(machine, stackEnd - choice, true);
    return true;
  }
  return false;
}

/** Those that have a continuation in the innermost query. */
export function callersOf({ mem, code }: Machine): Set<Predicate> {
  const callers = new Set<Predicate>();
  let frame = mem[Reg.E] >>> 2;
  let position = code.positionOf(mem[Reg.CP]);
  for (let count = 0; position !== Stub.Succeed && count < MAX_REPORTED_FRAMES; count++) {
    const owner = code.blockAt(position)?.owner;
    if (owner !== undefined) callers.add(owner);
    position = code.positionOf(mem[frame + Frame.CP]);
    frame = mem[frame + Frame.Previous] >>> 2;
  }
  return callers;
}

export function watchCleanup(machine: Machine): void {
  machine.cleanups.push((machine.mem[Reg.Cleanup] = machine.level));
}

export function unwatchCleanup(machine: Machine): void {
  machine.cleanups.pop();
  machine.mem[Reg.Cleanup] = machine.cleanups.at(-1) ?? 0;
}

/** Removes the choice points above a level, running their handlers. An exception in flight outranks theirs. */
export function cutTo(machine: Machine, level: number, unwinding: boolean): void {
  while (machine.mem[Reg.Cleanup] > level) {
    const choice = machine.stackEnd - machine.mem[Reg.Cleanup];
    const handler = machine.mem[choice + Choice.Arguments + HANDLER_ARGUMENT];
    unwatchCleanup(machine);
    if (unwinding) backtrackTo(machine, choice);
    try {
      solveOnce(machine, machine.cleanupPredicate, () => handler);
    } catch (error) {
      if (!unwinding) throw error;
    }
  }
  machine.B = machine.stackEnd - level;
}

/** Restores the state that a choice point saved, and makes it the newest. */
export function backtrackTo(machine: Machine, choice: number): void {
  const { mem } = machine;
  machine.B = choice;
  machine.undo(mem[choice + Choice.TR] >>> 2);
  mem[Reg.H] = mem[Reg.HB] = Math.max(mem[choice + Choice.H], mem[Reg.Frozen]);
  mem[Reg.E] = mem[choice + Choice.E];
  mem[Reg.CP] = mem[choice + Choice.CP];
}
