// Shared functions that pass control: backtracking, leaving for the driver, built-ins, and call/N.
import { Stub } from '../../link/opcodes.js';
import { Known, Tag } from '../../memory/cells.js';
import { Area, Choice, Reg } from '../../memory/layout.js';
import type { Batch, Helper } from '../batch.js';
import { above, add, and, eq, gt, load, ne, not, or, select, shl, shr, sub, xor } from '../encoding/expressions.js';
import type { Expr } from '../encoding/expressions.js';
import type { FunctionBody, Local } from '../encoding/function-body.js';
import {
  argumentRegister,
  fieldOf,
  functorOf,
  goToLabel,
  hasTag,
  isAtomCell,
  narrowArity,
  register,
} from '../idioms.js';
import { REGISTER_ARGUMENTS, setRegister, Signature, Slot, WORD } from '../idioms.js';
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
    goOnAt(f, batch, f.let(batch.call('outside')));
  },
};

function goOnAt(f: FunctionBody, batch: Batch, position: Local): void {
  f.if(eq(position, Stub.Proceed), () =>
    goToLabel(f, register(Reg.H), register(Reg.E), f.let(register(Reg.CP)), Slot.Return),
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
    const position = f.let(batch.call('redo'));
    f.returnIf(not(position), Stub.Fail);
    goOnAt(f, batch, position);
  },
};

/** These two are how JavaScript comes in. They take a slot. */
export const ENTER: Helper = {
  type: 1,
  emit(f) {
    const args = Array.from({ length: REGISTER_ARGUMENTS }, (_, i) => argumentRegister(i));
    f.tailCallSlot(Signature.Predicate, f.parameters[0], register(Reg.H), register(Reg.E), ...args);
  },
};
export const RESUME: Helper = {
  type: 1,
  emit: (f) => f.tailCallSlot(Signature.Label, f.parameters[0], register(Reg.H), register(Reg.E), f.parameters[0]),
};

export const enum CacheRow {
  Module,
  Functor,
  Slot,
  Predicate,
  Size,
}

export const cacheRowOf = (module: number, functor: number): number =>
  Area.CallCache + CacheRow.Size * (((module >>> 3) ^ (functor >>> 9) ^ (functor << 4)) & (Area.CallCacheRows - 1));

const MAX_CLOSURE_ARITY = 32;
const MAX_QUALIFIERS = 8;
const closureCallers: Helper[] = [];

/** call/N with N - 1 more arguments. Callee is the built-in, for whatever the cache does not know, and Module its module. */
export function closureCaller(extra: number): Helper {
  return (closureCallers[extra] ??= {
    type: Signature.Predicate,
    emit(f, batch) {
      const [top, frame, first, ...rest] = f.parameters;
      const [closure, module, functor, arity] = [f.let(first), f.let(register(Reg.Module)), f.local(), f.let(0)];
      const qualifiers = f.let(0);
      f.block((unknown) => {
        f.loop((again) => {
          batch.deref(f, closure);
          f.if(
            hasTag(closure, Tag.Structure),
            () => {
              f.set(functor, functorOf(closure));
              f.if(eq(functor, Known.ColonFunctor), () => {
                f.set(module, fieldOf(closure, Tag.Structure, 0));
                batch.deref(f, module);
                f.set(closure, fieldOf(closure, Tag.Structure, 1));
                f.set(qualifiers, add(qualifiers, 1));
                f.branchIf(and(isAtomCell(module), not(gt(qualifiers, MAX_QUALIFIERS))), again);
                f.branch(unknown);
              });
              f.set(arity, narrowArity(functor));
              f.branchIf(above(arity, MAX_CLOSURE_ARITY), unknown);
            },
            () => {
              f.branchIf(not(isAtomCell(closure)), unknown);
              f.set(functor, or(shl(shr(closure, 6), 9), 1));
            },
          );
        });
        f.set(functor, add(functor, extra << 1));
        const hash = and(xor(xor(shr(module, 3), shr(functor, 9)), shl(functor, 4)), Area.CallCacheRows - 1);
        const row = f.let(shl(hash, 4));
        const cached = (field: CacheRow): Expr => load(row, WORD * (Area.CallCache + field));
        f.branchIf(or(xor(cached(CacheRow.Module), module), xor(cached(CacheRow.Functor), functor)), unknown);
        setRegister(f, Reg.Callee, cached(CacheRow.Predicate));

        const extras = Array.from({ length: extra }, (_, i) => rest[i] ?? f.let(argumentRegister(i + 1)));
        const go = (args: readonly Expr[]): void => {
          args
            .slice(REGISTER_ARGUMENTS)
            .forEach((argument, i) => setRegister(f, Area.X + REGISTER_ARGUMENTS + i, argument));
          f.tailCallSlot(
            Signature.Predicate,
            cached(CacheRow.Slot),
            top,
            frame,
            args[0] ?? 0,
            args[1] ?? 0,
            args[2] ?? 0,
          );
        };
        const fields = (count: number): Expr[] =>
          Array.from({ length: count }, (_, i) => fieldOf(closure, Tag.Structure, i));
        for (let count = 0; count <= REGISTER_ARGUMENTS; count++)
          f.if(eq(arity, count), () => go([...fields(count), ...extras]));
        const offset = f.let(shl(arity, 2));
        extras.forEach((argument, i) => f.store(offset, WORD * (Area.X + i), argument));
        f.loop((again) => {
          f.set(offset, sub(offset, WORD));
          f.store(offset, WORD * Area.X, load(add(shr(closure, 1), offset), WORD - 1));
          f.branchIf(offset, again);
        });
        go(fields(REGISTER_ARGUMENTS));
      });
      f.tailCall(batch.helper(OUTSIDE), top, frame, first, ...rest);
    },
  });
}
