// Shared functions that pass control: backtracking, leaving for the driver, built-ins, and call/N.
import { Head, Slot, Stub } from '../../kernel/abi/opcodes.js';
import { Area, Choice, Reg } from '../../kernel/abi/layout.js';
import { add, eq, gt, load, ne, not, select } from '../encoding/expressions.js';
import type { Expr } from '../encoding/expressions.js';
import type { FunctionBody, Local } from '../encoding/function-body.js';
import { argumentRegister, goToLabel, register, REGISTER_ARGUMENTS, setRegister, Signature, WORD } from '../idioms.js';
import type { Helper, HelperBatch } from './helper.js';
import { undoTrail } from './terms.js';

/** Restores all that the newest choice point saved but its arguments, and goes to its alternative. */
export const BACKTRACK: Helper = {
  type: 0,
  emit(f) {
    const choice = f.let(register(Reg.B));
    const saved = (field: Choice): Expr => load(choice, WORD * field);
    const [top, frozen] = [f.let(saved(Choice.H)), f.let(register(Reg.Frozen))];
    f.set(top, select(gt(frozen, top), frozen, top));
    setRegister(f, Reg.HB, top);
    setRegister(f, Reg.CP, saved(Choice.CP));
    const [frame, alternative] = [f.let(saved(Choice.E)), f.let(saved(Choice.Alternative))];
    undoTrail(f, f.let(saved(Choice.TR)));
    goToLabel(f, top, frame, alternative, Slot.Backtrack);
  },
};

/** Stores the parameters of a function that has the signature of a predicate, or only H and E. */
function saveParameters(f: FunctionBody, withArguments: boolean): void {
  const [top, frame, ...args] = f.parameters;
  setRegister(f, Reg.H, top);
  setRegister(f, Reg.E, frame);
  if (withArguments) args.forEach((argument, i) => setRegister(f, Area.X + i, argument));
}

/** Leaves for the position in the Callee register, from the entry of a predicate. */
export const LEAVE_ENTRY: Helper = {
  type: Signature.Predicate,
  emit(f) {
    saveParameters(f, true);
    f.return(register(Reg.Callee));
  },
};

/** Stands for the predicate in the Callee register, which is a built-in or is not translated. */
export const OUTSIDE: Helper = {
  type: Signature.Predicate,
  emit(f, batch) {
    saveParameters(f, true);
    goOnAt(f, batch, f.let(batch.call('callOutside')));
  },
};

function goOnAt(f: FunctionBody, batch: HelperBatch, position: Local): void {
  f.if(eq(position, Stub.Proceed), () =>
    goToLabel(f, register(Reg.H), register(Reg.E), f.let(register(Reg.CP)), Slot.Return),
  );
  f.if(eq(position, Stub.Callee), () =>
    enter(f, load(add(register(Reg.Store), register(Reg.Callee)), WORD * Head.Slot)),
  );
  f.returnIf(ne(position, Stub.Fail), position);
  f.tailCall(batch.helper(BACKTRACK));
}

const leaveContinuation = (position: Stub): Helper => ({
  type: Signature.Label,
  emit(f) {
    saveParameters(f, false);
    setRegister(f, Reg.CP, f.parameters[2]);
    f.return(position);
  },
});

export const RETURN_TO_INTERPRETER = leaveContinuation(Stub.Proceed);
export const RETURN_TO_SAFEPOINT = leaveContinuation(Stub.CheckReturn);

/** The next solution of a built-in or a table is had without leaving. */
export const BACKTRACK_TO_INTERPRETER: Helper = {
  type: Signature.Label,
  emit(f, batch) {
    saveParameters(f, false);
    const position = f.let(batch.call('redoOutside'));
    f.returnIf(not(position), Stub.Fail);
    goOnAt(f, batch, position);
  },
};

function enter(f: FunctionBody, slot: Expr): void {
  const args = Array.from({ length: REGISTER_ARGUMENTS }, (_, i) => argumentRegister(i));
  f.tailCallSlot(Signature.Predicate, slot, register(Reg.H), register(Reg.E), ...args);
}

/** These two are how the kernel comes in. They take a slot. */
export const ENTER: Helper = {
  type: 1,
  emit: (f) => enter(f, f.parameters[0]),
};
export const RESUME: Helper = {
  type: 1,
  emit: (f) => f.tailCallSlot(Signature.Label, f.parameters[0], register(Reg.H), register(Reg.E), f.parameters[0]),
};
