// Runs a query: passes control between the interpreter and WebAssembly, and does what neither does by itself.
import { Head, Op, Stub } from '../link/opcodes.js';
import type { Builtin, Outcome, Predicate } from '../link/predicate.js';
import { smallValue } from '../memory/cells.js';
import { Area, Choice, Reg } from '../memory/layout.js';
import { Abort, asThrown, cutTo } from './exceptions.js';
import { interpret } from './interpreter.js';
import type { HotTier, Machine } from './machine.js';
import type { Query, Status } from './query.js';
import { resumeAfterWaking, wakeGoals } from './wake.js';

/** A prime, so that it keeps step with no loop. */
const CROSSINGS_PER_SAMPLE = 127;

/** Runs from the query's position. Throws a Thrown that nothing in the query catches, or an Abort. */
export function drive(machine: Machine, query: Query): Status {
  for (;;) {
    try {
      return dispatch(machine, query);
    } catch (error) {
      if (error instanceof Abort) throw error;
      query.position = machine.raise(asThrown(machine, error));
    }
  }
}

function dispatch(machine: Machine, query: Query): Status {
  const { predicates, code } = machine;
  let P = query.position;
  let interpreting = true;
  let crossings = 0;
  for (;;) {
    if (P < 0) {
      P = (machine.hotTier as HotTier).resume(-P);
      interpreting = false;
    }
    const operand = code.words[P + 1];
    switch (code.words[P]) {
      case Op.Arg:
      case Op.Functor:
      case Op.Builtin:
        P = callBuiltin(machine, predicates[operand]);
        continue;
      case Op.Redo:
        P = redo(machine, predicates[operand]);
        continue;
      case Op.Native:
        P = (machine.hotTier as HotTier).enter(predicates[operand]);
        interpreting = false;
        continue;
      case Op.CheckCall:
        machine.mem[Reg.Fuel]++;
        P = safepoint(machine, predicates[operand], interpreting);
        break;
      case Op.CheckReturn:
        P = safepoint(machine, undefined, interpreting);
        break;
      case Op.Resume:
        P = resumeAfterWaking(machine);
        continue;
      case Op.Succeed:
        return 'answer';
      case Op.Exhausted:
        return 'exhausted';
      case Op.Suspend:
        return 'suspended';
      default:
        if (!interpreting && ++crossings % CROSSINGS_PER_SAMPLE === 0) sampleDestination(machine, P);
        P = interpret(machine, handOver(machine, query, P));
        interpreting = true;
        continue;
    }
    if (query.pauseAt !== Infinity && performance.now() >= query.pauseAt) {
      query.position = P;
      return 'paused';
    }
  }
}

/** Code that is only returned or backtracked into uses no fuel, and would never be found hot. */
function sampleDestination({ mem, code, B, hotTier }: Machine, P: number): void {
  if (P !== Stub.Proceed && P !== Stub.Fail) return;
  const owner = code.blockAt(code.positionOf(P === Stub.Proceed ? mem[Reg.CP] : mem[B + Choice.Alternative]))?.owner;
  if (owner !== undefined) hotTier?.sample(owner);
}

function positionAfter(machine: Machine, outcome: Outcome): number {
  if (typeof outcome === 'object') return machine.raise(asThrown(machine, outcome));
  machine.running = undefined;
  return outcome === true ? Stub.Proceed : outcome === false ? Stub.Fail : outcome;
}

/** Does the rare part of the two instructions that the interpreter stops at, if it stands at one. */
function handOver(machine: Machine, query: Query, P: number): number {
  const { mem } = machine;
  const { words } = machine.code;
  if (words[P] === Op.Cut) {
    query.position = P;
    cutTo(machine, smallValue(mem[words[P + 1]]), false);
    return P + 2;
  }
  if (words[P] !== Op.Wake || mem[Reg.Wake] === 0) return P;
  const next = words[P + 1];
  // With an environment, CP is free to say which of its slots are live.
  if (words[P + 2] === 1) mem[Reg.CP] = ~next;
  return wakeGoals(machine, words.subarray(P + 4, P + 4 + words[P + 3]), next);
}

/** Before a call of `callee`, or else before a return. */
function safepoint(machine: Machine, callee: Predicate | undefined, interpreting: boolean): number {
  const arity = callee?.arity ?? 0;
  const resume = callee === undefined ? Stub.Proceed : callee.header + Head.Enter;
  if (machine.mem[Reg.Wake] !== 0) {
    const live: number[] = [];
    for (let i = 0; i < arity; i++) live.push(Area.X + i);
    return wakeGoals(machine, live, resume);
  }
  const { hotTier, caller } = machine;
  if (hotTier !== undefined && machine.mem[Reg.Fuel] + machine.mem[Reg.Banked] <= 0) {
    if (callee !== undefined) hotTier.sample(callee);
    if (interpreting && caller !== undefined) hotTier.sample(caller);
  }
  machine.schedule.safepoint(arity, interpreting);
  return resume;
}

export function callBuiltin(machine: Machine, predicate: Predicate): number {
  const builtin = predicate.implementation as Builtin<Machine>;
  if (machine.schedule.timed) machine.schedule.checkLimits();
  machine.running = predicate;
  let outcome: Outcome;
  const { arity } = predicate;
  if (arity === 0) outcome = builtin(machine);
  else if (arity === 1) outcome = builtin(machine, machine.argument(0));
  else if (arity === 2) outcome = builtin(machine, machine.argument(0), machine.argument(1));
  else if (arity === 3) outcome = builtin(machine, machine.argument(0), machine.argument(1), machine.argument(2));
  else {
    const args: number[] = [];
    for (let i = 0; i < arity; i++) args.push(machine.argument(i));
    outcome = builtin(machine, ...args);
  }
  return positionAfter(machine, outcome);
}

export function redo(machine: Machine, predicate: Predicate): number {
  const { mem, B } = machine;
  for (let i = 0; i < predicate.arity; i++) mem[Area.X + i] = mem[B + Choice.Arguments + i];
  mem[Reg.B0] = mem[B + Choice.Previous];
  if (--mem[Reg.Fuel] < 0) machine.signal();
  if (machine.schedule.timed) machine.schedule.checkLimits();
  machine.running = predicate;
  return positionAfter(machine, machine.currentRedo().retry(machine));
}
