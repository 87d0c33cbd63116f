// Reading and writing the machine's memory.
import type { Cell } from '../abi/cells.js';
import type { Invariant } from '../abi/invariants.js';
import { Area, Reg } from '../abi/layout.js';
import type { Address, Ref } from '../abi/layout.js';
import { reportBroken } from '../host.js';

export const WORD: i32 = 4;
/** What one word adds to a pointer into the heap. */
export const STEP: i32 = 8;
export const X: Address = WORD * Area.X;

/** @inline */
export function word(address: Address, index: i32 = 0): i32 {
  return load<i32>(address + (index << 2));
}

/** @inline */
export function setWord(address: Address, index: i32, value: i32): void {
  store<i32>(address + (index << 2), value);
}

/** @inline */
export function get(register: i32): i32 {
  return load<i32>(register << 2);
}

/** @inline */
export function set(register: i32, value: i32): void {
  store<i32>(register << 2, value);
}

/** @inline */
export function add(register: i32, amount: i32): void {
  set(register, get(register) + amount);
}

/** It holds until the store moves. @inline */
export function addressOf(ref: Ref): Address {
  return get(Reg.Store) + ref;
}

/** @inline */
export function field(ref: Ref, index: i32): i32 {
  return word(addressOf(ref), index);
}

/** @inline */
export function setField(ref: Ref, index: i32, value: i32): void {
  setWord(addressOf(ref), index, value);
}

/** @inline */
export function addToField(ref: Ref, index: i32, amount: i32): void {
  setField(ref, index, field(ref, index) + amount);
}

/** The other bytes of the word are those of `Seen`. @inline */
export function opAt(instruction: Address): i32 {
  return load<u8>(instruction) as i32;
}

/** Addresses have no sign. @inline */
export function isBelow(a: Address, b: Address): boolean {
  return (a as u32) < (b as u32);
}

/** The word that a reference to the heap points to. @inline */
export function valueOf(variable: Cell): Cell {
  return load<i32>(variable >>> 1);
}

/** @inline */
export function setValue(variable: Cell, value: Cell): void {
  store<i32>(variable >>> 1, value);
}

/** For a few words, where a call of the host's `memmove` would cost more. @inline */
export function copyWords(to: Address, from: Address, count: i32): void {
  for (let i = 0; i < count; i++) setWord(to, i, word(from, i));
}

/** Callers test IS_CHECKED first, so that the release does not compute the condition. */
export function check(holds: boolean, invariant: Invariant): void {
  if (!holds) reportBroken(invariant);
}

/** Makes the machine stop at the next call or return. @inline */
export function interrupt(): void {
  add(Reg.Banked, get(Reg.Fuel));
  set(Reg.Fuel, 0);
  set(Reg.Limit, 0);
}

/** And gives the host a turn there. */
export function signal(): void {
  interrupt();
  set(Reg.HostLimit, 0);
}

const STEPS_PER_SIGNAL: i32 = 1 << 17;
let steps: i32 = 0;

/** Counts work that no fuel pays for, so that a loop of long built-ins still meets its limits in time. */
export function spend(count: i32): void {
  steps += count;
  if (isBelow(steps, STEPS_PER_SIGNAL)) return;
  steps = 0;
  signal();
}

/** Returns the old word. */
export function exchangeWord(address: Address, index: i32, value: i32): i32 {
  const old = word(address, index);
  setWord(address, index, value);
  return old;
}
