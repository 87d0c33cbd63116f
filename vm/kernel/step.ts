// The instructions that call a built-in, a table or translated code. They find all registers in memory, and leave them
// there. Each returns the next position, or its negation if the host must have a turn.
import type { Cell } from './abi/cells.js';
import { Invariant } from './abi/invariants.js';
import { Choice, Label, Reg } from './abi/layout.js';
import type { Address, Ref } from './abi/layout.js';
import { Head, Op, Seen, Stub } from './abi/opcodes.js';
import { Primitive } from './abi/primitives.js';
import { Table, Use } from './abi/tables.js';
import { Threshold } from './abi/thresholds.js';
import { runPrimitive } from './builtins/index.js';
import { cutTo, solveElse, solveRegisters, solveRest } from './control/constructs.js';
import { unwind } from './control/exceptions.js';
import { callClosure, enter } from './control/procedures.js';
import { resumeAfterWaking, wakeGoals } from './control/wake.js';
import { search, searchOn } from './database/search.js';
import { callBuiltin, redoBuiltin, sampleCrossing } from './host.js';
import { derefInline } from './memory/heap.js';
import { positionOf, restoreArguments, stackTop } from './memory/stack.js';
import { nextAnswer } from './tables/evaluation.js';
import { add, addressOf, addToField, check, field, get, interrupt, isBelow, opAt } from './memory/words.js';
import { set, setWord, word, WORD, X } from './memory/words.js';
import { nextPart } from './text/parts.js';

let crossings: i32 = 0;

/** A retry costs what a call does, so that a loop of them meets a safepoint. @inline */
function spendFuel(): void {
  add(Reg.Fuel, -1);
  if (get(Reg.Fuel) < 0) interrupt();
}

/** For translated code that is out of fuel. False if the host or woken goals must have a turn first. */
export function takeSlice(top: Cell): boolean {
  if (get(Reg.Reserve) === 0 || top > get(Reg.Limit) || isBelow(stackTop(), get(Reg.StackLimit))) return false;
  add(Reg.Reserve, -Threshold.TranslatedSlice);
  add(Reg.Fuel, Threshold.TranslatedSlice);
  return true;
}

/** Before a call of the predicate, or, without one, before a return. */
function stop(position: Ref, header: Ref): Ref {
  const resume = header === 0 ? Stub.Proceed : enter(header);
  if (header !== 0) add(Reg.Fuel, 1);
  if (get(Reg.WasTranslated) !== 0 && get(Reg.Fuel) <= 0 && takeSlice(get(Reg.H))) set(Reg.WasTranslated, 0);
  const fuel = get(Reg.Fuel) + get(Reg.Banked);
  // Waking alone needs no help from the host.
  const isOnlyWaking = fuel > 0 && get(Reg.H) <= get(Reg.HostLimit) && !isBelow(stackTop(), get(Reg.StackLimit));
  if (isOnlyWaking) {
    set(Reg.Fuel, fuel);
    set(Reg.Banked, 0);
    set(Reg.Limit, get(Reg.HostLimit));
  }
  if (get(Reg.Wake) !== 0) return wakeGoals(0, header === 0 ? 0 : field(header, Head.Arity), resume);
  return isOnlyWaking ? resume : -position;
}

/** The commonest come first, and need no call of the large function that has the rest. @inline */
export function step(position: Ref): Ref {
  const op = field(position, 0);
  if (op === Op.Primitive) {
    const header = field(position, 2);
    set(Reg.Running, header);
    if (field(position, 1) !== Primitive.Call) position = runPrimitive(field(position, 1));
    else position = callClosure(derefInline(word(X)), field(header, Head.Module), field(header, Head.Arity) - 1);
    set(Reg.Running, 0);
    return position;
  }
  if (op === Op.Search) return search(field(position, 1), Use.Call);
  if (op !== Op.NextClause) return rareStep(position);
  spendFuel();
  return searchOn(position);
}

