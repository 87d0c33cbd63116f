// Makes, switches and frees sets of stacks: see memory/parking.ts.
import { Buffer, Parked, Reg, Span } from './abi/layout.js';
import type { Ref } from './abi/layout.js';
import { exchangeBag } from './control/bags.js';
import { openBuffer } from './memory/buffers.js';
import { inheritLocals } from './memory/globals.js';
import { freeMap, newMap } from './memory/maps.js';
import { delist, enlist, exchangeRegisters } from './memory/parking.js';
import { allocateUnchecked, clear, free } from './memory/store.js';
import { freeze } from './memory/trail.js';
import { add, addressOf, copyWords, field, get, set, setField, WORD, X } from './memory/words.js';
import { exchangeEvaluation } from './tables/evaluation.js';

/** The host gives it its room before it runs. */
const FIRST_STACK_BYTES: i32 = 64;
/** More than all the blocks of a new set. */
const NEW_SET_BYTES: i32 = 4096;

/** Gives the registers an empty set. */
export function openStacks(stackBytes: i32): void {
  openBuffer(Buffer.Trail);
  for (let buffer: i32 = Buffer.Ball; buffer <= Buffer.Cleanups; buffer += Span.Size) openBuffer(buffer);
  set(Reg.Locals, newMap());
  // The stack comes last, where it can grow in place.
  const stack = allocateUnchecked(stackBytes, true);
  const end = addressOf(stack) + stackBytes;
  set(Reg.Stack, stack);
  set(Reg.StackEnd, end);
  set(Reg.E, end);
  set(Reg.B, end);
  set(Reg.B0, end);
}

function newRecord(arity: i32): Ref {
  return allocateUnchecked(WORD * (Parked.Registers + arity), false);
}

/** Returns its record. The host must switch to it at once. */
export function newStacks(hasOwnGlobals: boolean): Ref {
  // If the memory cannot grow, that must show before the registers are exchanged.
  free(allocateUnchecked(NEW_SET_BYTES, true));
  const record = clear(newRecord(0), WORD * Parked.Registers);
  exchangeRegisters(record);
  openStacks(FIRST_STACK_BYTES);
  set(Reg.HasOwnGlobals, hasOwnGlobals ? 1 : 0);
  exchangeRegisters(record);
  enlist(record);
  return record;
}

/** The present set starts with the values that a parked one has given its global variables. */
export function inheritFrom(record: Ref): void {
  inheritLocals(field(record, Reg.Locals));
}

/** Parks the present set, with that many X registers, and returns its record. The other's record is freed. */
export function switchStacks(other: Ref, arity: i32): Ref {
  const record = newRecord(arity);
  delist(other);
  copyWords(addressOf(record), addressOf(other), Parked.Registers);
  copyWords(addressOf(record) + WORD * Parked.Registers, X, arity);
  copyWords(X, addressOf(other) + WORD * Parked.Registers, field(other, Parked.Arity));
  free(other);
  exchangeRegisters(record);
  exchangeBag(addressOf(record) + WORD * Parked.Bag);
  exchangeEvaluation(addressOf(record) + WORD * Parked.Evaluation);
  freeze();
  // The host's form of the ball is that of the other set.
  add(Reg.Balls, 1);
  setField(record, Parked.Top, get(Reg.H));
  setField(record, Parked.Arity, arity);
  enlist(record);
  return record;
}

function freeBuffer(record: Ref, buffer: Buffer): void {
  free(field(record, buffer + Span.Start) - get(Reg.Store));
}

/** Its queries must have ended. */
export function freeStacks(record: Ref): void {
  delist(record);
  freeBuffer(record, Buffer.Trail);
  for (let buffer: i32 = Buffer.Ball; buffer <= Buffer.Cleanups; buffer += Span.Size) freeBuffer(record, buffer);
  freeMap(field(record, Reg.Locals));
  free(field(record, Reg.Stack));
  free(record);
}
