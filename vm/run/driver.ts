// Runs the kernel, and takes the host's turn whenever it stops.
import { Reg } from '../kernel/abi/layout.js';
import { Head, Op, Stub } from '../kernel/abi/opcodes.js';
import type { Predicate } from '../link/predicate.js';
import { callersOf, raiseError } from './exceptions.js';
import type { Machine } from './machine.js';
import { Abort } from './thrown.js';
import type { Thrown } from './thrown.js';

/** After `paused`, a run goes on. After `suspended`, a built-in is waiting, and has said where it goes on. */
export type Status = 'answer' | 'exhausted' | 'paused' | 'suspended';

export interface Run {
  /** Where it goes on. */
  position: number;
  /** The safepoints that it has passed since it was due to pause. */
  overtime: number;
}

const MAX_OVERTIME = 32;

/** Throws a Thrown that nothing in the query catches, or an Abort. */
export function drive(machine: Machine, run: Run): Status {
  for (;;) {
    try {
      if (machine.hotTier?.catchUp(machine.schedule.pauseAt) === false) return 'paused';
      const status = takeTurn(machine, run, interpret(machine, run.position));
      if (status === 'uncaught') break;
      if (status !== undefined) return status;
    } catch (error) {
      machine.kernel.recover();
      if (error instanceof Abort || machine.isBroken(error)) throw error;
      run.position = raiseError(machine, error);
    }
  }
  const thrown = machine.thrown as Thrown;
  thrown.callers ??= callersOf(machine);
  throw thrown;
}

function interpret(machine: Machine, position: number): number {
  try {
    return machine.kernel.interpret(position);
  } finally {
    machine.writing.release();
  }
}

/** The kernel has stopped at an instruction that says why. Undefined if it goes on. */
function takeTurn(machine: Machine, run: Run, position: number): Status | 'uncaught' | undefined {
  let callee: Predicate | undefined;
  switch (machine.field(position, 0)) {
    case Op.CheckCall:
      callee = machine.predicateAt(machine.field(position, 1));
      run.position = safepoint(machine, callee, machine.field(position, 1));
      break;
    case Op.CheckReturn:
      run.position = safepoint(machine, undefined, 0);
      break;
    case Op.Succeed:
      return 'answer';
    case Op.Exhausted:
      return 'exhausted';
    case Op.Suspend:
      return 'suspended';
    default:
      return 'uncaught';
  }
  const { pauseAt } = machine.schedule;
  if (pauseAt === Infinity || performance.now() < pauseAt) return undefined;
  // A query may be aborted while it pauses, and must then know its cleanup handlers.
  const goesOn = run.overtime < MAX_OVERTIME && machine.isSettingUp(callee);
  run.overtime = goesOn ? run.overtime + 1 : 0;
  return goesOn ? undefined : 'paused';
}

/** Before a call through a header, or else before a return. */
function safepoint(machine: Machine, callee: Predicate | undefined, header: number): number {
  const { hotTier, mem } = machine;
  const interpreting = mem[Reg.WasTranslated] === 0;
  mem[Reg.WasTranslated] = 0;
  if (hotTier !== undefined && mem[Reg.Fuel] + mem[Reg.Banked] <= 0) {
    const retries = mem[Reg.Retries] >>> 0;
    mem[Reg.Retries] = 0;
    const calls = interpreting ? machine.schedule.slice : machine.schedule.slice + machine.schedule.reserve;
    const caller = interpreting ? machine.caller : undefined;
    if (callee !== undefined) hotTier.sampleArguments(callee, calls);
    // Its header counts the calls of the callee. What the caller does is seen only here.
    if (caller !== undefined) hotTier.sample(caller, (calls + retries) >>> 1);
    if (callee !== undefined) hotTier.sample(callee, retries >>> 1);
  }
  machine.schedule.safepoint(header === 0 ? 0 : machine.field(header, Head.Arity), interpreting);
  return header === 0 ? Stub.Proceed : header + 4 * Head.Enter;
}