function rareStep(position: Ref): Ref {
  const operand = field(position, 1);
  switch (field(position, 0)) {
    case Op.Builtin:
      set(Reg.Running, field(position, 2));
      position = callBuiltin(operand);
      break;
    case Op.Redo:
      set(Reg.Running, field(position, 2));
      restoreArguments(field(position, Label.Info));
      spendFuel();
      position = redoBuiltin(operand);
      break;
    case Op.NextPart:
      spendFuel();
      position = nextPart();
      break;
    case Op.NextAnswer:
      spendFuel();
      position = nextAnswer();
      break;
    case Op.Native:
      // The interpreter has counted this call, and the entry will count it again.
      add(Reg.Fuel, 1);
      return runTranslated(field(field(position, 2), Head.Slot));
    case Op.Solve:
      return solveRegisters();
    case Op.SolveRest:
      return solveRest(position);
    case Op.SolveElse:
      return solveElse();
    case Op.Throw:
      return unwind();
    case Op.Cut:
      cutTo(word(operand) >> 1);
      return position + 2 * WORD;
    case Op.Wake:
      // With an environment, CP is free to say which of its slots are live.
      if (field(position, 2) === 1) set(Reg.CP, ~operand);
      return wakeGoals(position + 4 * WORD, field(position, 3), operand);
    case Op.Resume:
      return resumeAfterWaking();
    case Op.CheckCall:
      return stop(position, operand);
    case Op.CheckReturn:
      return stop(position, 0);
    default:
      if (IS_CHECKED)
        check(field(position, 0) >= Op.Succeed && field(position, 0) <= Op.Uncaught, Invariant.InstructionIsKnown);
      return -position;
  }
  set(Reg.Running, 0);
  return position;
}

/** Runs until the interpreter or the host is needed. */
export function runTranslated(slot: i32): Ref {
  if (!HAS_TABLE) return Stub.Fail;
  const position = call_indirect<i32>(slot, get(Reg.H), get(Reg.E), slot);
  if (position === Stub.CheckReturn) set(Reg.WasTranslated, 1);
  // Code that is only returned or backtracked into uses no fuel, and would never be found hot.
  else if (++crossings === Threshold.CrossingsPerSample) {
    crossings = 0;
    if (position === Stub.Proceed) sampleCrossing(positionOf(get(Reg.CP)));
    else if (position === Stub.Fail) sampleCrossing(positionOf(word(get(Reg.B), Choice.Alternative)));
  }
  return position;
}

/** The slots of translated code that was thrown away get these two. */
export function leaveContinuation(top: Cell, frame: Address, label: i32): Ref {
  set(Reg.H, top);
  set(Reg.E, frame);
  set(Reg.CP, label);
  return Stub.Proceed;
}

export function leaveAlternative(_top: Cell, _frame: Address, label: i32): Ref {
  setWord(get(Reg.B), Choice.Alternative, ~positionOf(label));
  return Stub.Fail;
}

/** The same position, in a form that makes translated code leave: it may just have been thrown away. */
function disguised(position: Ref): Ref {
  return position === Stub.Proceed ? Stub.CheckReturn : position === Stub.Fail ? Stub.FailOutside : position;
}

/** For translated code: runs a primitive that pushes nothing on the stack. */
export function callPrimitive(header: Ref, site: Ref, top: Cell): Ref {
  const discards = get(Reg.Discards);
  set(Reg.H, top);
  set(Reg.Site, site);
  set(Reg.Running, header);
  add(Reg.Fuel, -1);
  const position = runPrimitive(field(header, Head.Stub + 1));
  set(Reg.Running, 0);
  return get(Reg.Discards) === discards ? position : disguised(position);
}

/** Takes the steps that need no interpreter, and says where translated code goes on. @inline */
function stepFrom(position: Ref): Ref {
  const discards = get(Reg.Discards);
  position = step(position);
  if (position === Stub.Throw) position = unwind();
  if (get(Reg.Discards) !== discards) return disguised(position);
  if (field(position, 0) !== Op.Enter) return position;
  set(Reg.Callee, field(position, 1));
  return Stub.Callee;
}

/** For translated code: calls the predicate in the Callee register, if that has no code. */
export function callOutside(): Ref {
  let header = get(Reg.Callee);
  let entry = field(header, Head.Entry);
  while (field(entry, 0) === Op.Forward) entry = field((header = field(entry, 1)), Head.Entry);
  const op = opAt(addressOf(entry)) & ~Seen.Observed;
  if (op === Op.Native) {
    set(Reg.Callee, header);
    return Stub.Callee;
  }
  if (op < Op.Primitive || get(Reg.Fuel) <= 0) return enter(header);
  add(Reg.Fuel, -1);
  if (op === Op.Search) addToField(field(entry, 1), Table.Calls, Threshold.CrossingWeight);
  return stepFrom(entry);
}

/** Likewise after backtracking to a label that is not translated. Zero if it is one for the interpreter. */
export function redoOutside(): Ref {
  const position = positionOf(word(get(Reg.B), Choice.Alternative));
  const op = field(position, 0);
  return op >= Op.Redo && op <= Op.NextAnswer && get(Reg.Fuel) > 0 ? stepFrom(position) : 0;
}
